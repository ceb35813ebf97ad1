import { cholesky, type Matrix, solveCholesky } from "../linear-algebra/cholesky.js";
import { along, dot, times } from "../linear-algebra/vectors.js";
import { zeros } from "../to-array.js";

/** weights · x ≥ bound. */
export interface LinearConstraint {
  weights: number[];
  bound: number;
}

/** The maximum with the given constraints held as equalities, and their Lagrange multipliers. */
function onFace(factor: Matrix, free: number[], face: LinearConstraint[]): { x: number[]; prices: number[] } | null {
  const pulls: Matrix = [];
  const products: Matrix = [];
  for (let j = 0; j < face.length; j++) pulls.push(solveCholesky(factor, face[j].weights));
  for (let j = 0; j < face.length; j++) products.push(times(pulls, face[j].weights));
  const schur = cholesky(products);
  if (schur === null) return null;
  const gaps = zeros(face.length);
  let prices = zeros(face.length);
  let x = free;
  // The second pass removes the rounding error of the first, which is large where the curvature is nearly singular.
  for (let pass = 0; pass < 2; pass++) {
    for (let j = 0; j < face.length; j++) gaps[j] = face[j].bound - dot(face[j].weights, x);
    const extra = solveCholesky(schur, gaps);
    for (let j = 0; j < face.length; j++) x = along(x, extra[j], pulls[j]);
    prices = along(prices, 1, extra);
  }
  for (let j = 0; j < face.length; j++) if (!(dot(face[j].weights, x) > face[j].bound - 1e-11)) return null;
  return { x, prices };
}

/**
 * The x that maximises slope·x − ½·xᵀ·curvature·x under constraints that x = 0 meets, by the primal active-set method
 * (Nocedal and Wright 2006, section 16.5). Null if the curvature is too near singular, or the method cycles.
 */
export function maximiseQuadratic(
  slope: number[],
  curvature: Matrix,
  constraints: readonly LinearConstraint[],
): number[] | null {
  const factor = cholesky(curvature);
  if (factor === null) return null;
  const free = solveCholesky(factor, slope);
  if (constraints.every(({ weights, bound }) => dot(weights, free) >= bound)) return free;

  const face: LinearConstraint[] = [];
  let x = zeros(slope.length);
  for (let iteration = 0; iteration < 10 * constraints.length; iteration++) {
    const target = onFace(factor, free, face);
    if (target === null) return null;
    let share = 1;
    let blocking: LinearConstraint | undefined;
    for (let k = 0; k < constraints.length; k++) {
      const constraint = constraints[k];
      const after = dot(constraint.weights, target.x) - constraint.bound;
      if (after >= -1e-14 || face.includes(constraint)) continue;
      const before = Math.max(0, dot(constraint.weights, x) - constraint.bound);
      if (before / (before - after) < share) {
        share = before / (before - after);
        blocking = constraint;
      }
    }
    x = along(x, share, along(target.x, -1, x));
    const lowestPrice = Math.min(...target.prices);
    if (blocking) face.push(blocking);
    else if (lowestPrice < 0) face.splice(target.prices.indexOf(lowestPrice), 1);
    else return x;
  }
  return null;
}
