import { empiricalDistribution } from "../../measures/laws/empirical.js";
import { normalDistribution } from "../../measures/laws/normal.js";
import { studentTDistribution } from "../../measures/laws/student-t.js";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkChoice, checkLevel, checkOptions, checkSample, checkVaries, refuse } from "../../numerics/checks.js";
import { extended } from "../../numerics/extended.js";
import { mean, sampleStandardDeviation } from "../../numerics/moments.js";
import { toArray } from "../../numerics/to-array.js";
import { PARETO_SHAPES, type ParetoShape } from "../evt/fit-generalized-pareto.js";
import { DEFAULT_THRESHOLD_LEVEL, fitPeaksOverThreshold } from "../evt/peaks-over-threshold.js";
import { DAILY_LAMBDA } from "./ewma.js";
import { withEwma } from "./ewma-model.js";
import { estimateStudentT, fitUnitVarianceT, STUDENT_T_METHODS, type StudentTMethod } from "./fit-student-t.js";
import type { ForecastModel } from "./forecast-model.js";
import { kitModel } from "./kit-model.js";

export interface VolatilityOptions {
  /** "constant" (the default) fits the losses as they are; "ewma" fits them divided by each day's volatility. */
  volatility?: "constant" | "ewma";
  /** The decay factor of "ewma", 0.94 by default. */
  lambda?: number;
}

export interface StudentTModelOptions extends VolatilityOptions {
  /** How the degrees of freedom are estimated: by maximum "likelihood" (the default), or from the "kurtosis". */
  method?: StudentTMethod;
}

export interface EvtModelOptions extends VolatilityOptions {
  /** Whether the tail's shape is estimated ("free", the default), or is "zero" for an exponential tail. */
  shape?: ParetoShape;
  /** The threshold is the window's VaR at this level, 0.95 by default. */
  thresholdLevel?: number;
}

interface Family {
  name: string;
  ofLosses(losses: number[]): LossDistribution;
  ofResiduals(residuals: number[]): LossDistribution;
}

function withVolatility(family: Family, options: VolatilityOptions): ForecastModel {
  const { volatility = "constant", lambda = DAILY_LAMBDA } = options;
  checkChoice("volatility", volatility, ["constant", "ewma"]);
  if (volatility === "ewma") return kitModel(withEwma(`ewma-${family.name}`, lambda, family.ofResiduals));
  if (options.lambda !== undefined) refuse("lambda", lambda, 'left out unless volatility is "ewma"');
  return kitModel({
    name: family.name,
    forecast(past) {
      checkSample("losses", past, 2);
      checkVaries("losses", past);
      return family.ofLosses(toArray(past));
    },
  });
}

const HISTORICAL = kitModel({ name: "historical", forecast: empiricalDistribution });

/**
 * The forecast model of historical simulation: tomorrow's loss is one of the window's, each equally likely. The window
 * is the past days that the model is handed, as by `rollingForecasts`.
 *
 * @example
 * ```ts
 * const tomorrow = kit.historicalModel().forecast([-2, 5, 1, 0, 3, -1, 9, 2, -4, 4]);
 * tomorrow.quantile(0.9); // 5
 * tomorrow.expectedShortfall(0.9); // 9
 * ```
 */
export function historicalModel(): ForecastModel {
  return { ...HISTORICAL };
}

/**
 * Historical simulation in which each past loss is rescaled from its own day's volatility to tomorrow's, both from
 * `ewmaVolatility`. Hull and White (1998).
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * kit.historicalModel().forecast(losses).quantile(0.99); // 3.35
 * kit.volatilityWeightedModel().forecast(losses).quantile(0.99); // 1.50, as the last weeks were calm
 * ```
 */
export function volatilityWeightedModel(
  options: {
    /** The decay factor of the volatility, 0.94 by default. */
    lambda?: number;
  } = {},
): ForecastModel {
  checkOptions(options, ["lambda"]);
  const { lambda = DAILY_LAMBDA } = options;
  return kitModel(withEwma("volatility-weighted", lambda, empiricalDistribution));
}

/**
 * The forecast model in which tomorrow's loss is normal, with the window's mean. Its standard deviation is the window's
 * (over n − 1), or tomorrow's `ewmaVolatility`.
 *
 * @example
 * ```ts
 * kit.normalModel().forecast([-1, 0, 1]).quantile(0.99); // 2.3263
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * kit.normalModel({ volatility: "ewma" }).forecast(losses).quantile(0.99); // 1.52
 * ```
 */
export function normalModel(options: VolatilityOptions = {}): ForecastModel {
  checkOptions(options, ["volatility", "lambda"]);
  const ofLosses = (losses: number[]): LossDistribution =>
    normalDistribution({ mean: mean(losses), standardDeviation: sampleStandardDeviation(losses) });
  return withVolatility({ name: "normal", ofLosses, ofResiduals: () => normalDistribution() }, options);
}

/**
 * The forecast model in which tomorrow's loss has Student's t distribution, with heavier tails than the normal. With
 * EWMA volatility it has the EWMA variance, and its degrees of freedom come from the losses divided by their
 * volatility.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * kit.studentTModel().forecast(losses).expectedShortfall(0.975); // 3.70
 * kit.normalModel().forecast(losses).expectedShortfall(0.975); // 3.26
 * ```
 */
export function studentTModel(options: StudentTModelOptions = {}): ForecastModel {
  checkOptions(options, ["volatility", "lambda", "method"]);
  const { method = "likelihood" } = options;
  checkChoice("method", method, STUDENT_T_METHODS);
  const family: Family = {
    name: method === "likelihood" ? "t" : "t-kurtosis",
    ofLosses(losses) {
      const { degreesOfFreedom, location, scale, warnings } = estimateStudentT(losses, method);
      return extended(studentTDistribution({ degreesOfFreedom, location, scale }), { warnings });
    },
    ofResiduals(residuals) {
      const { degreesOfFreedom, warnings } = fitUnitVarianceT(residuals, method);
      return extended(studentTDistribution({ degreesOfFreedom, standardDeviation: 1 }), { warnings });
    },
  };
  return withVolatility(family, options);
}

/**
 * The forecast model of extreme value theory (EVT): the window's losses, with the tail that `fitPeaksOverThreshold`
 * gives them. With EWMA volatility the tail is fitted to the losses divided by their volatility, in the manner of
 * McNeil and Frey (2000).
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * kit.evtModel().forecast(losses).quantile(0.999); // 5.19, the loss of one day in a thousand
 * ```
 */
export function evtModel(options: EvtModelOptions = {}): ForecastModel {
  checkOptions(options, ["volatility", "lambda", "shape", "thresholdLevel"]);
  const { shape = "free", thresholdLevel = DEFAULT_THRESHOLD_LEVEL } = options;
  checkChoice("shape", shape, PARETO_SHAPES);
  checkLevel("thresholdLevel", thresholdLevel);
  const fit = (sample: number[]): LossDistribution =>
    fitPeaksOverThreshold(new Float64Array(sample), { shape, thresholdLevel }).distribution;
  return withVolatility(
    { name: shape === "free" ? "evt" : "evt-exponential", ofLosses: fit, ofResiduals: fit },
    options,
  );
}
