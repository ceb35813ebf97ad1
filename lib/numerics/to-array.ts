/** A slice of this is an array of doubles without holes. One made by `new Array(length)` has holes, and is slow to read. */
const BLANK: number[] = [];
while (BLANK.length < 4096) BLANK.push(Number.NaN);

/** `Array.from` without its iterator, which is slow on a typed array. */
export function toArray(values: ArrayLike<number>): number[] {
  const copy = BLANK.slice(0, values.length);
  for (let i = 0; i < values.length; i++) copy[i] = values[i];
  return copy;
}

/** The same kind of array, all 0. The result of `map` or `fill` changes its kind as the code around it is compiled. */
export function zeros(length: number): number[] {
  const values = BLANK.slice(0, length);
  for (let i = 0; i < length; i++) values[i] = 0;
  return values;
}

/** The values themselves if they are of that kind, and else a copy. A loop that meets one kind of array is quicker. */
export function asFloat64(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}
