import { sampleEvenly, type NonEmpty } from '../list';
import { recentOnly, remember } from '../remember';
import { fromLatin1 } from '../text/bytes';
import { decode, HIGH_BYTES, REPLACEMENT } from '../text/codec';
import { isMultiByte, isSingleByte } from '../text/encodings';
import { assess, type Assessment } from './oddness';
import { countMatches } from './word-shapes';

/** What some bytes say in an encoding, and in any others that read them alike. */
export interface Reading extends Assessment {
  encodings: NonEmpty<string>;
  text: string;
  /** Its oddness, plus the rarity of its language and its encoding. The lowest is the likeliest. */
  score: number;
}

/** The points for the rarest encodings below, and for any other that someone names. */
const RAREST = 1.2;

/** The encodings that detection weighs, likeliest first, and the points that their rarity costs. */
const RARITY_GROUPS: [points: number, encodings: string][] = [
  [0, 'windows-1252'],
  [0.2, 'windows-1250 windows-1251 shift_jis gbk euc-kr big5'],
  [0.3, 'windows-1254 windows-1253 windows-1255 windows-1256 windows-1257 windows-874 euc-jp'],
  [0.5, 'iso-8859-2 iso-8859-15 koi8-r koi8-u cp866 cp850 gb18030'],
  [0.8, 'cp437 cp852 macintosh iso-8859-5 iso-8859-7 iso-8859-13'],
  [RAREST, 'iso-8859-3 iso-8859-4 iso-8859-6 iso-8859-8 iso-8859-10 iso-8859-14 iso-8859-16'],
  [RAREST, 'windows-1258 mac-cyrillic'],
];
const RARITY = new Map(
  RARITY_GROUPS.flatMap(([points, names]) => names.split(' ').map((name) => [name, points])),
);

export const CANDIDATES = [...RARITY.keys()];

/** How many points a text may have: so many in any case, and so many more for each word. */
export interface Allowance {
  base: number;
  perWord: number;
}

/** Names and loan words earn real text a few points. */
const PLAUSIBLE: Allowance = { base: 1.2, perWord: 0.3 };

/** A high byte that can be neither the first nor the second of a two-byte character. */
const LONE_HIGH_BYTE = /(?<![\x80-\xff])[\x81-\xff](?![\x30-\xff])/g;
/** These are whole characters in Shift_JIS. */
const HALF_WIDTH_KATAKANA = /[\xa1-\xdf]/;

/** How many lines each probe takes a piece of, and how far behind a reading may fall in one. */
const PROBES = [2, 8, 32];
const HOPELESS_LEAD = 5;
/** So few readings are weighed whole. */
const FEWEST_PROBED = 2;
/** A probe is worth its time in a text with this many high bytes for each of its lines. */
const BYTES_A_PROBED_LINE = 16;
const PIECE_BEYOND_ASCII = /[A-Za-z]{0,20}(?:[^\0-\x7f][ -~]{0,3}?){0,23}[^\0-\x7f][A-Za-z]{0,20}/;

/**
 * The ways to read the bytes whole in these encodings, likeliest first. Weighing a text takes long,
 * so those that read far worse than another on a few words are left out, unless they are `kept`.
 */
export function readingsOf(bytes: Buffer, encodings: string[], kept: string[] = []): Reading[] {
  if (bytes.length > LONGEST_REMEMBERED) return weigh(bytes, encodings, kept);
  const key = `${encodings} ${kept} ${bytes.toString('latin1')}`;
  return remember(knownReadings, key, () => weigh(bytes, encodings, kept));
}

/** A file with little to go by is weighed in its own turn, and again among its neighbours. */
const knownReadings = recentOnly<string, Reading[]>();
/** To hold the readings of a longer sample costs more than it saves. */
const LONGEST_REMEMBERED = 4096;

function weigh(bytes: Buffer, encodings: string[], kept: string[]): Reading[] {
  const mayFit = (encoding: string) => kept.includes(encoding) || !FOR_OTHER_SCRIPTS.test(encoding);
  let groups = groupsOf(bytes, isLatinText(bytes) ? encodings.filter(mayFit) : encodings);
  const latin1 = bytes.toString('latin1');
  const highBytes = latin1.length - latin1.replace(/[\x80-\xff]+/g, '').length;
  for (const size of PROBES) {
    if (groups.length <= FEWEST_PROBED || highBytes <= size * BYTES_A_PROBED_LINE) break;
    groups = withoutHopeless(groups, sampleEvenly(latin1.split('\n'), size), kept);
  }
  return groups.map((alike) => readingOf(alike, bytes)).sort((a, b) => a.score - b.score);
}

