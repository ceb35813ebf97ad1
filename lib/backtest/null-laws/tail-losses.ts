import type { LossDistribution } from "../../measures/loss-distribution.js";
import type { EsForecasts } from "../exceedances.js";
import { counted } from "../result.js";
import { remember, type Settings } from "../settings.js";
import { checkDistributions, flooredAt, groupDistributions, nudge } from "./distribution-groups.js";
import type { Tail } from "./monte-carlo.js";

/** The exceedances of one sample: their days, and how far each loss is above its VaR. */
export interface Excesses {
  days: Int32Array;
  excesses: Float64Array;
  size: number;
}

export interface ExcessModel {
  /** The losses of a tail drawn under the null. Each result overwrites the one before. */
  excessesOf(tail: Tail): Excesses;
  warnings: string[];
}

/** The excess on a day, from the share of the nominal tail beyond it. It is negative where there is no exceedance. */
type ExcessAt = (day: number, share: number) => number;

const ASSUMED_TAIL =
  "There are no predictive distributions, so the p-value assumes Pareto excesses over VaR, with the forecast " +
  "mean and the tail of a t with 4 degrees of freedom.";

/** A generalised Pareto excess with shape ¼ and mean ES − VaR: 3·(ES − VaR)·(share^−¼ − 1). */
function assumedExcess({ es, varAtEsLevel }: EsForecasts): ExcessAt {
  return (day, share) => 3 * Math.max(0, es[day] - varAtEsLevel[day]) * (1 / Math.sqrt(Math.sqrt(share)) - 1);
}

/** The slices of all distinct distributions together, and the limits for one. */
const SLICES = { total: 50_000, fewest: 16, most: 512 };

/**
 * The mean loss in each slice of a tail, from differences of ES. The first k of K slices hold the worst (k / K)³ of it,
 * which loses the least variance of an exponential excess: 2.25 / K² of it. The mean stays exact, also with atoms.
 */
function fillSliceMeans(means: Float64Array, law: LossDistribution, mass: number): void {
  const massUpTo = (slice: number): number =>
    1 - Math.min(1 - mass * ((slice + 1) / means.length) ** 3, 1 - (slice + 1) * Number.EPSILON);
  const deepest = law.expectedShortfall(1 - massUpTo(0));
  means.fill(deepest);
  let outer = law.expectedShortfall(1 - massUpTo(means.length - 1));
  // A bounded law, such as a sample, stays at its top once it is there.
  for (let slice = means.length - 1; slice > 0 && outer < deepest && deepest < Infinity; slice--) {
    const outerMass = massUpTo(slice);
    const innerMass = massUpTo(slice - 1);
    const inner = law.expectedShortfall(1 - innerMass);
    means[slice] = (outerMass * outer - innerMass * inner) / (outerMass - innerMass);
    outer = inner;
  }
}

function forecastExcess(
  forecasts: EsForecasts,
  distributions: readonly LossDistribution[],
  warnings: string[],
): ExcessAt {
  const { losses, varAtEsLevel, esLevel } = forecasts;
  checkDistributions(distributions, losses);
  const { laws, lawOfDay } = groupDistributions(distributions);
  const slices = Math.max(SLICES.fewest, Math.min(SLICES.most, Math.floor(SLICES.total / laws.length)));
  const means = new Float64Array(laws.length * slices);
  const limits = new Float64Array(laws.length);
  // An atom at the VaR, as in historical simulation, leaves less than 1 − level strictly above it.
  const filled = new Float64Array(laws.length);
  for (let i = 0; i < laws.length; i++) {
    limits[i] = laws[i].quantile(esLevel);
    const law = flooredAt(laws[i], limits[i]);
    const mass = Math.min(1 - esLevel, 1 - law.cdf(limits[i] + nudge(limits[i])));
    if (mass > 0) fillSliceMeans(means.subarray(i * slices, (i + 1) * slices), law, mass);
    filled[i] = mass / (1 - esLevel);
  }
  const apart = lawOfDay.filter((i, day) => Math.abs(varAtEsLevel[day] - limits[i]) > 1e-3 * Math.abs(limits[i]));
  if (apart.length > 0) {
    warnings.push(
      `On ${counted(apart.length, "day")} varAtEsLevel is not the quantile of the day's distribution. ` +
        "The p-value is simulated from the distributions.",
    );
  }
  return (day, share) => {
    const law = lawOfDay[day];
    if (share >= filled[law]) return -1;
    const slice = Math.min(slices - 1, Math.floor(slices * Math.cbrt(share / filled[law])));
    return means[law * slices + slice] - varAtEsLevel[day];
  };
}

function fillExcesses(sample: Excesses, excessAt: ExcessAt, { days, shares, size }: Tail): Excesses {
  sample.size = 0;
  for (let i = 0; i < size; i++) {
    const excess = excessAt(days[i], shares[i]);
    if (excess < 0) continue;
    sample.days[sample.size] = days[i];
    sample.excesses[sample.size++] = excess;
  }
  return sample;
}

/** Sizes the exceedances of a correct model, from its distributions or else from an assumed tail. */
export function excessModel(forecasts: EsForecasts, settings: Settings): ExcessModel {
  return remember(settings.ofForecasts, "excess model", () => {
    const { losses, distributions } = forecasts;
    const warnings = distributions ? [] : [ASSUMED_TAIL];
    const excessAt = distributions ? forecastExcess(forecasts, distributions, warnings) : assumedExcess(forecasts);
    const sample = { days: new Int32Array(losses.length), excesses: new Float64Array(losses.length), size: 0 };
    return { excessesOf: fillExcesses.bind(null, sample, excessAt), warnings };
  });
}

/** The exceedances that happened, which the tests of a sample share. */
export function observedExcesses(
  { losses, varAtEsLevel }: EsForecasts,
  hits: readonly number[],
  { ofLosses }: Settings,
): Excesses {
  return remember(ofLosses, "excesses", () => ({
    days: new Int32Array(hits),
    excesses: new Float64Array(hits.map((day) => losses[day] - varAtEsLevel[day])),
    size: hits.length,
  }));
}
