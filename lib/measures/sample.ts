import { checkLevel, checkSample } from "../numerics/checks.js";
import { orderStatisticOf, quantileRank, shareOf } from "../numerics/order-statistic.js";
import { asFloat64 } from "../numerics/to-array.js";

/** Value at Risk of a sample: the lower quantile, the smallest loss ℓ with P(L > ℓ) ≤ 1 − level. */
export function valueAtRisk(losses: ArrayLike<number>, level: number): number {
  checkSample("losses", losses);
  checkLevel("level", level);
  return orderStatisticOf(asFloat64(losses), quantileRank(losses.length, level));
}

/**
 * Expected Shortfall of a sample: VaR + E[(L − VaR)⁺] / (1 − level). This is the coherent measure of Acerbi and
 * Tasche (2002), so it is right at ties and when the tail is not a whole number of observations.
 */
export function expectedShortfall(losses: ArrayLike<number>, level: number): number {
  return shortfallBeyond(losses, valueAtRisk(losses, level), level);
}

/** A sample's quantile function. It remembers its last answer, since an ES is mostly asked for beside its VaR. */
export function quantilesOf(losses: Float64Array): (probability: number) => number {
  const last = { rank: 0, value: 0 };
  return (probability) => {
    const rank = quantileRank(losses.length, probability);
    if (rank !== last.rank) last.value = orderStatisticOf(losses, rank);
    last.rank = rank;
    return last.value;
  };
}

/** The share of a sample that is at or below `loss`. */
export function shareUpTo(losses: Float64Array, loss: number): number {
  let count = 0;
  for (let i = 0; i < losses.length; i++) if (losses[i] <= loss) count++;
  return count / losses.length;
}

/** Expected Shortfall when the VaR at `level` is already known. */
export function shortfallBeyond(losses: ArrayLike<number>, quantile: number, level: number): number {
  let excess = 0;
  for (let i = 0; i < losses.length; i++) if (losses[i] > quantile) excess += losses[i] - quantile;
  return excess === 0 ? quantile : quantile + excess / (losses.length - shareOf(losses.length, level));
}
