import type { NonEmpty } from '../list';
import { decode, REPLACEMENT } from '../text/codec';
import { isMultiByte } from '../text/encodings';
import { assess, type Assessment } from './oddness';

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

/** Every way to read the bytes whole in these encodings, likeliest first. */
export function readingsOf(bytes: Buffer, encodings: string[]): Reading[] {
  const byText = new Map<string, Reading>();
  const loners = bytes.toString('latin1').match(LONE_HIGH_BYTE) ?? [];
  for (const encoding of new Set(encodings)) {
    // This spares loading the large tables of the multi-byte encodings.
    if (!loners.every((byte) => mayStandAlone(byte, encoding))) continue;
    const text = decode(bytes, encoding);
    if (text.includes(REPLACEMENT)) continue;
    const alike = byText.get(text);
    if (alike) alike.encodings.push(encoding);
    else byText.set(text, readingOf(text, encoding));
  }
  return [...byText.values()].sort((a, b) => a.score - b.score);
}

function mayStandAlone(byte: string, encoding: string): boolean {
  return encoding === 'shift_jis' ? HALF_WIDTH_KATAKANA.test(byte) : !isMultiByte(encoding);
}

function readingOf(text: string, encoding: string): Reading {
  const assessment = assess(text.normalize(), encoding);
  const score = assessment.oddness + assessment.rarity + (RARITY.get(encoding) ?? RAREST);
  return { ...assessment, encodings: [encoding], text, score };
}

export function pointsAllowed({ words }: Reading, { base, perWord }: Allowance): number {
  return base + words * perWord;
}

/** Whether a writer could have meant it. */
export function isPlausible(reading: Reading): boolean {
  return reading.oddness - reading.excusable < pointsAllowed(reading, PLAUSIBLE);
}

/** The readings that belong to any of these encodings. */
export function readingsIn(readings: Reading[], encodings: string[]): Reading[] {
  return readings.filter((reading) => reading.encodings.some((name) => encodings.includes(name)));
}
