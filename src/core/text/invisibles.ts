// The table of the characters that cannot be seen, and of the places where each belongs.
import { isLineBreak, stretchesBeyondAscii, type Text } from './blocks';
import { BOM, DEL, LF, startsWith } from './bytes';

/** One such character in its line. */
export interface Sighting {
  line: string;
  index: number;
  /** The file is a script or YAML, in which only a plain space parts two words. */
  partsAtSpaces: boolean;
  isMarkdown: boolean;
  isSourceCode: boolean;
}

interface Invisible {
  names: Record<string, string>;
  /** What a fix puts in its place. */
  becomes: string;
  cause: string;
  belongs?(sighting: Sighting): boolean;
}

/** No test looks further from a character than this. */
const REACH = 200;
const RIGHT_TO_LEFT = /[\u0590-\u061b\u061d-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Thai, Lao, Tibetan, Myanmar and Khmer */
const WITHOUT_SPACES = /[\u0e00-\u109f\u1780-\u17ff]/;
/** The scripts from Hebrew to Mongolian shape their letters, and emoji join too. */
const JOINS = /[\u0590-\u18af\u2190-\u2bff\ud83c-\udfff\ufb1d-\ufefc]/;
/** A line that ends as code does, with no sign that could start a string, a comment or a tag. */
const PLAIN_STATEMENT = /^(?![^]*--)[^"'`#/*<>]*[;{]\s*$/;
const MARK_OF_HEADING = /^ {0,3}#{1,6}$/;

const before = ({ line, index }: Sighting, reach = REACH) =>
  line.slice(Math.max(0, index - reach), index);
const after = ({ line, index }: Sighting, reach = REACH) =>
  line.slice(index + 1, index + 1 + reach);

function isBeside(pattern: RegExp): (sighting: Sighting) => boolean {
  return (sighting) => pattern.test(before(sighting, 2) + after(sighting, 2));
}

function isInRightToLeft(sighting: Sighting): boolean {
  return RIGHT_TO_LEFT.test(before(sighting) + after(sighting));
}

function isUsualSpace(sighting: Sighting): boolean {
  const lead = before(sighting);
  const isIndentation = lead.length === sighting.index && lead.trim() === '';
  const startsHeading = sighting.isMarkdown && MARK_OF_HEADING.test(lead);
  if (isIndentation || startsHeading) return false;
  if (!sighting.partsAtSpaces) {
    return !(sighting.isSourceCode && PLAIN_STATEMENT.test(sighting.line));
  }
  // A value, a string or a comment may hold French, or a number with its unit.
  const isInText = /[:=#"']/.test(lead);
  const isFrench = /\S$/.test(lead) && /^[!?:;»%€]/.test(after(sighting));
  return isInText && (isFrench || /[«\d]$/.test(lead));
}

const PASTED = 'It mostly comes with text that was copied from a web page or a chat.';
const REORDERS =
  'It changes the order in which an editor shows the line, so code can read as other than it runs.';

export const INVISIBLES: Invisible[] = [
  {
    names: { '\u200b': 'ZERO WIDTH SPACE', '\u2060': 'WORD JOINER' },
    becomes: '',
    cause: PASTED,
    belongs: isBeside(WITHOUT_SPACES),
  },
  {
    names: { '\u200c': 'ZERO WIDTH NON-JOINER', '\u200d': 'ZERO WIDTH JOINER' },
    becomes: '',
    cause: PASTED,
    belongs: isBeside(JOINS),
  },
  {
    names: {
      '\u061c': 'ARABIC LETTER MARK',
      '\u200e': 'LEFT-TO-RIGHT MARK',
      '\u200f': 'RIGHT-TO-LEFT MARK',
      '\u202a': 'LEFT-TO-RIGHT EMBEDDING',
      '\u202b': 'RIGHT-TO-LEFT EMBEDDING',
      '\u202c': 'POP DIRECTIONAL FORMATTING',
      '\u2066': 'LEFT-TO-RIGHT ISOLATE',
      '\u2067': 'RIGHT-TO-LEFT ISOLATE',
      '\u2068': 'FIRST STRONG ISOLATE',
      '\u2069': 'POP DIRECTIONAL ISOLATE',
    },
    becomes: '',
    cause: REORDERS,
    belongs: isInRightToLeft,
  },
  {
    names: { '\u202d': 'LEFT-TO-RIGHT OVERRIDE', '\u202e': 'RIGHT-TO-LEFT OVERRIDE' },
    becomes: '',
    cause: REORDERS,
  },
  {
    names: {
      '\xa0': 'NO-BREAK SPACE',
      '\u2007': 'FIGURE SPACE',
      '\u202f': 'NARROW NO-BREAK SPACE',
    },
    becomes: ' ',
    cause:
      'AltGr or Option with the space bar types it, and a shell or a parser does not take it ' +
      'for a space.',
    belongs: isUsualSpace,
  },
  {
    names: { '\u2028': 'LINE SEPARATOR', '\u2029': 'PARAGRAPH SEPARATOR' },
    becomes: ' ',
    cause:
      'It comes with text from a design tool or a word processor. Some programs end the line ' +
      'there, and some draw a box.',
  },
  {
    names: { '\x07': 'BELL', '\b': 'BACKSPACE', '\v': 'VERTICAL TAB' },
    becomes: '',
    cause:
      'In double quotes, PowerShell makes it of a backtick and the letter a, b or v. That ' +
      'letter is then missing.',
  },
  {
    names: {
      ...{
        '\x01': 'SOH',
        '\x02': 'STX',
        '\x03': 'ETX',
        '\x04': 'EOT',
        '\x05': 'ENQ',
        '\x06': 'ACK',
      },
      ...{ '\x0e': 'SO', '\x0f': 'SI', '\x10': 'DLE', '\x11': 'DC1', '\x12': 'DC2', '\x13': 'DC3' },
      ...{
        '\x14': 'DC4',
        '\x15': 'NAK',
        '\x16': 'SYN',
        '\x17': 'ETB',
        '\x18': 'CAN',
        '\x19': 'EM',
      },
      ...{ '\x1c': 'FS', '\x1d': 'GS', '\x1e': 'RS', '\x1f': 'US', '\x7f': 'DELETE' },
    },
    becomes: '',
    cause: 'A control key was typed into the text, or terminal output was pasted.',
  },
];

const ALL = INVISIBLES.flatMap(({ names }) => Object.keys(names));
const CONTROLS = ALL.filter((char) => char < '\x80');
/** The first finds them all in decoded text. The second finds those that are one byte in any. */
export const ANY_INVISIBLE = new RegExp(`[${ALL.join('')}]`, 'g');
export const ANY_CONTROL = new RegExp(`[${CONTROLS.join('')}]`, 'g');

/** Whether UTF-8 holds any of them, wherever that may be. */
export function holdsInvisible(bytes: Buffer, mayHoldControl: boolean): boolean {
  const isWorthDecoding = mayHoldControl || bytes.includes(DEL);
  if (isWorthDecoding && bytes.toString('latin1').search(ANY_CONTROL) >= 0) return true;
  const stretches = stretchesBeyondAscii(bytes);
  return stretches.some((stretch) => stretch.bytes.toString().search(ANY_INVISIBLE) >= 0);
}

interface InlineBom {
  start: number;
  end: number;
  startsLine: boolean;
}

/** Each run of U+FEFF in a UTF-8 text. */
export function* inlineBoms(text: Text): Generator<InlineBom> {
  let beforeBlock = LF;
  for (const { offset, bytes } of text()) {
    let start = bytes.indexOf(BOM);
    while (start >= 0) {
      let end = start;
      while (startsWith(bytes.subarray(end), BOM)) end += BOM.length;
      const startsLine = isLineBreak(bytes[start - 1] ?? beforeBlock);
      yield { start: offset + start, end: offset + end, startsLine };
      start = bytes.indexOf(BOM, end);
    }
    beforeBlock = bytes.at(-1) ?? beforeBlock;
  }
}
