/** A form run over the losses at given coefficients, and what a reader should know about its forecast. */

import { extended } from "../../numerics/extended.js";
import { STALE } from "../models/kit-model.js";
import { type Figure, IMPLAUSIBLE, implausibility } from "../models/plausibility.js";
import { hasStalePrices, priceWarnings } from "../series/series-warnings.js";
import { emptyPath, expectedExceedances, isFarFrom } from "./estimate.js";
import type { Form, Path, Sample } from "./form.js";
import { isOrdered } from "./objectives.js";

const EXCEEDANCES_PER_COEFFICIENT = 5;
const FEW =
  `Fewer than ${EXCEEDANCES_PER_COEFFICIENT} exceedances are expected for each fitted coefficient, ` +
  "so the fit may follow chance. A longer window or a lower level gives more.";

const LIFT = 1.5;
const UNSETTLED =
  "The forecast is unsettled: the recursion has not forgotten its first day, and a start that is higher by half " +
  "moves the VaR by over a tenth.";

const RIVALS =
  "The forecast is unsettled: the search found other coefficients that score about as well and move the VaR by over " +
  "a tenth, so another seed may give another forecast.";

export function filtered(
  form: Form,
  sample: Sample,
  { level, coefficients, hasRivals }: { level: number; coefficients: readonly number[]; hasRivals?: boolean },
): Path & { warnings: string[] } {
  const { losses, fittedDays = losses.length } = sample;
  const { filter, warningsAt } = form.on(sample);
  const [path, next] = [emptyPath(sample), losses.length];
  filter(coefficients, path, LIFT);
  const lifted = path.var[next];
  filter(coefficients, path, 1);
  const figures: Figure[] = [{ measure: "var", level, value: path.var[next] }];
  if (form.gives === "var-and-es") {
    if (!isOrdered(path, next)) {
      const [limit, es] = [path.var[next], path.es[next]].map((value) => Number(value.toPrecision(4)));
      throw new RangeError(
        `the fitted equations give a VaR of ${limit} and an ES of ${es}, but both must be finite, with 0 < VaR ≤ ES`,
      );
    }
    figures.push({ measure: "es", level, value: path.es[next] });
  }
  const problem = implausibility(figures, losses);
  const warnings = [...(problem ? [IMPLAUSIBLE[problem]] : []), ...priceWarnings(losses)];
  if (hasStalePrices(losses)) warnings.push(STALE);
  if (expectedExceedances(fittedDays, level) < EXCEEDANCES_PER_COEFFICIENT * form.region.length) warnings.push(FEW);
  if (isFarFrom(lifted, path.var[next])) warnings.push(UNSETTLED);
  if (hasRivals) warnings.push(RIVALS);
  return extended(path, { warnings: [...warnings, ...(warningsAt?.(coefficients) ?? [])] });
}
