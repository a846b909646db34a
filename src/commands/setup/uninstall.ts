import { gitIn, openRepository } from '../../repo/git/repository';
import { firstFew } from '../../core/list';
import { shownPath } from '../../repo/paths';
import { noticeText } from '../../report/style';
import { removeMergeDriver } from './merge-driver';
import type { Notice } from './notice';
import { filesThatNameUs, removeHooks } from './removal';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/status';
import { outputStyle, print } from '../../cli/terminal';

const MOST_LISTED = 20;

export async function runUninstall({ color }: Arguments, cwd: string): Promise<number> {
  const repository = await openRepository(gitIn(cwd));
  const say = (notice: Notice) => print(noticeText(notice, outputStyle(color)));
  const { cleaned, left } = await removeHooks(repository, cwd);
  const hadDriver = await removeMergeDriver(repository);
  if (cleaned.length > 0) say({ text: `Took encoding-lint out of ${cleaned.join(', ')}.` });
  if (hadDriver) say({ text: "Took the merge driver out of this clone's config." });
  if (cleaned.length === 0 && !hadDriver) say({ text: 'Nothing was installed in this clone.' });

  const shared = (await filesThatNameUs(repository)).map((path) =>
    shownPath(cwd, repository.cwd, path),
  );
  const code = firstFew([...left, ...shared], MOST_LISTED);
  const text =
    'These files were not changed. To leave for good, take encoding-lint out of them too:';
  if (code.length > 0) say({ text, code });
  return STATUS.passed;
}
