import type { Loss } from '../damage/find-losses';
import { damageOfLargeFile } from '../damage/large-files';
import { differingStretch } from '../damage/repair';
import type { Damage } from '../damage/versions';
import { groupBy } from '../list';
import type { Edit } from '../policy/conversion';
import { conversionOf } from '../policy/encoding';
import {
  compareWith,
  formToRestore,
  readLike,
  readOldVersion,
  type OldVersion,
} from '../policy/restoring';
import { recentOnly, remember } from '../remember';
import { holds, lines, wholeOf } from '../text/blocks';
import { LF } from '../text/bytes';
import { encode, encodeExactly, REPLACEMENT } from '../text/codec';
import { storeInMemory } from '../text/content';
import { mayHaveLostBytes } from '../text/marks';
import type { Excerpt } from '../text/places';
import { LARGEST_COMPARED, scan, type Profile } from '../text/profile';
import { spliced } from '../text/splice';
import type { Fault, Rule, Subject } from './rule';

export const DAMAGE: Record<Damage, { became: string; cause: string }> = {
  'question-marks': {
    became: 'question marks',
    cause: 'The file was saved as ASCII or ANSI, as Out-File -Encoding ASCII and Set-Content do.',
  },
  replacement: {
    became: 'U+FFFD',
    cause: 'A file in a legacy code page was opened as UTF-8 and saved.',
  },
  mojibake: {
    became: 'mojibake',
    cause:
      "The file was read in the wrong code page and saved, as Windows PowerShell's Get-Content " +
      'does.',
  },
  'look-alikes': {
    became: 'look-alikes',
    cause:
      "Windows PowerShell's Set-Content writes a look-alike for a character that the ANSI " +
      'code page lacks.',
  },
  'yen-signs': {
    became: 'yen signs and overlines',
    cause: 'iconv reads \\ and ~ so under the name SHIFT_JIS. Its name CP932 keeps them.',
  },
  nothing: {
    became: 'nothing',
    cause: 'A tool dropped what it could not write, as iconv -c does.',
  },
};
const SHOWN_BEFORE_DAMAGE = 30;
const RESTORE_BY_HAND = 'It is not certain what stood here, so restore it by hand.';
const AFTER_THE_REST =
  'This line is restored once you have retyped the others. Until then it shows what happened.';
const NAME_THE_ENCODING = "Name the previous version's encoding with --from.";

export const lostCharacters: Rule = {
  id: 'lost-characters',
  severity: 'error',
  wakesFor: ['fewer-characters'],
  judges: 'losses',
  explanation: {
    finds:
      'Words of the previous version whose characters became `?`, U+FFFD, mojibake or ' +
      'look-alikes, or were dropped, even on a line that was edited or moved.',
    example: '`name = "Müller"` has become `name = "M?ller"`.',
    cause:
      "`Out-File -Encoding ASCII` and Windows PowerShell's `Set-Content` write `?` for each " +
      'character that their encoding lacks. A read in the wrong code page gives U+FFFD or ' +
      'mojibake. `Set-Content` also writes `L` for `Ł` and `=` for `≥`, with no `?` to show ' +
      'for it. Editors and coding assistants often damage only the line that they edit.',
    fix:
      'It restores each word from the previous version, and keeps the edit. Where two words ' +
      'fit, or only a part of a line can be restored, it leaves the line as it is.',
    cure: 'Name the encoding both when a script reads a file and when it writes one.',
    recipes: 'reading',
  },
  check: (subject) => remember(knownFaults, subject, () => findFaults(subject)),
};

/** A fix asks for a rule's faults several times, and these take long to find. */
const knownFaults = recentOnly<Subject, Fault[]>();

/** A loss, and the version that shows it. */
type TracedLoss = Loss & { old: OldVersion };

function findFaults(subject: Subject): Fault[] {
  const { input, profile, encoding } = subject;
  const { previous, laterVersions } = input.history;
  if (previous && isTooLarge(previous, input.profile)) {
    return faultsOfLargeFile(previous, input.profile);
  }
  const olds = [...laterVersions, previous ?? []]
    .flat()
    .filter((version) => canBeCompared(subject, version))
    .flatMap((version) => readOldVersion(input, encoding, version) ?? []);
  const [nearest] = olds;
  if (!nearest) return [];
  const inCodePage = profile.decoded ? undefined : readLike(profile, nearest.profile);
  const now = inCodePage ?? profile;
  const losses = now.decoded ? lossesSince(subject, olds, now) : [];
  const source = losses.find(({ repairs }) => repairs) ?? losses[0];
  if (!source) return [];

  const form = inCodePage
    ? {}
    : formToRestore(input, encoding, subject.changes.bom, source.old.profile);
  const target = inCodePage?.encoding ?? form.encoding ?? conversionOf(encoding)?.to ?? 'utf-8';
  const found = losses.map((loss) => faultOf(loss, form, target));
  for (const isShown of [({ edit }: Fault) => edit, ({ needsReview }: Fault) => needsReview]) {
    const first = found.findIndex(isShown);
    const [fault, loss] = [found[first], losses[first]];
    if (fault && loss) fault.excerpts = beforeAndAfter(loss);
  }

  const mayRestore = found.every(({ edit }) => edit) || leavesEvidence(subject, now, olds, found);
  const faults = mayRestore
    ? found
    : found.map(({ edit, ...rest }) => (edit ? { ...rest, hint: AFTER_THE_REST } : rest));
  return inCodePage ? inBytesOf(profile, inCodePage, faults) : faults;
}

