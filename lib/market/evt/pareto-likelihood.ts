/**
 * The generalised Pareto log-likelihood −n·ln β − Σ [ln(1 + ξz) + z·g(ξz)], where z = x / β and g(t) = ln(1 + t) / t.
 * Written through g, it and its derivatives pass smoothly through ξ = 0.
 */
import { extent, mean } from "simple-statistics";
import { findRoot } from "../../numerics/optimisers/find-root.js";

export interface ParetoParameters {
  shape: number;
  scale: number;
}

export type ParetoMaximum = ParetoParameters & { logLikelihood: number };

/** g(t) and its first two derivatives. Near 0 the closed forms cancel, so the series Σ (−t)ᵏ / (k + 1) stands in. */
function logRatio(t: number): { value: number; slope: number; curvature: number } {
  let value = 0;
  let slope = 0;
  let curvature = 0;
  if (Math.abs(t) < 0.02) {
    for (let k = 11; k >= 0; k--) {
      curvature = curvature * t + 2 * slope;
      slope = slope * t + value;
      value = value * t + (k % 2 === 0 ? 1 : -1) / (k + 1);
    }
  } else {
    value = Math.log1p(t) / t;
    slope = (1 / (1 + t) - value) / t;
    curvature = (-1 / ((1 + t) * (1 + t)) - 2 * slope) / t;
  }
  return { value, slope, curvature };
}

/** The best fit for a fixed θ = ξ / β, and the slope of its log-likelihood per excess in θ. Grimshaw (1993). */
export function paretoProfile(excesses: number[], theta: number): ParetoMaximum & { score: number } {
  // Plain variables and a plain loop: with destructured ones, V8 boxes every number and this takes far longer.
  let scaleSum = 0;
  let scaleSlope = 0;
  let shapeSlope = 0;
  for (let i = 0; i < excesses.length; i++) {
    const x = excesses[i];
    const { value, slope } = logRatio(theta * x);
    scaleSum += x * value;
    scaleSlope += x * x * slope;
    shapeSlope += x / (1 + theta * x);
  }
  const n = excesses.length;
  const scale = scaleSum / n;
  const shape = theta * scale;
  const score = -scaleSlope / scaleSum - shapeSlope / n;
  return { shape, scale, logLikelihood: -n * (Math.log(scale) + shape + 1), score };
}

type Rough = { shape: number; score: number };

/**
 * The shape ξ and a number with the sign of the score, for few logarithms: mean(1 / (1 + θx))·(1 + ξ) − 1, Grimshaw's
 * (1993) h. Null where rounding could decide that sign, as it does near θ = 0.
 */
export function roughProfile(excesses: number[], theta: number): Rough | null {
  let inverses = 0;
  let logs = 0;
  let product = 1;
  for (let i = 0; i < excesses.length; i++) {
    const factor = 1 + theta * excesses[i];
    inverses += 1 / factor;
    product *= factor;
    if (product > 1e100 || product < 1e-100) {
      logs += Math.log(product);
      product = 1;
    }
  }
  const shape = (logs + Math.log(product)) / excesses.length;
  const meanInverse = inverses / excesses.length;
  const score = meanInverse * (1 + shape) - 1;
  return Math.abs(score) > 1e-9 * meanInverse ? { shape, score } : null;
}

/** The scan is over ln(1 + θ·largest excess), which takes the admissible θ to the whole line. */
const SCAN_STEP = 0.25;
const SCAN_END = -30;

/**
 * The highest likelihood over ξ ≥ −1; below −1 it is unbounded. Every local maximum of the profile is found, from
 * Grimshaw's upper bound on θ downwards, and compared with the edge ξ = −1: a uniform law up to the largest excess.
 */
export function maximiseParetoLikelihood(excesses: number[]): ParetoMaximum {
  const [smallest, largest] = extent(excesses);
  // The score sums terms from largest² × 1e-200 to largest² × 1e13, which in a far unit vanish or overflow.
  if (Math.abs(Math.log10(largest)) > 50) {
    const { shape, scale, logLikelihood } = maximiseParetoLikelihood(excesses.map((excess) => excess / largest));
    return { shape, scale: scale * largest, logLikelihood: logLikelihood - excesses.length * Math.log(largest) };
  }
  const at = (position: number): ReturnType<typeof paretoProfile> =>
    paretoProfile(excesses, Math.expm1(position) / largest);
  const roughlyAt = (position: number): Rough => roughProfile(excesses, Math.expm1(position) / largest) ?? at(position);
  const bound = 2 * ((mean(excesses) - smallest) / smallest) * (largest / smallest);
  let best: ParetoMaximum = { shape: -1, scale: largest, logLikelihood: -excesses.length * Math.log(largest) };

  let upper = Math.log1p(Math.min(bound, 1e100)) + SCAN_STEP;
  let above = roughlyAt(upper);
  while (above.shape > -1 && upper > SCAN_END) {
    const lower = upper - SCAN_STEP;
    const below = roughlyAt(lower);
    if (below.score > 0 && above.score <= 0) {
      const { shape, scale, logLikelihood } = at(findRoot((position) => at(position).score, lower, upper));
      if (logLikelihood > best.logLikelihood) best = { shape, scale, logLikelihood };
    }
    upper = lower;
    above = below;
  }
  return best;
}

/** Standard errors from the inverse of the observed information. */
export function paretoStandardErrors(excesses: number[], { shape, scale }: ParetoParameters): ParetoParameters {
  // The scale is measured in units of itself, so the matrix is the same for percent and for money.
  let shapeShape = 0;
  let shapeScale = 0;
  let scaleScale = 0;
  for (let i = 0; i < excesses.length; i++) {
    const z = excesses[i] / scale;
    const damped = z / (1 + shape * z);
    shapeShape += z * z * z * logRatio(shape * z).curvature - damped * damped;
    shapeScale += (damped * (z - 1)) / (1 + shape * z);
    scaleScale += (1 + shape) * damped * (1 + 1 / (1 + shape * z)) - 1;
  }
  const determinant = shapeShape * scaleScale - shapeScale * shapeScale;
  return { shape: Math.sqrt(scaleScale / determinant), scale: scale * Math.sqrt(shapeShape / determinant) };
}
