// What a run says of files that have no finding, and that it could not vouch for.
import { groupBy } from '../../core/list';

export interface Uncompared {
  name: string;
  why: string;
}

/** More files with one cause are counted. */
const MOST_NAMED = 5;

export function notesOnUncompared(files: Uncompared[]): string[] {
  return [...groupBy(files, ({ why }) => why)].flatMap(([why, same]) => {
    if (same.length > MOST_NAMED) {
      return `${same.length} files were not compared with their previous versions, because ${why}`;
    }
    return same.map(
      ({ name }) => `${name} was not compared with its previous version, because ${why}`,
    );
  });
}

/** `places` has the place of an attribute once for each binary file that it marks as text. */
export function notesOnTakenForText(places: string[]): string[] {
  return Array.from(
    groupBy(places, (place) => place),
    ([place, { length }]) => {
      const files = length === 1 ? '1 binary file' : `${length} binary files`;
      return (
        `because of ${place}, Git takes ${files} for text, and can damage such files as they are ` +
        'added. Write "text=auto" there, or mark their types "binary" below it.'
      );
    },
  );
}
