interface Memory<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value that a map holds for a key. It is made and stored if the map has none. */
export function remember<Key, Value>(map: Memory<Key, Value>, key: Key, make: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined) return known;
  const made = make();
  map.set(key, made);
  return made;
}

/** A function that makes its value at the first call, so that a run pays only for what it uses. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** One file's turn has up to this many versions of it at hand. */
const MOST_RECENT = 4;

/** Holds only the last few keys. A WeakMap with a key for each file slows every collection down. */
export function recentOnly<Key, Value>(): Memory<Key, Value> {
  const recent: { key: Key; value: Value }[] = [];
  return {
    get: (key) => recent.find((entry) => entry.key === key)?.value,
    set(key, value) {
      recent.unshift({ key, value });
      recent.splice(MOST_RECENT);
    },
  };
}
