import { remember } from '../remember';
import { bitsOf, type Traits } from '../text/traits';
import { mayMeet, type Condition } from './conditions';
import { extensionOf } from './extensions';
import { MISREADINGS, type Misreading } from './misreadings';
import { NEEDS, type Needs } from './needs';
import { needOf, possibleTypes } from './reader';
import type { FileType } from './table';

// What the rows of the table of file types may need of a plain file, told without reading it again.

interface PossibleNeeds {
  hasEscapes: boolean;
  /** The rows that a plain file can fail, each with the traits that it wakes for. */
  rows: { condition: Condition | undefined; wakesFor: Traits }[];
}

const byExtension = new Map<string, PossibleNeeds>();

function possibleNeedsOf(extension: string): PossibleNeeds {
  return remember(byExtension, extension, () => {
    const types = possibleTypes(extension);
    const rows = types.map((type) => ({ condition: type.condition, wakesFor: traitsOfRow(type) }));
    return {
      hasEscapes: needOf({ possible: types, is: () => true }, 'hasEscapes') !== undefined,
      rows: rows.filter(({ wakesFor }) => wakesFor !== 0),
    };
  });
}

function traitsOfRow({ needs, misreads }: FileType): Traits {
  const { wakesFor }: Needs = NEEDS[needs];
  const misreading: Misreading | undefined = misreads && MISREADINGS[misreads];
  return bitsOf(wakesFor) | (misreading ? bitsOf(misreading.wakesFor) : 0);
}

/** Whether a file's type may need more of it than the settings do. */
export function mayNeedMore(path: string, traits: Traits): boolean {
  for (const { condition, wakesFor } of possibleNeedsOf(extensionOf(path)).rows) {
    if (traits & wakesFor && (!condition || mayMeet(path, traits, condition))) return true;
  }
  return false;
}

export function mayHaveEscapes(extension: string, bytes: Buffer): boolean {
  return possibleNeedsOf(extension).hasEscapes && bytes.includes('\\u');
}
