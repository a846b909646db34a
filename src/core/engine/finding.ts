// Makes a finding of a fault.
import type { Finding } from '../../public-types';
import type { Input, Topic } from '../policy/facts';
import { changedParts } from '../policy/only-converted';
import { settingsAccept } from '../policy/wanted';
import { levelOf, type Fault, type Restraint, type Rule } from '../rules/rule';
import { mayBeFalseAlarm, mayWrite } from './restraint';

/** A finding, with what the text report shows besides. */
export interface DetailedFinding
  extends
    Finding,
    Pick<
      Fault,
      'hint' | 'choices' | 'excerpts' | 'isOpen' | 'onPurpose' | 'isMisstored' | 'needsReview'
    > {
  /** What its rule judges. */
  topic?: Topic | undefined;
  /** What holds its edit back, or would without `--unsafe-fixes`. */
  restraint?: Restraint | undefined;
  /** How many later places of its rule it stands for. Its message says so. */
  unshown?: number;
  /** It has an edit, which only `--unsafe-fixes` applies. */
  needsUnsafe?: boolean;
}

export type UnplacedFinding = Omit<DetailedFinding, 'line' | 'column'> & { at: number };

export function findingOf(
  fault: Fault,
  rule: Rule,
  input: Input,
  restraint: Restraint | undefined,
): UnplacedFinding {
  const { at, choices, isOpen, isMisstored } = fault;
  const excuse = mayBeFalseAlarm(input, rule);
  const isError = levelOf(rule, input.settings) === 'error' && !excuse && !fault.isWarning;
  const fixable = fault.edit !== undefined && mayWrite(restraint, input);
  const kept = fixable ? undefined : restraint?.kept;
  const { excerpt } = kept ?? {};
  const pin = kept?.obstacle.place;
  const refusal = restraint?.isFinal ? restraint : excuse;
  return {
    rule: rule.id,
    topic: rule.judges,
    severity: isError ? 'error' : 'warning',
    at,
    message: pin ? `${fault.message}, but pinned by ${pin}` : fault.message,
    hint: refusal && !fixable ? refusal.reason : hintOf(fault),
    choices: excerpt ? undefined : choices,
    excerpts: excerpt ? [excerpt] : fault.excerpts,
    isOpen,
    onPurpose: fault.onPurpose && mayBeOnPurpose(input) ? fault.onPurpose : undefined,
    isMisstored,
    restraint,
    fixable,
    fixed: false,
    needsUnsafe: restraint !== undefined && !restraint.isFinal && !fixable,
  };
}

/** Nobody is told how to make a change that does damage, or that the settings would refuse. */
function mayBeOnPurpose(input: Input): boolean {
  const parts = changedParts(input);
  return parts.length > 0 && parts.every((part) => settingsAccept(input, part));
}

/** A default needs no explaining. */
function hintOf({ ruling, hint }: Fault): string | undefined {
  if (!ruling || ruling.by === 'default') return hint;
  return hint ? `${ruling.reason} ${hint}` : ruling.reason;
}

export function withOthers(message: string, others: number): string {
  return others > 0 ? `${message} (and ${others} more)` : message;
}

/** A finding whose edit was not applied after all. */
export function refuseFix(finding: DetailedFinding, reason: string): DetailedFinding {
  if (!finding.fixable) return finding;
  return { ...finding, fixable: false, fixed: false, hint: `It was not fixed, because ${reason}.` };
}
