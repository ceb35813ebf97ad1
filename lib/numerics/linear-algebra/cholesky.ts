import { zeros } from "../to-array.js";

/** A small dense matrix, as rows. */
export type Matrix = number[][];

/** The lower-triangular L with L·Lᵀ = matrix, or null if the matrix is not positive definite. */
export function cholesky(matrix: readonly ArrayLike<number>[]): Matrix | null {
  const lower: Matrix = [];
  for (let i = 0; i < matrix.length; i++) {
    lower.push(zeros(matrix.length));
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      // A pivot this small is rounding error: the row depends on the ones before it.
      if (i === j && !(rest > 1e-13 * matrix[i][i])) return null;
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  }
  return lower;
}

/** Solves L·Lᵀ·x = right. */
export function solveCholesky(lower: Matrix, right: ArrayLike<number>): number[] {
  const x = zeros(right.length);
  for (let i = 0; i < x.length; i++) {
    x[i] = right[i];
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/**
 * The R with the fewest columns such that R·Rᵀ = matrix, which may be singular. Pivots up to `rounding` count as 0.
 * Null if the matrix is not positive semi-definite.
 */
export function pivotedCholesky(matrix: readonly ArrayLike<number>[], rounding: number): Matrix | null {
  const rest = matrix.map((row) => Array.from(row));
  const root: Matrix = rest.map(() => []);
  for (;;) {
    const pivot = rest.reduce((best, row, i) => (row[i] > rest[best][best] ? i : best), 0);
    if (rest[pivot][pivot] <= rounding) break;
    const column = rest[pivot].map((value) => value / Math.sqrt(rest[pivot][pivot]));
    column.forEach((own, i) => {
      root[i].push(own);
      for (let j = 0; j < column.length; j++) rest[i][j] -= own * column[j];
    });
  }
  return rest.some((row) => row.some((value) => Math.abs(value) > 10 * rounding)) ? null : root;
}
