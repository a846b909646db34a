import { commonestFirst } from '../../core/list';
import type { InspectedFile, Inspection } from './inspect';
import { titleOf } from '../../core/text/encodings';
import { escapeText } from '../../report/escape';
import { countOf, INDENT, joinLines, wrap, type Style } from '../../report/style';

const NAME_WIDTH = 14;
const COUNT_WIDTH = 7;
const WIDEST_PATH = 60;
const KEY_WIDTH = 10;
/** A bar gets what the name, the count and the margins leave of a line, within these bounds. */
const BESIDE_BAR = 28;
const NARROWEST_BAR = 5;
const WIDEST_BAR = 40;

const TALLIES: Record<string, (file: InspectedFile) => string> = {
  Encoding: ({ encoding }) => titleOf(encoding),
  BOM: ({ bom }) => (bom ? 'with' : 'without'),
  'Line endings': nameOfEndings,
};

function nameOfEndings({ newline }: InspectedFile): string {
  return newline === 'mixed' || newline === 'none' ? newline : newline.toUpperCase();
}

/** Counts files by encoding, by BOM and by line ending. */
export function tallyFiles({ files, skipped }: Inspection, { paint, width }: Style): string {
  const total = `Found ${countOf(files.length, 'text file')}, and skipped ${skipped.length}.`;
  if (files.length === 0) return joinLines([total]);
  const room = Math.max(NARROWEST_BAR, Math.min(WIDEST_BAR, width - BESIDE_BAR));
  function rowOf(name: string, count: number): string {
    const bar = '█'.repeat(Math.round((count / files.length) * room)) || '▏';
    const figure = String(count).padStart(COUNT_WIDTH);
    return `  ${name.padEnd(NAME_WIDTH)}${figure}  ${paint('cyan', bar)}`;
  }
  const tables = Object.entries(TALLIES).flatMap(([title, nameOf]) => {
    const groups = commonestFirst(files, nameOf);
    return [paint('bold', title), ...groups.map(([name, group]) => rowOf(name, group.length))];
  });
  return joinLines([...tables, '', total]);
}

/** One line for each text file. An encoding that is not certain is given as the likely ones. */
export function listFiles({ files }: Inspection): string {
  const widest = files.reduce((most, { path }) => Math.max(most, path.length), 0);
  const lines = files.map(({ path, encoding, candidates, bom, newline }) => {
    const likely = encoding === 'unknown' && candidates.length > 0;
    const names = likely ? `${candidates.join('|')}?` : encoding;
    const place = escapeText(path).padEnd(Math.min(widest, WIDEST_PATH));
    return [place, names.padEnd(NAME_WIDTH), bom ? 'BOM   ' : 'no-BOM', newline].join('  ');
  });
  return joinLines(lines);
}

/** Says what each file is, and where each of its settings was written. */
export function describeFiles({ files, skipped }: Inspection, style: Style): string {
  const heading = (path: string, text: string) =>
    `${style.paint('bold', escapeText(path))}  ${text}`;
  return joinLines([
    ...files.flatMap((file) => [
      heading(file.path, formOf(file)),
      ...settingLines(file, style),
      ...[...file.notes, ...reasonsOf(file)].map((note) =>
        wrap(escapeText(note), style.width, INDENT),
      ),
    ]),
    ...skipped.map(({ path, reason }) => heading(path, `skipped: ${reason}`)),
  ]);
}

const QUESTIONS = { encoding: 'Encoding', bom: 'BOM', newline: 'Line endings' } as const;
const VERDICTS = { safe: 'is safe', unsafe: 'needs --unsafe-fixes', never: 'cannot be made' };

function reasonsOf({ rulings, fixes }: InspectedFile): string[] {
  const answers = (['encoding', 'bom', 'newline'] as const).map((key) => {
    const { passes, reason } = rulings[key];
    return `${QUESTIONS[key]}: ${passes ? 'passed' : 'failed'}. ${reason}`;
  });
  const safeties = fixes.map(
    ({ rule, verdict, reason }) => `The fix for the rule "${rule}" ${VERDICTS[verdict]}. ${reason}`,
  );
  return [...answers, ...safeties];
}

function formOf(file: InspectedFile): string {
  const encoding = file.encoding === 'unknown' ? 'unknown encoding' : titleOf(file.encoding);
  return `${encoding}, ${file.bom ? 'BOM' : 'no BOM'}, line endings: ${nameOfEndings(file)}`;
}

function settingLines({ settings }: InspectedFile, { paint }: Style): string[] {
  const rows = Object.entries(settings).map(([key, { value, origin }]) => ({
    key: key.padEnd(KEY_WIDTH),
    value: [value].flat().join(', '),
    origin: paint('dim', escapeText(origin)),
  }));
  const widest = Math.max(...rows.map(({ value }) => value.length));
  return rows.map(({ key, value, origin }) => `${INDENT}${key}${value.padEnd(widest)}  ${origin}`);
}
