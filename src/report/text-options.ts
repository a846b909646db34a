import type { Selection } from '../repo/selection/selection';
import type { Style } from './style';

export interface TextOptions {
  style: Style;
  selection: Selection;
  quiet: boolean;
  /** Whether a person reads it as it comes, and wants only the first files. */
  isBrief: boolean;
  isVerbose: boolean;
  /** Our name, with its runner. Finding that out takes time. */
  command(): string;

  /** The branch that others are merged into. Only a run in a repository may ask. */
  mainBranch(): string | undefined;
  /** A path of the report, as seen from the folder in which the user will paste a command. */
  fromUser(path: string): string;
}
