/** Each asset's own GARCH, on which the filtered, DCC and copula models are built. */
import { extended } from "../../../numerics/extended.js";
import { dot } from "../../../numerics/linear-algebra/vectors.js";
import { type Filtered, filterGarch } from "../../garch/filter.js";
import type { Sample, Values } from "../../garch/parts.js";
import { columnsAt } from "../../garch/regressors.js";
import { estimateGarch } from "../../garch/search/estimate.js";
import { type GarchSpecification, specifyGarch } from "../../garch/specification.js";
import { runawayWarnings, stalePriceWarnings } from "../../garch/warnings.js";
import { fitUnitVarianceT } from "../../models/fit-student-t.js";
import type { ModelFit } from "../../models/forecast-model.js";
import { deviationsOf, meanOf } from "../dependence/moments.js";
import { type History, isFlat } from "../holdings.js";
import type { Outlook } from "../paths/compound.js";
import type { AssetNote, JointForecast, JointModel, Request } from "./joint-model.js";

export interface Margin {
  values: Values;
  /** False where the variance is held constant. */
  isGarch: boolean;
  /** Of the fitted days. They are all 0 for an asset that never moved. */
  residuals: Float64Array;
  /** Infinity for normal errors. */
  degreesOfFreedom: number;
  warnings: string[];
}

/** A margin run over the latest window, which may be later than the fitted one. */
export interface MarginNow {
  outlook: Outlook;
  residuals(): Float64Array;
}

export const NO_GARCH =
  "The GARCH fit failed, or collapsed on stale prices. The variance is held at the window's, and does not follow the latest days.";

/** Among stale prices, a fit whose variance falls to this share of the window's has taken them for calm days. */
const COLLAPSED = 0.01;

const JUMP = 10;
export const JUMPED =
  `A day's move was over ${JUMP} times its forecast volatility. Such a jump can distort the fit, and is scaled by ` +
  "today's volatility if it is resampled. Compare with the historical model.";

function sampleOf(returns: Float64Array, { regressors }: GarchSpecification): Sample {
  return { returns, regressors: columnsAt(regressors, { firstDay: 0, days: returns.length }, returns.length) };
}

/** A flat asset has no variance, and its residuals are 0. */
function residualsOf({ shocks, variances }: Filtered): Float64Array {
  const residuals = new Float64Array(shocks.length);
  for (let day = 0; day < shocks.length; day++)
    residuals[day] = variances[day] && shocks[day] / Math.sqrt(variances[day]);
  return residuals;
}

function fitMargin(returns: Float64Array, specification: GarchSpecification, previous?: Margin): Margin {
  const sample = sampleOf(returns, specification);
  const start = previous?.isGarch ? previous.values : undefined;
  const estimate = isFlat(returns) ? null : estimateGarch(sample, specification, start);
  const deviations = deviationsOf(returns);
  const variance = estimate ? dot(deviations, deviations) : 0;
  if (estimate?.converged) {
    const { values } = estimate;
    const filtered = filterGarch(sample, specification, { values });
    const hasCollapsed =
      stalePriceWarnings(returns).length > 0 && filtered.variances.some((own) => own < COLLAPSED * variance);
    if (!hasCollapsed) {
      const residuals = residualsOf(filtered);
      const warnings = [...estimate.warnings, ...(residuals.some((z) => Math.abs(z) > JUMP) ? [JUMPED] : [])];
      return { values, isGarch: true, residuals, degreesOfFreedom: values.degreesOfFreedom ?? Infinity, warnings };
    }
  }
  const values = { mu: meanOf(returns), omega: variance, alpha: 0, gamma: 0, beta: 0 };
  const residuals = residualsOf(filterGarch(sample, specification, { values }));
  const hasTails = estimate && specification.distribution === "t";
  const degreesOfFreedom = hasTails ? fitUnitVarianceT([...residuals], "kurtosis").degreesOfFreedom : Infinity;
  return { values, isGarch: false, residuals, degreesOfFreedom, warnings: estimate ? [NO_GARCH] : [] };
}

interface OverMargins<Name extends string, Link> extends Pick<JointModel<Name>, "name" | "about" | "mostAssets"> {
  /** The law under which each margin is fitted. */
  distribution: "normal" | "t";
  /** Estimates what ties the margins together. */
  link(margins: Margin[], previous?: Link): Link;
  forecast(now: MarginNow[], link: Link, request: Request): JointForecast;
}

export interface Fit<Link> extends ModelFit {
  specification: GarchSpecification;
  margins: Margin[];
  link: Link;
}

/** A joint model in two steps: the margins, and then the link between their residuals. */
export function overMargins<Name extends string, Link extends ModelFit>(
  parts: OverMargins<Name, Link>,
): JointModel<Name, Fit<Link>> {
  const { name, about, mostAssets, distribution } = parts;
  function estimate({ returns }: History, { variance }: Request, previous?: Fit<Link>): Fit<Link> {
    const specification = specifyGarch({ variance, distribution });
    const margins = returns.map((own, i) => fitMargin(own, specification, previous?.margins[i]));
    const link = parts.link(margins, previous?.link);
    return { specification, margins, link, isCostly: true, failure: link.failure };
  }
  function forecast(past: History, request: Request, fitted: Fit<Link>): JointForecast {
    // An asset that was flat at the last fit would show no risk until the next.
    const hasWoken = fitted.margins.some(({ values }, i) => values.omega === 0 && !isFlat(past.returns[i]));
    const { specification, margins, link } = hasWoken ? estimate(past, request, fitted) : fitted;
    const notes: AssetNote[] = [];
    const now = margins.map(({ values, isGarch, warnings }, i) => {
      const filtered = filterGarch(sampleOf(past.returns[i], specification), specification, { values });
      const { mu, omega, alpha, gamma = 0, beta } = values;
      const doubts = isGarch ? runawayWarnings(filtered.shocks, [Math.sqrt(filtered.nextVariance)]) : [];
      for (const text of [...warnings, ...doubts]) notes.push({ name: past.names[i], text });
      const outlook = { mu, omega, alpha, gamma, beta, variance: filtered.nextVariance };
      return { outlook, residuals: () => residualsOf(filtered) };
    });
    return extended(parts.forecast(now, link, request), { notes });
  }
  return { name, about, options: ["variance"], fewestDays: 20, mostAssets, fit: estimate, forecast };
}
