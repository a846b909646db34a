// Why an edit is not written: for an obstacle of the file, or for a doubt about the edit itself.
import { needOf } from '../filetypes/reader';
import { acceptedBy } from '../policy/accepted';
import type { Conversion, Edit } from '../policy/conversion';
import { conversionOf } from '../policy/encoding';
import { FORM_PARTS, isConvertedOnPurpose, mayStay, type Input } from '../policy/facts';
import { styleOf } from '../policy/newline';
import { obstacles, testData, type Move, type ObstacleKind } from '../policy/obstacles';
import { isRefusal, type Reason } from '../policy/ruling';
import type { Rulings } from '../policy/wanted';
import type { Restraint, Rule, Subject } from '../rules/rule';
import { isNewline } from '../text/endings';
import { excerptAt } from '../text/places';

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
  if (!uncompared || !isEdit || judges === 'losses' || (part && !mayStay(input, part))) {
    return undefined;
  }
  return `It was not compared with its previous version, because ${uncompared}.`;
}

function choosesForAuthor(reason: string | undefined): Restraint | undefined {
  return reason ? { reason } : undefined;
}

// A change of form that was committed by itself is meant, and is not put back.

/** A setting under which a file's new form would pass, and what refuses that form now. */
interface Objection {
  setting: string;
  ruling: Reason;
}

type Judged = Rulings & { input: Input };

const BESIDE_EDIT =
  'Several files turned CRLF beside a real edit, so they were left as they are. If you meant ' +
  'that, commit the line endings by themselves. If not, run this again with --fix --existing fix ' +
  '--newline keep.';

/** Where a file was converted on purpose, and to a form that is refused: how to accept that. */
export function describeObjections(subject: Judged): string | undefined {
  if (subject.input.history.purposes.newline === 'crlf-beside-edit' && isRefusal(subject.newline)) {
    return BESIDE_EDIT;
  }
  const objections = [toEncoding(subject), toBom(subject), toNewline(subject)].flatMap(
    (objection) => objection ?? [],
  );
  if (objections.length === 0) return undefined;
  const settings = objections.map(({ setting }) => `"${setting}"`).join(' and ');
  const isOfType = objections.some(({ ruling }) => ruling.by === 'reader');
  const place = isOfType ? 'an override for these files' : 'the config';
  return (
    'Several files were converted at once, to a form that the settings refuse, so they were left ' +
    `as they are. If you meant that, put ${settings} into ${place}. If not, run this again with ` +
    '--fix --existing fix.'
  );
}

function toEncoding({ input, encoding: ruling }: Judged): Objection | undefined {
  if (ruling.verdict === 'passes' || ruling.topic !== 'encoding') return undefined;
  if (!isConvertedOnPurpose(input, 'encoding')) return undefined;
  const { origin } = ruling;
  const name = origin?.status === 'open' ? origin.choices[0]?.encoding : conversionOf(ruling)?.from;
  if (!name) return undefined;
  const setting = `encoding: [${[...acceptedBy(input).encodings, name].join(', ')}]`;
  return { setting, ruling };
}

function toBom({ input, bom: ruling }: Judged): Objection | undefined {
  const isRefused = ruling.verdict === 'wants';
  return isConvertedOnPurpose(input, 'bom') && isRefused
    ? { setting: 'bom: allow', ruling }
    : undefined;
}

function toNewline({ input, newline: ruling }: Judged): Objection | undefined {
  if (ruling.verdict === 'passes' || ruling.flaw.endsWith('misstored')) return undefined;
  if (!isConvertedOnPurpose(input, 'newline') || !isNewline(styleOf(input.profile, input))) {
    return undefined;
  }
  return { setting: 'newline: consistent', ruling };
}
