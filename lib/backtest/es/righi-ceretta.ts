import { median } from "simple-statistics";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkLevel } from "../../numerics/checks.js";
import { type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { gaussLegendre } from "../../numerics/quadrature.js";
import { binomialUpperTail } from "../../numerics/special/binomial.js";
import { type DistributionForecasts, transformed } from "../distribution/transforms.js";
import { type ExceedanceCount, NO_EXCEEDANCE, severityHypothesis } from "../exceedances.js";
import { type BacktestResult, resultOf } from "../result.js";
import { remember, type Settings, settingsOf, type TransformTestOptions } from "../settings.js";

/** One exceedance. */
export interface TailDay {
  /** Its place in `losses`, from 0. */
  day: number;
  /** (L − ES) / SD, with SD the shortfall deviation. Null where that is 0 or infinite. */
  statistic: number | null;
  /** The chance that a loss beyond that day's VaR is at least this large. */
  pValue: number;
}

export interface RighiCerettaResult extends BacktestResult {
  tailDays: TailDay[];
}

const RULE = gaussLegendre(8);
const PANEL_EDGES = [0, 0.5, 1, 2, 3, 4, 8, 13, 18];

/**
 * How widely the losses beyond VaR are spread about their ES: their standard deviation, or Infinity where the tail has
 * no variance.
 *
 * It integrates the quantile over depth = −ln(share of the tail left), and continues the integrand's decay past the
 * last panel.
 *
 * @param level - The confidence level of the VaR.
 *
 * @example
 * ```ts
 * kit.shortfallDeviation(kit.weibullDistribution({ shape: 1 }), 0.975); // 1.000, as for any exponential tail
 * kit.shortfallDeviation(kit.normalDistribution(), 0.975); // 0.342
 * ```
 */
export function shortfallDeviation(distribution: LossDistribution, level: number): number {
  checkLevel("level", level);
  const shortfall = distribution.expectedShortfall(level);
  if (shortfall === Infinity) return Infinity;
  if (distribution.atoms) {
    const limit = distribution.quantile(level);
    const { values, weights } = distribution.atoms();
    let squares = 0;
    for (let i = 0; i < values.length; i++) squares += weights[i] * Math.max(0, values[i] - limit) ** 2;
    return Math.sqrt(Math.max(0, squares / (1 - level) - (shortfall - limit) ** 2));
  }
  const integrand = (depth: number): number => {
    const probability = Math.min(1 - (1 - level) * Math.exp(-depth), 1 - Number.EPSILON);
    return (distribution.quantile(probability) - shortfall) ** 2 * Math.exp(-depth);
  };
  let variance = 0;
  for (let panel = 1; panel < PANEL_EDGES.length; panel++) {
    const start = PANEL_EDGES[panel - 1];
    const width = PANEL_EDGES[panel] - start;
    for (const [i, node] of RULE.nodes.entries()) variance += width * RULE.weights[i] * integrand(start + width * node);
  }
  const end = PANEL_EDGES[PANEL_EDGES.length - 1];
  const last = integrand(end);
  if (last === 0) return Math.sqrt(variance);
  const decay = Math.log(integrand(end - 1) / last);
  return decay > 1e-3 ? Math.sqrt(variance + last / decay) : Infinity;
}

/** Each exceedance in shortfall deviations from its ES, and the reason if there is none to judge. */
export function standardisedTailDays(
  forecasts: DistributionForecasts,
  settings: Settings,
): {
  test: Pick<BacktestResult, "name" | "nullHypothesis" | "significance">;
  count: ExceedanceCount;
  tailDays: TailDay[];
  reason?: string;
} {
  const { tail, count, reason } = transformed(forecasts, settings);
  const { losses, distributions, esLevel } = forecasts;
  const test = {
    name: "righi-ceretta",
    nullHypothesis: severityHypothesis(esLevel),
    significance: settings.significance,
  };
  if (tail.size === 0) return { test, count, tailDays: [], reason: reason ?? NO_EXCEEDANCE };
  const moments = remember(settings.ofForecasts, "tail moments", () => new Map<LossDistribution, number[]>());
  const tailDays = Array.from(tail.days, (day, i): TailDay => {
    const law = distributions[day];
    const [shortfall, deviation] = moments.get(law) ?? [
      law.expectedShortfall(esLevel),
      shortfallDeviation(law, esLevel),
    ];
    moments.set(law, [shortfall, deviation]);
    const isDefined = deviation > 1e-12 * Math.abs(shortfall) && deviation < Infinity;
    return { day, statistic: isDefined ? (losses[day] - shortfall) / deviation : null, pValue: tail.shares[i] };
  });
  if (tailDays.some(({ statistic }) => statistic !== null)) return { test, count, tailDays };
  return { test, count, tailDays, reason: "The forecast tails have no finite variance above 0." };
}

/**
 * Tests whether the typical exceedance is too large. Righi and Ceretta (2013) measure each one's distance from that
 * day's ES in units of the `shortfallDeviation`.
 *
 * Each day's p-value comes from the forecast's own tail, with no need to simulate. Their median is not itself a
 * p-value, so `pValue` is the exact chance of a (lower) median this small. The statistic is the median of the days'
 * statistics.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * const test = kit.righiCerettaTest(forecasts);
 * test.tailDays.length; // 15, the exceedances of the 97.5% VaR
 * test.pValue; // 0.225
 * ```
 */
export function righiCerettaTest(
  forecasts: WithSeries<DistributionForecasts>,
  options: TransformTestOptions = {},
): RighiCerettaResult {
  const { test, count, tailDays, reason } = standardisedTailDays(
    withArrays<DistributionForecasts>(forecasts),
    settingsOf(options, ["seed"]),
  );
  if (reason) return { ...resultOf(test, count, { reason }), tailDays };
  const statistics = tailDays.flatMap(({ statistic }) => statistic ?? []);
  if (statistics.length < tailDays.length) {
    count.warnings.push(
      `${tailDays.length - statistics.length} of the exceedances have a forecast tail with no finite variance above 0. ` +
        "They count in the p-value, but not in the statistic.",
    );
  }
  const rank = Math.ceil(tailDays.length / 2);
  const pValue = binomialUpperTail(
    rank,
    tailDays.length,
    Float64Array.from(tailDays, (day) => day.pValue).sort()[rank - 1],
  );
  return { ...resultOf(test, count, { statistic: median(statistics), pValue, method: "exact" }), tailDays };
}
