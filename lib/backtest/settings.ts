import { checkInteger, checkOptions, refuse } from "../numerics/checks.js";

export interface BacktestOptions {
  /** A test rejects at a p-value below this, so it is the chance of rejecting a correct model. 0.05 by default. */
  significance?: number;
}

export interface SimulatedTestOptions extends BacktestOptions {
  /** How many samples are drawn from a correct model to find the p-value: 10,000 by default, and 10,000,000 at most. */
  scenarios?: number;
  /** The seed of the simulation, 1 by default. */
  seed?: number;
}

export interface BootstrapTestOptions extends BacktestOptions {
  /** How many samples the bootstrap draws from the data: 10,000 by default, and 10,000,000 at most. */
  resamples?: number;
  /** The seed of the bootstrap, 1 by default. */
  seed?: number;
}

export interface TransformTestOptions extends BacktestOptions {
  /** Breaks ties, where a loss equals a value to which its forecast gives a probability above 0. 1 by default. */
  seed?: number;
}

export interface LaggedTestOptions extends SimulatedTestOptions {
  /** How many days back the test looks: 4 by default for the dynamic quantile test, and 5 for Du and Escanciano's. */
  lags?: number;
}

/** Work that the tests of one run share. `ofForecasts`, which holds the null laws, stays valid for other losses. */
export interface Memory {
  /** Random draws, under keys that say all that they depend on, so they stay valid for other forecasts too. */
  ofDraws: Map<string, unknown>;
  ofForecasts: Map<string, unknown>;
  ofLosses: Map<string, unknown>;
}

/** The key under which a run hands its memory to a test, beside the public options. */
export const MEMORY = Symbol("memory");

export interface Settings extends Memory {
  significance: number;
  scenarios: number;
  resamples: number;
  seed: number;
  /** Whether the test runs by itself, so that no other can use what it remembers. */
  isAlone: boolean;
}

export const SIMULATED = ["scenarios", "seed"];

export function remember<Value>(store: Map<string, unknown>, key: string, compute: () => Value): Value {
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as Value;
}

export function checkSignificance(name: string, significance: number): void {
  if (!(Number.isFinite(significance) && significance > 0 && significance < 0.5)) {
    refuse(name, significance, "above 0 and below 0.5, such as 0.05");
  }
}

/** A null law is held in memory. This many draws give a p-value of 0.05 to ±0.00007. */
const MOST_DRAWS = 10_000_000;

export function checkMostDraws(name: string, draws: number, most = MOST_DRAWS): void {
  if (draws > most) refuse(name, draws, `at most ${most}`);
}

/** A simulated p-value is at least 1 / (draws + 1), so with too few draws a test could never reject. */
function checkDraws(name: string, draws: number, significance: number): void {
  checkInteger(name, draws, 1);
  checkMostDraws(name, draws);
  if (1 / (draws + 1) >= significance) {
    refuse(name, draws, `at least ${Math.floor(1 / significance)} for a significance of ${significance}`);
  }
}

/** Checks a test's options, of which it takes `significance` and `others`, and fills in the defaults. */
export function settingsOf(
  options: SimulatedTestOptions & BootstrapTestOptions & { [MEMORY]?: Memory },
  others: string[] = [],
): Settings {
  checkOptions(options, ["significance", ...others]);
  const { significance = 0.05, scenarios = 10_000, resamples = 10_000, seed = 1 } = options;
  checkSignificance("significance", significance);
  if (others.includes("scenarios")) checkDraws("scenarios", scenarios, significance);
  if (others.includes("resamples")) checkDraws("resamples", resamples, significance);
  checkInteger("seed", seed, 0);
  const { ofDraws, ofForecasts, ofLosses } = options[MEMORY] ?? {
    ofDraws: new Map(),
    ofForecasts: new Map(),
    ofLosses: new Map(),
  };
  return { significance, scenarios, resamples, seed, ofDraws, ofForecasts, ofLosses, isAlone: !options[MEMORY] };
}
