/** One place where a file names the encoding of others. */
export interface NamedEncoding {
  /** The offset of the encoding's name. */
  at: number;
  encoding: string;
  /** The file or folder that it speaks of, from the folder that its file governs. */
  within?: string;
  /** Set where it speaks only of some of the row's extensions. */
  extensions?: string[];
}

/** What some settings say of each part of a file's form. */
export interface NamedForm {
  encoding?: string | undefined;
  bom?: boolean | undefined;
  newline?: string | undefined;
}
