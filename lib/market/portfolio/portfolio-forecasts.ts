import { empiricalDistribution } from "../../measures/laws/empirical.js";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkInteger, checkOptions } from "../../numerics/checks.js";
import { type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { extended } from "../../numerics/extended.js";
import { seedState, startSubstream, uniformFrom } from "../../numerics/random.js";
import { finish, type Steps } from "../../numerics/threads/steps.js";
import { OF_NEXT_FORECAST } from "../forecasting/periods.js";
import { type RollingOptions, rollingSteps } from "../forecasting/rolling-forecasts.js";
import type { RollingForecasts } from "../forecasting/rolling-results.js";
import type { ForecastModel } from "../models/forecast-model.js";
import { placeOf } from "../series/series-window.js";
import { formulaDistribution } from "./allocation/by-formula.js";
import { byScenarios } from "./allocation/by-scenarios.js";
import { AssetNotes, assetWarnings } from "./cautions.js";
import { type AssetReturns, type Book, bookLosses, bookOf, daysOf, type History, type Holding } from "./holdings.js";
import { type JointModelName, jointModel } from "./joint/catalogue.js";
import type { JointForecast, JointModelOptions, Request, ScenarioReturns } from "./joint/joint-model.js";
import { thinning } from "./paths/thinning.js";
import { JOINT_OPTIONS, settingsOf } from "./settings.js";

export interface PortfolioForecastOptions
  extends JointModelOptions,
    Pick<RollingOptions, "window" | "expanding" | "refitEvery" | "varLevel" | "esLevel" | "onProgress"> {
  /** In days, from 1 (the default) to 250. Longer forecasts are for periods that do not overlap. */
  horizon?: number;
  /** For each simulated forecast, 10,000 by default. */
  scenarios?: number;
  /** 1 by default. */
  seed?: number;
}

/** An entry for each period of `horizon` days, in money, dated by its last day. `window` and `refitEvery` are in days. */
export interface PortfolioForecasts extends RollingForecasts {
  horizon: number;
}

/** The book's loss over each whole period from the day `first` on. */
export function periodLosses({ values, returns, days }: Book, first: number, horizon: number): Float64Array {
  return bookLosses(values, (asset) =>
    new Float64Array(Math.floor((days - first) / horizon)).map((_, period) => {
      const start = first + period * horizon;
      return returns[asset].subarray(start, start + horizon).reduce((sofar, move) => sofar + move + sofar * move);
    }),
  );
}

/**
 * Rolling forecasts of the positions' loss in money, from a joint `model` that is handed the past only. The result
 * feeds the same backtests as that of `rollingForecasts`, and `window`, `expanding`, `refitEvery`, the levels and
 * `onProgress` mean what they do there. The positions have their given values at the start of every period of `horizon`
 * days and are held through it. `scenarios` and `seed` serve the copulas and any horizon beyond a day.
 *
 * @example
 * ```ts
 * const assets = {
 *   names: ["shares", "bonds"],
 *   returns: [
 *     [0.01, -0.03, 0.02, -0.01, -0.04],
 *     [0, 0.01, -0.01, -0.005, 0.02],
 *   ],
 * };
 * const positions = [
 *   { name: "shares", value: 1000 },
 *   { name: "bonds", value: 500 },
 * ];
 * const forecasts = kit.portfolioForecasts(assets, positions, "historical", { window: 4 });
 * forecasts.var[0]; // 25
 * forecasts.losses[0]; // 30
 * ```
 */
export function portfolioForecasts(
  assets: WithSeries<AssetReturns>,
  positions: readonly Holding[],
  model: JointModelName,
  options: PortfolioForecastOptions = {},
): PortfolioForecasts {
  return finish(portfolioSteps(assets, positions, model, options));
}

/** `portfolioForecasts` as a job that can pause after any forecast. */
export function* portfolioSteps(
  assets: WithSeries<AssetReturns>,
  positions: readonly Holding[],
  model: JointModelName,
  options: PortfolioForecastOptions,
): Steps<PortfolioForecasts> {
  checkOptions(options, ["expanding", "refitEvery", "onProgress", ...JOINT_OPTIONS]);
  const book = bookOf(withArrays<AssetReturns>(assets, 2), positions);
  const joint = jointModel(model);
  const { window = 500, scenarios = 10_000, refitEvery = 1, expanding, onProgress } = options;
  const settings = settingsOf(book, joint, { ...options, window, scenarios });
  checkInteger("refitEvery", refitEvery, 1);
  const { horizon, varLevel, esLevel } = settings;

  // The run goes over the book's losses by period. Those within the first window only show what is plausible.
  const first = window % horizon;
  const losses = periodLosses(book, first, horizon);
  const key = seedState(settings.seed);
  function eveningAfter(periods: ArrayLike<number>): [History, Request] {
    const done = placeOf(periods).firstDay + periods.length;
    const day = done === losses.length ? book.days : first + done * horizon;
    const state = new Int32Array(4);
    startSubstream(state, key, day);
    return [daysOf(book, expanding ? 0 : day - window, day), extended(settings, { random: () => uniformFrom(state) })];
  }
  const notes = new AssetNotes();
  const lawOfDraws = thinning(scenarios, Math.min(varLevel, esLevel));
  let lastDraws: ScenarioReturns | undefined;
  function lawOf(forecast: JointForecast): LossDistribution {
    if (forecast.kind === "formula") return formulaDistribution(book.values, forecast);
    const outcomes = bookLosses(book.values, forecast.returnsOf);
    if (forecast.kind === "days") return empiricalDistribution(outcomes);
    lastDraws = forecast;
    return lawOfDraws(outcomes);
  }
  const ofBook: ForecastModel = {
    name: model,
    fit: joint.fit && ((periods, previous) => joint.fit?.(...eveningAfter(periods), previous) ?? {}),
    forecast(periods, fit = {}) {
      const forecast = joint.forecast(...eveningAfter(periods), fit);
      notes.add(forecast.notes);
      return extended(lawOf(forecast), { warnings: forecast.warnings });
    },
  };
  const run = (yield* rollingSteps(losses, ofBook, {
    window: Math.floor(window / horizon),
    refitEvery: Math.ceil(refitEvery / horizon),
    dates: book.dates?.slice(first).filter((_, day) => (day + 1) % horizon === 0),
    expanding,
    varLevel,
    esLevel,
    onProgress,
  })) as RollingForecasts;
  const left = (book.days - window) % horizon;
  const unused = `The last ${left} of the days fill no period of ${horizon}, so only the next forecast uses them.`;
  const simulated = lastDraws && byScenarios({ ...book, lines: [] }, lastDraws, settings);
  const warnings = [
    ...run.warnings,
    ...(simulated?.warnings ?? []).map((text) => OF_NEXT_FORECAST + text),
    ...notes.warnings(run.losses.length + 1),
    ...assetWarnings(book, window),
    ...(left > 0 ? [unused] : []),
  ];
  const next = { ...run.next };
  for (const name of ["varError", "esError"] as const) {
    const error = simulated?.total[name];
    if (typeof error === "number") next[name] = error;
  }
  return { ...run, next, window, refitEvery, horizon, warnings };
}
