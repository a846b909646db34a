import { unknown } from '../config/spelling';
import { Failure } from '../failure';
import { EXPLANATIONS, RECIPES } from '../report/explanations';
import { wrapped } from '../report/style';
import { RULES } from '../rules/rules';
import type { Arguments } from './arguments';
import { outputStyle, print } from './terminal';

export function explainCommand({ operands, color }: Arguments): number {
  const ids = RULES.map(({ id }) => id);
  if (operands.length !== 1) throw new Failure(`explain takes one rule: ${ids.join(', ')}`);
  const rule = RULES.find(({ id }) => id === operands[0]);
  if (!rule) throw new Failure(unknown('rule', operands[0]!, ids));

  const { paint, width } = outputStyle(color);
  const { finds, example, cause, fix, cure, recipes } = EXPLANATIONS[rule.id]!;
  const paragraph = (text: string, indent = '  ') =>
    wrapped(text.replaceAll('`', ''), Math.min(width, 90), indent);
  const sections = Object.entries({
    Example: example,
    'Usual causes': cause,
    'What --fix does': fix,
    'How to stop it': cure,
  }).map(([title, text]) => `${paint('bold', title)}\n${paragraph(text)}`);
  const tools = recipes
    ? RECIPES[recipes].map(({ tool, note, code = [] }) =>
        [
          paint('bold', tool),
          paragraph(note),
          ...code.map((line) => `    ${paint('cyan', line)}`),
        ].join('\n'),
      )
    : [];
  print(
    `${[`${paint('bold', rule.id)} (${rule.severity} by default)\n${paragraph(finds)}`, ...sections, ...tools].join('\n\n')}\n`,
  );
  return 0;
}
