import { zeros } from "../../numerics/to-array.js";
import type { MeanPath } from "./mean/mean-model.js";
import type { Values } from "./parts.js";
import type { GarchSpecification } from "./specification.js";

/** The variance and squared shock of the days before the first, and its derivative in each of the mean's parameters. */
export interface Presample {
  value: number;
  slopes: number[];
}

type Rule = (values: Values, path: Pick<MeanPath, "shocks" | "shockSlopes">) => Presample;

const BACKCAST = { days: 75, decay: 0.94 };

/** The start of the variance's recursion: a given number, or a weighted mean of the squared shocks. */
export function presampleRule(returns: Float64Array, { initialVariance, parts }: GarchSpecification): Rule {
  if (typeof initialVariance === "number") {
    return (_, { shockSlopes }) => ({ value: initialVariance, slopes: shockSlopes.map(() => 0) });
  }
  const { days, decay } = initialVariance === "backcast" ? BACKCAST : { days: Infinity, decay: 1 };
  const count = Math.min(days, returns.length);
  const { level } = parts.mean;
  if (level) {
    // About a constant mean the squares have a closed form, which spares each step of the search a pass over the days.
    const { centre, variance } = weightedMoments(returns, count, decay);
    return (values, { shockSlopes }) => {
      const offset = centre - level(values);
      const slopes = zeros(shockSlopes.length);
      for (let k = 0; k < slopes.length; k++) slopes[k] = 2 * offset * shockSlopes[k][0];
      return { value: variance + offset ** 2, slopes };
    };
  }
  function meanProduct(a: Float64Array, b: Float64Array): number {
    let total = 0;
    let sum = 0;
    for (let t = 0, weight = 1; t < count; t++, weight *= decay) {
      total += weight;
      sum += weight * a[t] * b[t];
    }
    return sum / total;
  }
  return (_, { shocks, shockSlopes }) => ({
    value: meanProduct(shocks, shocks),
    slopes: shockSlopes.map((slope) => 2 * meanProduct(shocks, slope)),
  });
}

function weightedMoments(returns: Float64Array, count: number, decay: number): { centre: number; variance: number } {
  let total = 0;
  let first = 0;
  let second = 0;
  for (let t = 0, weight = 1; t < count; t++, weight *= decay) {
    total += weight;
    first += weight * returns[t];
  }
  const centre = first / total;
  for (let t = 0, weight = 1; t < count; t++, weight *= decay) second += weight * (returns[t] - centre) ** 2;
  return { centre, variance: second / total };
}
