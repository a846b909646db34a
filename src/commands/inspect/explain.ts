import { describeUnknown } from '../../repo/config/spelling';
import { Failure } from '../../core/failure';
import { explainRule } from '../../report/explanation';
import { RULE_IDS, RULES } from '../../core/rules/rules';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/status';
import { outputStyle, print } from '../../cli/terminal';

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
