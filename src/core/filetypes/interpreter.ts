import { headOf } from '../text/blocks';
import { startsWith } from '../text/bytes';
import type { Profile } from '../text/profile';

/** The program that a first line of `#!/…` names, as far as it matters here. */
export type Interpreter = 'python' | 'ruby' | 'other';

const SHEBANG = Buffer.from('#!');
/** Rust's `#![…]` is no such line. */
const SHEBANG_LINE = /^#! *\/(.*)/;
const LONGEST_SHEBANG_LINE = 100;

export function mayNameInterpreter(head: Buffer): boolean {
  return startsWith(head, SHEBANG);
}

export function interpreterOf({ text }: Profile): Interpreter | undefined {
  const head = headOf(text, LONGEST_SHEBANG_LINE);
  if (!mayNameInterpreter(head)) return undefined;
  const start = head.toString('utf8', 0, LONGEST_SHEBANG_LINE);
  const command = SHEBANG_LINE.exec(start)?.[1];
  if (command === undefined) return undefined;
  const known = /python|ruby/.exec(command)?.[0];
  return known === 'python' || known === 'ruby' ? known : 'other';
}
