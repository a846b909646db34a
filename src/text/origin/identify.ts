import { bytesOf, holds, lines, withoutEnding } from '../blocks';
import { decode, encode, REPLACEMENT, toUtf8 } from '../codec';
import type { Declaration } from '../declaration';
import { isMultiByte, isUnicode } from '../encodings';
import { COMPARE_LIMIT } from '../losses';
import { rescan, type Profile } from '../profile';
import { isBelievable, sureReading } from './detect';
import { CANDIDATES, isPlausible, readingsOf, type Reading } from './readings';
import { decodeForeign, sampleOf, type Sample } from './sample';

export type From = 'auto' | 'none' | string[];

export interface Evidence {
  previous?: Profile | undefined;
  declarations: Declaration[];
  from: From;
  /** Believe a named `from`, however it reads. */
  force: boolean;
}

/** What an 8-bit file that is not valid UTF-8 was saved in. */
export interface Origin {
  /** The offset of the first foreign byte. */
  at: number;
  /** Whether the rest of the file is UTF-8. */
  mixed: boolean;
  verdict:
    | {
        kind: 'known';
        encoding: string;
        by: 'previous version' | 'declaration' | 'from setting' | 'detection';
        line: string;
      }
    | { kind: 'open'; disbelieved: string[]; choices: Choice[] }
    | { kind: 'cut-off' | 'tangled' | 'no-text' };
}

export interface Choice {
  encoding: string;
  line: string;
  /** Whether naming it in `from` is enough, or it must be forced. */
  believable: boolean;
}

const MOST_CHOICES = 3;

/** Weighs the evidence, strongest first. Where it decides, the profile that comes back is decoded. */
export function identify(
  profile: Profile,
  evidence: Evidence,
): { profile: Profile; origin: Origin } {
  const sample = sampleOf(profile.text);
  const mixed = profile.bom || isMixed(sample);
  const at = mixed ? sample.firstForeign : sample.firstHigh;
  const undecided = (verdict: Origin['verdict']) => ({ profile, origin: { at, mixed, verdict } });
  if (mixed && sample.cutOff) return undecided({ kind: 'cut-off' });

  const bytes = Buffer.from((mixed ? sample.foreignLines : sample.lines).join('\n'), 'latin1');
  const verdict = weigh(bytes, evidence);
  if (verdict.kind !== 'known') return undecided(verdict);
  const byLine = isMultiByte(verdict.encoding);
  if (mixed && (byLine ? sample.entwined : sample.tangled)) return undecided({ kind: 'tangled' });

  const decoded = mixed
    ? rescan(profile, 'utf-8', () => decodeForeign(profile.text, verdict.encoding, byLine))
    : readAs(profile, verdict.encoding);
  return decoded
    ? { profile: decoded, origin: { at, mixed, verdict } }
    : undecided({ kind: 'open', disbelieved: [verdict.encoding], choices: [] });
}

/** The profile of an 8-bit file in a legacy encoding, if that defines all its bytes. */
export function readAs(profile: Profile, encoding: string): Profile | undefined {
  const decoded = rescan(profile, encoding, () => toUtf8(bytesOf(profile.text), encoding));
  return holds(decoded.text, REPLACEMENT) ? undefined : decoded;
}

function isMixed(sample: Sample): boolean {
  if (sample.utf8 !== 'word') return sample.utf8 !== 'none';
  const [whole] = readingsOf(Buffer.from(sample.lines.join('\n'), 'latin1'), CANDIDATES);
  return !(whole && isMultiByte(whole.encodings[0]) && isPlausible(whole) && whole.letters > 4);
}

function weigh(
  bytes: Buffer,
  { previous, declarations, from, force }: Evidence,
): Origin['verdict'] {
  const declared = declarations.flatMap(({ encoding }) =>
    encoding && !isUnicode(encoding) ? [encoding] : [],
  );
  const named = Array.isArray(from) ? from : [];
  const all = readingsOf(bytes, [...CANDIDATES, ...declared, ...named]);
  const known = (
    reading: Reading,
    by: 'previous version' | 'declaration' | 'from setting' | 'detection',
    names: string[] = [],
  ) =>
    ({
      kind: 'known',
      encoding: names.find((name) => reading.encodings.includes(name)) ?? reading.encodings[0],
      by,
      line: reading.text.split('\n', 1)[0]!,
    }) as const;

  const proven = previous ? bringingBack(previous, bytes, all) : [];
  // The ISO code pages define every byte, so one may be left only because it reads a stray byte as a control.
  if (proven.length === 1 && !/[\x80-\x9f]/.test(proven[0]!.text))
    return known(proven[0]!, 'previous version', [...declared, ...named]);
  const readings = proven.length ? proven : all;
  const among = (names: string[]) =>
    readings.filter(({ encodings }) => encodings.some((name) => names.includes(name)));

  const [byDeclaration] = among(declared);
  if (byDeclaration && isBelievable(byDeclaration, readings, bytes))
    return known(byDeclaration, 'declaration', declared);

  const believed = among(named).filter(
    (reading) => force || isBelievable(reading, readings, bytes),
  );
  const byFrom =
    believed.length > 1
      ? (sureReading(believed, bytes) ?? (force ? believed[0] : undefined))
      : believed[0];
  if (byFrom) return known(byFrom, 'from setting', named);

  const detected = from === 'auto' ? sureReading(readings, bytes) : undefined;
  if (detected) return known(detected, 'detection');

  const likely = readings.filter(isPlausible).slice(0, MOST_CHOICES);
  if (likely.length === 0) return { kind: 'no-text' };
  const offered = withCommonest(likely, among(['windows-1252']));
  return {
    kind: 'open',
    disbelieved: believed.length ? [] : named,
    choices: choicesOf(offered, readings, bytes),
  };
}

/** A letter or two cannot rule out the commonest encoding. Where there are no words to go by, as in a keymap, it comes first. */
function withCommonest(likely: Reading[], commonest: Reading[]): Reading[] {
  const { letters, text } = likely[0]!;
  if (letters < 3) return [...new Set([...likely, ...commonest])];
  const hasWords = /[^\0-\x7f]\p{L}|\p{L}[^\0-\x7f]/u.test(text);
  return hasWords ? likely : [...new Set([...commonest, ...likely])];
}

/** Each reading of the first line that they disagree on. */
function choicesOf(likely: Reading[], readings: Reading[], bytes: Buffer): Choice[] {
  const texts = likely.map(({ text }) => text.split('\n'));
  const index = Math.max(
    0,
    texts[0]!.findIndex((line, number) => line !== texts[1]?.[number]),
  );
  return likely.map((reading, rank) => ({
    encoding: reading.encodings[0],
    line: texts[rank]![index]!,
    believable: isBelievable(reading, readings, bytes),
  }));
}

/** The readings that bring back the most lines of the previous version. Saving may have turned some of its characters into `?`. */
function bringingBack(previous: Profile, bytes: Buffer, readings: Reading[]): Reading[] {
  if (!previous.decoded || previous.ascii || previous.content.size > COMPARE_LIMIT) return [];
  const old = [...lines(previous.text)]
    .map((line) => withoutEnding(line.bytes).toString())
    .filter((line) => /[^\0-\x7f]/.test(line))
    .join('\n');
  const counts = readings.map(({ encodings: [encoding] }) => {
    const saved = new Set(decode(encode(old, encoding), encoding).split('\n'));
    return decode(bytes, encoding)
      .split('\n')
      .filter((line) => saved.has(line)).length;
  });
  const most = Math.max(1, ...counts);
  return readings.filter((_, index) => counts[index] === most);
}
