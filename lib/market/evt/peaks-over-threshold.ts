import { paretoTailDistribution } from "../../measures/laws/pareto-tail.js";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { valueAtRisk } from "../../measures/sample.js";
import { checkFinite, checkLevel, checkOptions, checkSample, refuse } from "../../numerics/checks.js";
import { arrayOf, type DanfoSeries } from "../../numerics/danfo-series.js";
import { extended } from "../../numerics/extended.js";
import { asFloat64 } from "../../numerics/to-array.js";
import { priceWarnings } from "../series/series-warnings.js";
import {
  FEWEST_EXCESSES,
  fitGeneralizedPareto,
  type GeneralizedParetoFit,
  type ParetoShape,
} from "./fit-generalized-pareto.js";

export const DEFAULT_THRESHOLD_LEVEL = 0.95;

export interface PeaksOverThresholdOptions {
  /** Whether the tail's shape is estimated ("free", the default), or is "zero" for an exponential tail. */
  shape?: ParetoShape;
  /** The threshold is the sample's VaR at this level, 0.95 by default. */
  thresholdLevel?: number;
  /** Instead of `thresholdLevel`: the threshold itself, in the units of the losses. */
  threshold?: number;
}

export interface PeaksOverThresholdFit extends GeneralizedParetoFit {
  threshold: number;
  /** The sample below the threshold and the fitted tail above it. */
  distribution: LossDistribution;
}

function thresholdOf(losses: ArrayLike<number>, { threshold, thresholdLevel }: PeaksOverThresholdOptions): number {
  if (threshold === undefined) {
    const level = thresholdLevel ?? DEFAULT_THRESHOLD_LEVEL;
    checkLevel("thresholdLevel", level);
    return valueAtRisk(losses, level);
  }
  if (thresholdLevel !== undefined) refuse("thresholdLevel", thresholdLevel, "left out when threshold is given");
  checkFinite("threshold", threshold);
  return threshold;
}

/**
 * Fits a generalised Pareto tail to the losses strictly above a threshold. The tail gives VaR and ES at levels where
 * the sample has few losses or none.
 *
 * @example
 * ```ts
 * const { losses } = kit.readLosses("data/sp500.csv");
 * const fit = kit.fitPeaksOverThreshold(losses, { thresholdLevel: 0.95 });
 * fit.shape; // 0.20, above 0 for a heavy tail
 * fit.distribution.quantile(0.999); // 7.5, in percent
 * ```
 */
export function fitPeaksOverThreshold(
  losses: ArrayLike<number> | DanfoSeries,
  options: PeaksOverThresholdOptions = {},
): PeaksOverThresholdFit {
  losses = arrayOf(losses);
  checkOptions(options, ["shape", "thresholdLevel", "threshold"]);
  checkSample("losses", losses);
  const sample = asFloat64(losses);
  const threshold = thresholdOf(sample, options);
  const excesses: number[] = [];
  for (let i = 0; i < sample.length; i++) if (sample[i] > threshold) excesses.push(sample[i] - threshold);
  if (excesses.length < FEWEST_EXCESSES) {
    throw new RangeError(
      `${excesses.length} of the ${losses.length} losses exceed the threshold ${threshold}, but the fit needs at ` +
        `least ${FEWEST_EXCESSES}. Lower the threshold or give more losses.`,
    );
  }
  const fit = fitGeneralizedPareto(excesses, { shape: options.shape });
  const distribution = paretoTailDistribution(sample, { threshold, shape: fit.shape, scale: fit.scale });
  const warnings = [...priceWarnings(losses), ...fit.warnings];
  return extended(fit, { warnings, threshold, distribution: extended(distribution, { warnings }) });
}
