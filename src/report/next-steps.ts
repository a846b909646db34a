// What the user must do where a fix could not be made in the hook, or has uncovered a mistake.
import { withOthers } from '../core/engine/finding';
import { isNonEmpty, type NonEmpty } from '../core/list';
import type { Result } from '../repo/run/result';
import { escapeText, shellWord } from './escape';
import { adviceLines } from './style';
import type { TextOptions } from './text-options';

export function nextStepParagraphs(result: Result, options: TextOptions): string[][] {
  const { style, command, fromUser } = options;
  const { postponed, newlyIgnored } = result;
  const { byAmend = [], byFix = [] } = result.overlooked ?? {};
  const paragraphs: string[][] = [];
  if (postponed.length > 0) {
    const text =
      'Once the hook has ended, run this, and commit again. It stages none of your edits:';
    paragraphs.push(adviceLines(text, [`${command()} --fix`], style));
  }
  if (newlyIgnored.length > 0) {
    const text =
      'Git could not read a .gitignore until this fix, so files that it ignores were staged. ' +
      'To keep them out of the commit, run:';
    const commands = newlyIgnored.map((path) => `git rm --cached ${shellWord(fromUser(path))}`);
    paragraphs.push(adviceLines(text, commands, style));
  }
  if (isNonEmpty(byAmend)) {
    const text =
      `The amended commit would no longer show that ${someOf(byAmend)} is meant to be saved as ` +
      'it is. CI would refuse that, so the commit was stopped. Make a new commit instead:';
    paragraphs.push(adviceLines(text, ['git commit'], style));
  }
  if (isNonEmpty(byFix)) {
    const text =
      `Now that the fix is staged, ${someOf(byFix)} turns out to differ from its previous ` +
      'version in a way that may be an accident. Run this, and commit again:';
    paragraphs.push(adviceLines(text, [`${command()} --fix`], style));
  }
  return paragraphs;
}

function someOf([first, ...others]: NonEmpty<string>): string {
  return withOthers(escapeText(first), others.length);
}
