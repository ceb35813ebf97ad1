/**
 * The statistics of Nolde and Ziegel's (2017) calibration tests. With p = 1 − level, correct forecasts give
 * V = (p − 1{L > VaR}, VaR − ES + (L − VaR)⁺ / p) a mean of 0, also when it is weighted by what was known before.
 */
import { explainedSquares } from "../../numerics/linear-algebra/explained-squares.js";
import { sumOf } from "../../numerics/linear-algebra/vectors.js";
import { chiSquareUpperTail } from "../../numerics/special/gamma.js";
import { normalCdf } from "../../numerics/special/normal.js";
import type { EsForecasts } from "../exceedances.js";
import type { Excesses } from "../null-laws/tail-losses.js";

/** A sample's statistic, a measure of it that is large where the test rejects, and its large-sample p-value. */
export type Calibration = (sample: Excesses) => { statistic: number; extremeness: number; asymptotic(): number };

/** The forecasts, with the sum and the sum of squares of V's second part in a sample with no exceedance. */
type Quiet = Pick<EsForecasts, "es" | "varAtEsLevel" | "esLevel"> & { quietSum: number; quietSquares: number };

function correctedWald(base: Quiet, { days, excesses, size }: Excesses): ReturnType<Calibration> {
  const { es, varAtEsLevel, esLevel } = base;
  const rate = 1 - esLevel;
  let sum = base.quietSum;
  let squares = base.quietSquares;
  let products = rate * base.quietSum;
  for (let i = 0; i < size; i++) {
    const quiet = varAtEsLevel[days[i]] - es[days[i]];
    const actual = quiet + excesses[i] / rate;
    sum += actual - quiet;
    squares += actual * actual - quiet * quiet;
    products -= esLevel * actual + rate * quiet;
  }
  const hitSquares = size * esLevel ** 2 + (es.length - size) * rate ** 2;
  const { squares: statistic, rank } = explainedSquares(
    Float64Array.of(hitSquares, 0, products, squares),
    Float64Array.of(es.length * rate - size, sum),
  );
  return { statistic, extremeness: statistic, asymptotic: () => chiSquareUpperTail(statistic, rank) };
}

/** n·V̄ᵀ·Ω⁻¹·V̄ with Ω the mean of V·Vᵀ. It starts from the sums of a sample with no exceedance, and corrects them. */
export function simpleWald({ es, varAtEsLevel, esLevel }: EsForecasts): Calibration {
  let quietSum = 0;
  let quietSquares = 0;
  for (let day = 0; day < es.length; day++) {
    quietSum += varAtEsLevel[day] - es[day];
    quietSquares += (varAtEsLevel[day] - es[day]) ** 2;
  }
  return correctedWald.bind(null, { es, varAtEsLevel, esLevel, quietSum, quietSquares });
}

/** The weights ((ES − VaR) / p, 1) / σ turn V into 1{L > VaR}·(L − ES) / (p·σ), so only the exceedances count. */
export function generalWald({ es, varAtEsLevel }: EsForecasts, volatility: ArrayLike<number>): Calibration {
  return ({ days, excesses, size }) => {
    let [sum, squares] = [0, 0];
    for (let i = 0; i < size; i++) {
      const residual = (excesses[i] + varAtEsLevel[days[i]] - es[days[i]]) / volatility[days[i]];
      sum += residual;
      squares += residual * residual;
    }
    const statistic = squares > 0 ? (sum * sum) / squares : 0;
    return { statistic, extremeness: statistic, asymptotic: () => chiSquareUpperTail(statistic, 1) };
  };
}

/** Σz / √Σz², for z = weight·(quiet + jump), where only an exceedance has a jump. */
function tRatio(
  weights: number[],
  quietOn: (day: number) => number,
  jumpOf: (excess: number) => number,
): (sample: Excesses) => number {
  const quiet = weights.map((weight, day) => weight * quietOn(day));
  const [quietSum, quietSquares] = [sumOf(quiet), sumOf(quiet.map((z) => z * z))];
  return ({ days, excesses, size }) => {
    let [sum, squares] = [quietSum, quietSquares];
    for (let i = 0; i < size; i++) {
      const jump = weights[days[i]] * jumpOf(excesses[i]);
      sum += jump;
      squares += jump * (jump + 2 * quiet[days[i]]);
    }
    return squares > 0 ? sum / Math.sqrt(squares) : 0;
  };
}

/**
 * Hommel's (1983) combination q·(1 + ½ + … + 1/q)·min(p₍ᵢ₎ / i) of the one-sided p-values of V's two parts. With a
 * volatility there are two more: the first part weighted by |VaR|, and the second by 1 / σ.
 */
export function oneSided({ es, varAtEsLevel, esLevel }: EsForecasts, volatility?: ArrayLike<number>): Calibration {
  const rate = 1 - esLevel;
  const ofVar = (weights: number[]) =>
    tRatio(
      weights,
      () => rate,
      () => -1,
    );
  const ofEs = (weights: number[]) =>
    tRatio(
      weights,
      (day) => varAtEsLevel[day] - es[day],
      (excess) => excess / rate,
    );
  const ones = Array.from(es, () => 1);
  const ratios = [ofVar(ones), ofEs(ones)];
  if (volatility)
    ratios.push(ofVar(Array.from(varAtEsLevel, Math.abs)), ofEs(Array.from(volatility, (own) => 1 / own)));
  const factor = ratios.length * sumOf(ratios.map((_, i) => 1 / (i + 1)));
  return (sample) => {
    const pValues = ratios.map((ratio) => normalCdf(-ratio(sample))).sort((a, b) => a - b);
    const statistic = factor * Math.min(...pValues.map((pValue, i) => pValue / (i + 1)));
    return {
      statistic,
      extremeness: -Math.log(statistic + Number.MIN_VALUE),
      asymptotic: () => Math.min(1, statistic),
    };
  };
}
