import type { ModelFit } from "../models/forecast-model.js";
import { windowOf } from "../series/series-window.js";

/** A model as a rolling run sees it, whatever it forecasts. */
export interface Method<Forecast> {
  fit?(past: Float64Array, previous?: ModelFit): ModelFit;
  forecast(past: Float64Array, fit?: ModelFit): Forecast;
}

/** All that a run remembers of a model after a day. It lives here, not in the model. */
export interface Fitted<Forecast> {
  /** The day of the next fit. */
  due: number;
  lastGood?: ModelFit;
  /** The latest fit if it failed, and the day on which that run of failures began. */
  failed?: { fit: ModelFit; since: number };
  /** Why the latest fit failed. */
  failure?: string;
  forecast: Forecast;
}

/** Moves on to the day that is forecast from series[from] to series[to − 1]. It changes nothing, so it can be repeated. */
export type Step<Forecast> = (before: Fitted<Forecast> | undefined, from: number, to: number) => Fitted<Forecast>;

/**
 * Fits on schedule, by default each time to a copy of the window. A failed fit is tried again the next day, unless it
 * is costly.
 */
export function refitting<Forecast>(
  series: Float64Array,
  method: Method<Forecast>,
  refitEvery: number,
  cut: typeof windowOf = windowOf,
): Step<Forecast> {
  return (before, from, to) => {
    const forecastWith = (fit?: ModelFit): Forecast => method.forecast(cut(series, from, to), fit);
    const lastGood = before?.lastGood;
    if (before && to < before.due) {
      return method.fit ? { ...before, forecast: forecastWith(lastGood ?? before.failed?.fit) } : before;
    }
    const attempt = method.fit?.(cut(series, from, to), lastGood);
    if (!attempt?.failure) return { due: to + refitEvery, lastGood: attempt, forecast: forecastWith(attempt) };
    const failed = { fit: attempt, since: before?.failed?.since ?? to };
    // To wait for as long as the failures have lasted is to double the wait each time.
    const wait = attempt.isCostly ? Math.min(refitEvery, to - failed.since + 1) : 1;
    return { due: to + wait, lastGood, failed, failure: attempt.failure, forecast: forecastWith(lastGood ?? attempt) };
  };
}
