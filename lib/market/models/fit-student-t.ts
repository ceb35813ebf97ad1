import digamma from "@stdlib/math-base-special-digamma";
import { medianSorted, modeSorted, sum } from "simple-statistics";
import { bucketSorted } from "../../numerics/bucket-sort.js";
import { checkChoice, checkOptions, checkSample, checkVaries } from "../../numerics/checks.js";
import { arrayOf, type DanfoSeries } from "../../numerics/danfo-series.js";
import { extended } from "../../numerics/extended.js";
import { centralSums, mean, sampleKurtosis, sampleStandardDeviation } from "../../numerics/moments.js";
import { findRoot } from "../../numerics/optimisers/find-root.js";
import { studentTDensity } from "../../numerics/special/student-t.js";
import { toArray } from "../../numerics/to-array.js";
import { priceWarnings } from "../series/series-warnings.js";

export const STUDENT_T_METHODS = ["likelihood", "kurtosis"] as const;

/** How the degrees of freedom are estimated: by maximum likelihood, or from the sample kurtosis. */
export type StudentTMethod = (typeof STUDENT_T_METHODS)[number];

export interface StudentTFit {
  /** Infinity when the tails are no heavier than a normal law's. */
  degreesOfFreedom: number;
  location: number;
  /** The factor on a textbook t. It is not the standard deviation. */
  scale: number;
  logLikelihood: number;
  warnings: string[];
}

type Estimates = Pick<StudentTFit, "degreesOfFreedom" | "location" | "scale">;
type Placement = Pick<StudentTFit, "location" | "scale">;

/** Beyond this the 99% quantile is within 0.02% of the normal one, and the score is lost in rounding. */
const MOST_DEGREES = 10_000;
/** Below 1 the likelihood in location and scale can have several maxima. */
const FEWEST_DEGREES = 1;
const FEWEST_DEGREES_WITH_VARIANCE = 2.01;

/** ν = 4 + 6 / excess kurtosis. Liu and Kuntjoro (2015), eq. 11. */
function degreesFromKurtosis(sample: number[]): number {
  const excess = sampleKurtosis(sample);
  return excess > 0 ? 4 + 6 / excess : Infinity;
}

/**
 * Twice the mean derivative in ν of the log-likelihood, for the kernel (1 + x² / width)^(−(ν+1)/2).
 * The width is ν for a textbook t and ν − 2 for a t with unit variance.
 */
function degreesScore(standardised: number[], nu: number, width: number): number {
  let total = 0;
  for (let i = 0; i < standardised.length; i++) {
    const square = standardised[i] * standardised[i];
    total += ((nu + 1) * square) / (width * (width + square)) - Math.log1p(square / width);
  }
  return digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / width + total / standardised.length;
}

function solveForDegrees(score: (nu: number) => number, fewest: number): number {
  const [lower, upper] = [Math.log(fewest), Math.log(MOST_DEGREES)];
  const atUpper = score(MOST_DEGREES);
  if (atUpper >= 0) return Infinity;
  const atLower = score(fewest);
  if (atLower <= 0) return fewest;
  const scoreAt = (logNu: number): number => {
    if (logNu === lower) return atLower;
    return logNu === upper ? atUpper : score(Math.exp(logNu));
  };
  return Math.exp(findRoot(scoreAt, lower, upper));
}

/** The likelihood's maximum at a given ν, by the reweighting of Kent, Tyler and Vardi (1994). */
function locationAndScale(sample: number[], nu: number, start: Placement): Placement {
  let { location, scale } = start;
  for (let iteration = 0; iteration < 20_000; iteration++) {
    let weights = 0;
    let first = 0;
    let second = 0;
    for (let i = 0; i < sample.length; i++) {
      const z = (sample[i] - location) / scale;
      const weight = 1 / (nu + z * z);
      weights += weight;
      first += weight * z;
      second += weight * z * z;
    }
    const [shift, stretch] = [first / weights, Math.sqrt(second / weights)];
    location += scale * shift;
    scale *= stretch;
    if (Math.abs(shift) + Math.abs(stretch - 1) < 1e-13) return { location, scale };
  }
  throw new RangeError(`the t likelihood found no maximum at ${nu} degrees of freedom; try the method "kurtosis"`);
}

