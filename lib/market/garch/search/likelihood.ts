import type { Matrix } from "../../../numerics/linear-algebra/cholesky.js";
import type { Evaluation, Objective } from "../../../numerics/optimisers/maximise.js";
import { reusedMemory } from "../../../numerics/reused-memory.js";
import type { Part, Sample } from "../parts.js";
import { presampleRule } from "../presample.js";
import type { GarchSpecification } from "../specification.js";
import { hasOnePass, onePass } from "./one-pass.js";
import { densitySlopes, meanSlopes, varianceSlopes, type Workspace } from "./slopes.js";
import { crossProducts, multiply, sumOfLogs, total, weightedSums } from "./sums.js";

export interface GarchLikelihood extends Objective {
  /** Σ sₜ·sₜᵀ over the daily scores, at the point last evaluated. */
  outerProduct(): Matrix;
}

/**
 * The chain rule for ℓₜ = ln f(zₜ) − ln σₜ. It fills in the derivative of ℓₜ in ln σ²ₜ, and turns the derivative of
 * ln σ²ₜ in the mean's parameter k into that of ℓₜ.
 */
function meanScores(work: Workspace, k: number, inLogVariance: Float64Array): void {
  const { volatility, residuals, inResidual } = work;
  const [scores, shockSlope] = [work.inMean[k], work.shockSlopes[k]];
  for (let t = 0; t < residuals.length; t++) {
    const slope = -0.5 * (1 + residuals[t] * inResidual[t]);
    inLogVariance[t] = slope;
    scores[t] = scores[t] * slope + (inResidual[t] * shockSlope[t]) / volatility[t];
  }
}

/** Fresh memory would take a tenth of a fit's time, so all likelihoods share this. Each evaluation refills it. */
const memoryOf = reusedMemory();

/** All that the presample needs to know of the shocks about a constant mean: their slope in it. */
const ABOUT_A_CONSTANT = { shocks: new Float64Array(0), shockSlopes: [Float64Array.of(-1)] };

/** The log-likelihood and its gradient, as functions of the optimiser's vector. Only one is in use at a time. */
export function garchLikelihood({ returns, regressors }: Sample, specification: GarchSpecification): GarchLikelihood {
  const { mean, variance, law } = specification.parts;
  const { names, fromVector } = specification.coordinates;
  const days = returns.length;
  const memory = memoryOf((5 + mean.parameters.length + names.length) * days);
  let used = 0;
  const column = (): Float64Array => memory.subarray(used * days, ++used * days);
  function columnsFor(part: Part): Float64Array[] {
    const columns: Float64Array[] = [];
    while (columns.length < part.parameters.length) columns.push(column());
    return columns;
  }
  const work: Workspace = {
    returns,
    regressors,
    shocks: column(),
    shockSlopes: columnsFor(mean),
    volatility: column(),
    residuals: column(),
    inMean: columnsFor(mean),
    inVariance: columnsFor(variance),
    inResidual: column(),
    inShape: columnsFor(law),
  };
  const inLogVariance = column();
  const presampleAt = presampleRule(returns, specification);
  const scores = work.inMean.concat(work.inVariance, work.inShape);
  // The gradient needs only the sums of the variance's scores, so the daily ones wait until they are asked for.
  let hasScores = false;

  // One pass leaves the columns as they were, until the scores at its point are asked for.
  let waiting: number[] | undefined;

  function inOnePass(x: number[]): Evaluation {
    const values = fromVector(x);
    const { value, gradient } = onePass(returns, values, presampleAt(values, ABOUT_A_CONSTANT));
    waiting = x;
    return { x, value: Number.isFinite(value) ? value : -Infinity, gradient };
  }

  function byParts(x: number[]): Evaluation {
    const values = fromVector(x);
    meanSlopes(mean, values, work);
    varianceSlopes(variance, { values, presample: presampleAt(values, work) }, work);
    const value = densitySlopes(law, values, work) - sumOfLogs(work.volatility);
    const gradient: number[] = [];
    for (let k = 0; k < work.inMean.length; k++) {
      meanScores(work, k, inLogVariance);
      gradient.push(total(work.inMean[k]));
    }
    gradient.push(...weightedSums(work.inVariance, inLogVariance));
    for (const slopes of work.inShape) gradient.push(total(slopes));
    hasScores = false;
    return { x, value: Number.isFinite(value) ? value : -Infinity, gradient };
  }

  function outerProduct(): Matrix {
    if (waiting) byParts(waiting);
    waiting = undefined;
    if (!hasScores) for (const slopes of work.inVariance) multiply(slopes, inLogVariance);
    hasScores = true;
    return crossProducts(scores);
  }

  // Berndt, Hall, Hall and Hausman (1974). The ridge is for α = 0, where ω and β cannot be told apart.
  function curvature(): Matrix {
    const matrix = outerProduct();
    for (let i = 0; i < matrix.length; i++) matrix[i][i] = matrix[i][i] * (1 + 1e-8) + 1e-8;
    return matrix;
  }
  return { evaluate: hasOnePass(specification) ? inOnePass : byParts, curvature, outerProduct };
}
