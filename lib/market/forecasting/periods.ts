/** Rolling forecasts beyond one day. They are for periods that do not overlap, whose exceedances are then independent. */

import { checkInteger, refuse } from "../../numerics/checks.js";
import { extended } from "../../numerics/extended.js";
import { seedState, startSubstream, uniformFrom } from "../../numerics/random.js";
import type { ForecastModel, ModelFit } from "../models/forecast-model.js";
import { bareModel } from "../models/kit-model.js";
import { type AnyForecastModel, givesDistribution } from "../models/level-model.js";
import { thinning } from "../portfolio/paths/thinning.js";
import { placeOf, windowOf } from "../series/series-window.js";
import { absurdity, type Finding } from "./flags.js";
import {
  checked,
  type Forecast,
  type Forecaster,
  figuresOf,
  forecasterOf,
  inOrder,
  type Schedule,
} from "./forecasters.js";
import { independentDays, NO_DYNAMICS } from "./horizon.js";
import { refitting } from "./refitting.js";
import { simulatedRisk, simulationSettings } from "./simulated-risk.js";
import { heavyTailWarnings, infiniteMeanWarnings } from "./unsettled.js";

export interface PeriodSchedule extends Schedule {
  horizon: number;
  scenarios: number;
  seed: number;
}

type PeriodSettings = Omit<PeriodSchedule, keyof Schedule>;

const LONGEST_HORIZON = 250;

export const OF_NEXT_FORECAST = "Of the next forecast: ";

export const SQUARE_ROOT_RULE =
  "The model has no distribution to draw paths from, so its one-day figures are multiplied by the square root of the " +
  "horizon. That is right only for independent normal days with a mean of 0.";

export function periodSettings(options: Partial<PeriodSettings>): PeriodSettings {
  const { horizon = 1 } = options;
  checkInteger("horizon", horizon, 1);
  if (horizon > LONGEST_HORIZON) refuse("horizon", horizon, `at most ${LONGEST_HORIZON} days`);
  const { scenarios, seed } = simulationSettings({ scenarios: options.scenarios ?? 10_000, seed: options.seed });
  return { horizon, scenarios, seed };
}

/** The loss of each whole period. */
export function periodSums(losses: Float64Array, horizon: number): number[] {
  const sums: number[] = [];
  for (let start = 0; start + horizon <= losses.length; start += horizon) {
    let sum = losses[start];
    for (let day = 1; day < horizon; day++) sum += losses[start + day];
    sums.push(sum);
  }
  return sums;
}

/** Each eve has a random stream of its own, so a forecast depends neither on later days nor on earlier forecasts. */
function byPaths(series: Float64Array, given: ForecastModel, schedule: PeriodSchedule): Forecaster {
  const { horizon, scenarios, refitEvery } = schedule;
  const model = bareModel(given) ?? given;
  const key = seedState(schedule.seed);
  const lawOf = thinning(scenarios, Math.min(schedule.varLevel, schedule.esLevel));
  function forecast(past: Float64Array, fitted?: ModelFit): Forecast {
    const from = placeOf(past).firstDay - placeOf(series).firstDay;
    const eve = from + past.length;
    const oneDay = model.forecast(past, fitted);
    const firstDay = checked(figuresOf(oneDay, schedule), true);
    // A model may have changed the copy that it was handed.
    const window = (): Float64Array => windowOf(series, from, eve);
    const draw = given.paths?.(window(), fitted) ?? independentDays(oneDay);
    const state = new Int32Array(4);
    startSubstream(state, key, eve);
    const random = (): number => uniformFrom(state);
    const sums = new Float64Array(scenarios).map(() => draw(horizon, random));
    if (!sums.every(Number.isFinite)) throw new RangeError(`a path exploded within ${horizon} days`);

    // No sample shows that a mean is infinite.
    const noMean = firstDay.es === Infinity && { expectedShortfall: () => Infinity };
    const distribution = { ...lawOf(sums), ...noMean };
    const risk = simulatedRisk(sums, schedule);
    const explosive = given.paths ? infiniteMeanWarnings(model, window(), { fitted, oneDay }) : [];
    const warnings = [...(oneDay.warnings ?? []), ...explosive, ...risk.warnings];
    const errors = { varError: risk.varError, esError: noMean ? Infinity : risk.esError };
    const unsettled = heavyTailWarnings(sums, risk);
    return extended(figuresOf(distribution, schedule), { distribution, warnings, firstDay, errors, unsettled });
  }
  const advance = inOrder(refitting(series, { fit: model.fit?.bind(model), forecast }, refitEvery));
  return {
    forecast(from, to) {
      const { forecast, failure } = advance(from, to);
      return { ...forecast, failure };
    },
    isHistorical: false,
  };
}

function times(factor: number, { var: limit, es, varAtEsLevel }: Forecast): Forecast {
  const ofEs = es !== undefined && { es: factor * es, varAtEsLevel: factor * (varAtEsLevel as number) };
  return { var: factor * limit, ...ofEs };
}

export function periodForecaster(series: Float64Array, model: AnyForecastModel, schedule: PeriodSchedule): Forecaster {
  if (givesDistribution(model)) return byPaths(series, model, schedule);
  const daily = forecasterOf(series, model, schedule);
  return {
    forecast(from, to) {
      const firstDay = daily.forecast(from, to);
      return { ...firstDay, ...times(Math.sqrt(schedule.horizon), firstDay), firstDay };
    },
    isHistorical: false,
  };
}

/** As for `simulateHorizon`: the first day is absurd, or the figures are too large even when divided by the days. */
export function periodAbsurdity(forecast: Forecast, past: Float64Array, schedule: PeriodSchedule): Finding | null {
  const perDay = absurdity(times(1 / schedule.horizon, forecast), past, schedule);
  return absurdity(forecast.firstDay as Forecast, past, schedule) ?? (perDay?.problem === "too-large" ? perDay : null);
}

/**
 * A doubt about the next forecast's error, which is the only one given; the rule that stands in for paths; and the days
 * after the first window that fill no period.
 */
export function periodWarnings(
  model: AnyForecastModel,
  { days, next }: { days: number; next: Forecast },
  horizon: number,
): string[] {
  const { unsettled = [] } = next;
  const rule = !givesDistribution(model) ? [SQUARE_ROOT_RULE] : model.paths ? [] : [NO_DYNAMICS];
  const left = days % horizon;
  const unused = `The last ${left} of the days fill no period of ${horizon}, so only the next forecast uses them.`;
  return [...unsettled.map((text) => OF_NEXT_FORECAST + text), ...rule, ...(left > 0 ? [unused] : [])];
}
