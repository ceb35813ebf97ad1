import type { LossDistribution } from "../../measures/loss-distribution.js";
import { isConstant } from "../../numerics/checks.js";
import { hasStalePrices, priceWarnings } from "../series/series-warnings.js";
import type { ForecastModel, ModelFit } from "./forecast-model.js";
import { type Figure, IMPLAUSIBLE, implausibility } from "./plausibility.js";

/** The model behind each `forecast` that `kitModel` made. */
const BARE = new WeakMap<object, ForecastModel>();

/** Without counts, so that a rolling run of a model built on this one can add it up over the days. */
export const STALE =
  "A tenth or more of the losses are exactly zero. Stale prices can make a model understate the risk.";

/** How a one-day forecast is absurd against the losses that it was made from, at the usual levels. */
export function absurdityWarnings(oneDay: LossDistribution, past: ArrayLike<number>): string[] {
  const figures: Figure[] = [
    { measure: "var", level: 0.99, value: oneDay.quantile(0.99) },
    { measure: "es", level: 0.975, value: oneDay.expectedShortfall(0.975) },
  ];
  const problem = isConstant(past) ? null : implausibility(figures, past);
  return problem ? [IMPLAUSIBLE[problem]] : [];
}

/**
 * Makes a model one of the kit's own. Called by itself, its `forecast` warns of an absurd result, of prices and of
 * zeros. The model must give the same result for the same arguments, since an expanding run works a forecast out again.
 * It must not write to `past` or hand it out, since a rolling run gives it a view of the series and no copy.
 */
export function kitModel<Fit extends ModelFit>(model: ForecastModel<Fit>): ForecastModel<Fit> {
  if (BARE.has(model.forecast)) return model;
  function forecast(past: ArrayLike<number>, fit?: Fit): LossDistribution {
    const oneDay = model.forecast(past, fit);
    const warnings = [...absurdityWarnings(oneDay, past), ...priceWarnings(past)];
    if (hasStalePrices(past)) warnings.push(STALE);
    return warnings.length === 0
      ? oneDay
      : { ...oneDay, warnings: [...new Set([...(oneDay.warnings ?? []), ...warnings])] };
  }
  BARE.set(forecast, model);
  return { ...model, forecast };
}

/** The kit's own model behind a `forecast` and its `fit`, for a caller that makes its own checks. Null for any other. */
export function bareModel(model: ForecastModel): ForecastModel | null {
  const bare = BARE.get(model.forecast);
  return bare && bare.fit === model.fit ? bare : null;
}