const FOR_OTHER_SCRIPTS =
  /^(?:shift_jis|euc|gb|big5|koi8|mac-cyrillic|cp866|windows-(?:874|125[135])|iso-8859-[5-8]$)/;
/** The CJK encodings start their punctuation with 81, A1 or A3, and that stands between words. */
const ACCENT_INSIDE_WORD = /[a-z](?![\x81\xa1\xa3])[\x80-\xff]{1,2}(?=[a-z])/g;
/** Three high bytes in a row, or in turns with one other, as Shift_JIS and Big5 have them. */
const DENSE = /[\x80-\xff](?:[@-~]?[\x80-\xff]){2}/;
const FEWEST_LATIN_WORDS = 2;

/** Whether all is accents in Latin words. That spares loading the tables of the other scripts. */
function isLatinText(bytes: Buffer): boolean {
  const text = bytes.toString('latin1');
  return !DENSE.test(text) && countMatches(text, ACCENT_INSIDE_WORD) >= FEWEST_LATIN_WORDS;
}

/** Encodings that read some bytes the same. */
type Alike = NonEmpty<string>;

/** The encodings that define all the bytes. */
function groupsOf(bytes: Buffer, encodings: string[]): Alike[] {
  const loners = bytes.toString('latin1').match(LONE_HIGH_BYTE) ?? [];
  // A single-byte code page need read each byte only once.
  const distinct = Buffer.from(HIGH_BYTES.filter((byte) => bytes.includes(byte)));
  const groups = new Map<string, Alike>();
  for (const encoding of new Set(encodings)) {
    // This spares loading the large tables of the multi-byte encodings.
    if (!loners.every((byte) => mayStandAlone(byte, encoding))) continue;
    const text = decode(isSingleByte(encoding) ? distinct : bytes, encoding);
    if (text.includes(REPLACEMENT)) continue;
    const alike = groups.get(text);
    if (alike) alike.push(encoding);
    else groups.set(text, [encoding]);
  }
  return [...groups.values()];
}

/** A piece of each of some lines. */
function probeOf(lines: Buffer, encoding: string): string {
  const decoded = decode(lines, encoding).split('\n');
  return decoded.map((line) => PIECE_BEYOND_ASCII.exec(line)?.[0] ?? '').join('\n');
}

function withoutHopeless(groups: Alike[], lines: string[], kept: string[]): Alike[] {
  const bytes = fromLatin1(lines.join('\n'));
  const points = groups.map(
    ([encoding]) => assess(probeOf(bytes, encoding).normalize(), encoding).oddness,
  );
  const limit = Math.min(...points) * 2 + HOPELESS_LEAD;
  return groups.filter(
    (alike, index) => (points[index] ?? 0) <= limit || alike.some((name) => kept.includes(name)),
  );
}

function mayStandAlone(byte: string, encoding: string): boolean {
  return encoding === 'shift_jis' ? HALF_WIDTH_KATAKANA.test(byte) : !isMultiByte(encoding);
}

function readingOf(encodings: Alike, bytes: Buffer): Reading {
  const [encoding] = encodings;
  const text = decode(bytes, encoding);
  const assessment = assess(text.normalize(), encoding);
  const score = assessment.oddness + assessment.rarity + (RARITY.get(encoding) ?? RAREST);
  return { ...assessment, encodings, text, score };
}

export function pointsAllowed({ words }: Reading, { base, perWord }: Allowance): number {
  return base + words * perWord;
}

/** Whether it takes a file for Japanese or Thai, say, on the word of one letter or of none. */
export function isUnlikelyScript({ encodings, letters }: Reading): boolean {
  return letters <= 1 && encodings.every((encoding) => FOR_OTHER_SCRIPTS.test(encoding));
}

/** Whether a writer could have meant it. */
export function isPlausible(reading: Reading): boolean {
  return reading.oddness - reading.excusable < pointsAllowed(reading, PLAUSIBLE);
}

/** The readings that belong to any of these encodings. */
export function readingsIn(readings: Reading[], encodings: string[]): Reading[] {
  return readings.filter((reading) => reading.encodings.some((name) => encodings.includes(name)));
}
