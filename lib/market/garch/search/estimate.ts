import { checkSample, checkVaries } from "../../../numerics/checks.js";
import { along } from "../../../numerics/linear-algebra/vectors.js";
import { isCurved, roomAt } from "../../../numerics/optimisers/curved-constraints.js";
import { findRoot } from "../../../numerics/optimisers/find-root.js";
import { type Evaluation, type Maximum, maximise, type Objective } from "../../../numerics/optimisers/maximise.js";
import type { VectorLimit } from "../coordinates.js";
import type { Sample, Units, Values } from "../parts.js";
import { standardiseRegressors } from "../regressors.js";
import type { GarchSpecification } from "../specification.js";
import { stalePriceWarnings } from "../warnings.js";
import { CUSPS, searchAmongCusps } from "./cusps.js";
import { type GarchLikelihood, garchLikelihood } from "./likelihood.js";

export interface GarchEstimate {
  values: Values;
  logLikelihood: number;
  converged: boolean;
  warnings: string[];
  /** What the standard errors need. */
  search: {
    likelihood: GarchLikelihood;
    x: number[];
    units: Units;
    binding: VectorLimit[];
    days: number;
    hasCusps: boolean;
  };
}

export const NOT_CONVERGED = "The GARCH fit did not converge.";
const FEWEST_DAYS = 20;
const FEWEST_DAYS_WITHOUT_WARNING = 250;

function standardise(returns: Float64Array): { standardised: Float64Array } & Units {
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < returns.length; t++) sum += returns[t];
  const centre = sum / returns.length;
  for (let t = 0; t < returns.length; t++) squares += (returns[t] - centre) ** 2;
  const spread = Math.sqrt(squares / returns.length);
  if (!(spread > 1e-100 && spread < 1e100)) {
    throw new RangeError(`the standard deviation of the data is ${spread}, but must be between 1e-100 and 1e100`);
  }
  const standardised = new Float64Array(returns.length);
  for (let t = 0; t < returns.length; t++) standardised[t] = (returns[t] - centre) / spread;
  return { standardised, centre, spread };
}

function inverseOf({ centre, spread, offsets, weights }: Required<Units>): Units {
  const byName = (of: (name: string) => number): Values =>
    Object.fromEntries(Object.keys(weights).map((name) => [name, of(name)]));
  return {
    centre: -centre / spread,
    spread: 1 / spread,
    offsets: byName((name) => -offsets[name] * weights[name]),
    weights: byName((name) => weights[name] && 1 / weights[name]),
  };
}

/** Moves x towards a point that meets every limit, just far enough to meet them too. */
function withinLimits(x: number[], inside: number[], limits: VectorLimit[]): number[] {
  const at = (share: number): number[] => along(x, share, along(inside, -1, x));
  let share = 0;
  for (const limit of limits.filter((one) => !isCurved(one))) {
    const shortfall = -roomAt(limit, x);
    if (shortfall > 1e-12) share = Math.max(share, shortfall / (roomAt(limit, inside) + shortfall));
  }
  // The curved limits come last, since they may have no value outside the linear ones.
  for (const limit of limits.filter(isCurved)) {
    const room = (other: number): number => {
      const value = roomAt(limit, at(other));
      return Number.isFinite(value) ? value : -1;
    };
    if (room(share) < -1e-12) share = findRoot(room, share, 1);
  }
  return at(share);
}

function bindingAt(x: number[], limits: VectorLimit[]): VectorLimit[] {
  const binding: VectorLimit[] = [];
  for (let k = 0; k < limits.length; k++) if (roomAt(limits[k], x) < 1e-10) binding.push(limits[k]);
  return binding;
}

function better(a: Maximum, b: Maximum): Maximum {
  // A search that failed at a clearly higher likelihood shows that the other is not the maximum.
  if (a.converged !== b.converged && Math.abs(a.value - b.value) < 0.01) return a.converged ? a : b;
  return b.value > a.value + 1e-7 ? b : a;
}

