// Checks the shape of values that a user wrote. In each function, `where` starts the message.
import { Failure } from '../../core/failure';
import { isNonEmpty, type NonEmpty } from '../../core/list';
import { checkGlob } from '../../core/naming/glob-limits';

export const LONGEST_LIST = 1000;

export function recordOf(value: unknown, where: string, keys: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Failure(`${where} must be a set of keys and values`);
  }
  const stranger = Object.keys(value).find((key) => !keys.includes(key));
  if (stranger !== undefined) {
    throw new Failure(`${where}: ${describeUnknown('key', stranger, keys)}`);
  }
  return value as Record<string, unknown>;
}

export function choiceOf<Word extends string>(
  value: unknown,
  choices: readonly Word[],
  where: string,
): Word {
  const word = typeof value === 'string' ? value.toLowerCase() : undefined;
  const choice = choices.find((one) => one === word);
  if (choice) return choice;
  if (typeof value === 'object') throw new Failure(`${where} must be one of ${choices.join(', ')}`);
  throw new Failure(`${where}: ${describeUnknown('value', String(value), choices)}`);
}

/** One item stands for a list of one. */
export function listOf(value: unknown, where: string): unknown[] {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.length > LONGEST_LIST) {
    throw new Failure(`${where} has more than ${LONGEST_LIST} entries`);
  }
  return list;
}

/** A code page may be named by its number. */
export function namesOf(value: unknown, where: string): NonEmpty<string> {
  const list = listOf(value, where);
  const areNames = list.every((name) => typeof name === 'string' || typeof name === 'number');
  const names = areNames ? list.map(String) : [];
  if (!isNonEmpty(names)) throw new Failure(`${where} must be a name, or a list of names`);
  return names;
}

export function globsOf(value: unknown, where: string): string[] {
  return listOf(value ?? [], where).map((glob) => {
    if (typeof glob !== 'string' || glob === '' || glob === '!') {
      throw new Failure(`${where} must be a list of globs`);
    }
    checkGlob(glob, where);
    return glob;
  });
}

const LONGEST_WORD = 60;
/** A slip of the fingers changes at most this many letters, and leaves most of the word. */
const MOST_CHANGES = 2;
/** More valid words than this are not listed. */
const MOST_LISTED = 15;

/** Says that a word is not known, and offers the valid one of which it may be a slip. */
export function describeUnknown(noun: string, word: string, valid: readonly string[]): string {
  const short = word.slice(0, LONGEST_WORD);
  const unknown = `unknown ${noun} "${short}".`;
  const meant = meantBy(short.toLowerCase(), valid);
  if (meant) return `${unknown} Did you mean "${meant}"?`;
  return valid.length > MOST_LISTED ? unknown : `${unknown} Write one of: ${valid.join(', ')}.`;
}

function meantBy(word: string, valid: readonly string[]): string | undefined {
  const { closest, distance } =
    require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const lettersOf = (text: string) => [...text].sort().join('');
  const withSwappedKeys = valid.filter((other) => lettersOf(other) === lettersOf(word));
  const nearest = closest(word, withSwappedKeys.length > 0 ? withSwappedKeys : valid);
  const changes = distance(word, nearest);
  const leavesMost = withSwappedKeys.length > 0 || changes * 2 < word.replace(/^-+/, '').length;
  return changes <= MOST_CHANGES && leavesMost ? nearest : undefined;
}
