// Most files are plain: UTF-8 with no BOM and no NUL, whose lines all end alike. A rule or a file
// type names the traits that such a file must have to concern it, and the shortcuts pass the rest.

const TRAITS = [
  // The text has these. `text-traits.ts` has a test for each.
  'lf',
  'crlf',
  'no-final-newline',
  'beyond-ascii',
  'invisibles',
  'inner-bom',
  'replacement',
  'odd-runs',
  'escapes',
  'declaration',
  'shebang',
  // Its previous version shows these.
  'new-file-beyond-ascii',
  'new-ending',
  'fewer-characters',
  'new-question-marks',
  // Git's attributes and settings give these.
  'crlf-against-attribute',
  'checked-out-with-crlf',
] as const;

export type Trait = (typeof TRAITS)[number];

/** One of these traits wakes its owner. With no list, every file does. */
export type WakesFor = readonly Trait[] | undefined;

/** PLAIN and a bit for each trait, or else NOT_PLAIN. Threads can share a number. */
export type Traits = number;

export const NOT_PLAIN = 1;
export const PLAIN = 2;

export function bitOf(trait: Trait): Traits {
  return PLAIN << (TRAITS.indexOf(trait) + 1);
}

export function bitsOf(wakesFor: WakesFor): Traits {
  return wakesFor?.reduce((bits, trait) => bits | bitOf(trait), 0) ?? PLAIN;
}
