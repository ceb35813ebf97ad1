/**
 * `{ ...base, ...more }`, for code that runs once a day or more. V8 makes a new hidden class each time a key is added
 * to a spread copy. Those fill the old heap, and undo the compiled code that meets them.
 */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
