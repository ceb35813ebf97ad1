import type { WithSeries } from "../../numerics/danfo-series.js";
import type { Random } from "../../numerics/random.js";
import { chiSquareUpperTail } from "../../numerics/special/gamma.js";
import { type VarForecasts, varExceedances } from "../exceedances.js";
import { nullLaw, pValueAmong } from "../null-laws/monte-carlo.js";
import { type BacktestResult, resultOf } from "../result.js";
import { remember, SIMULATED, type SimulatedTestOptions, settingsOf } from "../settings.js";

export interface DurationResult extends BacktestResult {
  /** The Weibull shape: 1 for no memory, below 1 for clusters. */
  shape: number | null;
}

/** Evenly spaced exceedances have no finite estimate of the shape, so it is held to this. */
const LARGEST_SHAPE = 10;

/** What the fits to one number of exceedances in one number of days share. */
interface Waits {
  /** ln D for each wait D from 0 to the number of days. */
  logOf: Float64Array;
  /** Every fit starts from a shape of 1, whose powers are looked up. */
  firstPowerOf: Float64Array;
  /** Room for a sample's waits. */
  lengths: Int32Array;
}

function waitsOf(days: number, size: number): Waits {
  const logOf = new Float64Array(days + 1).map((_, wait) => Math.log(wait));
  return { logOf, firstPowerOf: logOf.map(Math.exp), lengths: new Int32Array(size + 1) };
}

/**
 * Fits the waits between exceedances, of which the first and last are censored. With the scale profiled out, the
 * log-likelihood of m whole waits is m·ln b − m·ln Σ Dᵇ + (b − 1)·Σ ln D up to a constant, which is concave in b.
 */
function fitWeibull({ logOf, firstPowerOf, lengths }: Waits, hits: Int32Array): { shape: number; ratio: number } {
  const days = logOf.length - 1;
  const whole = hits.length - 1;
  let waits = 0;
  let meanLogWait = 0;
  for (; waits < whole; waits++) {
    lengths[waits] = hits[waits + 1] - hits[waits];
    meanLogWait += logOf[lengths[waits]] / whole;
  }
  if (hits[0] > 0) lengths[waits++] = hits[0] + 1;
  if (hits[whole] < days - 1) lengths[waits++] = days - 1 - hits[whole];

  for (let shape = 1, atOne = Number.NaN; ; ) {
    let total = 0;
    let first = 0;
    let second = 0;
    for (let i = 0; i < waits; i++) {
      const logWait = logOf[lengths[i]];
      const power = shape === 1 ? firstPowerOf[lengths[i]] : Math.exp(shape * logWait);
      total += power;
      first += power * logWait;
      second += power * logWait * logWait;
    }
    const height = Math.log(shape / total) + shape * meanLogWait;
    if (Number.isNaN(atOne)) atOne = height;
    const slope = 1 / shape - first / total + meanLogWait;
    const curvature = 1 / shape ** 2 + second / total - (first / total) ** 2;
    const next = Math.min(LARGEST_SHAPE, Math.max(shape / 2, shape + slope / curvature));
    // Newton's last step is taken on the quadratic, which is off by its cube.
    const step = next - shape;
    const top = height + step * (slope - (curvature * step) / 2);
    if (Math.abs(step) < 3e-4) return { shape: next, ratio: Math.max(0, 2 * whole * (top - atOne)) };
    shape = next;
  }
}

/** Draws different days into `chosen` by a partial shuffle. Marking them in a bit set puts them in order without a sort. */
function drawDays(deck: Int32Array, marks: Int32Array, chosen: Int32Array, random: Random): Int32Array {
  const days = deck.length;
  const size = chosen.length;
  for (let i = 0; i < size; i++) {
    const other = i + Math.floor(random() * (days - i));
    const day = deck[other];
    deck[other] = deck[i];
    deck[i] = day;
    marks[day >> 5] |= 1 << (day & 31);
  }
  for (let word = 0, next = 0; next < size; word++) {
    for (; marks[word] !== 0; marks[word] &= marks[word] - 1) {
      chosen[next++] = 32 * word + 31 - Math.clz32(marks[word] & -marks[word]);
    }
  }
  return chosen;
}

function dayDrawer(days: number, size: number): (random: Random) => Int32Array {
  const deck = new Int32Array(days).map((_, day) => day);
  return drawDays.bind(null, deck, new Int32Array(Math.ceil(days / 32)), new Int32Array(size));
}

/**
 * Tests whether the waits between exceedances have no memory, as they should not. Christoffersen and Pelletier (2004)
 * fit a Weibull law to the waits, so the test sees clusters that span more than a day. The p-value comes from placing
 * the same number of exceedances on random days.
 *
 * @example
 * ```ts
 * const losses = kit.readLosses("data/sp500.csv").losses.slice(1759, 2262); // 2008, and the 250 days before it
 * const forecasts = kit.rollingForecasts(losses, kit.historicalModel(), { window: 250 });
 * const test = kit.durationTest(forecasts, { scenarios: 1000 });
 * test.shape; // 0.73, below 1 for clusters
 * test.pValue; // 0.19
 * ```
 */
export function durationTest(forecasts: WithSeries<VarForecasts>, options: SimulatedTestOptions = {}): DurationResult {
  const settings = settingsOf(options, SIMULATED);
  const { hits, count } = varExceedances(forecasts, settings);
  const nullHypothesis = "The chance of an exceedance does not depend on the time since the last one.";
  const test = { name: "weibull-duration", nullHypothesis, significance: settings.significance };
  if (hits.length < 2 || hits.length === count.days) {
    const reason =
      hits.length < 2
        ? "It takes two exceedances to have a wait between them."
        : "Every loss exceeds its VaR, so there is no order to judge.";
    return { ...resultOf(test, count, { reason }), shape: null };
  }
  const fitWaits = remember(settings.ofForecasts, `weibull fitter ${hits.length}`, () =>
    fitWeibull.bind(null, waitsOf(count.days, hits.length)),
  );
  const { shape, ratio } = fitWaits(new Int32Array(hits));
  if (shape === LARGEST_SHAPE) count.warnings.push(`The waits are so even that the shape is held at ${LARGEST_SHAPE}.`);
  const law = nullLaw(settings, `${test.name} ${hits.length}`, () => {
    const draw = dayDrawer(count.days, hits.length);
    return (random) => fitWaits(draw(random)).ratio;
  });
  const evidence = { statistic: ratio, ...pValueAmong(law, ratio), asymptoticPValue: chiSquareUpperTail(ratio, 1) };
  return Object.assign(resultOf(test, count, evidence), { shape });
}
