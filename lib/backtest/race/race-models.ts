import { availableParallelism } from "node:os";
import { SCHEDULE_OPTIONS } from "../../market/forecasting/rolling-forecasts.js";
import { checkInteger, checkOptions, refuse } from "../../numerics/checks.js";
import { type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { type QueuedJob, runQueue } from "../../numerics/threads/queue.js";
import { RUN_OPTIONS } from "../run-backtests.js";
import { type Course, courseOf, type RaceOptions, type RaceSeries } from "./course.js";
import { effortOf } from "./effort.js";
import { type Entrant, entrantsOf, type RaceModel } from "./entrants.js";
import { HEATS, type Heat } from "./heat.js";
import type { Race } from "./race-results.js";

const MOST_THREADS = 256;
const THOUSANDTHS = 1000;

/** In rough milliseconds: the least work that repays a worker's start, if it shares the work and if it does it all. */
const WORTH = { sharing: 1000, moving: 2000 };

function heatOf(course: Course, series: number, entrant: Entrant): QueuedJob<Heat> {
  const { forecasts, tests } = effortOf(course, course.series[series], entrant);
  const effort = forecasts + tests;
  const job = { series, entrant, forecastShare: forecasts / effort };
  return { job, effort, kind: entrant.name, staysHere: typeof entrant.model !== "string" };
}

/**
 * Forecasts and tests every model on every series, on every core. Each result is, bit for bit, that of
 * `rollingForecasts` and `runBacktests` with the same options. A model that fails on a series is listed in `failures`,
 * and the others go on.
 *
 * A model is a name that `shortfall backtest --model` takes, or `{ model, name, options, window, refitEvery }`, or a
 * model object. An object's functions cannot be sent to another thread, so such models take turns on this one while the
 * named ones use the other cores. One model on one series is never split, since each fit starts from the last.
 *
 * A series may be a portfolio, `{ assets, positions }`. A joint model then gives what `portfolioForecasts` does, and any
 * other model runs on the portfolio's daily losses. A name that both kinds have, such as "ewma-normal", means the joint
 * model, and "series-ewma-normal" the other.
 *
 * @example
 * ```ts
 * const losses = Array.from({ length: 300 }, (_, day) => Math.sin(day * day));
 * const models = ["historical", { model: "ewma-normal", options: { lambda: 0.97 } }];
 * const race = await kit.raceModels({ long: losses, short: losses.map((loss) => -loss) }, models, {
 *   window: 100,
 *   tests: ["kupiec"],
 * });
 * race.results.length; // 4
 * race.results[0].backtests.tests[0].days; // 200
 * ```
 */
export async function raceModels(
  series: Readonly<Record<string, WithSeries<RaceSeries>>>,
  models: readonly RaceModel[],
  options: RaceOptions = {},
): Promise<Race> {
  checkOptions(options, [...SCHEDULE_OPTIONS, "paths", "significance", ...RUN_OPTIONS, "periods", "threads", "signal"]);
  const { threads = Math.min(MOST_THREADS, availableParallelism()), signal, onProgress } = options;
  checkInteger("threads", threads, 1);
  if (threads > MOST_THREADS) refuse("threads", threads, `at most ${MOST_THREADS}`);
  const course = courseOf(withArrays<Record<string, RaceSeries>>(series, 4), options);
  const entrants = course.series.map((track) => entrantsOf(models, track, course.schedule.refitEvery));
  const heats = entrants.flatMap((own, place) => own.map((entrant) => heatOf(course, place, entrant)));

  const effort = heats.reduce((sum, heat) => sum + heat.effort, 0);
  const canShare = threads > 1 && heats.length > 1;
  const isSmall = canShare ? options.threads === undefined && effort < WORTH.sharing : effort < WORTH.moving;
  const jobs = isSmall ? heats.map((heat) => ({ ...heat, staysHere: true })) : heats;
  const onShare = (share: number): void =>
    onProgress?.(Math.min(THOUSANDTHS - 1, Math.floor(share * THOUSANDTHS)), THOUSANDTHS);
  const outcomes = await runQueue(HEATS, { data: course, jobs }, { threads, signal, onShare });
  onProgress?.(THOUSANDTHS, THOUSANDTHS);
  return {
    series: course.series.map(({ name }) => name),
    models: entrants[0].map(({ name }) => name),
    results: outcomes.filter((outcome) => "forecasts" in outcome),
    failures: outcomes.filter((outcome) => "reason" in outcome),
  };
}
