import { join } from 'node:path';
import type { Arguments } from '../../cli/arguments';
import { findInstallation, type Installation } from '../../cli/installation';
import { outputStyle, print, STATUS } from '../../cli/terminal';
import { invocationIn } from '../../cli/text-options';
import { attributeLineFor } from '../../core/filetypes/extensions';
import { commonestFirst, sum } from '../../core/list';
import { titleOf } from '../../core/text/encodings';
import { findConfig } from '../../repo/config/config-file';
import { namesIn } from '../../repo/disk/lookup';
import { settingsOnDisk } from '../../repo/disk/settings-on-disk';
import { appendLines, createFile } from '../../repo/disk/small-files';
import { gitIn, mainBranchOf, openRepository, type Repository } from '../../repo/git/repository';
import { shownPath } from '../../repo/paths';
import type { FileResult } from '../../repo/run/result';
import { whereCodeIsRefused } from '../../repo/run/select';
import { shellWord } from '../../report/escape';
import { countOf, noticeText, type Notice } from '../../report/style';
import { lint } from '../check/lint';
import { takeCensus, type Census } from './census';
import { configFor } from './first-config';
import { findFormatterEnding, warnOfEarlierFormatter } from './formatters';
import { installHook } from './hook';
import { sharedCommandFor, withFlags } from './hook-lines';
import { INSTALL_TO_CHECK } from './install';
import { defineMergeDriver } from './merge-driver';
import { addPrepareScript, allowGitUrl } from './package-files';

export async function runInit(args: Arguments, cwd: string): Promise<number> {
  const repository = await openRepository(gitIn(cwd));
  const style = outputStyle(args.color);
  const say = (notice: Notice | undefined) => notice && print(noticeText(notice, style));
  const installation = findInstallation(cwd);
  const root = repository.cwd;
  const files = { ...settingsOnDisk(cwd), codeIsRefused: whereCodeIsRefused({ by: 'all' }, true) };
  const existing = await findConfig(files, root, namesIn(root));
  const isCheckingByConfig = existing ? existing.config.hook === 'check' : args['no-fix'] === true;
  const onlyChecks = isCheckingByConfig || args['no-fix'] === true;
  const census = await takeCensus(root);
  if (census.textFiles > 0) say(describeCensus(census));
  if (existing) {
    say({ text: `Kept the config in ${files.nameOf(existing.file)}.` });
  } else {
    const ending = findFormatterEnding([root, installation.project ?? cwd]);
    say(writeConfig(configFor(census, { ending, onlyChecks }), root, cwd));
  }
  say(protectScripts(root, cwd, census.scripts));

  const hasLegacyFiles = census.telling.some(({ encoding }) => encoding !== 'utf-8');
  const hook = await installHook({ repository, cwd, installation, onlyChecks, hasLegacyFiles });
  say(hook);
  await defineMergeDriver(repository, installation);
  const install = onlyChecks && !isCheckingByConfig ? INSTALL_TO_CHECK : 'encoding-lint install';
  const brings = hook.isOfThisClone ? 'the hook' : 'the merge driver';
  say(addPrepareScript(installation, root, cwd, install, brings));
  say(allowGitUrl(installation, cwd));
  const check = withFlags(sharedCommandFor(installation, root), !onlyChecks);
  say(await warnOfEarlierFormatter(repository, check));
  for (const notice of await adviseNextSteps(repository, cwd, installation)) say(notice);
  return STATUS.passed;
}

const MOST_ENCODINGS_NAMED = 4;

function describeCensus({ textFiles, telling }: Census): Notice {
  const found = `Found ${countOf(textFiles, 'text file')}`;
  if (telling.length === 0) return { text: `${found}, all in ASCII.` };
  const groups = commonestFirst(telling, ({ encoding }) => encoding);
  const named = groups
    .slice(0, MOST_ENCODINGS_NAMED)
    .map(([encoding, { length }]) => `${titleOf(encoding)} ${length}`);
  const others = sum(groups.slice(MOST_ENCODINGS_NAMED).map(([, { length }]) => length));
  if (others > 0) named.push(`others ${others}`);
  const are = telling.length === 1 ? 'is' : 'are';
  return { text: `${found}, and ${telling.length} ${are} not in ASCII: ${named.join(', ')}.` };
}

function writeConfig(text: string, root: string, cwd: string): Notice {
  const file = join(root, '.encodingrc');
  const name = shownPath(cwd, file);
  createFile(file, name, text);
  return { text: `Wrote ${name}:`, code: text.split('\n').filter((line) => /^[^#]/.test(line)) };
}

async function adviseNextSteps(
  repository: Repository,
  cwd: string,
  installation: Installation,
): Promise<Notice[]> {
  const { files, notes } = await lint({ cwd, flags: {}, selection: { by: 'all' } }, 'check');
  const failing = files.filter(({ findings }) => findings.some((one) => one.severity === 'error'));
  const state =
    failing.length > 0 ? ` ${countOf(failing.length, 'tracked file')} would fail --all.` : '';
  const command = invocationIn(cwd, installation, true);
  const branch = mainBranchOf(repository);
  const done = `Commit these files, and go on as usual.${state}`;
  const inCi = branch
    ? {
        text: `${done} In CI, check what a branch changes:`,
        code: [`${command} --since ${shellWord(branch)}`],
      }
    : { text: `${done} In CI, give --since your main branch, to check what another changes.` };
  return [
    ...describeConvertedBinaries(files),
    ...notes.map((note) => ({ text: `Note: ${note}` })),
    inCi,
  ];
}

/** One attribute mostly damages many files, so the first speaks for all. */
function describeConvertedBinaries(files: FileResult[]): Notice[] {
  const found = files.flatMap(({ path, findings }) => {
    const finding = findings.find(({ topic }) => topic === 'attributes');
    return finding ? `${path} is ${finding.message}. ${finding.hint}` : [];
  });
  const others = found.length > 1 ? ` The same holds for ${found.length - 1} more.` : '';
  return found.slice(0, 1).map((text) => ({ text: text + others }));
}

/** Adds the lines for some scripts to .gitattributes, and returns them. */
function protectScripts(root: string, cwd: string, scripts: string[]): Notice | undefined {
  if (scripts.length === 0) return undefined;
  const code = [...new Set(scripts.map(attributeLineFor))];
  const file = join(root, '.gitattributes');
  const name = shownPath(cwd, file);
  const why = 'so that scripts keep LF on Windows';
  if (!appendLines(file, name, code)) {
    return {
      text: `Git cannot read ${name}. Save it as a UTF-8 file, and add this, ${why}:`,
      code,
    };
  }
  const what = code.length === 1 ? `"${code[0]}"` : `${code.length} lines`;
  return { text: `Added ${what} to ${name}, ${why}.` };
}
