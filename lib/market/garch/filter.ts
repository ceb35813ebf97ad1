/** Runs a model's recursions at given parameters: over the observed days, and on along simulated paths. */
import type { MeanEquation, MeanHistory } from "./mean/mean-model.js";
import type { Recursion, Sample, Values } from "./parts.js";
import { presampleRule } from "./presample.js";
import { checkHorizon } from "./regressors.js";
import type { GarchSpecification } from "./specification.js";
import type { VarianceEquation, VarianceHistory } from "./variance/variance-model.js";

/** Fills in the shocks of the observed days. */
export function runMean(mean: MeanEquation, values: Values, history: MeanHistory & { observed: number }): Recursion {
  const { returns, shocks, observed } = history;
  const meanOf = mean.recursion(values, history);
  for (let day = 0; day < observed; day++) shocks[day] = returns[day] - meanOf(day);
  return meanOf;
}

/** Fills in the variances of the observed days. */
export function runVariance(variance: VarianceEquation, values: Values, history: VarianceHistory): Recursion {
  const { variances, observed } = history;
  const varianceOf = variance.recursion(values, history);
  for (let day = 0; day < observed; day++) variances[day] = varianceOf(day);
  return varianceOf;
}

export interface Filtered {
  /** Of the observed days. */
  shocks: Float64Array;
  variances: Float64Array;
  /** Of the day after the last. */
  nextMean: number;
  nextVariance: number;
  /** Gives the day `ahead` of that one its variance and its fall below the mean, and returns the next variance. */
  step(variance: number, fall: number, ahead: number): number;
  /** The mean of a day on the path last stepped along, for a mean that moves. */
  meanAt?(ahead: number): number;
}

/** With room for paths of `horizon` days. The result is good for as long as the memory that `memoryOf` gives. */
export function filterGarch(
  sample: Sample,
  specification: GarchSpecification,
  at: { values: Values; horizon?: number; memoryOf?(size: number): Float64Array },
): Filtered {
  const { values, horizon = 1 } = at;
  const { regressors } = sample;
  const { mean, variance } = specification.parts;
  const observed = sample.returns.length;
  checkHorizon(regressors, observed, horizon);
  const days = observed + horizon;
  const memory = at.memoryOf?.(3 * days + horizon).fill(0) ?? new Float64Array(3 * days + horizon);
  const returns = memory.subarray(0, days);
  const shocks = memory.subarray(days, 2 * days);
  const variances = memory.subarray(2 * days, 3 * days);
  const means = memory.subarray(3 * days);
  returns.set(sample.returns);
  const meanOf = runMean(mean, values, { returns, shocks, observed, regressors });
  const { startDays = observed } = sample;
  const startOf = presampleRule(returns.subarray(0, startDays), specification);
  const presample = startOf(values, { shocks, shockSlopes: [] }).value;
  const varianceOf = runVariance(variance, values, { shocks, variances, observed: startDays, regressors, presample });
  for (let day = startDays; day < observed; day++) variances[day] = varianceOf(day);
  means[0] = meanOf(observed);
  const meanMoves = mean.level === undefined;
  return {
    shocks: shocks.subarray(0, observed),
    variances: variances.subarray(0, observed),
    nextMean: means[0],
    nextVariance: varianceOf(observed),
    step(today, fall, ahead) {
      const day = observed + ahead;
      variances[day] = today;
      shocks[day] = -fall;
      if (meanMoves) {
        returns[day] = means[ahead] - fall;
        means[ahead + 1] = meanOf(day + 1);
      }
      return varianceOf(day + 1);
    },
    meanAt: meanMoves ? (ahead) => means[ahead] : undefined,
  };
}

/** zₜ for each observed day. */
export function residualsOf({ shocks, variances }: Filtered): Float64Array {
  const residuals = new Float64Array(shocks.length);
  for (let day = 0; day < shocks.length; day++) residuals[day] = shocks[day] / Math.sqrt(variances[day]);
  return residuals;
}
