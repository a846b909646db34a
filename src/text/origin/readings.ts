import { decode, REPLACEMENT } from '../codec';
import { isMultiByte } from '../encodings';
import { assess, type Assessment } from './oddness';

/** What some bytes say in an encoding, and in any others that read them alike. */
export interface Reading extends Assessment {
  encodings: [string, ...string[]];
  text: string;
  /** Oddness, plus the rarity of the language and the encoding. The lowest is the likeliest. */
  score: number;
}

/** The encodings that detection weighs, likeliest first, each with the points that its rarity costs. */
const RARITY = new Map(
  Object.entries({
    'windows-1252': 0,
    'windows-1250 windows-1251 shift_jis gbk euc-kr big5': 0.2,
    'windows-1254 windows-1253 windows-1255 windows-1256 windows-1257 windows-874 euc-jp': 0.3,
    'iso-8859-2 iso-8859-15 koi8-r koi8-u cp866 cp850 gb18030': 0.5,
    'cp437 cp852 macintosh iso-8859-5 iso-8859-7 iso-8859-13': 0.8,
    'iso-8859-3 iso-8859-4 iso-8859-6 iso-8859-8 iso-8859-10 iso-8859-14 iso-8859-16 windows-1258 mac-cyrillic': 1.2,
  }).flatMap(([names, points]) => names.split(' ').map((name) => [name, points] as const)),
);

export const CANDIDATES = [...RARITY.keys()];

/** Every way to read the bytes whole in these encodings, likeliest first. */
export function readingsOf(bytes: Buffer, encodings: string[]): Reading[] {
  const byText = new Map<string, Reading>();
  // A high byte on its own rules out the multi-byte encodings before their large tables load. Shift_JIS has a few such characters.
  const loners =
    bytes.toString('latin1').match(/(?<![\x80-\xff])[\x81-\xff](?![\x30-\xff])/g) ?? [];
  const isRuledOut = (encoding: string) =>
    isMultiByte(encoding) &&
    loners.some((byte) => encoding !== 'shift_jis' || byte < '\xa1' || byte > '\xdf');
  for (const encoding of new Set(encodings)) {
    if (isRuledOut(encoding)) continue;
    const text = decode(bytes, encoding);
    if (text.includes(REPLACEMENT)) continue;
    const alike = byText.get(text);
    if (alike) {
      alike.encodings.push(encoding);
    } else {
      const assessment = assess(text.normalize(), encoding);
      byText.set(text, {
        ...assessment,
        encodings: [encoding],
        text,
        score: assessment.oddness + assessment.rarity + (RARITY.get(encoding) ?? 1.2),
      });
    }
  }
  return [...byText.values()].sort((a, b) => a.score - b.score);
}

/** Whether a writer could have meant it: names and loan words earn real text a few points. */
export function isPlausible({ oddness, excusable, words }: Reading): boolean {
  return oddness - excusable < 1.2 + words * 0.3;
}
