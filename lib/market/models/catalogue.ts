/** Every forecast model, by the name that it reports. `--model`, its help, colours and look-ahead tests follow this. */

import { DEFAULT_THRESHOLD_LEVEL } from "../evt/peaks-over-threshold.js";
import { filteredHistoricalModel, garchEvtModel, garchModel } from "../garch/garch-models.js";
import { INNOVATION_LAWS } from "../garch/innovations/list.js";
import { type GarchOptions, specifyGarch } from "../garch/specification.js";
import { VARIANCE_MODELS } from "../garch/variance/list.js";
import { caviarModel, DEFAULT_STEEPNESS } from "../semiparametric/caviar.js";
import { CAVIAR_SPECIFICATIONS } from "../semiparametric/caviar-forms.js";
import { fisslerZiegelModel } from "../semiparametric/fissler-ziegel.js";
import { FISSLER_ZIEGEL_SPECIFICATIONS } from "../semiparametric/joint-forms.js";
import { ageWeightedModel } from "./age-weighted.js";
import { cornishFisherModel } from "./cornish-fisher-model.js";
import { DAILY_LAMBDA } from "./ewma.js";
import type { ForecastModel } from "./forecast-model.js";
import { kernelModel, mirroredHistoricalModel } from "./historical-variants.js";
import type { AnyForecastModel } from "./level-model.js";
import { evtModel, historicalModel, normalModel, studentTModel, volatilityWeightedModel } from "./models.js";

/** The options that do not choose the listed name. Each means what it does for the model's own function. */
export interface ModelOptions
  extends Pick<GarchOptions, "initialVariance" | "stationary" | "maxDegreesOfFreedom" | "order" | "mean"> {
  lambda?: number;
  thresholdLevel?: number;
  steepness?: number;
  /** The `distribution` under which a GARCH filter is fitted, for a model that then uses the residuals alone. */
  filterDistribution?: GarchOptions["distribution"];
}

export interface ListedModel {
  name: string;
  /** The model, and each option that it takes with the value in force. It ignores the others. */
  make(given?: ModelOptions): { model: AnyForecastModel; options: ModelOptions };
}

/** A row of the help. */
export interface ModelFamily {
  about: string;
  models: ListedModel[];
  /** The names in short, with the placeholders of `NAME_PARTS`, where they are too many to spell out. */
  pattern?: string;
  /** Roughly the milliseconds of one fit to 500 days, by which a race orders its jobs. */
  effort: number;
}

const [VARIANCES, LAWS] = [VARIANCE_MODELS.map(({ name }) => name), INNOVATION_LAWS.map(({ name }) => name)];

export const NAME_PARTS = { VARIANCE: VARIANCES, LAW: LAWS };

/** `defaults` has each option that the model takes. Which those are may depend on what is given. */
export function listedModel(
  create: (options: ModelOptions) => AnyForecastModel,
  defaults: ModelOptions | ((given: ModelOptions) => ModelOptions) = {},
): ListedModel {
  const make: ListedModel["make"] = (given = {}) => {
    const taken = Object.entries(typeof defaults === "function" ? defaults(given) : defaults);
    const options = Object.fromEntries(
      taken.map(([name, value]) => [name, given[name as keyof ModelOptions] ?? value]),
    );
    return { model: create(options), options };
  };
  return { name: make().model.name, make };
}

const EWMA = { lambda: DAILY_LAMBDA };
const TAIL = { thresholdLevel: DEFAULT_THRESHOLD_LEVEL };

/** The models that fit a law to the losses, or to their EWMA residuals. */
function fittedLaws(volatility: "constant" | "ewma"): ListedModel[] {
  const defaults = volatility === "ewma" ? EWMA : {};
  return [
    listedModel((own) => normalModel({ ...own, volatility }), defaults),
    listedModel((own) => studentTModel({ ...own, volatility }), defaults),
    listedModel((own) => studentTModel({ ...own, volatility, method: "kurtosis" }), defaults),
    listedModel((own) => evtModel({ ...own, volatility }), { ...defaults, ...TAIL }),
    listedModel((own) => evtModel({ ...own, volatility, shape: "zero" }), { ...defaults, ...TAIL }),
  ];
}

