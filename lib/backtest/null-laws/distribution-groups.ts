import { discreteDistribution } from "../../measures/laws/discrete.js";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkOnePerLoss, refuse } from "../../numerics/checks.js";

export function checkDistributions(distributions: readonly LossDistribution[], losses?: ArrayLike<number>): void {
  if (losses) checkOnePerLoss("distributions", distributions, losses);
  for (let day = 0; day < distributions.length; day++) {
    const law = distributions[day];
    if (day > 0 && law === distributions[day - 1]) continue;
    if (
      typeof law?.cdf !== "function" ||
      typeof law.quantile !== "function" ||
      typeof law.expectedShortfall !== "function"
    ) {
      refuse(`distributions[${day}]`, law, "a distribution with cdf, quantile and expectedShortfall, which JSON drops");
    }
  }
}

/** The distinct objects among the days' distributions, and which of them each day has. */
export function groupDistributions(distributions: readonly LossDistribution[]): {
  laws: LossDistribution[];
  lawOfDay: Int32Array;
} {
  const places = new Map<LossDistribution, number>();
  const lawOfDay = Int32Array.from(distributions, (law) => {
    if (!places.has(law)) places.set(law, places.size);
    return places.get(law) as number;
  });
  return { laws: [...places.keys()], lawOfDay };
}

/** A step that gets past the rounding of a rescaled atom, and moves a continuous CDF by about 1e-13. */
export function nudge(loss: number): number {
  return 1e-13 * Math.abs(loss) + Number.MIN_VALUE;
}

/** A law that agrees with `law` from `floor` up. Of a sample it keeps only the tail, which is much faster to query. */
export function flooredAt(law: LossDistribution, floor: number): LossDistribution {
  if (!law.atoms) return law;
  const { values, weights } = law.atoms();
  const [kept, keptWeights] = [[floor], [0]];
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= floor) keptWeights[0] += weights[i];
    else {
      kept.push(values[i]);
      keptWeights.push(weights[i]);
    }
  }
  return discreteDistribution(kept, keptWeights);
}
