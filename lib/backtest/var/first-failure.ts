import type { WithSeries } from "../../numerics/danfo-series.js";
import { chiSquareUpperTail } from "../../numerics/special/gamma.js";
import { coverageHypothesis, type VarForecasts, varExceedances } from "../exceedances.js";
import { type BacktestResult, resultOf } from "../result.js";
import { type BacktestOptions, remember, settingsOf } from "../settings.js";
import { coverageRatio, tieFloor } from "./likelihood-ratio.js";

/** The chance that a correct model's ratio is at least `least`. */
function chanceOfRatio(least: number, days: number, level: number): number {
  let total = coverageRatio(0, days, level) >= least ? level ** days : 0;
  for (let wait = 1, chance = 1 - level; wait <= days && chance > 0; wait++, chance *= level) {
    if (coverageRatio(1, wait, level) >= least) total += chance;
  }
  return total;
}

/**
 * Tests whether the first exceedance came too early or too late: Kupiec's (1995) time until first failure.
 *
 * The statistic is the likelihood ratio of a geometric wait, and its p-value is exact. With no exceedance, the wait is
 * censored at the end of the sample.
 *
 * @example
 * ```ts
 * const losses = Array.from({ length: 250 }, (_, day) => (day === 0 ? 3 : 0));
 * const test = kit.firstFailureTest({ losses, var: losses.map(() => 2), varLevel: 0.99 });
 * test.statistic; // 9.210, or −2·ln(0.01)
 * test.pValue; // 0.0100, the chance of an exceedance on the first day
 * ```
 */
export function firstFailureTest(forecasts: WithSeries<VarForecasts>, options: BacktestOptions = {}): BacktestResult {
  const settings = settingsOf(options);
  const { significance } = settings;
  const { hits, count } = varExceedances(forecasts, settings);
  const [days, level] = [count.days, forecasts.varLevel];
  const statistic = hits.length === 0 ? coverageRatio(0, days, level) : coverageRatio(1, hits[0] + 1, level);
  const pValue = remember(settings.ofForecasts, `first failure ${hits[0]}`, () =>
    chanceOfRatio(tieFloor(statistic), days, level),
  );
  const test = { name: "time-until-first-failure", nullHypothesis: coverageHypothesis(level), significance };
  return resultOf(test, count, {
    statistic,
    pValue,
    method: "exact",
    asymptoticPValue: chiSquareUpperTail(statistic, 1),
  });
}
