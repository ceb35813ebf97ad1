import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkInteger, checkLevel, checkOnePerLoss, checkOptions, checkSample, refuse } from "../../numerics/checks.js";
import { arrayOf, type DanfoSeries, type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { extended } from "../../numerics/extended.js";
import type { ProgressListener } from "../../numerics/progress.js";
import { finish, type Steps } from "../../numerics/threads/steps.js";
import type { ForecastModel } from "../models/forecast-model.js";
import {
  type AnyForecastModel,
  checkAnyModel,
  givesDistribution,
  type VarEsModel,
  type VarModel,
} from "../models/level-model.js";
import { historicalModel } from "../models/models.js";
import { hasStalePrices, priceWarnings, seriesWarnings } from "../series/series-warnings.js";
import { copyOf } from "../series/series-window.js";
import { absurdity, type Finding, FLAT, Flags, refusal } from "./flags.js";
import { type Forecast, figuresOf, forecasterOf } from "./forecasters.js";
import {
  type PeriodSchedule,
  periodAbsurdity,
  periodForecaster,
  periodSettings,
  periodSums,
  periodWarnings,
} from "./periods.js";
import type {
  AnyRollingForecasts,
  RollingForecasts,
  RollingVarEsForecasts,
  RollingVarForecasts,
} from "./rolling-results.js";
import { windowDistribution } from "./sliding-historical.js";

export interface RollingOptions {
  /** How many past days the model is handed, 500 by default. */
  window?: number;
  /** If true, the model is handed all the past, and `window` is the length of the first window. False by default. */
  expanding?: boolean;
  /**
   * The days from one fit to the next, 1 by default. In between, a model with a `fit` method applies its parameters to
   * the newest losses; any other model repeats its forecast.
   */
  refitEvery?: number;
  /** 0.99 by default. */
  varLevel?: number;
  /** 0.975 by default. A model of VaR alone does not use it. */
  esLevel?: number;
  /**
   * The days that each forecast is for, from 1 (the default) to 250. Longer forecasts are of the sum of the losses over
   * periods that do not overlap, so that the backtests hold. `window` and `refitEvery` stay in days.
   */
  horizon?: number;
  /** The paths drawn for each forecast beyond one day, 10,000 by default. */
  scenarios?: number;
  /** Of those paths, 1 by default. */
  seed?: number;
  /** One for each loss, and none by default. They label the forecasts and any error. */
  dates?: readonly string[];
  /** Told how many forecasts are made. None by default. */
  onProgress?: ProgressListener;
}

export const SCHEDULE_OPTIONS = ["window", "expanding", "refitEvery", "varLevel", "esLevel", "horizon"];

export function scheduleOf(losses: ArrayLike<number>, options: RollingOptions): PeriodSchedule {
  const { window = 500, expanding = false, refitEvery = 1, varLevel = 0.99, esLevel = 0.975 } = options;
  checkInteger("window", window, 1);
  if (window > losses.length) refuse("window", window, `at most the number of losses, ${losses.length}`);
  if (typeof expanding !== "boolean") refuse("expanding", expanding, "true or false");
  checkInteger("refitEvery", refitEvery, 1);
  checkLevel("varLevel", varLevel);
  checkLevel("esLevel", esLevel);
  return { window, expanding, refitEvery, varLevel, esLevel, ...periodSettings(options) };
}

type Run = PeriodSchedule & Pick<RollingOptions, "dates" | "onProgress">;

const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));

/**
 * A forecast for each day and for the day after the last. A model that throws stops the run, unless the data are to
 * blame: the window is flat or stale, or a model that has worked before refuses it with a RangeError.
 */
