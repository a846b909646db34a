// Draws what a fix would do to one file.
import type { ChangedLine, Difference } from '../core/engine/difference';
import { nameOfBytes, rawByteOf } from '../repo/paths';
import { withoutEnding } from '../core/text/blocks';
import { titleOf } from '../core/text/encodings';
import { hex } from '../core/text/escapes';
import { escapeText } from './escape';
import { countOf, type Style } from './style';

const MARKS: Record<string, string> = { '\r': 'CR', '\n': 'LF', '\0': 'NUL', '\ufeff': 'BOM' };
const SIGN_COLOURS = { '-': 'red', '+': 'green' } as const;
/** More changed endings than this are summed up. */
const ENDINGS_LISTED = 5;
const LONGEST_NAMED_ENDING = 8;
const NUMBER_WIDTH = 4;

export function diffLines(difference: Difference, style: Style): string[] {
  const { encoding, bom, texts, endings } = difference;
  const note = (text: string) => `${style.paint('cyan', '~')} ${text}`;
  const lines: string[] = [];
  if (encoding.before !== encoding.after) {
    lines.push(
      note(`${nameOfEncoding(encoding.before)} becomes ${nameOfEncoding(encoding.after)}`),
    );
  }
  if (bom.before !== bom.after) {
    lines.push(numberedLine(bom.before ? '-' : '+', 1, draw('\ufeff', style), style));
  }

  const listsEndings = endings.count <= ENDINGS_LISTED;
  const listed = listsEndings ? [...texts.shown, ...endings.shown] : texts.shown;
  for (const line of listed.toSorted((a, b) => a.number - b.number)) {
    lines.push(...beforeAndAfter(line, style));
  }
  const unlisted = texts.count - texts.shown.length;
  if (unlisted > 0) lines.push(note(`and ${countOf(unlisted, 'more line')}`));
  const [sample] = endings.shown;
  if (sample && !listsEndings) lines.push(note(sumUpEndings(sample, difference)));
  return lines;
}

function nameOfEncoding(encoding: string | undefined): string {
  return encoding ? titleOf(encoding) : 'legacy text';
}

function sumUpEndings({ before, after }: ChangedLine, { endings, lineCount }: Difference): string {
  const share = endings.count === lineCount ? 'all' : `${endings.count} of`;
  return `${nameOfEnding(before)} becomes ${nameOfEnding(after)} on ${share} ${lineCount} lines`;
}

function nameOfEnding(line: Buffer): string {
  const ending = line.toString('latin1', withoutEnding(line).length).slice(-LONGEST_NAMED_ENDING);
  return ending === '' ? 'none' : Array.from(ending, (char) => MARKS[char]).join('');
}

function beforeAndAfter({ number, before, after }: ChangedLine, style: Style): string[] {
  const showsLf = nameOfEnding(before) !== nameOfEnding(after);
  function drawSide(sign: '-' | '+', bytes: Buffer): string {
    const text = nameOfBytes(bytes).replaceAll('\t', '  ');
    return numberedLine(sign, number, draw(showsLf ? text : text.replace(/\n$/, ''), style), style);
  }
  return [drawSide('-', before), drawSide('+', after)];
}

function numberedLine(sign: '-' | '+', number: number, text: string, { paint }: Style): string {
  const margin = `${sign} ${String(number).padStart(NUMBER_WIDTH)}`;
  return `${paint(SIGN_COLOURS[sign], margin)} ${text}`;
}

/** Makes visible what is not: endings, BOMs, NULs and bytes that are not UTF-8. */
function draw(text: string, { paint }: Style): string {
  const drawn = Array.from(text, (char) => {
    const byte = rawByteOf(char);
    const mark = byte === undefined ? MARKS[char] : hex(byte, 2).toUpperCase();
    return mark ? paint('inverse', `<${mark}>`) : escapeText(char);
  });
  return drawn.join('');
}
