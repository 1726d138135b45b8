/** Calls `compute` at most once. */
export function lazy<Value>(compute: () => Value): () => Value {
  let memo: { value: Value } | undefined;
  return () => {
    memo ??= { value: compute() };
    return memo.value;
  };
}

interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The table's value for `key`, computed and stored if it has none. */
export function remember<Key, Value>(table: Table<Key, Value>, key: Key, compute: () => Value): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Value;
  const value = compute();
  table.set(key, value);
  return value;
}

/** Calls `compute` at most once for each key. */
export function memoised<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const table = new Map<Key, Value>();
  return (key) => table.get(key) ?? remember(table, key, () => compute(key));
}
