import type { ByteConversion } from '../../core/policy/facts';
import type { Content } from '../../core/text/content';
import type { Attributes } from './attributes';
import type { EndingSettings } from './ending-settings';

/** Which copy of a file is meant. */
export type Side = 'blob' | 'disk';

/** One file as Git has it. */
export interface InGit {
  attributes: Attributes;
  endings: EndingSettings;
  /** Loads its blob, if it is tracked. */
  blob: (() => Promise<Content>) | undefined;
  /** Loads its working file, unless a commit is judged. */
  working(): Content | undefined;
  originOfConversion(): Pick<ByteConversion, 'cause' | 'holder'>;
}
