/** A heat is one model on one series: its forecasts, and then their tests. It runs on any thread. */

import { mean } from "simple-statistics";
import { rollingSteps } from "../../market/forecasting/rolling-forecasts.js";
import type { AnyRollingForecasts } from "../../market/forecasting/rolling-results.js";
import type { JointModelName } from "../../market/portfolio/joint/catalogue.js";
import { periodLosses, portfolioSteps } from "../../market/portfolio/portfolio-forecasts.js";
import { windowOf } from "../../market/series/series-window.js";
import { extended } from "../../numerics/extended.js";
import { workerBeside } from "../../numerics/threads/pool.js";
import type { LongTask } from "../../numerics/threads/queue.js";
import { asPart, type Steps } from "../../numerics/threads/steps.js";
import { toArray } from "../../numerics/to-array.js";
import { fz0Scores, quantileScores } from "../comparison/scores.js";
import { chosenTests, prepareBacktests } from "../run-backtests.js";
import type { Memory } from "../settings.js";
import { drawsFor, modelFor } from "./carried-over.js";
import type { Course, Track } from "./course.js";
import type { Entrant } from "./entrants.js";
import { placeOfPeriod } from "./periods.js";
import type { RaceFailure, RacePeriodResult, RaceResult, RaceScores } from "./race-results.js";

export interface Heat {
  /** Its place in the course's series. */
  series: number;
  entrant: Entrant;
  /** How much of the heat's time is likely to go on forecasts. */
  forecastShare: number;
}

export const NO_COMPOUNDING =
  "The model forecasts the sum of the daily losses, but is tested on positions that are held, whose returns compound. " +
  "The sum overstates a long position's loss and understates a short one's, by about 0.5% of its value at a move of " +
  "10% and 5% at one of 30%. The joint models compound.";

const BY_DAY = ["dates", "losses", "var", "es", "varAtEsLevel", "distributions"];

function between(forecasts: AnyRollingForecasts, start: number, end: number): AnyRollingForecasts {
  const cut = Object.entries(forecasts).map(([key, value]) => [
    key,
    BY_DAY.includes(key) ? value.slice(start, end) : value,
  ]);
  return Object.fromEntries(cut);
}

function scoresOf(forecasts: AnyRollingForecasts): RaceScores {
  const hasFz0 = "es" in forecasts && forecasts.es.every((es) => es > 0 && es < Infinity);
  return { quantile: mean(quantileScores(forecasts)), fz0: hasFz0 ? mean(fz0Scores(forecasts)) : null };
}

function judged(
  forecasts: AnyRollingForecasts,
  testing: Course["testing"],
  draws?: Memory["ofDraws"],
): Pick<RaceResult, "backtests" | "scores"> {
  const hasTests = testing.tests.length > 0;
  if (forecasts.losses.length > 0) {
    const prepared = hasTests ? prepareBacktests(forecasts, testing, draws) : undefined;
    const backtests = { tests: prepared?.run(forecasts.losses) ?? [], skipped: prepared?.skipped ?? [] };
    return { backtests, scores: scoresOf(forecasts) };
  }
  const reason = "No day of the period has a forecast.";
  const skipped = hasTests ? chosenTests(testing.tests).map(({ name }) => ({ name, reason })) : [];
  return { backtests: { tests: [], skipped }, scores: { quantile: null, fz0: null } };
}

function periodResult(
  forecasts: AnyRollingForecasts,
  period: Course["periods"][number],
  testing: Course["testing"],
): RacePeriodResult {
  const dates = forecasts.dates as string[];
  const [start, end] = placeOfPeriod(dates, period);
  const [from, to] = end > start ? [dates[start], dates[end - 1]] : [null, null];
  const own = { ...testing, tests: period.tests ?? testing.tests };
  return { name: period.name, from, to, start, end, ...judged(between(forecasts, start, end), own) };
}

/** By its keys, since to read `distributions` is to make them. */
function without<Whole extends object>(whole: Whole, left: string): Whole {
  const keys = Object.keys(whole).filter((key) => key !== left) as (keyof Whole)[];
  return Object.fromEntries(keys.map((key) => [key, whole[key]])) as Whole;
}

const isRefusal = (error: unknown): boolean =>
  (error as Error)?.name === "RangeError" || (error instanceof Error && isRefusal(error.cause));

function reasonOf(model: string, error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const reason = message.startsWith("The model ") ? message : `The model "${model}" cannot be tested: ${message}`;
  return reason.replace(/\.?$/, ".");
}

function* forecastsOf(course: Course, track: Track, entrant: Entrant): Steps<AnyRollingForecasts> {
  const { schedule } = course;
  const { window = track.window, refitEvery } = entrant;
  const options = extended(schedule, { window, refitEvery });
  const late = track.window - window;
  const [{ book }, dates] = [track, track.dates?.slice(late)];
  if (book && entrant.isJoint) {
    const assets = { names: book.names, returns: book.returns.map((own) => own.subarray(late)), dates };
    const positions = book.names.map((name, i) => ({ name, value: book.values[i] }));
    return yield* portfolioSteps(assets, positions, entrant.model as JointModelName, {
      ...options,
      ...entrant.options,
    });
  }
  // Cut so that it keeps its place in the series, by which a model finds its regressors.
  const own = windowOf(track.losses, late, track.losses.length);
  const run = yield* rollingSteps(own, modelFor(course, entrant), extended(options, { dates }));
  if (!book || schedule.horizon === 1) return run;
  // Scores can be compared only on the same losses, which are those of the joint models.
  const losses = toArray(periodLosses(book, track.window, schedule.horizon));
  return { ...run, losses, warnings: [...run.warnings, NO_COMPOUNDING] };
}

function* tested(
  course: Course,
  forecasts: AnyRollingForecasts,
): Steps<Omit<RaceResult, "series" | "model" | "options">> {
  const whole = judged(forecasts, course.testing, drawsFor(course, forecasts.losses.length));
  const periods: RacePeriodResult[] = [];
  for (const period of course.periods) {
    yield (periods.length + 1) / (course.periods.length + 1);
    periods.push(periodResult(forecasts, period, course.testing));
  }
  const plain = { ...without(forecasts, "distributions"), next: without(forecasts.next, "distribution") };
  return { forecasts: plain as RaceResult["forecasts"], ...whole, periods };
}

function* runHeat(course: Course, { series, entrant, forecastShare }: Heat): Steps<RaceResult | RaceFailure> {
  const track = course.series[series];
  const names = { series: track.name, model: entrant.name, options: { ...entrant.options } };
  try {
    const forecasts = yield* asPart(forecastsOf(course, track, entrant), 0, forecastShare);
    return extended(names, yield* asPart(tested(course, forecasts), forecastShare, 1));
  } catch (error) {
    return { ...names, reason: reasonOf(entrant.name, error), isRefusal: isRefusal(error) };
  }
}

export const HEATS: LongTask<Course, Heat, RaceResult | RaceFailure> = {
  steps: runHeat,
  worker: workerBeside(import.meta.url, "worker.js"),
};
