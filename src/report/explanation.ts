import type { Rule } from '../core/rules/rule';
import { RECIPES } from './recipes';
import { INDENT, wrap, type Style } from './style';

/** Longer lines of prose are hard to read. */
const WIDEST_PARAGRAPH = 90;

/** What `explain` prints of a rule. */
export function explainRule({ id, severity, explanation }: Rule, { paint, width }: Style): string {
  const { finds, example, cause, fix, cure, recipes } = explanation;
  function section(title: string, markdown: string, code: string[] = []): string {
    const paragraph = wrap(markdown.replaceAll('`', ''), Math.min(width, WIDEST_PARAGRAPH), '  ');
    const codeLines = code.map((line) => INDENT + paint('cyan', line));
    return [paint('bold', title), paragraph, ...codeLines].join('\n');
  }
  const tools = recipes ? RECIPES[recipes] : [];
  const sections = [
    section(`${id} (${severity} by default)`, finds),
    section('Example', example),
    section('Usual causes', cause),
    section('What --fix does', fix),
    section('How to stop it', cure),
    ...tools.map(({ tool, note, code }) => section(tool, note, code)),
  ];
  return `${sections.join('\n\n')}\n`;
}
