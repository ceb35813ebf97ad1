import { checkInteger } from "../../numerics/checks.js";
import type { WithSeries } from "../../numerics/danfo-series.js";
import { chiSquareUpperTail } from "../../numerics/special/gamma.js";
import { normalCdf } from "../../numerics/special/normal.js";
import { type DistributionForecasts, transformed } from "../distribution/transforms.js";
import { NO_EXCEEDANCE, tailHypothesis } from "../exceedances.js";
import { pValueAmong, type Tail, tailLaw } from "../null-laws/monte-carlo.js";
import { type BacktestResult, resultOf } from "../result.js";
import { type LaggedTestOptions, SIMULATED, type SimulatedTestOptions, settingsOf } from "../settings.js";

/**
 * Tests whether losses reach into the tail as often and as deeply as forecast. This is Du and Escanciano's (2017)
 * two-sided test.
 *
 * With uₜ the `probabilityTransforms` and p = 1 − level, a day's cumulative violation is Hₜ = (uₜ − level)⁺ / p. The
 * statistic is √n·(H̄ − p/2) / √(p·(1/3 − p/4)), positive when risk is understated. The p-value is simulated.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * const test = kit.duEscancianoTest(forecasts, { scenarios: 1000 });
 * test.statistic; // 4.21
 * test.decision; // "reject"
 * ```
 */
export function duEscancianoTest(
  forecasts: WithSeries<DistributionForecasts>,
  options: SimulatedTestOptions = {},
): BacktestResult {
  const settings = settingsOf(options, SIMULATED);
  const { tail, count, reason } = transformed(forecasts, settings);
  const [days, level, rate] = [count.days, forecasts.esLevel, 1 - forecasts.esLevel];
  const test = { name: "du-escanciano", nullHypothesis: tailHypothesis(level), significance: settings.significance };
  if (reason) return resultOf(test, count, { reason });
  const statisticOf = ({ shares, size }: Tail): number => {
    let total = 0;
    for (let i = 0; i < size; i++) total += 1 - shares[i];
    return (total - (days * rate) / 2) / Math.sqrt(days * rate * (1 / 3 - rate / 4));
  };
  const statistic = statisticOf(tail);
  const law = tailLaw(settings, { key: test.name, days, level }, (sample) => Math.abs(statisticOf(sample)));
  const asymptoticPValue = 2 * normalCdf(-Math.abs(statistic));
  return resultOf(test, count, { statistic, ...pValueAmong(law, Math.abs(statistic)), asymptoticPValue });
}

/** n·Σ ρⱼ² of Hₜ − centre, from the tail's days alone, since H is 0 on the others. */
function boxPierce(length: number, lags: number, centre: number, { days, shares, size }: Tail): number {
  if (size === 0) return -Infinity;
  const products = new Float64Array(lags + 1);
  let total = 0;
  for (let i = 0; i < size; i++) {
    const violation = 1 - shares[i];
    total += violation;
    for (let j = i; j >= 0 && days[i] - days[j] <= lags; j--)
      products[days[i] - days[j]] += violation * (1 - shares[j]);
    // A day near either end of the sample is in one pair fewer.
    for (let lag = days[i] + 1; lag <= lags; lag++) products[lag] += centre * violation;
    for (let lag = length - days[i]; lag <= lags; lag++) products[lag] += centre * violation;
  }
  const covariance = (lag: number): number => (products[lag] - 2 * centre * total) / (length - lag) + centre * centre;
  let squares = 0;
  for (let lag = 1; lag <= lags; lag++) squares += covariance(lag) ** 2;
  return (length * squares) / covariance(0) ** 2;
}

/**
 * Tests whether one tail loss makes another more likely in the next days. This is Du and Escanciano's (2017)
 * conditional test.
 *
 * The statistic is Box and Pierce's n·Σ ρⱼ², where ρⱼ are the autocorrelations of the cumulative violations of
 * `duEscancianoTest`. The p-value is simulated.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * kit.duEscancianoConditionalTest(forecasts, { lags: 5, scenarios: 1000 }).pValue; // 0.19
 * ```
 */
export function duEscancianoConditionalTest(
  forecasts: WithSeries<DistributionForecasts>,
  options: LaggedTestOptions = {},
): BacktestResult {
  const settings = settingsOf(options, [...SIMULATED, "lags"]);
  const { lags = 5 } = options;
  checkInteger("lags", lags, 1);
  const { tail, count, reason } = transformed(forecasts, settings);
  const [days, level] = [count.days, forecasts.esLevel];
  const nullHypothesis = "The forecasts are right, so one day's tail loss says nothing about the next days'.";
  const test = { name: "du-escanciano-conditional", nullHypothesis, significance: settings.significance };
  if (reason) return resultOf(test, count, { reason });
  if (days <= lags) return resultOf(test, count, { reason: `It needs more days than its ${lags} lags.` });
  if (tail.size === 0) return resultOf(test, count, { reason: NO_EXCEEDANCE });
  const statisticOf = boxPierce.bind(null, days, lags, (1 - level) / 2);
  const statistic = statisticOf(tail);
  const law = tailLaw(settings, { key: test.name, days, level }, statisticOf);
  const asymptoticPValue = chiSquareUpperTail(statistic, lags);
  return resultOf(test, count, { statistic, ...pValueAmong(law, statistic), asymptoticPValue });
}
