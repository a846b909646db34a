// What the rulings on an encoding, a BOM and line endings have in common.
import type { FileType } from '../filetypes/table';
import { mayStay, type Change, type FormPart, type Input, type Setting, type Topic } from './facts';

/** Why a question about a file got its answer. */
export interface Reason {
  /** What decided it. `content` is the file itself. */
  by: 'default' | 'settings' | 'reader' | 'storage' | 'history' | 'content' | 'siblings';
  /** In sentences, for messages and for `inspect`. */
  reason: string;
}

/** Each ruling is this, or `wants` with what it wants, or `cannot-tell`. */
export interface Pass extends Reason {
  verdict: 'passes';
}

export function pass({ by, reason }: Reason): Pass {
  return { verdict: 'passes', by, reason };
}

/** A file that is only unlike its siblings gets a warning, and is let in. */
export function isRefusal({ verdict, by }: Reason & { verdict: string }): boolean {
  return verdict !== 'passes' && by !== 'siblings';
}

export const IS_BINARY = pass({ by: 'content', reason: 'It is not text.' });

/** A file passes whatever a rule that is off would find. */
export function unjudged({ settings }: Input, topic: Topic): Pass | undefined {
  if (!settings.unjudged.includes(topic)) return undefined;
  return pass({ by: 'settings', reason: 'The rule that judges this is off.' });
}

/** The value of a setting that holds for a file, once its reader and Git have had their say. */
export interface InForce<Value> extends Reason {
  value: Value;
  /** A few words for where it comes from. */
  setBy: string;
}

/** `line` is the setting as a config would have it, such as "bom: forbid". */
export function setByUser<Value>(setting: Setting<Value>, line: string): InForce<Value> {
  const { value, setBy, rank } = setting;
  if (rank === 'default') {
    return { value, setBy, by: 'default', reason: `"${line}" is the default.` };
  }
  const place = setBy === 'flag' ? 'a flag' : setBy;
  return { value, setBy, by: 'settings', reason: `"${line}" is set by ${place}.` };
}

export function setByReader<Value>(value: Value, { name, why }: FileType): InForce<Value> {
  return { value, setBy: `file type: ${name}`, by: 'reader', reason: `File type: ${name}. ${why}` };
}

export function setByAttribute<Value>(value: Value, name: string, does: string): InForce<Value> {
  const setBy = `the attribute ${name}`;
  return { value, setBy, by: 'storage', reason: `It has ${setBy}, so Git ${does}.` };
}

/** An old form that the commit has left alone passes, unless a setting is held against it. */
export function keptAsItWas(input: Input, part: FormPart, change: Change): Pass | undefined {
  if (change.is !== 'same' || !mayStay(input, part)) return undefined;
  return pass({ by: 'history', reason: change.reason });
}
