// Finds the runs of a line that would be UTF-8 if they were written back in some code page.
import { isUtf8 } from 'node:buffer';
import { once } from '../remember';
import { sequenceSize } from '../text/bytes';
import { REPLACEMENT } from '../text/codec';
import { HIGH_CONTROLS, highReadingsOf } from './original-bytes';
import type { Repair } from './repair';

/** What UTF-8 gets read as, likeliest first. The table of windows-1252 serves ISO-8859-1 too. */
export const MISREAD_AS = [
  ...['windows-1252', 'windows-1250', 'windows-1251', 'cp437', 'cp850', 'macintosh'],
  ...['iso-8859-2', 'windows-1257', 'windows-1254'],
];

export interface GarbleTable {
  encoding: string;
  byteOf: Map<string, number>;
  /** Matches what the code page makes of one or more UTF-8 characters. */
  runs: RegExp;
}

type ByteRange = [first: number, last: number];
const CONTINUATIONS: ByteRange = [0x80, 0xbf];
const LEADS_OF_TWO: ByteRange = [0xc2, 0xdf];
const LEADS_OF_THREE: ByteRange = [0xe0, 0xef];
const LEADS_OF_FOUR: ByteRange = [0xf0, 0xf4];
const NO_BREAK_SPACE = 0xa0;
/** With A0 after them, these give common characters, such as à, Š and Р. */
const LEADS_BEFORE_SPACE = [0xc2, 0xc3, 0xc5, 0xce, 0xd0, 0xd9];

export const garbleTables = once(() => MISREAD_AS.map(garbleTableOf));

function garbleTableOf(encoding: string): GarbleTable {
  const controls = encoding === 'windows-1252' ? HIGH_CONTROLS : [];
  const readings = [...controls, ...highReadingsOf(encoding)];
  function charsOf([first, last]: ByteRange): string {
    const inRange = readings.filter(([, byte]) => byte >= first && byte <= last);
    return inRange.map(([char]) => char).join('');
  }
  const isWindows = encoding.startsWith('windows');

  const next = `[${charsOf(CONTINUATIONS)}]`;
  // Tools turn a no-break space into a space, and a byte that the code page lacks into a mark.
  const worn = isWindows ? `(?:${next}|[ ?\\ufffd])` : next;
  const characters = [
    `[${charsOf(LEADS_OF_TWO)}](?:${next}|\\ufffd)`,
    `[${charsOf(LEADS_OF_THREE)}](?:${next}${worn}|${worn}${next})`,
    `[${charsOf(LEADS_OF_FOUR)}]${next}${worn}{2}`,
  ];
  if (isWindows) {
    characters.push(`[${LEADS_BEFORE_SPACE.map((lead) => charsOf([lead, lead])).join('')}] `);
  }

  const byteOf = new Map([[' ', NO_BREAK_SPACE], ...readings]);
  return { encoding, byteOf, runs: new RegExp(`(?:${characters.join('|')})+`, 'g') };
}

/** Every run of a line that this table can undo, whether or not it is damage. */
export function possibleRepairs(line: string, table: GarbleTable): Repair[] {
  // Most lines have none, and `matchAll` would first copy the long pattern.
  if (line.search(table.runs) < 0) return [];
  const repairs: Repair[] = [];
  for (const { 0: run, index: start } of line.matchAll(table.runs)) {
    const text = ungarble(run, table);
    if (text === undefined) continue;
    repairs.push({ start, end: start + run.length, text, misreadAs: table.encoding });
  }
  return repairs;
}

/** What a run was. A character with a lost byte is U+FFFD. */
function ungarble(run: string, { byteOf }: GarbleTable): string | undefined {
  let text = '';
  let index = 0;
  while (index < run.length) {
    const size = sequenceSize(byteOf.get(run.charAt(index)) ?? 0);
    const bytes = [...run.slice(index, index + size)].flatMap((char) => byteOf.get(char) ?? []);
    const char = bytes.length < size ? REPLACEMENT : characterOf(Buffer.from(bytes));
    if (!char) return undefined;
    text += char;
    index += size;
  }
  return text.isWellFormed() ? text : undefined;
}

function characterOf(sequence: Buffer): string | undefined {
  if (isUtf8(sequence)) return sequence.toString();
  // CESU-8, as Java and MySQL write it, gives each half of a surrogate pair three bytes from ED A0.
  const [lead, second = 0, third = 0] = sequence;
  if (lead !== 0xed) return undefined;
  const payloadOf = (continuation: number) => continuation & 0x3f;
  return String.fromCharCode(0xd000 | (payloadOf(second) << 6) | payloadOf(third));
}
