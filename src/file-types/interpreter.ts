import { headOf } from '../text/blocks';
import { BOM, startsWith } from '../text/bytes';
import type { Profile } from '../text/profile';

/** The program that a first line of `#!/…` names, as far as it matters here. */
export type Interpreter = 'python' | 'ruby' | 'other';

const SHEBANG = Buffer.from('#!');
/** Rust's `#![…]` is no such line. */
const SHEBANG_LINE = /^\ufeff*#! *\/(.*)/;
const LONGEST_SHEBANG_LINE = 100;

export function mayNameInterpreter(head: Buffer): boolean {
  return startsWith(head, SHEBANG) || startsWith(head, BOM);
}

export function interpreterOf({ text }: Profile): Interpreter | undefined {
  const head = headOf(text, LONGEST_SHEBANG_LINE);
  if (!mayNameInterpreter(head)) return undefined;
  const command = SHEBANG_LINE.exec(head.toString('utf8', 0, LONGEST_SHEBANG_LINE))?.[1];
  if (command === undefined) return undefined;
  const known = /python|ruby/.exec(command)?.[0];
  return known === 'python' || known === 'ruby' ? known : 'other';
}
