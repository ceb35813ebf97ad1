/** Where a window lies in its series, for lining it up with an outside regressor. */
export interface Place {
  firstDay: number;
  /** The length of the whole series. */
  days: number;
}

/** It goes with the array, so it survives any model that wraps another and hands the array on. */
const PLACES = new WeakMap<object, Place>();

function placed(window: Float64Array, series: Float64Array, from: number): Float64Array {
  const { firstDay, days } = placeOf(series);
  PLACES.set(window, { firstDay: firstDay + from, days });
  return window;
}

/** A model's own copy of series[from] to series[to − 1]. */
export function windowOf(series: Float64Array, from: number, to: number): Float64Array {
  return placed(series.slice(from, to), series, from);
}

/** The same days without a copy, for the kit's own models, which only read what they are handed. */
export function viewOf(series: Float64Array, from: number, to: number): Float64Array {
  return placed(series.subarray(from, to), series, from);
}

/** A copy that keeps its place. */
export function copyOf(losses: ArrayLike<number>): Float64Array {
  const copy = new Float64Array(losses);
  PLACES.set(copy, placeOf(losses));
  return copy;
}

/** The past with one more day, which is one of the series' future. */
export function withNextDay(past: ArrayLike<number>, loss: number): Float64Array {
  const longer = new Float64Array(past.length + 1).fill(loss);
  longer.set(past);
  PLACES.set(longer, placeOf(past));
  return longer;
}

/** Any array but one from this file is a whole series. */
export function placeOf(past: ArrayLike<number>): Place {
  return PLACES.get(past) ?? { firstDay: 0, days: past.length };
}
