/** Memory for work that ends before the next call. Fresh typed arrays are slow to get, and bring on full collections. */
export function reusedMemory(): (size: number) => Float64Array {
  let memory = new Float64Array(0);
  return (size) => {
    if (memory.length < size) memory = new Float64Array(2 * size);
    return memory.subarray(0, size);
  };
}
