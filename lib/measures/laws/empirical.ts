import { checkSample } from "../../numerics/checks.js";
import { arrayOf, type DanfoSeries } from "../../numerics/danfo-series.js";
import { defineDistribution, type LossDistribution } from "../loss-distribution.js";
import { quantilesOf, shareUpTo, shortfallBeyond } from "../sample.js";

/**
 * The distribution of a sample, with equal weight on each loss. Its VaR and ES are those of `valueAtRisk` and
 * `expectedShortfall`.
 *
 * @example
 * ```ts
 * const law = kit.empiricalDistribution([3, -1, 8, 0]);
 * law.cdf(3); // 0.75
 * law.expectedShortfall(0.5); // 5.5
 * ```
 */
export function empiricalDistribution(losses: ArrayLike<number> | DanfoSeries): LossDistribution {
  losses = arrayOf(losses);
  checkSample("losses", losses);
  // Never reordered, which would make seeded draws depend on earlier calls.
  const values = new Float64Array(losses);
  const quantile = quantilesOf(values);
  return defineDistribution({
    family: "empirical",
    parameters: { observations: values.length },
    atoms: () => ({ values: values.slice(), weights: values.map(() => 1 / values.length) }),
    quantile,
    expectedShortfall: (level) => shortfallBeyond(values, quantile(level), level),
    cdf: (loss) => shareUpTo(values, loss),
    sample: (random) => values[Math.floor(random() * values.length)],
  });
}
