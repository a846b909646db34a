import type { Inspected } from '../pipeline/inspect';
import { titleOf } from '../text/encodings';
import { escaped } from './escape';
import { count, type Style } from './style';

const encodingName = ({ encoding }: Inspected) =>
  encoding === 'unknown' || encoding === 'mixed' ? encoding : titleOf(encoding);
const newlineName = ({ newline }: Inspected) =>
  newline === 'mixed' || newline === 'none' ? newline : newline.toUpperCase();

/** Files by encoding, BOM and line ending. */
export function overview(files: Inspected[], skipped: number, { paint, width }: Style): string {
  const room = Math.max(5, Math.min(40, width - 28));
  const table = (title: string, nameOf: (file: Inspected) => string) => {
    const counts = new Map<string, number>();
    for (const file of files) counts.set(nameOf(file), (counts.get(nameOf(file)) ?? 0) + 1);
    const bar = (number: number) => '█'.repeat(Math.round((number / files.length) * room)) || '▏';
    const rows = [...counts]
      .sort((a, b) => b[1] - a[1])
      .map(
        ([name, number]) =>
          `  ${name.padEnd(14)}${String(number).padStart(7)}  ${paint('cyan', bar(number))}`,
      );
    return [paint('bold', title), ...rows];
  };
  const tables = files.length
    ? [
        ...table('Encoding', encodingName),
        ...table('BOM', ({ bom }) => (bom ? 'with' : 'without')),
        ...table('Line endings', newlineName),
        '',
      ]
    : [];
  return `${[...tables, `${count(files.length, 'text file')}, and ${skipped} skipped.`].join('\n')}\n`;
}

/** What each file is, and where each of its settings came from. */
export function details(
  files: Inspected[],
  skipped: { path: string; reason: string }[],
  { paint }: Style,
): string {
  const lines = files.flatMap((file) => {
    const settings = Object.entries(file.settings).map(([key, { value, origin }]) => ({
      key,
      value: [value].flat().join(', '),
      origin,
    }));
    const widest = Math.max(...settings.map(({ value }) => value.length));
    return [
      `${paint('bold', escaped(file.path))}  ${file.encoding === 'unknown' ? 'unknown encoding' : encodingName(file)}, ${file.bom ? 'BOM' : 'no BOM'}, line endings: ${newlineName(file)}`,
      ...settings.map(
        ({ key, value, origin }) =>
          `    ${key.padEnd(10)}${value.padEnd(widest)}  ${paint('dim', escaped(origin))}`,
      ),
    ];
  });
  return [
    ...lines,
    ...skipped.map(({ path, reason }) => `${paint('bold', escaped(path))}  skipped: ${reason}`),
  ]
    .map((line) => `${line}\n`)
    .join('');
}
