import type { LossDistribution } from "../../measures/loss-distribution.js";
import { type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { shareOf } from "../../numerics/order-statistic.js";
import type { Random } from "../../numerics/random.js";
import { binomialUpperTail } from "../../numerics/special/binomial.js";
import { normalCdf, normalDensity } from "../../numerics/special/normal.js";
import {
  type DistributionForecasts,
  extremeWarnings,
  scoreBeyond,
  sortedTransforms,
  transformed,
} from "../distribution/transforms.js";
import { tailHypothesis } from "../exceedances.js";
import { flooredAt, groupDistributions } from "../null-laws/distribution-groups.js";
import { nullLaw, pValueAmong } from "../null-laws/monte-carlo.js";
import { type BacktestResult, resultOf } from "../result.js";
import { remember, SIMULATED, type SimulatedTestOptions, settingsOf } from "../settings.js";

/** Quantiles are read at normal scores this far apart, and joined by cubics. Many distinct forecasts get the wider step. */
const stepFor = (laws: number): number => (laws <= 500 ? 1 / 16 : 1 / 4);
const INTEGRATION_STEP = 1 / 256;
/** Of the table of a `Drawing`, whose logarithms run from −REACH to REACH. */
const [NODES_PER_UNIT, REACH] = [256, 32];
const HIGHEST_SCORE = scoreBeyond(0);

/** Calls `visit` with the four nodes around `position` and their Lagrange weights. */
function aroundNodes(position: number, visit: (node: number, weight: number) => void): void {
  const node = Math.floor(position);
  const x = position - node;
  visit(node - 1, (-x * (x - 1) * (x - 2)) / 6);
  visit(node, ((x + 1) * (x - 1) * (x - 2)) / 2);
  visit(node + 1, (-(x + 1) * x * (x - 2)) / 2);
  visit(node + 2, ((x + 1) * x * (x - 1)) / 6);
}

/** The weight of each node in the expected mean of the `worst` largest of `days` draws. */
function estimatorWeights(days: number, worst: number, step: number): [number, number][] {
  const weights = new Map<number, number>();
  for (let score = HIGHEST_SCORE; score > -HIGHEST_SCORE; score -= INTEGRATION_STEP) {
    const amongWorst = 1 - binomialUpperTail(worst, days - 1, normalCdf(-score));
    if (amongWorst < 1e-12) break;
    const mass = (days / worst) * amongWorst * normalDensity(score) * INTEGRATION_STEP;
    aroundNodes(score / step, (node, weight) => weights.set(node, (weights.get(node) ?? 0) + mass * weight));
  }
  return [...weights].sort(([a], [b]) => a - b);
}

/** Enters a law's quantiles at its place in the columns. False if it has no finite ES. */
function enterQuantiles(
  law: LossDistribution,
  place: number,
  { table, probabilities, esLevel }: { table: Float64Array[]; probabilities: number[]; esLevel: number },
): boolean {
  const tail = law.atoms ? flooredAt(law, law.quantile(probabilities[0])) : law;
  if (tail.expectedShortfall(esLevel) === Infinity) return false;
  for (let k = 0; k < table.length; k++) table[k][place] = tail.quantile(probabilities[k]);
  return true;
}

const quantilesAt = (probability: number, laws: LossDistribution[]): Float64Array =>
  Float64Array.from(laws, (law) => law.quantile(probability));

function addMultiple(sums: Float64Array, weight: number, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += weight * values[i];
}

function meanRatio(quantiles: Float64Array, expected: Float64Array, lawOfDay: Int32Array): number {
  let sum = 0;
  for (let day = 0; day < lawOfDay.length; day++) sum += quantiles[lawOfDay[day]] / expected[lawOfDay[day]];
  return sum / lawOfDay.length;
}

/**
 * The mean over the days of quantileₜ(Φ(score)) / E[estimated ESₜ], or the reason why there is none. Z₃ is 1 less the
 * mean of this one curve over the worst scores, so a sample costs its tail and not its tail times its days.
 */
function relativeQuantiles(
  { distributions, esLevel }: DistributionForecasts,
  worst: number,
): ((score: number) => number) | string {
  const { laws, lawOfDay } = groupDistributions(distributions);
  const step = stepFor(laws.length);
  const weights = estimatorWeights(distributions.length, worst, step);
  // Each law is visited once for all its nodes, since an expanding run works it out again on every visit.
  const probabilities = weights.map(([node]) => normalCdf(node * step));
  const table = weights.map(() => new Float64Array(laws.length));
  const infinite = laws.findIndex((law, i) => !enterQuantiles(law, i, { table, probabilities, esLevel }));
  if (infinite >= 0)
    return `The statistic needs a finite ES, and distributions[${lawOfDay.indexOf(infinite)}] has none.`;
  const columns = new Map(weights.map(([node], k) => [node, table[k]]));
  const expected = new Float64Array(laws.length);
  for (const [k, [, weight]] of weights.entries()) addMultiple(expected, weight, table[k]);
  const badDay = lawOfDay.findIndex((law) => !(expected[law] > 0));
  if (badDay >= 0)
    return `The statistic divides by ES, which must be above 0, and that of distributions[${badDay}] is not.`;

  const offset = Math.floor(HIGHEST_SCORE / step) + 2;
  const curve = new Float64Array(2 * offset + 1).fill(Number.NaN);
  let total = 0;
  const add = (node: number, weight: number): void => {
    if (Number.isNaN(curve[node + offset])) {
      const quantiles = columns.get(node) ?? quantilesAt(normalCdf(node * step), laws);
      curve[node + offset] = meanRatio(quantiles, expected, lawOfDay);
    }
    total += weight * curve[node + offset];
  };
  return (score) => {
    total = 0;
    aroundNodes(score / step, add);
    return total;
  };
}

interface Drawing {
  curve(score: number): number;
  /** The curve against the logarithm of −ln u. An entry is NaN until it is needed. */
  table: Float64Array;
  days: number;
  worst: number;
}

function curveAt({ curve, table }: Drawing, node: number): number {
  if (Number.isNaN(table[node]))
    table[node] = curve(scoreBeyond(-Math.expm1(-Math.exp(node / NODES_PER_UNIT - REACH))));
  return table[node];
}

/**
 * Draws −Z₃ under the null. The largest of k uniforms is U^(1/k), and the others are uniform below it, so −ln u grows
 * by an exponential step.
 */
function drawStatistic(drawing: Drawing, random: Random): number {
  const { days, worst } = drawing;
  let distance = 0;
  let total = 0;
  for (let rank = 0; rank < worst; rank++) {
    distance -= Math.log(random()) / (days - rank);
    const position = Math.max(0, Math.log(distance) + REACH) * NODES_PER_UNIT;
    const node = position | 0;
    const below = curveAt(drawing, node);
    total += below + (position - node) * (curveAt(drawing, node + 1) - below);
  }
  return total / worst - 1;
}

/**
 * Tests whether the worst losses lie too far out in their forecast distributions. This is Acerbi and Szekely's (2014)
 * third test, from the ranks alone.
 *
 * Each day's forecast turns the worst ⌊T·(1 − level)⌋ of the T `probabilityTransforms` back into losses, and Z₃ is 1
 * less the mean ratio of their average to its expectation.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * const test = kit.acerbiSzekelyZ3Test(forecasts, { scenarios: 1000 });
 * test.statistic; // -0.28, negative when risk is understated
 * test.decision; // "reject"
 * ```
 */
export function acerbiSzekelyZ3Test(
  forecasts: WithSeries<DistributionForecasts>,
  options: SimulatedTestOptions = {},
): BacktestResult {
  const given = withArrays<DistributionForecasts>(forecasts);
  const settings = settingsOf(options, SIMULATED);
  const { transforms, count, reason } = transformed(given, settings);
  const [days, level] = [count.days, given.esLevel];
  const test = {
    name: "acerbi-szekely-z3",
    nullHypothesis: tailHypothesis(level),
    significance: settings.significance,
  };
  if (reason) return resultOf(test, count, { reason });
  const worst = Math.floor(days - shareOf(days, level));
  if (worst === 0)
    return resultOf(test, count, { reason: "The sample is too short for its tail to hold a whole day." });
  const curve = remember(settings.ofForecasts, "relative quantiles", () => relativeQuantiles(given, worst));
  if (typeof curve === "string") return resultOf(test, count, { reason: curve });

  const highest = sortedTransforms(transforms, settings).slice(days - worst);
  const statistic = 1 - highest.reduce((sum, u) => sum + curve(scoreBeyond(1 - u)), 0) / worst;
  count.warnings.push(...extremeWarnings(transforms, "upper"));
  const law = nullLaw(settings, test.name, () => {
    const table = new Float64Array(2 * REACH * NODES_PER_UNIT).fill(Number.NaN);
    return drawStatistic.bind(null, { curve, table, days, worst });
  });
  return resultOf(test, count, { statistic, ...pValueAmong(law, -statistic) });
}