function garchDefaults(distribution: GarchOptions["distribution"]): ModelOptions {
  const { initialVariance, stationary, maxDegreesOfFreedom, parts } = specifyGarch({ distribution });
  const hasDegrees = parts.law.parameters.includes("degreesOfFreedom");
  const lags = { order: { arch: 1, garch: 1 }, mean: { ar: 0, ma: 0 } };
  return { initialVariance, stationary, ...(hasDegrees && { maxDegreesOfFreedom }), ...lags };
}

/** One model for each variance model, built on its residuals. */
function filtered(create: (options: GarchOptions) => ForecastModel, defaults: ModelOptions = {}): ListedModel[] {
  return VARIANCES.map((variance) =>
    listedModel(
      ({ filterDistribution: distribution, ...own }) => create({ ...own, variance, distribution }),
      ({ filterDistribution = "normal" }) => ({
        ...defaults,
        filterDistribution,
        ...garchDefaults(filterDistribution),
      }),
    ),
  );
}

const RESIDUAL_TAIL = { thresholdLevel: 0.9 };

export const MODEL_FAMILIES: ModelFamily[] = [
  {
    about: "The window's losses: as they are, weighted by age, or rescaled by EWMA volatility",
    effort: 0.1,
    models: [
      listedModel(historicalModel),
      listedModel(ageWeightedModel, { lambda: 0.99 }),
      listedModel(volatilityWeightedModel, EWMA),
    ],
  },
  {
    about: "The window's losses with their mirror images, or smoothed by a normal kernel",
    effort: 0.5,
    models: [listedModel(mirroredHistoricalModel), listedModel(() => kernelModel())],
  },
  { about: "A law or a Pareto tail, fitted to the window's losses", effort: 0.4, models: fittedLaws("constant") },
  { about: "The same with EWMA volatility", effort: 0.4, models: fittedLaws("ewma") },
  {
    about: "A normal quantile bent by skewness and kurtosis. It refuses a first window outside its domain",
    effort: 0.1,
    models: [listedModel(() => cornishFisherModel()), listedModel(() => cornishFisherModel({ method: "matched" }))],
  },
  {
    about: "GARCH volatility with the law that it was fitted under, as in gjr-skew-t",
    effort: 2,
    pattern: "VARIANCE-LAW",
    models: VARIANCES.flatMap((variance) =>
      LAWS.map((distribution) =>
        listedModel((own) => garchModel({ ...own, variance, distribution }), garchDefaults(distribution)),
      ),
    ),
  },
  {
    about: "GARCH volatility with its own residuals. The name for garch is filtered-historical alone",
    effort: 1,
    pattern: "filtered-historical, VARIANCE-filtered-historical",
    models: filtered(filteredHistoricalModel),
  },
  {
    about: "GARCH volatility with a Pareto or an exponential tail on its residuals",
    effort: 1,
    pattern: "VARIANCE-evt, VARIANCE-evt-exponential",
    models: [
      ...filtered(garchEvtModel, RESIDUAL_TAIL),
      ...filtered((own) => garchEvtModel({ ...own, shape: "zero" }), RESIDUAL_TAIL),
    ],
  },
  {
    about: "An equation for the VaR itself, with no ES. Slow: try --refit-every 20",
    effort: 25,
    models: CAVIAR_SPECIFICATIONS.map((specification) =>
      listedModel(
        (own) => caviarModel({ ...own, specification }),
        specification === "adaptive" ? { steepness: DEFAULT_STEEPNESS } : {},
      ),
    ),
  },
  {
    about:
      "Equations for VaR and ES, fitted by the Fissler-Ziegel score. Slower still, and best with --window 2000 or more",
    effort: 100,
    models: FISSLER_ZIEGEL_SPECIFICATIONS.map((specification) =>
      listedModel(() => fisslerZiegelModel({ specification })),
    ),
  },
];

export function listedModels(): ListedModel[] {
  return MODEL_FAMILIES.flatMap(({ models }) => models);
}
