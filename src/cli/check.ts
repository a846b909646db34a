import { Failure } from '../failure';
import { lint } from '../lint';
import { github } from '../report/github';
import { gitlab } from '../report/gitlab';
import { json } from '../report/json';
import { summaryOf, type Result } from '../report/result';
import { sarif } from '../report/sarif';
import { count } from '../report/style';
import { text } from '../report/text';
import { selectionOf } from '../sources/source';
import { COMPARE_LIMIT } from '../text/losses';
import type { Arguments } from './arguments';
import { outputStyle, print, progress, warn } from './terminal';

const FORMATS = { text, json, github, sarif, gitlab };

export async function checkCommand(args: Arguments, cwd: string): Promise<number> {
  const { config, flags, format, quiet = false, maxWarnings } = args;
  const selection = selectionOf({
    ...args,
    paths: args.operands.length ? args.operands : undefined,
  });
  const mode = args.diff ? 'diff' : args.fix ? 'fix' : 'check';
  const meter = progress();
  const result = await lint({
    cwd,
    config,
    flags,
    selection,
    mode,
    unsafe: args['unsafe-fixes'],
    onProgress: meter.update,
  }).finally(meter.clear);

  // Git sets this for a pre-commit hook.
  const inHook = process.env.GIT_INDEX_FILE !== undefined;
  const nothingStaged = selection.kind === 'staged' && result.checked + result.skipped === 0;
  if (nothingStaged && !inHook && !/^(?:|0|false)$/i.test(process.env.CI ?? ''))
    throw new Failure(
      'nothing is staged, so this gate would check nothing. In CI, use --all or --since REF',
    );
  if (nothingStaged && format === 'text')
    print(quiet ? '' : 'No staged files to check. For every tracked file, use --all.\n');
  else
    print(
      FORMATS[format](quiet ? withoutWarnings(result) : result, {
        style: outputStyle(args.color),
        selection: selection.kind,
        quiet,
      }),
    );

  const { errors, warnings } = summaryOf(result);
  const emptied = inHook && result.emptied;
  for (const path of result.uncompared)
    warn(
      `${path} is over ${COMPARE_LIMIT >> 20} MB, so its lines were not compared with its previous version`,
    );
  if (warnings > maxWarnings)
    warn(`${count(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}`);
  if (emptied) warn('the fix took back the only staged change, so there is nothing to commit');
  return errors > 0 || warnings > maxWarnings || emptied ? 1 : 0;
}

function withoutWarnings(result: Result): Result {
  const files = result.files.map((file) => ({
    ...file,
    findings: file.findings.filter(({ severity, fixed }) => severity === 'error' || fixed),
  }));
  return { ...result, files: files.filter(({ findings }) => findings.length > 0) };
}
