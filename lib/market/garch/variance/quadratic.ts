/** GARCH and GJR with any lags and regressors: σ²ₜ = ω + Σ c·xₜ + Σ (αᵢ + γᵢ·1{εₜ₋ᵢ < 0})·ε²ₜ₋ᵢ + Σ βⱼ·σ²ₜ₋ⱼ. */
import { extended } from "../../../numerics/extended.js";
import { downsideVariance, type Innovations } from "../innovations/innovation-law.js";
import { addLagged, each, spareColumns, valuesOf } from "../lags.js";
import { atLeast, type Limit, type Recursion, type Settings, type Values } from "../parts.js";
import { regression } from "../regressors.js";
import {
  clearedSlopes,
  completeState,
  fromVariances,
  hasProperLags,
  interceptLimits,
  lagStarts,
  memoryLimits,
  scaledIntercept,
  type Terms,
  totalOf,
} from "./terms.js";
import {
  AT_MOST_PERSISTENCE,
  MOST_PERSISTENCE,
  type VarianceEquation,
  type VarianceHistory,
  type VariancePath,
} from "./variance-model.js";

const parametersOf = ({ alphas, betas, gammas, outside }: Terms): string[] => [
  "omega",
  ...alphas,
  ...betas,
  ...gammas,
  ...outside,
];

/** A shock before the first day has a size but no sign. It counts as half a fall under any law, as in arch. */
function recursion(values: Values, terms: Terms, history: VarianceHistory): Recursion {
  const { shocks, variances, presample, regressors } = history;
  const [alphas, betas] = [valuesOf(values, terms.alphas), valuesOf(values, terms.betas)];
  const gammas = alphas.map((_, i) => values[terms.gammas[i]] ?? 0);
  const [{ omega }, interceptOf] = [values, regression(values, terms.outside, regressors)];
  return (day) => {
    let variance = interceptOf(omega, day);
    for (let i = 0; i < alphas.length; i++) {
      if (i >= day) variance += (alphas[i] + gammas[i] / 2) * presample;
      else variance += alphas[i] * shocks[day - 1 - i] ** 2 + gammas[i] * Math.min(shocks[day - 1 - i], 0) ** 2;
    }
    for (let j = 0; j < betas.length; j++) variance += betas[j] * (j < day ? variances[day - 1 - j] : presample);
    return variance;
  };
}

function slopes(values: Values, terms: Terms, path: VariancePath): void {
  const { shocks, shockSlopes, presample, presampleSlopes, inMean } = path;
  const own = clearedSlopes(parametersOf(terms), path);
  const [state, moves, source] = spareColumns(3, shocks.length);
  function addTerms(names: string[], share: number): void {
    for (let t = 0; t < shocks.length; t++) source[t] = moves[t] * moves[t];
    names.forEach((name, i) => {
      addLagged(own[name], source, { lag: i + 1, before: share * presample });
      addLagged(state, own[name], { lag: 0, weight: values[name] });
    });
    shockSlopes.forEach((shockSlope, k) => {
      for (let t = 0; t < shocks.length; t++) source[t] = 2 * moves[t] * shockSlope[t];
      const before = share * presampleSlopes[k];
      for (const [i, name] of names.entries())
        addLagged(inMean[k], source, { lag: i + 1, weight: values[name], before });
    });
  }
  moves.set(shocks);
  addTerms(terms.alphas, 1);
  for (let t = 0; t < shocks.length; t++) moves[t] = 0.5 * (shocks[t] - Math.abs(shocks[t]));
  addTerms(terms.gammas, 0.5);
  completeState(values, terms, extended(path, { state, own, before: presample, beforeInMean: presampleSlopes }));
  fromVariances(state, path);
}

export function quadratic(terms: Terms, settings: Settings, law: Innovations): VarianceEquation {
  const { alphas, betas, gammas, label } = terms;
  const isLinear = law.symmetric || gammas.length === 0;
  const persistence = (values: Values): number =>
    totalOf(values, alphas) +
    totalOf(values, gammas) * (isLinear ? 0.5 : downsideVariance(law, values)) +
    totalOf(values, betas);
  const stationarity: Limit = isLinear
    ? {
        terms: { ...each([...alphas, ...betas], -1), ...each(gammas, -0.5) },
        bound: -MOST_PERSISTENCE,
        meaning: AT_MOST_PERSISTENCE,
      }
    : { room: (values) => MOST_PERSISTENCE - persistence(values), meaning: AT_MOST_PERSISTENCE };
  return {
    label,
    parameters: parametersOf(terms),
    limits: [
      ...[...alphas, ...betas].map((name) => atLeast(name, 0)),
      ...interceptLimits(settings, terms),
      ...gammas.map((name, i) => ({
        terms: each([alphas[i], name], 1),
        bound: 0,
        meaning: `${alphas[i]} + ${name} is 0`,
      })),
      ...(settings.stationary ? [stationarity] : memoryLimits(terms)),
    ],
    starts: lagStarts(terms),
    recursion: (values, history) => recursion(values, terms, history),
    rescale: (values, spread) => scaledIntercept(values, terms, spread * spread),
    persistence,
    isProper: (values) => hasProperLags(values, terms),
    hasOnePass: terms.isPlain,
    slopes: (values, path) => slopes(values, terms, path),
  };
}
