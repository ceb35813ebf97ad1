import { extended } from "../../../numerics/extended.js";
import { sumOf } from "../../../numerics/linear-algebra/vectors.js";
import { halfMoments } from "../innovations/innovation-law.js";
import { addLagged, spareColumns, valuesOf } from "../lags.js";
import { atLeast, atMost, type Recursion, type Values } from "../parts.js";
import { regression } from "../regressors.js";
import { ON_CUSP } from "../search/cusps.js";
import { multiply, total } from "../search/sums.js";
import {
  clearedSlopes,
  completeState,
  hasProperLags,
  interceptLimits,
  lagStarts,
  memoryLimits,
  scaledIntercept,
  type Terms,
  termsOf,
  totalOf,
  VARIANCE_OPTIONS,
} from "./terms.js";
import {
  AT_MOST_PERSISTENCE,
  MOST_PERSISTENCE,
  type VarianceHistory,
  type VarianceModel,
  type VariancePath,
} from "./variance-model.js";

const MOST_ASYMMETRY = 1 - 1e-6;
const [LOWEST_POWER, HIGHEST_POWER] = [0.25, 4];

interface Equation extends Terms {
  parameters: string[];
  /**
   * Whether a shock's term before the first day is its own mean over the sample, as in Laurent's benchmark. If not,
   * it is σ^δ of that day, as in arch.
   */
  startsAtMean: boolean;
}

const gammasOf = (values: Values, { alphas, gammas }: Terms): number[] => alphas.map((_, i) => values[gammas[i]] ?? 0);

function recursion(values: Values, equation: Equation, history: VarianceHistory): Recursion {
  const { shocks, variances, observed, presample, regressors } = history;
  const { omega, delta } = values;
  const [alphas, betas] = [valuesOf(values, equation.alphas), valuesOf(values, equation.betas)];
  const gammas = gammasOf(values, equation);
  const interceptOf = regression(values, equation.outside, regressors);
  const news = (shock: number, i: number): number => (Math.abs(shock) - gammas[i] * shock) ** delta;
  const before = presample ** (delta / 2);
  const meanNews = (i: number): number => {
    const terms = new Float64Array(observed);
    for (let day = 0; day < observed; day++) terms[day] = news(shocks[day], i);
    return total(terms) / observed;
  };
  const newsBefore = alphas.map((_, i) => (equation.startsAtMean ? meanNews(i) : before));
  return (day) => {
    let state = interceptOf(omega, day);
    for (let i = 0; i < alphas.length; i++)
      state += alphas[i] * (i < day ? news(shocks[day - 1 - i], i) : newsBefore[i]);
    for (let j = 0; j < betas.length; j++)
      state += betas[j] * (j < day ? variances[day - 1 - j] ** (delta / 2) : before);
    return state ** (2 / delta);
  };
}

