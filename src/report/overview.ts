// Brings a long report down to a few counts and decisions.
import type { DetailedFinding } from '../core/engine/finding';
import { commonestFirst, firstFew } from '../core/list';
import { summaryOf, type FileResult, type Result } from '../repo/run/result';
import { titleOf } from '../core/text/encodings';
import { escapeText, shellWord } from './escape';
import { isForUnsafeFixes } from './refusals';
import { adviceLines, countOf, INDENT, type Style, wrap } from './style';
import type { TextOptions } from './style';

/** A report of more files than this ends with an overview. */
const MOST_FILES_WITHOUT = 20;
const MOST_NAMES = 6;
const MOST_CHOICES = 4;
const TITLE_WIDTH = 13;

interface Decision {
  files: number;
  what: string;
  flags: string;
}

const TALLIES: Record<string, (file: FileResult) => string[]> = {
  'By rule': ({ findings }) => [...new Set(findings.map(({ rule }) => rule))],
  'By encoding': ({ encoding }) => [titleOf(encoding)],
  'By folder': ({ path }) => [/^(?:\.\.\/)*[^/]+\//.exec(path)?.[0] ?? './'],
};

function tallyLine(title: string, names: string[], { width }: Style): string {
  const groups = commonestFirst(names, (name) => name);
  const counts = groups.map(([name, { length }]) => `${escapeText(name)} ${length}`);
  const shown = firstFew(counts, MOST_NAMES);
  const margin = `  ${title}`.padEnd(TITLE_WIDTH + 2);
  return margin + wrap(shown.join(', '), width, ' '.repeat(margin.length)).trimStart();
}

function decisionsOf({ files }: Result): Decision[] {
  const filesWith = (test: (finding: DetailedFinding) => unknown) =>
    files.filter(({ findings }) => findings.some((finding) => !finding.fixed && test(finding)))
      .length;
  const guesses = files.flatMap(
    ({ findings }) => findings.find(({ isOpen }) => isOpen)?.choices?.[0]?.encoding ?? [],
  );
  const decisions = [
    { files: filesWith(({ fixable }) => fixable), what: 'can be fixed safely', flags: '--fix' },
    ...commonestFirst(guesses, (name) => name)
      .slice(0, MOST_CHOICES)
      .map(([name, { length }]) => ({
        files: length,
        what: `may be in ${titleOf(name)}. See how that reads, and then change --diff to --fix`,
        flags: `--diff --from ${name}`,
      })),
    {
      files: filesWith(isForUnsafeFixes),
      what: 'can be fixed only unsafely. See what that would change',
      flags: '--diff --unsafe-fixes',
    },
  ];
  return decisions.filter((decision) => decision.files > 0);
}

/** The arguments that select the same files again, with some flags. */
function argumentsFor({ selection, fromUser }: TextOptions, flags: string): string {
  switch (selection.by) {
    case 'staged':
      return flags;
    case 'changed':
      return `--changed ${flags}`;
    case 'since':
      return `--since ${shellWord(selection.ref)} ${flags}`;
    case 'paths':
      if (selection.paths.length > MOST_NAMES) return `--all ${flags}`;
      return `${flags} ${selection.paths.map((path) => shellWord(fromUser(path))).join(' ')}`;
    default:
      return `--all ${flags}`;
  }
}

export function overviewLines(result: Result, options: TextOptions): string[] {
  const { selection, style, command } = options;
  const { files } = result;
  if (files.length <= MOST_FILES_WITHOUT) return [];
  const lines = [style.paint('bold', `Overview of the ${files.length} files`)];
  for (const [title, namesOf] of Object.entries(TALLIES)) {
    lines.push(tallyLine(title, files.flatMap(namesOf), style));
  }
  for (const { files: count, what, flags } of decisionsOf(result)) {
    const next = `${command()} ${argumentsFor(options, flags)}`;
    lines.push(...adviceLines(`${countOf(count, 'file')} ${what}:`, [next], style));
  }
  const failsAsWhole = selection.by === 'all' && summaryOf(result).errors > 0;
  return failsAsWhole ? [...lines, ...adviceOnOldFiles(options)] : lines;
}

function adviceOnOldFiles({ style, command, mainBranch }: TextOptions): string[] {
  const advice = 'To leave old files as they are, check only changes in CI';
  const branch = mainBranch();
  if (!branch) return [wrap(`${advice}, with --since.`, style.width)];
  return [`${advice}:`, INDENT + style.paint('cyan', `${command()} --since ${shellWord(branch)}`)];
}