function isJustBelow({ x, value }: Evaluation, maximum: Maximum): boolean {
  const gap = maximum.value - value;
  return maximum.converged && gap > 0 && gap < 0.1 && x.every((own, i) => Math.abs(own - maximum.x[i]) < 0.01);
}

export function checkGarchSample(name: string, values: ArrayLike<number>): void {
  checkSample(name, values, FEWEST_DAYS);
  checkVaries(name, values);
}

/** Maximum likelihood from `start`, or from the parts' own starts if there is none or it leads to no proper maximum. */
export function estimateGarch(sample: Sample, specification: GarchSpecification, start?: Values): GarchEstimate {
  const { returns } = sample;
  const { standardised, centre, spread } = standardise(returns);
  const { initialVariance, parts } = specification;
  const { toVector, fromVector, inUnits, limits, starts, centred, nonNegative } = specification.coordinates;
  const { columns, offsets, weights } = standardiseRegressors(sample.regressors, returns.length, centred);
  const units = { centre, spread, offsets, weights };
  const likelihood = garchLikelihood(
    { returns: standardised, regressors: columns },
    {
      ...specification,
      initialVariance: typeof initialVariance === "number" ? initialVariance / spread ** 2 : initialVariance,
    },
  );
  const hasCusps = (x: number[]): boolean =>
    Boolean(parts.variance.hasCusps?.(fromVector(x)) || parts.law.hasCusps?.(fromVector(x)));
  const found: Maximum[] = [];
  // Kinks give many maxima close together, so there each search goes to its end.
  const isKnown = (point: Evaluation): boolean =>
    !parts.variance.kinked && found.some((maximum) => isJustBelow(point, maximum)) && !hasCusps(point.x);
  const climb = (objective: Objective, x: number[]): Maximum =>
    maximise(objective, {
      start: x,
      constraints: limits,
      tolerance: 1e-12 * returns.length,
      kinkTolerance: 0.01,
      isKnown,
      isRough: objective === likelihood ? hasCusps : undefined,
    });
  function search(x: number[]): Maximum {
    const end = climb(likelihood, x);
    if (end.converged || !hasCusps(end.x)) return end;
    return searchAmongCusps(end, likelihood, { meanCount: parts.mean.parameters.length, search: climb });
  }

  if (start) {
    const warm = toVector(inUnits(start, inverseOf(units)));
    found.push(search(withinLimits(warm, starts[0], limits)));
  }
  const isProper = ({ converged, x }: Maximum): boolean =>
    converged && (parts.variance.isProper?.(fromVector(x)) ?? true);
  if (!found.some(isProper)) for (const x of starts) found.push(search(x));
  const { x, value, converged } = found.reduce(better);

  const estimated = { ...fromVector(x) };
  for (const name of nonNegative) if (estimated[name] < 1e-12) estimated[name] = 0;
  const values = inUnits(estimated, units);
  const binding = bindingAt(x, limits);
  const warnings = converged ? [] : [NOT_CONVERGED];
  warnings.push(...stalePriceWarnings(returns));
  if (hasCusps(x)) warnings.push(CUSPS);
  for (const name in weights) {
    if (weights[name] === 0)
      warnings.push(`${name} does not vary over the fitted days, so its coefficient is left at 0.`);
  }
  for (let k = 0; k < binding.length; k++) warnings.push(`The GARCH estimate is at a limit: ${binding[k].meaning}.`);
  if (parts.variance.persistence(values) >= 1) {
    warnings.push("The persistence is 1 or more, so the variance has no long-run level.");
  }
  if (returns.length < FEWEST_DAYS_WITHOUT_WARNING) {
    warnings.push(`GARCH is fitted to fewer than ${FEWEST_DAYS_WITHOUT_WARNING} days, so it is very uncertain.`);
  }
  const logLikelihood = value - returns.length * Math.log(spread);
  return {
    values,
    logLikelihood,
    converged,
    warnings,
    search: { likelihood, x, units, binding, days: returns.length, hasCusps: hasCusps(x) },
  };
}