function byLikelihood(sample: number[]): Estimates {
  const sorted = bucketSorted(sample);
  const commonest = modeSorted(sorted);
  const ties = sorted.lastIndexOf(commonest) - sorted.indexOf(commonest) + 1;
  if (2 * ties >= sample.length) {
    throw new RangeError(
      `${ties} of the ${sample.length} losses are ${commonest}, but the t likelihood has no maximum when half are equal`,
    );
  }
  const centre = medianSorted(sorted);
  const centred = sample.slice();
  for (let i = 0; i < sample.length; i++) centred[i] -= centre;
  const normal = { location: mean(centred), scale: Math.sqrt(centralSums(centred).second / centred.length) };
  const standardised = centred.slice();
  let latest = normal;
  const profileScore = (nu: number): number => {
    latest = locationAndScale(centred, nu, latest);
    const { location, scale } = latest;
    for (let i = 0; i < centred.length; i++) standardised[i] = (centred[i] - location) / scale;
    return degreesScore(standardised, nu, nu);
  };
  const degreesOfFreedom = solveForDegrees(profileScore, FEWEST_DEGREES);
  const { location, scale } =
    degreesOfFreedom === Infinity ? normal : locationAndScale(centred, degreesOfFreedom, latest);
  return { degreesOfFreedom, location: centre + location, scale };
}

function byMoments(sample: number[]): Estimates {
  const degreesOfFreedom = degreesFromKurtosis(sample);
  const scale = sampleStandardDeviation(sample) * Math.sqrt(1 - 2 / degreesOfFreedom);
  return { degreesOfFreedom, location: mean(sample), scale };
}

function limitWarnings(degreesOfFreedom: number, fewest: number): string[] {
  if (degreesOfFreedom === Infinity)
    return ["The tails are no heavier than a normal law's, so the t is its normal limit."];
  return degreesOfFreedom === fewest ? [`The degrees of freedom are at their lower limit of ${fewest}.`] : [];
}

/** A fit without its likelihood, which a forecast does not need. */
export function estimateStudentT(
  losses: ArrayLike<number>,
  method: StudentTMethod,
): Omit<StudentTFit, "logLikelihood"> {
  checkSample("losses", losses, 4);
  checkVaries("losses", losses);
  const estimates = (method === "likelihood" ? byLikelihood : byMoments)(toArray(losses));
  const warnings = [...priceWarnings(losses), ...limitWarnings(estimates.degreesOfFreedom, FEWEST_DEGREES)];
  return extended(estimates, { warnings });
}

/**
 * Fits Student's t distribution to a sample. The fewer its degrees of freedom, the heavier the sample's tails.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(0, 1000); // In percent, 2000 to 2003
 * const { degreesOfFreedom, location, scale } = kit.fitStudentT(losses);
 * degreesOfFreedom; // 6.5
 * kit.studentTDistribution({ degreesOfFreedom, location, scale }).quantile(0.99); // 3.58
 * ```
 */
export function fitStudentT(
  losses: ArrayLike<number> | DanfoSeries,
  options: {
    /**
     * "likelihood" (the default) fits all three parameters by maximum likelihood. "kurtosis" matches the sample's mean,
     * variance and kurtosis.
     */
    method?: StudentTMethod;
  } = {},
): StudentTFit {
  losses = arrayOf(losses);
  checkOptions(options, ["method"]);
  const { method = "likelihood" } = options;
  checkChoice("method", method, STUDENT_T_METHODS);
  const { warnings, ...estimates } = estimateStudentT(losses, method);
  const { degreesOfFreedom, location, scale } = estimates;
  const logDensity = (loss: number): number =>
    Math.log(studentTDensity((loss - location) / scale, degreesOfFreedom) / scale);
  return { ...estimates, logLikelihood: sum(toArray(losses).map(logDensity)), warnings };
}

/** The degrees of freedom of residuals that a volatility model takes to have mean 0 and variance 1. */
export function fitUnitVarianceT(
  residuals: number[],
  method: StudentTMethod,
): Pick<StudentTFit, "degreesOfFreedom" | "warnings"> {
  checkSample("losses", residuals, 4);
  const degreesOfFreedom =
    method === "kurtosis"
      ? degreesFromKurtosis(residuals)
      : solveForDegrees((nu) => degreesScore(residuals, nu, nu - 2), FEWEST_DEGREES_WITH_VARIANCE);
  return { degreesOfFreedom, warnings: limitWarnings(degreesOfFreedom, FEWEST_DEGREES_WITH_VARIANCE) };
}
