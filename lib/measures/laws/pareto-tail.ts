import { checkFinite, checkPositive } from "../../numerics/checks.js";
import { squaresAbout, sumOf } from "../../numerics/linear-algebra/vectors.js";
import { quantileRank, shareOf } from "../../numerics/order-statistic.js";
import { defineDistribution, type LossDistribution } from "../loss-distribution.js";
import { quantilesOf, shareUpTo, shortfallBeyond } from "../sample.js";
import { type ParetoTail, paretoCdf, paretoQuantile, paretoVariance } from "./generalized-pareto.js";

function censoredAt(threshold: number, losses: ArrayLike<number>): { censored: Float64Array; exceedances: number } {
  const censored = new Float64Array(losses);
  let exceedances = 0;
  for (let i = 0; i < censored.length; i++) {
    if (censored[i] > threshold) exceedances++;
    censored[i] = Math.min(censored[i], threshold);
  }
  return { censored, exceedances };
}

/**
 * The sample itself up to the threshold, and a generalised Pareto law above it with the sample's share of the mass.
 * In the tail, VaR and ES are eqs. 22 and 24 of Liu and Kuntjoro (2015).
 */
export function paretoTailDistribution(losses: ArrayLike<number>, tail: ParetoTail): LossDistribution {
  const { threshold, shape, scale } = tail;
  checkFinite("shape", shape);
  checkPositive("scale", scale);
  const { censored, exceedances } = censoredAt(threshold, losses);
  const observations = losses.length;
  const tailShare = exceedances / observations;
  const inBody = (probability: number): boolean => shareOf(observations, probability) <= observations - exceedances;
  const meanExcessOver = (loss: number): number => (scale + shape * (loss - threshold)) / (1 - shape);
  const bodyQuantile = quantilesOf(censored);
  const quantile = (probability: number): number =>
    inBody(probability)
      ? bodyQuantile(probability)
      : paretoQuantile(tail, Math.max(0, 1 - (1 - probability) / tailShare));
  // A loss is its censored value plus an excess, which is 0 unless the censored value is the threshold.
  const bodyMean = sumOf(censored) / observations;
  const bodyVariance = squaresAbout(bodyMean, censored) / observations;
  const excess = meanExcessOver(threshold);
  const excessVariance = tailShare * (paretoVariance(tail) + (1 - tailShare) * excess * excess);
  let sorted: Float64Array | undefined;

  return defineDistribution({
    family: "pareto-tail",
    parameters: { threshold, shape, scale, exceedances, observations },
    mean: shape < 1 ? bodyMean + tailShare * excess : Infinity,
    variance: shape < 0.5 ? bodyVariance + excessVariance + 2 * tailShare * excess * (threshold - bodyMean) : Infinity,
    quantile,
    expectedShortfall(level) {
      if (shape >= 1) return Infinity;
      if (inBody(level)) return shortfallBeyond(censored, quantile(level), level) + (tailShare * excess) / (1 - level);
      return quantile(level) + meanExcessOver(quantile(level));
    },
    cdf: (loss) => (loss < threshold ? shareUpTo(censored, loss) : 1 - tailShare * (1 - paretoCdf(tail, loss))),
    // By inversion. Paths take millions of draws, so the body is sorted once and not searched for each.
    sample(random) {
      const probability = random();
      sorted ??= censored.slice().sort();
      return inBody(probability) ? sorted[quantileRank(observations, probability) - 1] : quantile(probability);
    },
  });
}
