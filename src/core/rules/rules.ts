import type { Topic } from '../policy/facts';
import { bom } from './bom';
import { convertedBinary } from './converted-binary';
import { declaration } from './declaration';
import { encoding } from './encoding';
import { finalNewline } from './final-newline';
import { invisibleCharacter } from './invisible-character';
import { lostCharacters } from './lost-characters';
import { misread } from './misread';
import { mixedEncoding } from './mixed-encoding';
import { mojibake } from './mojibake';
import { newline } from './newline';
import { questionMarks } from './question-marks';
import { replacementCharacter } from './replacement-character';
import type { Rule } from './rule';
import { strayCharacter } from './stray-character';

/** Where two rules want the same bytes, the earlier one has them. */
export const RULES: Rule[] = [
  encoding,
  mixedEncoding,
  bom,
  newline,
  declaration,
  lostCharacters,
  questionMarks,
  mojibake,
  replacementCharacter,
  strayCharacter,
  invisibleCharacter,
  finalNewline,
  misread,
  convertedBinary,
];

export const RULE_IDS = RULES.map(({ id }) => id);

export function ruleThatJudges(topic: Topic): Rule {
  const rule = RULES.find(({ judges }) => judges === topic);
  if (!rule) throw new Error(`no rule judges ${topic}`);
  return rule;
}
