/** Work that is done on first use. */

/** If `compute` throws, the next use tries again. */
export function memo<T>(compute: () => T): () => T {
  let pending: (() => T) | undefined = compute;
  let value: T;
  return () => {
    if (pending) value = pending();
    // What it closes over can now be freed.
    pending = undefined;
    return value;
  };
}

/** Like `memo`, for work that a script can make depend on itself. Then its result is `onCycle()`. */
export function acyclicMemo<T>(compute: () => T, onCycle: () => T): () => T {
  let isRunning = false;
  let cyclic: { readonly value: T } | undefined;
  return memo(() => {
    if (isRunning) return (cyclic = { value: onCycle() }).value;
    isRunning = true;
    try {
      const value = compute();
      return cyclic ? cyclic.value : value;
    } finally {
      isRunning = false;
    }
  });
}

/** The entry for `key`, made if there is none. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
