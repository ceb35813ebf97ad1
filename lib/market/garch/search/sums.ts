/** The passes over the days that each step of a search repeats. */
import { zeros } from "../../../numerics/to-array.js";

/** One logarithm for every eight factors, since a logarithm costs many multiplications. */
export function sumOfLogs(v: Float64Array): number {
  let sum = 0;
  let t = 0;
  for (; t + 7 < v.length; t += 8) {
    sum += Math.log(v[t] * v[t + 1] * v[t + 2] * v[t + 3] * v[t + 4] * v[t + 5] * v[t + 6] * v[t + 7]);
  }
  let product = 1;
  for (; t < v.length; t++) product *= v[t];
  return sum + Math.log(product);
}

/** Four terms a step, so that each addition need not wait for the one before. */
export function total(values: Float64Array): number {
  let sum = 0;
  let t = 0;
  for (; t + 3 < values.length; t += 4) sum += values[t] + values[t + 1] + (values[t + 2] + values[t + 3]);
  for (; t < values.length; t++) sum += values[t];
  return sum;
}

/** `sumOfProducts` of each column with `weights`. Two columns a pass need a quarter fewer reads. */
export function weightedSums(columns: readonly Float64Array[], weights: Float64Array): number[] {
  const sums: number[] = [];
  const days = weights.length;
  for (let k = 0; k + 1 < columns.length; k += 2) {
    const a = columns[k];
    const b = columns[k + 1];
    let ofA = 0;
    let ofB = 0;
    let t = 0;
    for (; t + 3 < days; t += 4) {
      const w0 = weights[t];
      const w1 = weights[t + 1];
      const w2 = weights[t + 2];
      const w3 = weights[t + 3];
      ofA += a[t] * w0 + a[t + 1] * w1 + (a[t + 2] * w2 + a[t + 3] * w3);
      ofB += b[t] * w0 + b[t + 1] * w1 + (b[t + 2] * w2 + b[t + 3] * w3);
    }
    for (; t < days; t++) {
      ofA += a[t] * weights[t];
      ofB += b[t] * weights[t];
    }
    sums.push(ofA, ofB);
  }
  if (sums.length < columns.length) sums.push(sumOfProducts(columns[sums.length], weights));
  return sums;
}

/** `sumOfProducts` of each pair of columns. */
export function crossProducts(columns: readonly Float64Array[]): number[][] {
  const matrix: number[][] = [];
  for (let i = 0; i < columns.length; i++) {
    const sums = weightedSums(columns.slice(0, i + 1), columns[i]);
    matrix.push(zeros(columns.length));
    for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = sums[j];
  }
  return matrix;
}

function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  let t = 0;
  for (; t + 3 < a.length; t += 4)
    sum += a[t] * b[t] + a[t + 1] * b[t + 1] + (a[t + 2] * b[t + 2] + a[t + 3] * b[t + 3]);
  for (; t < a.length; t++) sum += a[t] * b[t];
  return sum;
}

export function multiply(values: Float64Array, factors: Float64Array): void {
  for (let t = 0; t < values.length; t++) values[t] *= factors[t];
}
