import { remember } from '../remember';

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

export function fold(text: string): string {
  return text.replace(/[^\0-\x7f]/g, foldOf);
}
