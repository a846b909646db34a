import { describeUnknown } from '../config/spelling';
import { Failure } from '../failure';
import { explainRule } from '../report/explanation';
import { RULE_IDS, RULES } from '../rules/rules';
import type { Arguments } from './arguments';
import { STATUS } from './status';
import { outputStyle, print } from './terminal';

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
