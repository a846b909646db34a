import type { Syntax } from '../text/declaration';
import { isUnicode, isWide } from '../text/encodings';
import type { DataEndings, Newline } from '../text/endings';
import type { From } from '../text/origin/identify';

export type Severity = 'error' | 'warn' | 'off';

/** What one file is held to. */
export interface Policy {
  /** The accepted encodings. A fix converts to the first. */
  encoding: string[];
  alsoAccepts?: 'legacy' | 'any' | undefined;
  bom: 'forbid' | 'allow' | 'require' | 'non-ascii';
  /** The same for UTF-16 and UTF-32. */
  wideBom: 'forbid' | 'allow' | 'require';
  /** A conversion to UTF-8 adds a BOM if the text is not ASCII. */
  bomOnConversion?: boolean;
  newline: 'consistent' | 'lf' | 'crlf' | 'keep' | 'any';
  /** What mixed endings become under `consistent`, whatever the previous version had. */
  mixedBecomes?: Newline | undefined;
  /** Endings that pass under every `newline` setting, as they are normalised elsewhere. */
  alwaysPasses?: 'lf' | 'lf-and-crlf' | undefined;
  dataEndings?: DataEndings;
  from: From;
  /** The encoding that another copy of this file is known to be in. */
  twinEncoding?: string | undefined;
  rules: Partial<Record<string, Severity>>;
  syntax?: Syntax;
  /** The encoding in which the file's readers get it, where that is not the one it is kept in. */
  deliveredAs?: string;
  /** Whether the file is a script that may carry a signature block. */
  signable?: boolean;
}

export function accepts(policy: Policy, encoding: string): boolean {
  return (
    policy.encoding.includes(encoding) ||
    policy.alsoAccepts === 'any' ||
    (policy.alsoAccepts === 'legacy' && !isUnicode(encoding))
  );
}

/** Whether a file that is written anew in this encoding starts with a BOM. */
export function bomFor(policy: Policy, encoding: string, ascii: boolean): boolean {
  if (isWide(encoding)) return policy.wideBom !== 'forbid';
  if (encoding !== 'utf-8' || policy.bom === 'forbid') return false;
  return (
    policy.bom === 'require' ||
    (!ascii && (policy.bom === 'non-ascii' || policy.bomOnConversion === true))
  );
}
