import type { LossDistribution } from "../measures/loss-distribution.js";
import { checkArray, checkChoice, checkLevel, checkSample, refuse } from "../numerics/checks.js";
import { type WithSeries, withArrays } from "../numerics/danfo-series.js";
import type { ProgressListener } from "../numerics/progress.js";
import { CATALOGUE, type CatalogueEntry, DEFAULT_TESTS, type Need } from "./catalogue.js";
import { tailMarker } from "./exceedances.js";
import { checkDistributions } from "./null-laws/distribution-groups.js";
import type { BacktestResult } from "./result.js";
import {
  type BacktestOptions,
  type BootstrapTestOptions,
  MEMORY,
  type Memory,
  type SimulatedTestOptions,
  settingsOf,
} from "./settings.js";
import { whyNoDistributions } from "./stored-forecasts.js";
import { whyNoVolatility } from "./volatility.js";

/** The losses, and whatever was forecast of them. The result of `rollingForecasts` has all that its model gives. */
export interface Forecasts {
  /** The loss that happened on each day. */
  losses: ArrayLike<number>;
  /** Each day's forecast of VaR. */
  var?: ArrayLike<number>;
  /** The confidence level of the VaR. Needed with `var`. */
  varLevel?: number;
  /** Each day's forecast of ES. */
  es?: ArrayLike<number>;
  /** The confidence level of the ES. Needed with `es` or `distributions`. */
  esLevel?: number;
  /** The VaR at the level of the ES, which says which days are in the tail. Not needed if `varLevel` is `esLevel`. */
  varAtEsLevel?: ArrayLike<number>;
  /** Each day's forecast of the whole distribution. */
  distributions?: readonly LossDistribution[];
  /** Each day's standard deviation, for the tests that scale by it. Without it they take that of `distributions`. */
  volatility?: ArrayLike<number>;
}

export interface RunBacktestsOptions extends SimulatedTestOptions, BootstrapTestOptions {
  /**
   * The names of the tests to run. "default" stands for the 24 that run without this option, and "all" for every test.
   */
  tests?: readonly string[];
  /** Told how much of the work is done. None by default. */
  onProgress?: ProgressListener;
}

export interface SkippedTest {
  name: string;
  reason: string;
}

export interface BacktestReport {
  /** The result of each test that ran, in the kit's own order. */
  tests: BacktestResult[];
  /** The tests that need something that the forecasts do not have. */
  skipped: SkippedTest[];
}

export const RUN_OPTIONS = ["scenarios", "resamples", "seed", "tests", "onProgress"];

function whyNot(need: Need, forecasts: Omit<Forecasts, "losses">): string | null {
  if (need === "var") return forecasts.var ? null : "It needs VaR forecasts.";
  if (need === "distributions") return whyNoDistributions(forecasts.distributions);
  if (!forecasts.es) return "It needs ES forecasts.";
  if (need === "es-alone") return null;
  if (!forecasts.varAtEsLevel) return "It needs the VaR at the level of the ES, to know which days are in the tail.";
  return need === "volatility" ? whyNoVolatility(forecasts) : null;
}

export function chosenTests(names: readonly string[] = ["default"]): readonly CatalogueEntry[] {
  checkArray("tests", names, 1);
  const known = ["default", "all", ...CATALOGUE.map(({ name }) => name)];
  for (const [i, name] of names.entries()) checkChoice(`tests[${i}]`, name, known);
  if (names.includes("all")) return CATALOGUE;
  return CATALOGUE.filter(
    (test) => names.includes(test.name) || (names.includes("default") && DEFAULT_TESTS.includes(test)),
  );
}

/** Prepares the tests that the forecasts support. Their null laws are simulated once, for any number of samples. */
export function prepareBacktests(
  given: Omit<Forecasts, "losses">,
  options: RunBacktestsOptions,
  ofDraws: Memory["ofDraws"] = new Map(),
): { skipped: SkippedTest[]; run(losses: ArrayLike<number>, onProgress?: ProgressListener): BacktestResult[] } {
  const settings = settingsOf(options, RUN_OPTIONS);
  if (!(given?.var || given?.es || given?.distributions)) {
    refuse("forecasts", given, "an object with var, es or distributions");
  }
  if (!given.var && !given.es) checkDistributions(given.distributions as LossDistribution[]);
  if (given.es || given.distributions) checkLevel("esLevel", given.esLevel as number);
  const forecasts = { ...given, varAtEsLevel: tailMarker(given) };
  const tests = chosenTests(options.tests).map((test) => ({ ...test, reason: whyNot(test.needs, forecasts) }));
  const supported = tests.filter(({ reason }) => reason === null);
  const ownOptions: BacktestOptions[] = supported.map(({ takes }) =>
    Object.fromEntries(Object.entries(settings).filter(([name]) => name === "significance" || takes.includes(name))),
  );
  return {
    skipped: tests.flatMap(({ name, reason }) => (reason === null ? [] : [{ name, reason }])),
    run(losses, onProgress) {
      checkSample("losses", losses);
      const sample = { ...forecasts, losses } as Required<Forecasts>;
      const memory = { ofDraws, ofForecasts: settings.ofForecasts, ofLosses: new Map() };
      return supported.map(({ run }, i) => {
        const result = run(sample, Object.assign(ownOptions[i], { [MEMORY]: memory }));
        onProgress?.(i + 1, supported.length);
        return result;
      });
    },
  };
}

/**
 * Judges forecasts of VaR and ES against the losses that followed, by many tests at once. Runs the default backtests,
 * or those named in `tests`, and lists with the reason any that the forecasts do not support. Each result is the one
 * that the test's own function gives with the same options.
 *
 * @param forecasts - A result of `rollingForecasts` or `readForecasts`, or your own arrays.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.normalModel({ volatility: "ewma" }), { window: 250 });
 * const { tests } = kit.runBacktests(forecasts, { tests: ["kupiec", "christoffersen-independence", "wong"] });
 * tests[0].exceedances; // 7, where 2.53 are expected
 * tests.map(({ decision }) => decision); // ["reject", "cannot reject", "reject"]
 * ```
 */
export function runBacktests(forecasts: WithSeries<Forecasts>, options: RunBacktestsOptions = {}): BacktestReport {
  const given = withArrays<Forecasts>(forecasts);
  const { skipped, run } = prepareBacktests(given, options);
  return { tests: run(given.losses, options.onProgress), skipped };
}
