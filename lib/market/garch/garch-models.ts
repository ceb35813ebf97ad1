import { empiricalDistribution } from "../../measures/laws/empirical.js";
import type { LossDistribution } from "../../measures/loss-distribution.js";
import { checkChoice, checkLevel, checkOptions } from "../../numerics/checks.js";
import { type WithSeries, withArrays } from "../../numerics/danfo-series.js";
import { extended } from "../../numerics/extended.js";
import { reusedMemory } from "../../numerics/reused-memory.js";
import { PARETO_SHAPES, type ParetoShape } from "../evt/fit-generalized-pareto.js";
import { fitPeaksOverThreshold } from "../evt/peaks-over-threshold.js";
import type { ForecastModel, ModelFit } from "../models/forecast-model.js";
import { kitModel } from "../models/kit-model.js";
import { type VolatilityState, volatilityModel } from "../models/volatility-model.js";
import { placeOf } from "../series/series-window.js";
import { filterGarch, residualsOf } from "./filter.js";
import { ABSENT } from "./parameters.js";
import type { Sample, Values } from "./parts.js";
import { columnsAt } from "./regressors.js";
import { checkGarchSample, estimateGarch, NOT_CONVERGED } from "./search/estimate.js";
import { GARCH_OPTION_NAMES, type GarchOptions, type GarchSpecification, specifyGarch } from "./specification.js";
import { runawayWarnings, stalePriceWarnings } from "./warnings.js";

export interface GarchEvtOptions extends GarchOptions {
  /** Whether the tail's shape is estimated ("free", the default), or is "zero" for an exponential tail. */
  shape?: ParetoShape;
  /** The threshold is the residuals' VaR at this level. The default of 0.9 is McNeil and Frey's 100 in 1,000. */
  thresholdLevel?: number;
}

interface Fit extends ModelFit {
  values: Values;
  innovation: LossDistribution;
  warnings: string[];
}

/** The law of a standardised loss. The residuals are worked out only for a model that asks for them. */
type InnovationRule = (values: Values, residualLosses: () => Float64Array) => LossDistribution;

function sampleOf(losses: ArrayLike<number>, { regressors }: GarchSpecification): Sample {
  checkGarchSample("losses", losses);
  const returns = new Float64Array(losses);
  for (let day = 0; day < returns.length; day++) returns[day] = -returns[day];
  return { returns, regressors: columnsAt(regressors, placeOf(losses), losses.length) };
}

function negated(values: Float64Array): Float64Array {
  for (let day = 0; day < values.length; day++) values[day] = 0 - values[day];
  return values;
}

/** For a filter whose result is read at once. */
const memoryOf = reusedMemory();

function withGarch(name: string, specification: GarchSpecification, innovationOf: InnovationRule): ForecastModel<Fit> {
  // With further parameters, a search that fails can take twenty times as long as one that converges.
  const isCostly = specification.coordinates.names.some((parameter) => !(parameter in ABSENT));
  function estimate(past: ArrayLike<number>, previous?: Fit): Fit {
    const sample = sampleOf(past, specification);
    const { values, converged, warnings } = estimateGarch(sample, specification, previous?.values);
    const residualLosses = (): Float64Array =>
      negated(residualsOf(filterGarch(sample, specification, { values, memoryOf })));
    const law = innovationOf(values, residualLosses);
    const innovation = extended(law, { warnings: warnings.concat(law.warnings ?? []) });
    return { values, innovation, warnings, isCostly, failure: converged ? undefined : NOT_CONVERGED };
  }
  function filter(past: ArrayLike<number>, { values, innovation }: Fit): VolatilityState {
    const sample = sampleOf(past, specification);
    const { shocks, nextMean, nextVariance } = filterGarch(sample, specification, { values, memoryOf });
    const volatility = Math.sqrt(nextVariance);
    const doubts = [...stalePriceWarnings(sample.returns), ...runawayWarnings(shocks, [volatility])];
    if (!(volatility > 0 && volatility < Infinity)) {
      throw new RangeError([`tomorrow's volatility is ${volatility}.`, ...doubts].join(" "));
    }
    return {
      location: -nextMean,
      volatility,
      innovation:
        doubts.length === 0
          ? innovation
          : { ...innovation, warnings: [...new Set([...(innovation.warnings ?? []), ...doubts])] },
      dynamics(horizon) {
        const { step, meanAt } = filterGarch(sample, specification, { values, horizon });
        return { step, drift: meanAt && ((day) => nextMean - meanAt(day)) };
      },
    };
  }
  const { label } = specification.parts.mean;
  return kitModel(volatilityModel(label ? `${label}-${name}` : name, estimate, filter));
}

const varianceName = ({ variance, parts }: GarchSpecification): string => parts.variance.label ?? variance;

/**
 * The forecast model in which tomorrow's loss has a GARCH volatility, and the law of shocks that it was fitted under.
 * It takes losses, as every model does. Its name is like "garch-t" or "ar1-gjr21-skew-t".
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * const model = kit.garchModel({ distribution: "t" });
 * model.name; // "garch-t"
 * model.forecast(losses).quantile(0.99); // 1.89
 * ```
 */
export function garchModel(options: WithSeries<GarchOptions> = {}): ForecastModel {
  checkOptions(options, GARCH_OPTION_NAMES);
  const specification = specifyGarch(withArrays<GarchOptions>(options, 2));
  const { law } = specification.parts;
  const name = `${varianceName(specification)}-${law.label ?? specification.distribution}`;
  return withGarch(name, specification, (values) => law.lossLaw(values));
}

/**
 * Historical simulation with GARCH volatility: each past shock is divided by its own day's volatility, and multiplied
 * by tomorrow's. Barone-Adesi, Giannopoulos and Vosper (1999).
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * kit.filteredHistoricalModel().forecast(losses).expectedShortfall(0.975); // 1.94
 * ```
 */
export function filteredHistoricalModel(options: WithSeries<GarchOptions> = {}): ForecastModel {
  checkOptions(options, GARCH_OPTION_NAMES);
  const specification = specifyGarch(withArrays<GarchOptions>(options, 2));
  const variance = varianceName(specification);
  const name = `${variance === "garch" ? "" : `${variance}-`}filtered-historical`;
  return withGarch(name, specification, (_, residualLosses) => empiricalDistribution(residualLosses()));
}

/**
 * The forecast model with a GARCH volatility, and a generalised Pareto tail fitted to the shocks divided by it. It is
 * that of McNeil and Frey (2000), whose mean is AR(1).
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * kit.garchEvtModel({ mean: { ar: 1 } }).forecast(losses).expectedShortfall(0.99); // 2.37
 * ```
 */
export function garchEvtModel(options: WithSeries<GarchEvtOptions> = {}): ForecastModel {
  const chosen = withArrays<GarchEvtOptions>(options, 2);
  checkOptions(options, [...GARCH_OPTION_NAMES, "shape", "thresholdLevel"]);
  const specification = specifyGarch(chosen);
  const { shape = "free", thresholdLevel = 0.9 } = chosen;
  checkChoice("shape", shape, PARETO_SHAPES);
  checkLevel("thresholdLevel", thresholdLevel);
  return withGarch(
    `${varianceName(specification)}-${shape === "free" ? "evt" : "evt-exponential"}`,
    specification,
    (_, residualLosses) => fitPeaksOverThreshold(residualLosses(), { shape, thresholdLevel }).distribution,
  );
}
