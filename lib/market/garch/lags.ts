/** What the means and variances with several lags share: their counts, their names, and passes over lagged columns. */

import { checkChoice, refuse } from "../../numerics/checks.js";
import { reusedMemory } from "../../numerics/reused-memory.js";
import type { Values } from "./parts.js";

/** One digit, so that a name such as "garch21" can be read in one way only. */
export const MOST_LAGS = 9;

/** The counts that an option such as `order` gives. Its keys are checked, and `lagCount` checks each value. */
export function countsOf(option: string, given: unknown, kinds: readonly string[]): Record<string, number | undefined> {
  if (given === undefined) return {};
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    refuse(option, given, `an object with ${kinds.join(", ")}`);
  }
  for (const kind of Object.keys(given)) checkChoice(`${option} has a key that`, kind, kinds);
  return { ...given };
}

export function lagCount(name: string, count: number, [fewest, most]: readonly number[]): number {
  if (Number.isInteger(count) && count >= fewest && count <= most) return count;
  return refuse(name, count, fewest === most ? `${most} for this model` : `a whole number from ${fewest} to ${most}`);
}

export const valuesOf = (values: Values, names: readonly string[]): number[] => names.map((name) => values[name]);

/** The same value for each name. */
export const each = (names: readonly string[], value: number): Values =>
  Object.fromEntries(names.map((name) => [name, value]));

/** intoₜ += weight × sourceₜ₋ₗₐ₉, where the source is `before` on the days before the first. */
export function addLagged(
  into: Float64Array,
  source: Float64Array,
  { lag, weight = 1, before = 0 }: { lag: number; weight?: number; before?: number },
): void {
  for (let t = 0; t < lag; t++) into[t] += weight * before;
  for (let t = lag; t < into.length; t++) into[t] += weight * source[t - lag];
}

/** columnₜ += Σ weightⱼ × columnₜ₋ⱼ for each day in turn, where the column is `before` on the days before the first. */
export function feedBack(column: Float64Array, weights: readonly number[], before = 0): void {
  if (weights.length === 0) return;
  const first = weights[0];
  // The plus tells V8 that this is a number. Otherwise it boxes each day's value.
  for (let t = 0, last = +before; t < column.length; t++) {
    let sum = column[t];
    for (let j = 1; j < weights.length; j++) sum += weights[j] * (t > j ? column[t - 1 - j] : before);
    last = sum + first * last;
    column[t] = last;
  }
}

const spareMemory = reusedMemory();

/** Columns of zeros for one call of a part's slopes. The next call takes them back. */
export function spareColumns(count: number, days: number): Float64Array[] {
  const spare = spareMemory(count * days).fill(0);
  return Array.from({ length: count }, (_, k) => spare.subarray(k * days, (k + 1) * days));
}
