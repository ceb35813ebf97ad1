import { countBelow } from "../../numerics/count-below.js";
import { type Random, seededRandom } from "../../numerics/random.js";
import { remember, type Settings } from "../settings.js";
import { tieFloor } from "../var/likelihood-ratio.js";

/** The days of one sample that are in the tail, in order. */
export interface Tail {
  days: Int32Array;
  /** For each, the share of the tail that lies beyond its loss: uniform under the null, and near 0 for a disaster. */
  shares: Float64Array;
  size: number;
}

export interface SimulatedPValue {
  pValue: number;
  standardError: number;
  method: "simulated";
}

/**
 * Draws the tail of a correct model by jumping from one exceedance to the next, so that quiet days cost nothing.
 * Each draw overwrites the one before.
 */
function tailDrawer(days: number, level: number): (random: Random) => Tail {
  const tail = { days: new Int32Array(days), shares: new Float64Array(days), size: 0 };
  const gapScale = 1 / Math.log(level);
  return (random) => {
    let size = 0;
    for (let day = Math.floor(Math.log(random()) * gapScale); day < days; size++) {
      tail.days[size] = day;
      tail.shares[size] = random();
      day += 1 + Math.floor(Math.log(random()) * gapScale);
    }
    tail.size = size;
    return tail;
  };
}

/** (1 + draws at least as extreme) / (1 + draws), which keeps the size at or below its level (Dufour 2006). */
export function monteCarloPValue(asExtreme: number, draws: number): { pValue: number; standardError: number } {
  const pValue = (1 + asExtreme) / (1 + draws);
  return { pValue, standardError: Math.sqrt((pValue * (1 - pValue)) / draws) };
}

/** The p-value of `observed`, where large is extreme, among the sorted statistics of samples under the null. */
export function pValueAmong(sorted: Float64Array, observed: number): SimulatedPValue {
  const asExtreme = sorted.length - countBelow(sorted, tieFloor(observed));
  const { pValue, standardError } = monteCarloPValue(asExtreme, sorted.length);
  return { pValue, standardError, method: "simulated" };
}

/**
 * The sorted statistics of samples under the null, simulated once for each key. `prepare` gives the function that
 * draws one. A sample with no statistic gives −Infinity, as it would not be rejected.
 */
export function nullLaw(settings: Settings, key: string, prepare: () => (random: Random) => number): Float64Array {
  return remember(settings.ofForecasts, key, () => {
    const [draw, random] = [prepare(), seededRandom(settings.seed)];
    return new Float64Array(settings.scenarios).map(() => draw(random)).sort();
  });
}

/** Up to this many tail days in all, 64 MB, the samples are kept for the next test instead of being drawn again. */
const MOST_KEPT = 4_000_000;

/** The samples end to end, since arrays of their own would take longer to allocate than to fill. */
function keptTails(draw: () => Tail, scenarios: number): { sizes: number[]; days: Int32Array; shares: Float64Array } {
  const sizes: number[] = [];
  let [days, shares, at] = [new Int32Array(0), new Float64Array(0), 0];
  while (sizes.length < scenarios) {
    const tail = draw();
    sizes.push(tail.size);
    if (at + tail.size > days.length) {
      // Room for the samples to come, at the mean size so far.
      const room = Math.ceil(((at + tail.size) / sizes.length) * scenarios) + tail.days.length;
      const [moreDays, moreShares] = [new Int32Array(room), new Float64Array(room)];
      moreDays.set(days);
      moreShares.set(shares);
      [days, shares] = [moreDays, moreShares];
    }
    for (let i = 0; i < tail.size; i++, at++) {
      days[at] = tail.days[i];
      shares[at] = tail.shares[i];
    }
  }
  return { sizes, days, shares };
}

/**
 * One value for each sample of a correct model's tail. Every test of a run sees the same samples. A long `measure` is
 * best a function of the module, bound to its data: V8 drops a closure's compiled code between one run and the next.
 */
export function mapTails<Value>(
  { scenarios, seed, ofDraws, isAlone }: Settings,
  { days, level }: { days: number; level: number },
  measure: (tail: Tail) => Value,
): Value[] {
  const [draw, random] = [tailDrawer(days, level), seededRandom(seed)];
  if (isAlone || scenarios * (20 + days * (1 - level)) > MOST_KEPT)
    return Array.from({ length: scenarios }, () => measure(draw(random)));
  const key = `tails ${level} ${days} ${scenarios} ${seed}`;
  const kept = remember(ofDraws, key, () => keptTails(() => draw(random), scenarios));
  const tail = { days: new Int32Array(days), shares: new Float64Array(days), size: 0 };
  const values: Value[] = [];
  for (let at = 0; values.length < kept.sizes.length; ) {
    tail.size = kept.sizes[values.length];
    for (let i = 0; i < tail.size; i++, at++) {
      tail.days[i] = kept.days[at];
      tail.shares[i] = kept.shares[at];
    }
    values.push(measure(tail));
  }
  return values;
}

/** The null law of a statistic that depends on the tail's days and shares alone. */
export function tailLaw(
  settings: Settings,
  sample: { key: string; days: number; level: number },
  statisticOf: (tail: Tail) => number,
): Float64Array {
  return remember(settings.ofForecasts, sample.key, () =>
    new Float64Array(mapTails(settings, sample, statisticOf)).sort(),
  );
}
