import type { Splice } from '../text/splice';

/** The change that mends a fault. */
export interface Edit {
  encoding?: string;
  bom?: boolean;
  /** The bytes that lines had in that encoding, by their text. Each is taken in turn. */
  oldLines?: Map<string, Buffer[]>;
  /** In order. A function, because there may be millions. */
  splices?: () => Iterable<Splice>;
  /** Set where it makes a choice for the author. */
  unsafeBecause?: string;
}

export function replacing(start: number, end: number, bytes: Buffer): Edit {
  return { splices: () => [{ start, end, bytes }] };
}
