/**
 * bᵀ·G⁻¹·b for G = XᵀX and b = Xᵀy: the sum of squares that a regression of y on X explains. A regressor that depends
 * on earlier ones is left out, and `rank` counts the others. It reads the lower triangle of G and overwrites both.
 */
export function explainedSquares(gram: Float64Array, moments: Float64Array): { squares: number; rank: number } {
  const size = moments.length;
  let squares = 0;
  let rank = 0;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    let rest = gram[row + i];
    for (let j = 0; j < i; j++) {
      let entry = gram[row + j];
      for (let k = 0; k < j; k++) entry -= gram[row + k] * gram[j * size + k];
      gram[row + j] = entry / gram[j * size + j];
      rest -= gram[row + j] ** 2;
      moments[i] -= gram[row + j] * moments[j];
    }
    const isNew = rest > 1e-10 * gram[row + i];
    gram[row + i] = isNew ? Math.sqrt(rest) : Infinity;
    moments[i] /= gram[row + i];
    squares += moments[i] ** 2;
    if (isNew) rank++;
  }
  return { squares, rank };
}