function* forecastDays(
  series: Float64Array,
  model: AnyForecastModel,
  { dates, onProgress, ...schedule }: Run,
): Steps<{ forecasts: Forecast[]; flags: Flags }> {
  const { window, expanding, horizon } = schedule;
  const forecaster = (horizon === 1 ? forecasterOf : periodForecaster)(series, model, schedule);
  const historical = (from: number, to: number): Forecast =>
    horizon === 1
      ? figuresOf(windowDistribution(series, from, to), schedule)
      : periodForecaster(series, historicalModel(), schedule).forecast(from, to);
  const total = Math.floor((series.length - window) / horizon) + 1;
  const [forecasts, flags]: [Forecast[], Flags] = [[], new Flags()];
  const failure = (day: number, cause: unknown, where = "the window"): Error => {
    const lastDay = dates?.[day - 1] ?? `losses[${day - 1}]`;
    const reason = [messageOf(cause), ...priceWarnings(series)].join(". ");
    return new Error(`The model "${model.name}" failed on ${where} ending at ${lastDay}: ${reason}`, { cause });
  };
  let [last, firstCause]: [Forecast?, unknown?] = [];
  let flatFrom = 0;
  for (let day = 1; day <= series.length; day++) {
    if (day > 1 && series[day - 1] !== series[day - 2]) flatFrom = day - 1;
    const startsPeriod = (day - window) % horizon === 0 && day + horizon <= series.length;
    if (day < window || !(startsPeriod || day === series.length)) continue;
    const from = expanding ? 0 : day - window;
    const isFlat = flatFrom <= from && day - from > 1;
    let forecast: Forecast;
    let finding: Finding | null = isFlat ? FLAT : null;
    try {
      forecast = last = forecaster.forecast(from, day);
      const isSafe = forecaster.isHistorical && forecast.var !== 0 && forecast.varAtEsLevel !== 0;
      if (!isFlat && !isSafe)
        finding = (horizon === 1 ? absurdity : periodAbsurdity)(forecast, series.subarray(from, day), schedule);
    } catch (cause) {
      const isRefusal = cause instanceof RangeError && (last || hasStalePrices(series.subarray(from, day)));
      if (!isFlat && !isRefusal) throw failure(day, cause);
      firstCause ??= cause;
      finding = refusal(messageOf(cause), { isFlat, repeats: last !== undefined });
      forecast = last ? { ...last, failure: undefined } : historical(from, day);
    }
    if (finding || forecast.failure) {
      flags.add({ index: forecasts.length, date: dates?.[day + horizon - 1] ?? null }, finding, forecast.failure);
    }
    if (forecast.warnings) flags.note(forecast.warnings.filter((warning) => warning !== finding?.reason));
    forecasts.push(forecast);
    onProgress?.(forecasts.length, total);
    yield forecasts.length / total;
  }
  if (!last) throw failure(window, firstCause, forecasts.length > 1 ? "every window, first on the window" : undefined);
  return { forecasts, flags };
}

/**
 * One-day forecasts for every loss after the first window, by default with the model refitted each day.
 * The model gets its own copy of the window before that day, so it can neither read ahead nor disturb the series.
 * A day whose forecast is absurd, or whose window the model refuses, is listed in `flagged` and counted in `warnings`.
 * The result has what the model gives: VaR, VaR and ES, or these and the distributions.
 *
 * With a `horizon`, a forecast is made on the eve of each period, from the model's own paths if it has them and else from
 * independent days. A model without a distribution has its figures multiplied by √horizon. `warnings` names these two rules.
 *
 * @example
 * ```ts
 * const losses = [1, -2, 3, 0, -1, 2, 4, -3];
 * const daily = kit.rollingForecasts(losses, kit.historicalModel(), { window: 4 });
 * daily.var; // [3, 3, 3, 4]
 * const longer = kit.rollingForecasts(losses, kit.historicalModel(), { window: 4, horizon: 2, scenarios: 1000 });
 * longer.losses; // [1, 1]
 * longer.var; // [6, 6]
 * ```
 */
