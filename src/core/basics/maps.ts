interface MapLike<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a Map or a WeakMap has for a key. If it has nothing, `make` gives the entry. */
export function entryOf<Key, Value>(
  map: MapLike<Key, Value>,
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make(key)));
  return value;
}

export const newMap = <Key, Value>(): Map<Key, Value> => new Map();
