import { Failure } from '../failure';
import type { BlobReader } from '../git/blobs';
import type { Repository } from '../git/repository';
import type { List } from '../list';

export type Selection =
  | { kind: 'staged' }
  | { kind: 'all' }
  | { kind: 'since'; ref: string }
  | { kind: 'paths'; paths: string[] };

export function selectionOf({
  staged,
  all,
  since,
  paths,
}: {
  staged?: boolean;
  all?: boolean;
  since?: string;
  paths?: string[];
}): Selection {
  if ([staged, all, since !== undefined, paths].filter(Boolean).length > 1)
    throw new Failure('choose only one of --staged, --all, --since and paths');
  return paths
    ? { kind: 'paths', paths }
    : since !== undefined
      ? { kind: 'since', ref: since }
      : { kind: all ? 'all' : 'staged' };
}

export interface SourceFile {
  /** From the root, with slashes. */
  path: string;
  /** Its mode in Git, where it is tracked. */
  mode?: string;
  /** Its blob in the index; for `since`, in HEAD. */
  oid?: string;
  /** The blob of its previous version, where that may differ. */
  previous?: string | undefined;
}

/** The selected files of one repository, or of none. */
export interface Source {
  root: string;
  repository?: Repository;
  /** Whose bytes are judged. Only `index` takes fixed blobs back. */
  judges: 'index' | 'head' | 'disk';
  files: List<SourceFile>;
  /** Where the listing gave no `previous`: gives a file with it, or nothing for one that is as HEAD has it. */
  compare?(): Promise<(file: SourceFile) => SourceFile | undefined>;
  /** A reader that is running already. */
  blobs?: BlobReader;
  /** Whether the commit would be empty once these paths had these blobs. */
  isEmptyWith?(blobs: Map<string, string>): boolean;
}
