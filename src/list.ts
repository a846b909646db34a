/** An array, or a list that makes each item when it is asked for. An index runs from 0 to below `length`. */
export interface List<T> extends Iterable<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

export function lazyList<T>(length: number, at: (index: number) => T): List<T> {
  return {
    length,
    at,
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield at(index);
    },
  };
}
