/** A slow function of keys that repeat, such as rating grades. After `limit` different keys it starts afresh. */
export function remembering<Key, Result>(compute: (key: Key) => Result, limit = Infinity): (key: Key) => Result {
  let known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined) {
      // A new map, since V8 links a cleared table to its successor, and one old table would keep all later ones alive.
      if (known.size >= limit) known = new Map();
      result = compute(key);
      known.set(key, result);
    }
    return result;
  };
}