function isTooLarge(...versions: Profile[]): boolean {
  return versions.some(({ content }) => content.size > LARGEST_COMPARED);
}

function faultsOfLargeFile(previous: Profile, profile: Profile): Fault[] {
  const damage = damageOfLargeFile(previous, profile);
  if (!damage) return [];
  const { became, cause } = DAMAGE[damage];
  const cure = 'The file is too large to restore, so take it from Git and make your change again.';
  return [
    {
      at: 0,
      message: `characters of the previous version became ${became}`,
      hint: `${cause} ${cure}`,
    },
  ];
}

/** The faults of a decoded text, at the same places of its bytes. */
function inBytesOf(raw: Profile, decoded: Profile, faults: Fault[]): Fault[] {
  const { encoding = 'utf-8' } = decoded;

  const [rawLines, ownLines] = [lines(raw.text), lines(decoded.text)];
  let [rawLine, line] = [rawLines.next().value, ownLines.next().value];
  return faults.flatMap((fault) => {
    while (line && line.offset + line.bytes.length <= fault.at) {
      [rawLine, line] = [rawLines.next().value, ownLines.next().value];
    }
    if (!line || !rawLine) return [];
    const [own, inFile] = [line, rawLine];
    const savedAs = own.bytes.equals(inFile.bytes) ? 'utf-8' : encoding;
    const sizeOf = (bytes: Buffer) => encode(bytes.toString(), savedAs).length;
    // Only what lies before and after the damage surely has the bytes that it encodes to.
    const fromStart = (at: number) =>
      inFile.offset + sizeOf(own.bytes.subarray(0, at - own.offset));
    const fromEnd = (at: number) =>
      inFile.offset + inFile.bytes.length - sizeOf(own.bytes.subarray(at - own.offset));
    const splices = [...(fault.edit?.splices?.() ?? [])].map(({ start, end, bytes }) => ({
      start: fromStart(start),
      end: fromEnd(end),
      bytes: encode(bytes.toString(), encoding),
    }));
    const edit = fault.edit && { splices: () => splices };
    return { ...fault, at: fromStart(fault.at), through: fromEnd(fault.through ?? fault.at), edit };
  });
}

/** In the order of the text. For each line, the first version that restores it wins. */
function lossesSince({ input, encoding }: Subject, olds: OldVersion[], now: Profile): TracedLoss[] {
  const { origin } = encoding;
  const cameBackIn = origin?.status === 'known' && !origin.mixed ? origin.encoding : undefined;
  const all = olds.flatMap((old) =>
    compareWith(input, old, now, cameBackIn).map((loss) => ({ old, ...loss })),
  );
  if (olds.length < 2) return all;
  const text = wholeOf(now.text);
  const byLine = groupBy(all, ({ at }) => text.lastIndexOf(LF, at));
  const chosen = Array.from(
    byLine.values(),
    (same) => same.find(({ repairs }) => repairs) ?? same[0],
  );
  return chosen.sort((a, b) => a.at - b.at);
}

/** A fix never takes away the evidence for the damage that it leaves. */
function leavesEvidence(
  subject: Subject,
  profile: Profile,
  olds: OldVersion[],
  faults: Fault[],
): boolean {
  const splices = faults.flatMap(({ edit }) => [...(edit?.splices?.() ?? [])]);
  const restored = scan(storeInMemory(spliced(profile.text, splices.values())));
  const left = faults.filter(({ edit }) => !edit);
  return restored !== undefined && lossesSince(subject, olds, restored).length >= left.length;
}

function canBeCompared({ input, profile, encoding }: Subject, previous: Profile): boolean {
  if (previous.malformed || isTooLarge(previous)) return false;
  if (!profile.decoded) {
    return !previous.decoded && mayHaveLostBytes(wholeOf(previous.text), wholeOf(profile.text));
  }
  const isAscii = ({ ascii, text }: Profile) =>
    ascii && !(input.reader.hasEscapes && holds(text, '\\u'));
  if (isAscii(previous)) return false;
  // Two legacy versions of which only this one is decoded would differ by our own guess.
  const mayBeMojibake = !isAscii(profile) && (previous.decoded || !encoding.origin);
  return (
    mayBeMojibake || profile.ascii || holds(profile.text, '?') || holds(profile.text, REPLACEMENT)
  );
}

function faultOf(loss: TracedLoss, form: Edit, encoding: string): Fault {
  const { end: through, at, damage, repairs, old, isByPlace } = loss;
  const { became, cause } = DAMAGE[damage];
  const message = `characters of the previous version became ${became}`;
  if (!old.certain) return { at, through, message, hint: `${cause} ${NAME_THE_ENCODING}` };
  if (!repairs?.every(({ bytes }) => encodeExactly(bytes.toString(), encoding))) {
    return { at, through, message, hint: `${cause} ${RESTORE_BY_HAND}` };
  }
  return {
    at,
    through,
    message,
    hint: cause,
    needsReview: isByPlace,
    edit: { splices: () => repairs, ...form },
  };
}

/** Both start a little before the first difference, so that a long line shows that. */
export function beforeAndAfter({ line, restored }: Pick<Loss, 'line' | 'restored'>): Excerpt[] {
  const from = Math.max(0, differingStretch(line, restored).start - SHOWN_BEFORE_DAMAGE);
  const shown = (text: string) => (from > 0 ? `…${text.slice(from).toWellFormed()}` : text);
  return [
    { label: 'damaged', line: shown(line) },
    { label: 'restored', line: shown(restored) },
  ];
}
