// Lines of the previous version whose legacy bytes were read in another code page.
import { codePagesFor } from '../detect/code-pages';
import { assess } from '../detect/oddness';
import { writtenBack } from './original-bytes';
import { differingStretch } from './repair';
import { BEYOND_ASCII, fromLatin1, HIGH_CONTROL } from '../text/bytes';
import { decode, REPLACEMENT } from '../text/codec';
import { touchableWordsIn, type Hit, type Line, type Saving, type Versions } from './versions';

const NOT_LATIN_TWICE = /[^\0-\u036f\u2000-\u2bff]{2}/;
/** A Latin line must read this much better in its old code page. A writer may change one accent. */
const GAIN_OF_LATIN = 1;

/** The lines whose words are old ones in some code page. That of a conversion is tried first. */
export function misreadLegacyHits(versions: Versions, lines: Line[], saving: Saving) {
  const { savedIn, convertedAs } = saving;
  const suspected = savedIn && convertedAs ? [{ savedIn, readAs: convertedAs }] : [];
  const removed = versions.removed.map(({ text }) => text).join('\n');
  const asWestern = codePagesFor(removed).map((one) => ({ savedIn: one, readAs: 'windows-1252' }));
  // ISO-8859-1 reads the signs of windows-1252 as controls, which are written back as they came.
  const misreadings = [...suspected, ...asWestern];
  const removedWords = new Set(touchableWordsIn(removed).map(({ text }) => text));
  const wordsOfLine = (line: string) =>
    touchableWordsIn(line)
      .map(({ text }) => text)
      .filter((word) => BEYOND_ASCII.test(word));

  const proven = new Set<string>();
  function hitOf(line: string): (Hit & { encoding: string }) | undefined {
    if (misreadings.length === 0 || line.includes(REPLACEMENT)) return undefined;
    // A line of another script has no bytes in a Western code page, and that is quick to see.
    if (!misreadings.some(({ readAs }) => writtenBack(line, readAs, /\?/))) return undefined;
    if (wordsOfLine(line).every((word) => versions.oldWords().has(word))) return undefined;
    let partly: ReturnType<typeof hitOf>;
    for (const { savedIn: encoding, readAs } of misreadings) {
      const pieces = writtenBack(line, readAs, /\?/);
      if (!pieces) continue;
      const was = decode(fromLatin1(pieces.join('?')), encoding);
      const words = wordsOfLine(was);
      const known = words.filter((word) => removedWords.has(word));
      if (was === line || known.length * 2 < words.length || was.includes(REPLACEMENT)) continue;
      const gain = () => assess(line, 'utf-8').oddness - assess(was, 'utf-8').oddness;
      // A word that reads the same in both code pages proves nothing.
      const isTelling = (word: string) => /[a-z]{2}/.test(word) && !line.includes(word);
      const isSure =
        (HIGH_CONTROL.test(line) && !HIGH_CONTROL.test(was)) ||
        NOT_LATIN_TWICE.test(known.join(' ')) ||
        (known.some(isTelling) && gain() >= GAIN_OF_LATIN);
      if (isSure) proven.add(encoding);
      const { start, end, text } = differingStretch(line, was);
      const hit = { start, end, damage: 'mojibake', isWeak: !isSure, encoding } as const;
      if (known.length === words.length) return { ...hit, was: text };
      if (isSure) partly ??= { ...hit, was: undefined };
    }
    return partly;
  }
  const hits = lines.map((line) => ({ line, hit: hitOf(line.text) }));
  return new Map(hits.map(({ line, hit }) => [line, hit && proven.has(hit.encoding) ? [hit] : []]));
}
