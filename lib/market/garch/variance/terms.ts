/** The terms of a variance equation with any number of lags and outside regressors. */
import { refuse } from "../../../numerics/checks.js";
import { addLagged, countsOf, each, feedBack, lagCount, MOST_LAGS, valuesOf } from "../lags.js";
import { atLeast, type Limit, type Settings, type Values } from "../parts.js";
import { checkNotNegative, regression, regressorNames } from "../regressors.js";
import { multiply } from "../search/sums.js";
import { MEMORIES, MOST_PERSISTENCE, reactsAndRemembers, type VariancePath } from "./variance-model.js";

export const VARIANCE_OPTIONS = ["order", "varianceRegressors"];

/** The parameters' names. The first lag has no number: "alpha", "alpha2", and so on. */
export interface Terms {
  alphas: string[];
  betas: string[];
  gammas: string[];
  outside: string[];
  /** Like "gjr", "gjr21", "gjr21o1" or "gjrx". */
  label: string;
  /** True for one lag of each kind and no regressor. */
  isPlain: boolean;
}

interface Form {
  asymmetric?: boolean;
  /** The fewest and the most lags of each kind. */
  arch?: number[];
  garch?: number[];
}

const namesOf = (stem: string, length: number): string[] =>
  Array.from({ length }, (_, i) => (i === 0 ? stem : `${stem}${i + 1}`));

export function termsOf(name: string, settings: Settings, form: Form = {}): Terms {
  const counts = countsOf("order", settings.order, ["arch", "garch", ...(form.asymmetric ? ["asymmetry"] : [])]);
  const { arch = 1, garch = 1, asymmetry = arch } = counts;
  const alphas = namesOf("alpha", lagCount("order.arch", arch, form.arch ?? [1, MOST_LAGS]));
  const betas = namesOf("beta", lagCount("order.garch", garch, form.garch ?? [0, MOST_LAGS]));
  const gammas = namesOf("gamma", form.asymmetric ? lagCount("order.asymmetry", asymmetry, [0, arch]) : 0);
  const outside = regressorNames(settings, "varianceRegressors");
  const order = `${arch}${garch}${asymmetry === arch ? "" : `o${asymmetry}`}`;
  const label = `${name}${order === "11" ? "" : order}${outside.length > 0 ? "x" : ""}`;
  return { alphas, betas, gammas, outside, label, isPlain: label === name };
}

export function checkStationary(name: string, { stationary }: Settings): void {
  if (!stationary) refuse("stationary", stationary, `true when variance is "${name}"`);
}

export function totalOf(values: Values, names: readonly string[]): number {
  let sum = 0;
  for (let i = 0; i < names.length; i++) sum += values[names[i]];
  return sum;
}

/** ω and the regressors' terms are above 0, so that the variance is. */
export function interceptLimits(settings: Settings, { outside }: Terms): Limit[] {
  checkNotNegative(settings);
  return [atLeast("omega", 1e-8, "omega is all but 0"), ...outside.map((name) => atLeast(name, 0))];
}

/** Inside its limit, and too small to matter. */
export const outsideStart = ({ outside }: Terms): Values => each(outside, 1e-3);

/** ω and the regressors' coefficients, times a factor. */
export function scaledIntercept(values: Values, { outside }: Terms, factor: number): Values {
  return Object.fromEntries(["omega", ...outside].map((name) => [name, values[name] * factor]));
}

export function memoryLimits({ betas }: Terms): Limit[] {
  const meaning = `${betas.join(" + ")} is all but 1`;
  return betas.length === 0 ? [] : [{ terms: each(betas, -1), bound: -MOST_PERSISTENCE, meaning }];
}

/**
 * Starts with a long-run variance of 1. `shares` turns each pair of `MEMORIES` into the sums of the α and of the β.
 * They are spread evenly over the lags. With several lags, two more starts have them on the first and on the last.
 */
export function lagStarts(terms: Terms, shares = (alpha: number, beta: number): number[] => [alpha, beta]): Values[] {
  const { alphas, betas, gammas } = terms;
  const start = ([reaction, memory]: number[], pick: (names: string[]) => string[]): Values => {
    const kept = betas.length === 0 ? 0 : memory;
    const [alpha, beta] = shares(reaction, kept);
    return {
      omega: 1 - reaction - kept,
      ...each([...alphas, ...betas, ...gammas], 0),
      ...each(pick(alphas), alpha / pick(alphas).length),
      ...each(pick(betas), beta / pick(betas).length),
      ...outsideStart(terms),
    };
  };
  const even = MEMORIES.map((pair) => start(pair, (names) => names));
  if (alphas.length === 1 && betas.length <= 1) return even;
  return [...even, ...[0, -1].map((end) => start(MEMORIES[0], (names) => names.slice(end).slice(0, 1)))];
}

/** Without lagged variances there is no memory to lose. */
export function hasProperLags(values: Values, { alphas, betas, gammas }: Terms): boolean {
  const totals = { alpha: totalOf(values, alphas), beta: totalOf(values, betas), gamma: totalOf(values, gammas) };
  return betas.length === 0 || reactsAndRemembers(totals);
}

/** The variance's own columns of slopes by name, all at 0, as are the mean's. */
export function clearedSlopes(parameters: readonly string[], path: VariancePath): Record<string, Float64Array> {
  for (const column of path.inMean) column.fill(0);
  return Object.fromEntries(parameters.map((name, k) => [name, path.inOwn[k].fill(0)]));
}

export interface LinearState {
  /** On entry, the shocks' terms of each day's state. The slopes' columns hold the derivatives of these. */
  state: Float64Array;
  own: Record<string, Float64Array>;
  /** The state before the first day, and its derivative in each of the mean's parameters and in any of its own. */
  before: number;
  beforeInMean: number[];
  beforeInOwn?: Values;
}

/** Completes stateₜ = ω + Σ c·xₜ + (the shocks' terms) + Σ βⱼ·stateₜ₋ⱼ and its derivatives. */
export function completeState(values: Values, terms: Terms, path: VariancePath & LinearState): void {
  const { state, own, before, beforeInMean, beforeInOwn, regressors } = path;
  const memory = valuesOf(values, terms.betas);
  const [{ omega }, interceptOf] = [values, regression(values, terms.outside, regressors)];
  for (let t = 0; t < state.length; t++) state[t] += interceptOf(omega, t);
  feedBack(state, memory, before);
  own.omega.fill(1);
  for (const name of terms.outside) addLagged(own[name], regressors[name], { lag: 0 });
  for (const [j, name] of terms.betas.entries()) addLagged(own[name], state, { lag: j + 1, before });
  for (const [name, column] of Object.entries(own)) feedBack(column, memory, beforeInOwn?.[name]);
  for (const [k, column] of path.inMean.entries()) feedBack(column, memory, beforeInMean[k]);
}

/** Fills in σ and z, and turns the derivatives of σ² into those of ln σ². It overwrites the variances. */
export function fromVariances(variances: Float64Array, path: VariancePath): void {
  const { shocks, volatility, residuals } = path;
  for (let t = 0; t < shocks.length; t++) {
    volatility[t] = Math.sqrt(variances[t]);
    variances[t] = 1 / variances[t];
    residuals[t] = shocks[t] * volatility[t] * variances[t];
  }
  for (const column of [...path.inMean, ...path.inOwn]) multiply(column, variances);
}
