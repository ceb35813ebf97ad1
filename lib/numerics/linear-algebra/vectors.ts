/** All sums run from left to right, and seeded results depend on that order to the last bit. */
import { zeros } from "../to-array.js";

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** from + share × step, in a new array. */
export function along(from: readonly number[], share: number, step: readonly number[]): number[] {
  const to = zeros(from.length);
  for (let i = 0; i < to.length; i++) to[i] = from[i] + share * step[i];
  return to;
}

/** Each row's product with a vector. */
export function times(rows: readonly (readonly number[])[], vector: readonly number[]): number[] {
  const products = zeros(rows.length);
  for (let i = 0; i < products.length; i++) products[i] = dot(rows[i], vector);
  return products;
}

/** Σ (value − centre)². */
export function squaresAbout(centre: number, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return sum;
}
