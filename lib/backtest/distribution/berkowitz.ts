import { isConstant } from "../../numerics/checks.js";
import type { WithSeries } from "../../numerics/danfo-series.js";
import { sumOf } from "../../numerics/linear-algebra/vectors.js";
import { findRoot } from "../../numerics/optimisers/find-root.js";
import { chiSquareUpperTail } from "../../numerics/special/gamma.js";
import { normalQuantile } from "../../numerics/special/normal.js";
import { tailHypothesis } from "../exceedances.js";
import { pValueAmong, type Tail, tailLaw } from "../null-laws/monte-carlo.js";
import { normalTail } from "../null-laws/normal-tail.js";
import { type BacktestResult, resultOf } from "../result.js";
import { SIMULATED, type SimulatedTestOptions, settingsOf, type TransformTestOptions } from "../settings.js";
import { type DistributionForecasts, extremeWarnings, normalScores, scoreBeyond, transformed } from "./transforms.js";

const FEWEST_DAYS_FOR_CHI_SQUARE = 50;
const NO_VARIANCE = "The normal scores leave no variance to estimate, so the likelihood has no maximum.";
const LARGEST_RHO = 1 - 1e-9;

/** The likelihood ratio of a stationary AR(1) against independent standard normals, or null if it is unbounded. */
function autoregressionRatio(scores: number[]): number | null {
  const n = scores.length;
  const centre = sumOf(scores) / n;
  const z = scores.slice();
  let squares = 0;
  let products = 0;
  for (let day = 0; day < n; day++) {
    z[day] -= centre;
    squares += z[day] ** 2;
    if (day > 0) products += z[day] * z[day - 1];
  }
  const [ends, innerSquares] = [z[0] + z[n - 1], squares - z[0] ** 2 - z[n - 1] ** 2];
  // With the mean and variance profiled out, the log-likelihood is [ln(1 − ρ²) − n·ln S(ρ)] / 2 up to a constant.
  const residualsAt = (rho: number): { sum: number; slope: number } => {
    const weight = n - (n - 2) * rho;
    const mean = (rho * ends) / weight;
    return {
      sum: squares - 2 * rho * products + rho * rho * innerSquares - (1 - rho) * weight * mean * mean,
      slope: 2 * (rho * innerSquares - products - mean * ends * (1 - 2 * rho) - mean * mean * (weight - 1)),
    };
  };
  const falling = (rho: number): number => {
    const { sum, slope } = residualsAt(rho);
    return 2 * rho * sum + n * (1 - rho * rho) * slope;
  };
  if (isConstant(scores) || !(falling(-LARGEST_RHO) < 0 && falling(LARGEST_RHO) > 0)) return null;
  const rho = findRoot(falling, -LARGEST_RHO, LARGEST_RHO);
  const ratio = Math.log1p(-rho * rho) - n * Math.log(residualsAt(rho).sum / n) - n + squares + n * centre * centre;
  return Number.isFinite(ratio) ? Math.max(0, ratio) : null;
}

/**
 * Tests whether the whole forecast distributions are right in their mean, their spread and their timing. This is
 * Berkowitz's (2001) test that the normal scores Φ⁻¹(u) of the `probabilityTransforms` u have mean 0, variance 1 and no
 * first-order autocorrelation.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * const test = kit.berkowitzTest(forecasts);
 * test.statistic; // 15.9, where the 5% limit is 7.8
 * test.decision; // "reject"
 * ```
 */
export function berkowitzTest(
  forecasts: WithSeries<DistributionForecasts>,
  options: TransformTestOptions = {},
): BacktestResult {
  const settings = settingsOf(options, ["seed"]);
  const { transforms, count, reason } = transformed(forecasts, settings);
  const nullHypothesis = "The losses' normal scores are independent standard normals.";
  const test = { name: "berkowitz", nullHypothesis, significance: settings.significance };
  if (reason) return resultOf(test, count, { reason });
  if (count.days < 4) return resultOf(test, count, { reason: "Its three parameters need at least 4 days." });
  const statistic = autoregressionRatio(normalScores(transforms));
  if (statistic === null) return resultOf(test, count, { reason: NO_VARIANCE });
  count.warnings.push(...extremeWarnings(transforms, "both"));
  if (count.days < FEWEST_DAYS_FOR_CHI_SQUARE) {
    count.warnings.push(`On fewer than ${FEWEST_DAYS_FOR_CHI_SQUARE} days the chi-square p-value rejects too often.`);
  }
  const pValue = chiSquareUpperTail(statistic, 3);
  return resultOf(test, count, { statistic, pValue, method: "asymptotic", asymptoticPValue: pValue });
}

/**
 * The likelihood ratio of a normal censored at its tail against the standard one; −Infinity if it is unbounded.
 * With y the scores' excesses, a = (μ − cutoff) / σ and b = 1 / σ, the log-likelihood
 * m·ln b − Σ (b·y − a)² / 2 + (n − m)·ln Φ(−a) is concave (Olsen 1978), and b has a closed form given a.
 */
function censoredRatio({ shares, size }: Tail, days: number, level: number): number {
  if (size === 0) return -2 * days * Math.log(level);
  const cutoff = normalQuantile(level);
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    const excess = scoreBeyond(shares[i] * (1 - level)) - cutoff;
    sum += excess;
    squares += excess * excess;
  }
  const censored = days - size;
  const height = (a: number, b: number): number =>
    size * Math.log(b) -
    (b * b * squares - 2 * a * b * sum + size * a * a) / 2 +
    censored * (normalTail(a).logMills - (a * a + Math.log(2 * Math.PI)) / 2);
  const bestB = (a: number): number => (a * sum + Math.sqrt((a * sum) ** 2 + 4 * size * squares)) / (2 * squares);
  const slope = (a: number): number => bestB(a) * sum - size * a - censored * (a + normalTail(a).meanExcess);
  if (squares < 1e-24 || (censored === 0 && size * squares - sum * sum <= 1e-10 * size * squares)) return -Infinity;
  let upper = 1;
  while (slope(upper) > 0) upper *= 2;
  const a = findRoot(slope, -8, upper);
  return Math.max(0, 2 * (height(a, bestB(a)) - height(-cutoff, 1)));
}

/**
 * Tests whether the forecast distributions are right in their tails alone. Berkowitz's (2001) tail test uses the normal
 * scores of the losses beyond `esLevel`, and only the number of the others. The p-value is simulated.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * kit.berkowitzTailTest(forecasts, { scenarios: 500 }).decision; // "reject"
 * ```
 */
export function berkowitzTailTest(
  forecasts: WithSeries<DistributionForecasts>,
  options: SimulatedTestOptions = {},
): BacktestResult {
  const settings = settingsOf(options, SIMULATED);
  const { transforms, tail, count, reason } = transformed(forecasts, settings);
  const [days, level] = [count.days, forecasts.esLevel];
  const test = { name: "berkowitz-tail", nullHypothesis: tailHypothesis(level), significance: settings.significance };
  if (reason) return resultOf(test, count, { reason });
  const statistic = censoredRatio(tail, days, level);
  if (statistic === -Infinity) return resultOf(test, count, { reason: NO_VARIANCE });
  count.warnings.push(...extremeWarnings(transforms, "upper"));
  const law = tailLaw(settings, { key: test.name, days, level }, (sample) => censoredRatio(sample, days, level));
  const asymptoticPValue = chiSquareUpperTail(statistic, 2);
  return resultOf(test, count, { statistic, ...pValueAmong(law, statistic), asymptoticPValue });
}
