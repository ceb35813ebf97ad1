import { checkInteger, isConstant } from "../../numerics/checks.js";
import { type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { explainedSquares } from "../../numerics/linear-algebra/explained-squares.js";
import { sumOf } from "../../numerics/linear-algebra/vectors.js";
import { chiSquareUpperTail } from "../../numerics/special/gamma.js";
import { type VarForecasts, varExceedances } from "../exceedances.js";
import { pValueAmong, type Tail, tailLaw } from "../null-laws/monte-carlo.js";
import { type BacktestResult, percent, resultOf } from "../result.js";
import { type LaggedTestOptions, remember, SIMULATED, settingsOf } from "../settings.js";

interface Design {
  limits: Float64Array;
  varLevel: number;
  lags: number;
  /** The mean of the VaRs on the days that have all their lags, and their sum of squares about it. */
  centre: number;
  varSquares: number;
  /** Room for the cross products, which each regression overwrites. */
  gram: Float64Array;
  moments: Float64Array;
}

function designOf({ var: given, varLevel }: VarForecasts, lags: number): Design {
  const limits = new Float64Array(given);
  const used = limits.subarray(lags);
  const centre = isConstant(used) ? used[0] : sumOf(used) / used.length;
  const varSquares = used.reduce((sum, limit) => sum + (limit - centre) ** 2, 0);
  const [gram, moments] = [new Float64Array((lags + 2) ** 2), new Float64Array(lags + 2)];
  return { limits, varLevel, lags, centre, varSquares, gram, moments };
}

/**
 * Regresses 1{L > VaR} − p on a constant, the centred VaR and the lagged exceedances, over the days that have all
 * their lags. The lags are 0 on most days, so the cross products are summed over the exceedances alone.
 */
function regress(design: Design, { days, size }: Omit<Tail, "shares">): { squares: number; rank: number } {
  const { limits, varLevel, lags, centre, varSquares, gram, moments } = design;
  const end = limits.length;
  const rows = end - lags;
  const rate = 1 - varLevel;
  const width = lags + 2;
  gram.fill(0);
  moments.fill(0);
  gram[0] = rows;
  gram[width + 1] = varSquares;
  moments[0] = -rate * rows;
  for (let i = 0; i < size; i++) {
    const hit = days[i];
    if (hit >= lags) {
      moments[0]++;
      moments[1] += limits[hit] - centre;
    }
    for (let lag = Math.max(1, lags - hit); lag <= lags && hit + lag < end; lag++) {
      const day = hit + lag;
      const row = (lag + 1) * width;
      gram[row]++;
      gram[row + 1] += limits[day] - centre;
      moments[lag + 1] -= rate;
      for (let later = i; later < size && days[later] <= day; later++) {
        if (days[later] === day) moments[lag + 1]++;
        else gram[row + 1 + day - days[later]]++;
      }
    }
  }
  const { squares, rank } = explainedSquares(gram, moments);
  return { squares: squares / (rate * varLevel), rank };
}

/**
 * Tests whether an exceedance could have been predicted from the last days' exceedances or from the VaR itself. This is
 * Engle and Manganelli's (2004) dynamic quantile test. The p-value is simulated with the VaR forecasts held as they
 * are.
 *
 * @example
 * ```ts
 * const losses = Array.from({ length: 250 }, (_, day) => (day >= 100 && day < 103 ? 3 : 0)); // Three in a row
 * const forecasts = { losses, var: losses.map(() => 2), varLevel: 0.99 };
 * kit.dynamicQuantileTest(forecasts, { lags: 4, scenarios: 1000 }).decision; // "reject"
 * ```
 */
export function dynamicQuantileTest(
  forecasts: WithSeries<VarForecasts>,
  options: LaggedTestOptions = {},
): BacktestResult {
  const given = withArrays<VarForecasts>(forecasts);
  const settings = settingsOf(options, [...SIMULATED, "lags"]);
  const { lags = 4 } = options;
  checkInteger("lags", lags, 0);
  const { hits, count } = varExceedances(given, settings);
  const [days, level] = [count.days, given.varLevel];
  const nullHypothesis = `An exceedance has probability ${percent(1 - level)}, whatever the VaR and the days before.`;
  const test = { name: "dynamic-quantile", nullHypothesis, significance: settings.significance };
  const fewestDays = 2 * lags + 3;
  if (days < fewestDays) return resultOf(test, count, { reason: `The regression needs at least ${fewestDays} days.` });
  const design = remember(settings.ofForecasts, "hit regression", () => designOf(given, lags));
  const { squares, rank } = regress(design, { days: new Int32Array(hits), size: hits.length });
  const law = tailLaw(settings, { key: test.name, days, level }, (tail) => regress(design, tail).squares);
  const asymptoticPValue = chiSquareUpperTail(squares, rank);
  return resultOf(test, count, { statistic: squares, ...pValueAmong(law, squares), asymptoticPValue });
}
