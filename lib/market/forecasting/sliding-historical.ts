import type { LossDistribution } from "../../measures/loss-distribution.js";
import { expectedShortfall, shareUpTo } from "../../measures/sample.js";
import { checkNumber, checkProbability } from "../../numerics/checks.js";
import { countBelow } from "../../numerics/count-below.js";
import { orderStatisticOf, quantileRank, shareOf } from "../../numerics/order-statistic.js";

export interface DayFigures {
  var: number;
  es: number;
  /** The VaR at `esLevel`, which ES backtests need to know which days are in the tail. */
  varAtEsLevel: number;
}

/** `empiricalDistribution` of a stretch of the series, without keeping a copy of it for every day. */
export function windowDistribution(series: Float64Array, from: number, to: number): LossDistribution {
  return {
    family: "empirical",
    parameters: { observations: to - from },
    atoms: () => ({ values: series.slice(from, to), weights: new Float64Array(to - from).fill(1 / (to - from)) }),
    quantile(probability) {
      checkProbability("probability", probability);
      return orderStatisticOf(series.subarray(from, to), quantileRank(to - from, probability));
    },
    expectedShortfall: (level) => expectedShortfall(series.subarray(from, to), level),
    cdf(loss) {
      checkNumber("loss", loss);
      return shareUpTo(series.subarray(from, to), loss);
    },
    sample: (random) => series[from + Math.floor(random() * (to - from))],
  };
}

/** Historical simulation on a window that only moves forward. It stays sorted, so a day costs two binary searches. */
export function slidingHistorical(
  series: Float64Array,
  { varLevel, esLevel }: { varLevel: number; esLevel: number },
): (from: number, to: number) => DayFigures {
  const sorted = new Float64Array(series.length);
  let [first, end] = [0, 0];
  return (from, to) => {
    if (end === 0) {
      [first, end] = [from, to];
      sorted.set(series.slice(from, to).sort());
    }
    for (; first < from; first++) {
      const place = countBelow(sorted, series[first], end - first);
      sorted.copyWithin(place, place + 1, end - first);
    }
    for (; end < to; end++) {
      const place = countBelow(sorted, series[end], end - first);
      sorted.copyWithin(place + 1, place, end - first);
      sorted[place] = series[end];
    }
    const size = to - from;
    const rank = quantileRank(size, esLevel);
    const varAtEsLevel = sorted[rank - 1];
    let excess = 0;
    for (let i = rank; i < size; i++) excess += sorted[i] - varAtEsLevel;
    return {
      var: sorted[quantileRank(size, varLevel) - 1],
      es: excess === 0 ? varAtEsLevel : varAtEsLevel + excess / (size - shareOf(size, esLevel)),
      varAtEsLevel,
    };
  };
}