export function rollingForecasts(
  losses: ArrayLike<number> | DanfoSeries,
  model: ForecastModel,
  options?: WithSeries<RollingOptions>,
): RollingForecasts;
export function rollingForecasts(
  losses: ArrayLike<number> | DanfoSeries,
  model: VarEsModel,
  options?: WithSeries<RollingOptions>,
): RollingVarEsForecasts;
export function rollingForecasts(
  losses: ArrayLike<number> | DanfoSeries,
  model: VarModel,
  options?: WithSeries<RollingOptions>,
): RollingVarForecasts;
export function rollingForecasts(
  losses: ArrayLike<number> | DanfoSeries,
  model: AnyForecastModel,
  options?: WithSeries<RollingOptions>,
): AnyRollingForecasts;
// Once more, since `ReturnType` and `Parameters` read the last signature, and a model typed `any` takes the first.
export function rollingForecasts(
  losses: ArrayLike<number> | DanfoSeries,
  model: ForecastModel,
  options?: WithSeries<RollingOptions>,
): RollingForecasts;
export function rollingForecasts(
  losses: ArrayLike<number> | DanfoSeries,
  model: AnyForecastModel,
  options: WithSeries<RollingOptions> = {},
): AnyRollingForecasts {
  return finish(rollingSteps(arrayOf(losses), model, withArrays<RollingOptions>(options)));
}

/** `rollingForecasts`, with a pause after each forecast. */
export function* rollingSteps(
  losses: ArrayLike<number>,
  model: AnyForecastModel,
  options: RollingOptions,
): Steps<AnyRollingForecasts> {
  checkOptions(options, [...SCHEDULE_OPTIONS, "scenarios", "seed", "dates", "onProgress"]);
  checkSample("losses", losses);
  checkAnyModel(model);
  const schedule = scheduleOf(losses, options);
  const { dates, onProgress } = options;
  if (dates !== undefined) checkOnePerLoss("dates", dates, losses);

  const series = copyOf(losses);
  const run = extended(schedule, { dates, onProgress });
  return resultOf({ series, model, run }, yield* forecastDays(series, model, run));
}

function resultOf(
  { series, model, run }: { series: Float64Array; model: AnyForecastModel; run: Run },
  { forecasts, flags }: { forecasts: Forecast[]; flags: Flags },
): AnyRollingForecasts {
  const { window, expanding, refitEvery, varLevel, esLevel, horizon, dates } = run;
  const [observed, next] = [forecasts.slice(0, -1), forecasts[forecasts.length - 1]];
  const settings = { model: model.name, window, expanding, refitEvery, ...(horizon > 1 && { horizon }), varLevel };
  const days = {
    dates: dates?.slice(window).filter((_, day) => (day + 1) % horizon === 0) ?? null,
    losses: periodSums(series.subarray(window), horizon),
    var: observed.map((forecast) => forecast.var),
  };
  const warnings = flags.warnings(forecasts.length, refitEvery, seriesWarnings(series, window));
  if (horizon > 1) warnings.push(...periodWarnings(model, { days: series.length - window, next }, horizon));
  const notes = { flagged: flags.days, warnings };
  if (!givesDistribution(model) && model.gives === "var")
    return { ...settings, ...days, next: { var: next.var }, ...notes };

  const withEs = {
    ...settings,
    esLevel,
    ...days,
    es: observed.map((forecast) => forecast.es as number),
    varAtEsLevel: observed.map((forecast) => forecast.varAtEsLevel as number),
  };
  const figures = { var: next.var, es: next.es as number, varAtEsLevel: next.varAtEsLevel as number };
  if (!givesDistribution(model)) return { ...withEs, next: figures, ...notes };

  const distributionOf = (i: number): LossDistribution =>
    forecasts[i].distribution ?? windowDistribution(series, expanding ? 0 : i, window + i);
  let distributions: LossDistribution[] | undefined;
  return {
    ...withEs,
    get distributions() {
      distributions ??= observed.map((_, i) => distributionOf(i));
      return distributions;
    },
    next: { ...figures, ...next.errors, distribution: distributionOf(observed.length) },
    ...notes,
  };
}
