import { nameOfBytes } from '../disk/names';
import type { ChangedLine, Difference } from '../fix/difference';
import { titleOf } from '../text/encodings';
import { escaped } from './escape';
import { count, type Style } from './style';

const MARKS: Record<string, string> = {
  '\r': '<CR>',
  '\n': '<LF>',
  '\0': '<NUL>',
  '\ufeff': '<BOM>',
};
/** More changed endings than this are summed up. */
const ENDINGS_LISTED = 5;

/** A line with what is invisible in it drawn. */
function drawn(bytes: Buffer, { paint }: Style, withEnding: boolean): string {
  const text = nameOfBytes(bytes).replaceAll('\t', '  ');
  return [...(withEnding ? text : text.replace(/\n$/, ''))]
    .map((char) => {
      const mark =
        MARKS[char] ??
        (char.isWellFormed()
          ? undefined
          : `<${(char.charCodeAt(0) & 0xff).toString(16).toUpperCase()}>`);
      return mark ? paint('inverse', mark) : escaped(char);
    })
    .join('');
}

function endingName(line: Buffer): string {
  return (
    [...(/\r*\n?$/.exec(line.toString('latin1').slice(-8))?.[0] ?? '')]
      .map((char) => (char === '\r' ? 'CR' : 'LF'))
      .join('') || 'none'
  );
}

/** What a fix would do to one file. */
export function diffLines(
  { encoding, bom, texts, endings, lines }: Difference,
  style: Style,
): string[] {
  const { paint } = style;
  const name = (known: string | undefined) => (known ? titleOf(known) : 'legacy text');
  const pair = ({ number, before, after }: ChangedLine) => {
    const withEnding = endingName(before) !== endingName(after);
    const side = (sign: string, colour: 'red' | 'green', bytes: Buffer) =>
      `${paint(colour, `${sign} ${String(number).padStart(4)}`)} ${drawn(bytes, style, withEnding)}`;
    return [side('-', 'red', before), side('+', 'green', after)];
  };
  const listed = [...texts.shown, ...(endings.count <= ENDINGS_LISTED ? endings.shown : [])].sort(
    (a, b) => a.number - b.number,
  );
  const [sample] = endings.shown;
  return [
    ...(encoding[0] === encoding[1]
      ? []
      : [`${paint('cyan', '~')} ${name(encoding[0])} becomes ${name(encoding[1])}`]),
    ...(bom[0] === bom[1]
      ? []
      : [
          `${bom[0] ? paint('red', '-    1') : paint('green', '+    1')} ${paint('inverse', '<BOM>')}`,
        ]),
    ...listed.flatMap(pair),
    ...(texts.count > texts.shown.length
      ? [`${paint('cyan', '~')} and ${count(texts.count - texts.shown.length, 'more line')}`]
      : []),
    ...(sample && endings.count > ENDINGS_LISTED
      ? [
          `${paint('cyan', '~')} ${endingName(sample.before)} becomes ${endingName(sample.after)} on ${endings.count === lines ? 'all' : `${endings.count} of`} ${lines} lines`,
        ]
      : []),
  ];
}
