// Why an edit is not written: for an obstacle of the file, or for a doubt about the edit itself.
import { needOf } from '../filetypes/reader';
import { acceptedBy } from '../policy/accepted';
import type { Conversion } from '../policy/conversion';
import type { Edit } from '../policy/edit';
import { conversionOf } from '../policy/encoding';
import { FORM_PARTS, mayStay, type Input } from '../policy/facts';
import { obstacles, testData, type Move, type ObstacleKind } from '../policy/obstacles';
import type { Reason } from '../policy/ruling';
import type { Restraint, Rule, Subject } from '../rules/rule';
import { excerptAt } from '../text/places';
import { describeObjections } from './objections';

export function mayWrite(restraint: Restraint | undefined, { unsafe }: Input): boolean {
  return !restraint || (unsafe && !restraint.isFinal);
}

/** What holds back every edit of a file, whatever it changes. */
export function restraintOnFile(subject: Subject): Restraint | undefined {
  const { filter } = subject.input.storage;
  if (filter) {
    const cause = `It was not fixed, because Git passes it through the filter "${filter}".`;
    return { isFinal: true, reason: `${cause} Change it in an editor, and stage it again.` };
  }
  // A fix never takes back what the author meant.
  const objections = describeObjections(subject);
  return objections ? { isFinal: true, reason: objections } : undefined;
}

export function restraintOnEdit(subject: Subject, rule: Rule, edit: Edit): Restraint | undefined {
  const { input, profile, isConverted } = subject;
  if (edit === conversionOf(subject.encoding)?.edit) return subject.restraintOnConversion;
  if (profile.seam && !isConverted) {
    return { isFinal: true, reason: 'It is not fixed while the file is in two encodings.' };
  }
  const takesBomOff = rule.judges === 'bom' && edit.bom === false;
  return (
    mayBeFalseAlarm(input, rule) ??
    (takesBomOff ? keepingBom(input, subject.bom) : undefined) ??
    choosesForAuthor(edit.unsafeBecause ?? (rule.fixIsUnsafe && 'The characters may be meant.'))
  );
}

/** A file that goes back to its previous encoding goes to one that its reader has had. */
export function restraintOnConversion(
  input: Input,
  rule: Rule,
  conversion: Conversion,
): Restraint | undefined {
  const { edit, isPutBack } = conversion;
  const move = { ...conversion, bom: edit?.bom === true };
  const kinds = OF_MOVES.filter((kind) => kind !== 'type' || move.from !== move.to);
  return (
    mayBeFalseAlarm(input, rule) ??
    (isPutBack ? undefined : keeping(input, move, kinds)) ??
    choosesForAuthor(edit?.unsafeBecause)
  );
}

/** Test data is a false alarm, and a signed file is not judged at all. */
const OF_MOVES: ObstacleKind[] = ['twin', 'pin', 'type', 'bytes', 'repository', 'habit'];

function keepingBom(input: Input, { by }: Reason): Restraint | undefined {
  if (by === 'history') return undefined;
  const isScript = needOf(input.reader, 'newline') !== undefined;
  const isUnasked = by === 'default' || (by === 'reader' && !isScript);
  const move = { decoded: input.profile, from: 'utf-8', to: 'utf-8', bom: false };
  return keeping(input, move, isUnasked ? ['pin', 'habit'] : ['pin']);
}

function keeping(input: Input, move: Move, kinds: ObstacleKind[]): Restraint | undefined {
  const [obstacle] = obstacles(input, move, kinds);
  if (!obstacle) return undefined;
  const { decoded, from: encoding, to } = move;
  const excerpt = obstacle.at === undefined ? undefined : excerptAt(decoded, obstacle.at);
  const { encodings: accepted } = acceptedBy(input);
  return {
    reason: obstacle.reason,
    kept: { obstacle, isBom: encoding === to, encoding, accepted, excerpt },
  };
}

/** Where the finding itself may be wrong. Such a finding is only a warning. */
export function mayBeFalseAlarm(input: Input, rule: Rule): Restraint | undefined {
  if (rule.isCertain) return undefined;
  const ofTests = input.settings.ownRules.includes(rule.id) ? undefined : testData(input);
  const cause = ofTests?.reason ?? wasNotCompared(input, rule);
  if (!cause) return undefined;
  const effect =
    'So this is only a warning, and only --unsafe-fixes changes the file. To hear no more of ' +
    'it, add it to "ignore" in the config.';
  return { reason: `${cause} ${effect}` };
}

/** With nothing to compare it with, only a setting that somebody wrote says what it should be. */
function wasNotCompared(input: Input, { judges }: Rule): string | undefined {
  const { isEdit, uncompared } = input.history;
  const part = FORM_PARTS.find((one) => one === judges);
  if (!uncompared || !isEdit || (part && !mayStay(input, part))) return undefined;
  return `It was not compared with its previous version, because ${uncompared}.`;
}

function choosesForAuthor(reason: string | undefined): Restraint | undefined {
  return reason ? { reason } : undefined;
}
