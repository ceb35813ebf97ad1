import { empiricalDistribution } from "../../measures/laws/empirical.js";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkFinite } from "../../numerics/checks.js";
import { extended } from "../../numerics/extended.js";
import type { ForecastModel } from "../models/forecast-model.js";
import { bareModel } from "../models/kit-model.js";
import {
  type AnyForecastModel,
  givesDistribution,
  type VarEsAtLevel,
  type VarEsModel,
  type VarModel,
} from "../models/level-model.js";
import { viewOf, windowOf } from "../series/series-window.js";
import { type Fitted, type Method, refitting, type Step } from "./refitting.js";
import { replaying } from "./replayed-distributions.js";
import { slidingHistorical } from "./sliding-historical.js";

export interface Schedule {
  varLevel: number;
  esLevel: number;
  window: number;
  expanding: boolean;
  refitEvery: number;
}

/** As much as the model gives. Historical simulation leaves its distribution out, which takes longer than VaR and ES. */
export interface Forecast {
  var: number;
  es?: number;
  varAtEsLevel?: number;
  distribution?: LossDistribution;
  warnings?: readonly string[];
  /** Why the day's fit failed. */
  failure?: string;
  /** Of a forecast for several days: the figures of its first day, which can be held against the window's days. */
  firstDay?: Forecast;
  errors?: { varError: number; esError: number };
  /** Why `esError` cannot be trusted. */
  unsettled?: string[];
}

export interface Forecaster {
  /** Forecasts from series[from] to series[to − 1]. It is called once for each day, in order. */
  forecast(from: number, to: number): Forecast;
  /** True where the figures are the window's own, so that only a VaR of 0 can be absurd. */
  isHistorical: boolean;
}

export function checked(forecast: Forecast, hasEs: boolean): Forecast {
  checkFinite("its VaR", forecast.var);
  if (!hasEs) return forecast;
  checkFinite("its VaR at the ES level", forecast.varAtEsLevel as number);
  if (forecast.es !== Infinity) checkFinite("its ES", forecast.es as number);
  return forecast;
}

export function figuresOf(distribution: LossDistribution, { varLevel, esLevel }: Schedule): Forecast {
  return {
    var: distribution.quantile(varLevel),
    es: distribution.expectedShortfall(esLevel),
    varAtEsLevel: distribution.quantile(esLevel),
  };
}

export function inOrder<Result>(step: Step<Result>): (from: number, to: number) => Fitted<Result> {
  let state: Fitted<Result> | undefined;
  return (from, to) => {
    state = step(state, from, to);
    return state;
  };
}

function byDistribution(series: Float64Array, given: ForecastModel, schedule: Schedule): Forecaster {
  const { window, expanding, refitEvery } = schedule;
  const own = bareModel(given);
  const model = own ?? given;
  if (model.forecast === empiricalDistribution && !model.fit && refitEvery === 1) {
    return { forecast: slidingHistorical(series, schedule), isHistorical: true };
  }
  const step = refitting(series, model, refitEvery, own ? viewOf : windowOf);
  const days = series.length - window + 1;
  const advance = expanding && own ? replaying(step, { days, hasFit: model.fit !== undefined }) : inOrder(step);
  let [lastState, held]: [Fitted<LossDistribution>?, Forecast?] = [];
  const forecast = (from: number, to: number): Forecast => {
    const state = advance(from, to);
    if (held && state === lastState) return held;
    const { forecast: distribution, failure } = state;
    const figures = checked(figuresOf(distribution, schedule), true);
    lastState = state;
    held = extended(figures, { distribution, warnings: distribution.warnings, failure });
    return held;
  };
  return { forecast, isHistorical: false };
}

const CROSSED = "The VaRs of the two levels, which are fitted apart, are in the wrong order.";

/** Each level has its own fits, which start from that level's last. */
function byLevel(series: Float64Array, model: VarModel | VarEsModel, schedule: Schedule): Forecaster {
  const { varLevel, esLevel, refitEvery } = schedule;
  const hasEs = model.gives === "var-and-es";
  const levels = hasEs && esLevel !== varLevel ? [varLevel, esLevel] : [varLevel];
  const advances = levels.map((level) => {
    const estimate = model.fit?.bind(model);
    const method: Method<Partial<VarEsAtLevel>> = {
      fit: estimate && ((past, previous) => estimate(past, level, previous)),
      forecast: (past, fitted) => ({ ...model.forecastAt(past, level, fitted) }),
    };
    return inOrder(refitting(series, method, refitEvery));
  });
  const forecast = (from: number, to: number): Forecast => {
    const states = advances.map((advance) => advance(from, to));
    const [atVar, atEs = atVar] = states.map((state) => state.forecast as VarEsAtLevel);
    const warnings = new Set([...(atVar.warnings ?? []), ...(atEs.warnings ?? [])]);
    if ((atVar.var - atEs.var) * (varLevel - esLevel) < 0) warnings.add(CROSSED);
    const failure = states.find((state) => state.failure)?.failure;
    const figures = hasEs ? { var: atVar.var, es: atEs.es, varAtEsLevel: atEs.var } : { var: atVar.var };
    return checked(extended(figures, { warnings: [...warnings], failure }), hasEs);
  };
  return { forecast, isHistorical: false };
}

export function forecasterOf(series: Float64Array, model: AnyForecastModel, schedule: Schedule): Forecaster {
  return givesDistribution(model) ? byDistribution(series, model, schedule) : byLevel(series, model, schedule);
}