function slopes(values: Values, equation: Equation, path: VariancePath): void {
  const { shocks, shockSlopes, presample, presampleSlopes, inMean, volatility, residuals } = path;
  const { delta } = values;
  const days = shocks.length;
  const flat = delta < 1 ? ON_CUSP : 0;
  const own = clearedSlopes(equation.parameters, path);
  const [state, news, inGamma, inDelta, inShock, source] = spareColumns(6, days);
  const before = presample ** (delta / 2);
  const beforeInMean = presampleSlopes.map((slope) => (0.5 * delta * before * slope) / presample);
  const beforeInDelta = 0.5 * before * Math.log(presample);

  gammasOf(values, equation).forEach((gamma, i) => {
    for (let t = 0; t < days; t++) {
      const shock = shocks[t];
      const size = Math.abs(shock) - gamma * shock;
      // A shock of 0 has no term, and is given no slope.
      const logSize = size === 0 ? 0 : Math.log(size);
      const term = size === 0 ? 0 : Math.exp(delta * logSize);
      news[t] = term;
      inDelta[t] = term * logSize;
      inGamma[t] = size === 0 ? 0 : (-delta * term * shock) / size;
      inShock[t] = Math.abs(shock) <= flat ? 0 : (delta * term) / shock;
    }
    const name = equation.alphas[i];
    const add = (into: Float64Array, column: Float64Array, start: number, weight = values[name]): void =>
      addLagged(into, column, { lag: i + 1, weight, before: equation.startsAtMean ? total(column) / days : start });
    add(own[name], news, before, 1);
    add(state, news, before);
    add(own.delta, inDelta, beforeInDelta);
    if (i < equation.gammas.length) add(own[equation.gammas[i]], inGamma, 0);
    shockSlopes.forEach((shockSlope, k) => {
      source.set(inShock);
      multiply(source, shockSlope);
      add(inMean[k], source, beforeInMean[k]);
    });
  });
  completeState(
    values,
    equation,
    extended(path, { state, own, before, beforeInMean, beforeInOwn: { delta: beforeInDelta } }),
  );

  // ln σ² = 2 / δ × ln(state).
  const inPower = own.delta;
  for (let t = 0; t < days; t++) {
    const logVolatility = Math.log(state[t]) / delta;
    volatility[t] = Math.exp(logVolatility);
    residuals[t] = shocks[t] / volatility[t];
    inPower[t] -= state[t] * logVolatility;
    state[t] = 2 / (delta * state[t]);
  }
  for (const column of [...inMean, ...path.inOwn]) multiply(column, state);
}

/** σₜ^δ = ω + Σ αᵢ·(|εₜ₋ᵢ| − γᵢ·εₜ₋ᵢ)^δ + Σ βⱼ·σₜ₋ⱼ^δ. Ding, Granger and Engle (1993). */
export const aparch: VarianceModel<"aparch"> = {
  name: "aparch",
  options: VARIANCE_OPTIONS,
  specify(settings, law) {
    const terms = termsOf("aparch", settings, { asymmetric: true });
    const { alphas, betas, gammas, outside, label } = terms;
    const parameters = ["omega", ...alphas, ...betas, ...gammas, "delta", ...outside];
    const equation = { ...terms, parameters, startsAtMean: settings.initialVariance === "sample" };
    /** Σ αᵢ·E(|z| − γᵢ·z)^δ + Σ βⱼ. It is not finite where the law has no moment of order δ. */
    function expectedShare(values: Values): number {
      const [below, above] = halfMoments(law, values, values.delta);
      const shares = gammasOf(values, terms).map(
        (gamma, i) => values[alphas[i]] * ((1 + gamma) ** values.delta * below + (1 - gamma) ** values.delta * above),
      );
      return sumOf(shares) + totalOf(values, betas);
    }
    const stationarity = {
      room: (values: Values) => MOST_PERSISTENCE - expectedShare(values),
      meaning: AT_MOST_PERSISTENCE,
    };
    return {
      label,
      parameters,
      limits: [
        ...[...alphas, ...betas].map((name) => atLeast(name, 0)),
        ...interceptLimits(settings, terms),
        ...gammas.flatMap((name) => [
          atMost(name, MOST_ASYMMETRY, `${name} is all but 1`),
          atLeast(name, -MOST_ASYMMETRY, `${name} is all but -1`),
        ]),
        atLeast("delta", LOWEST_POWER),
        atMost("delta", HIGHEST_POWER),
        ...(settings.stationary ? [stationarity] : memoryLimits(terms)),
      ],
      starts: lagStarts(terms).map((start) => ({ ...start, delta: 1.5 })),
      sharp: true,
      hasCusps: ({ delta }) => delta < 1,
      power: ({ delta }) => delta,
      recursion: (values, history) => recursion(values, equation, history),
      rescale: (values, spread) => scaledIntercept(values, terms, spread ** values.delta),
      persistence(values) {
        if (totalOf(values, alphas) === 0) return totalOf(values, betas);
        const share = expectedShare(values);
        return Number.isNaN(share) ? Infinity : share;
      },
      isProper: (values) => hasProperLags(values, { ...terms, gammas: [] }),
      slopes: (values, path) => slopes(values, equation, path),
    };
  },
};
