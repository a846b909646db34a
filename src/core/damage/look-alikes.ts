// Characters that became look-alikes, as `Łódź` becomes `Lódz`.
import { groupBy } from '../list';
import { once, remember } from '../remember';
import { encodeExactly } from '../text/codec';
import { MARK } from './original-bytes';
import { differingStretch } from './repair';
import {
  MOST_RIVALS,
  touchableWordsIn,
  wordsIn,
  type Hit,
  type Line,
  type Versions,
  type Word,
} from './versions';

/** On an edited line, a shorter word is too often another word. */
const FEWEST_LETTERS = 3;
const IS_LOOK_ALIKE = /[ -~Ð¦ßµ˜]/;

/** `cameBackIn` is the code page that the file is now in, if any. */
export function lookAlikeHits(
  versions: Versions,
  lines: Line[],
  cameBackIn: string | undefined,
): Map<Line, Hit[]> {
  // A tool that lacks a character loses it everywhere.
  const mayBeLost = (char: string) =>
    char >= '\x80' && (cameBackIn ? !encodeExactly(char, cameBackIn) : !versions.stillHas(char));
  function hitOf(was: string, { start, text }: Word): Hit | undefined {
    const changed = was.split('').filter((char, index) => char !== text[index]);
    if (changed.length === 0 || !changed.every(mayBeLost)) return undefined;
    const written = text.split('').filter((char, index) => char !== was[index] && !MARK.test(char));
    const hasLookAlike = written.length > 0 && written.every((char) => IS_LOOK_ALIKE.test(char));
    if (!hasLookAlike) return undefined;
    const { start: from, end: to, text: old } = differingStretch(text, was);
    return { start: start + from, end: start + to, damage: 'look-alikes', was: old };
  }
  function matcher(olds: Iterable<string>): (word: Word) => Hit[] {
    const index = groupBy(new Set(olds), fold);
    return (word) => {
      const [first, second] = (index.get(fold(word.text)) ?? [])
        .slice(0, MOST_RIVALS)
        .flatMap((was) => hitOf(was, word) ?? []);
      if (!first) return [];
      return [second ? { ...first, was: undefined } : first];
    };
  }

  // Text of another script has no look-alikes.
  const hasLookAlikes = (text: string) => fold(text) !== text.replace(/[^\0-\x7f]/g, '?');
  const olds = versions.removed.map(({ text }) => text.trimStart()).filter(hasLookAlikes);
  if (olds.length === 0 || lines.length === 0) return new Map();
  const byLine = matcher(olds);
  const byWord = matcher(olds.flatMap((text) => touchableWordsIn(text).map((word) => word.text)));
  const oldWords = once(() => new Set(wordsIn(versions.oldText).map(({ text }) => text)));
  const isNewWord = ({ text }: Word) =>
    fold(text).replaceAll('?', '').length >= FEWEST_LETTERS && !oldWords().has(text);
  function hitsIn(line: string): Hit[] {
    const text = line.trimStart();
    const whole = byLine({ start: line.length - text.length, text });
    return whole.length > 0 ? whole : wordsIn(line).filter(isNewWord).flatMap(byWord);
  }
  return new Map(lines.map((line) => [line, hitsIn(line.text)]));
}

// Windows' "best fit": where a code page lacks a character, it writes a look-alike and no `?`.

/** The look-alikes that taking the accent off does not give. */
const LOOK_ALIKES: Record<string, string> = {
  ...{
    Ł: 'L',
    ł: 'l',
    Đ: 'D',
    đ: 'd',
    Ð: 'D',
    Ħ: 'H',
    ħ: 'h',
    ı: 'i',
    Ŧ: 'T',
    ŧ: 't',
    Ø: 'O',
    ø: 'o',
  },
  ...{ '≥': '=', '≤': '=', '≡': '=', '−': '-', '‐': '-', '‑': '-', '–': '-', '—': '-', '─': '-' },
  ...{ '′': "'", '‘': "'", '’': "'", '“': '"', '”': '"', '„': '"', '∞': '8', '√': 'v', '∗': '*' },
  ...{ '⁄': '/', '∕': '/', '∣': '|', '∶': ':', '∼': '~', α: 'a', δ: 'd', ε: 'e', π: 'p', σ: 's' },
  ...{ τ: 't', φ: 'f', Γ: 'G', Θ: 'T', Σ: 'S', Φ: 'F', Ω: 'O', β: 'ß', μ: 'µ', '≈': '˜', '│': '¦' },
  ...{ '┌': '+', '┐': '+', '└': '+', '┘': '+', '├': '+', '┤': '¦', '┼': '+', '═': '-', '║': '¦' },
};
const folds = new Map<string, string>();

/** What a character and all its look-alikes have in common. */
function foldOf(char: string): string {
  return remember(folds, char, () => {
    const plain = LOOK_ALIKES[char] ?? char.normalize('NFKD').replace(/\p{M}/gu, '');
    return plain.length === 1 && plain < '\x80' ? plain : '?';
  });
}

function fold(text: string): string {
  return text.replace(/[^\0-\x7f]/g, foldOf);
}
