import type { Arguments } from '../../cli/arguments';
import { outputStyle, print, STATUS } from '../../cli/terminal';
import { Failure } from '../../core/failure';
import type { Rule } from '../../core/rules/rule';
import { RULE_IDS, RULES } from '../../core/rules/rules';
import { describeUnknown } from '../../repo/config/values';
import { RECIPES } from '../../report/recipes';
import { INDENT, wrap, type Style } from '../../report/style';

export function runExplain({ operands, color }: Arguments): number {
  const [id] = operands;
  if (id === undefined || operands.length > 1) {
    throw new Failure(`explain takes one of these rules: ${RULE_IDS.join(', ')}`);
  }
  const rule = RULES.find((one) => one.id === id);
  if (!rule) throw new Failure(describeUnknown('rule', id, RULE_IDS));
  print(explainRule(rule, outputStyle(color)));
  return STATUS.passed;
}

/** Longer lines of prose are hard to read. */
const WIDEST_PARAGRAPH = 90;

/** What `explain` prints of a rule. */
function explainRule({ id, severity, explanation }: Rule, { paint, width }: Style): string {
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
