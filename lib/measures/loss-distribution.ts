import { checkLevel, checkNumber, checkProbability } from "../numerics/checks.js";
import { extended } from "../numerics/extended.js";
import type { Random } from "../numerics/random.js";

/** The distribution of a loss. `JSON.stringify` keeps its family, parameters and warnings. */
export interface LossDistribution {
  /** The name of the law, such as "normal". */
  readonly family?: string;
  /** The numbers that define it, by name. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** What a reader should know about the fit behind this distribution. */
  readonly warnings?: readonly string[];
  readonly mean?: number;
  readonly variance?: number;
  /** Of a continuous law. */
  density?(loss: number): number;
  /** Of a discrete law: its losses and their probabilities. */
  atoms?(): { values: ArrayLike<number>; weights: ArrayLike<number> };
  /** The lower quantile. At a confidence level, this is the Value at Risk. */
  quantile(probability: number): number;
  /** The mean of the quantiles above `level`; Infinity where the tail has no mean. */
  expectedShortfall(level: number): number;
  /** P(L ≤ loss). */
  cdf(loss: number): number;
  /** Draws one loss, with a generator from `seededRandom`. */
  sample(random: Random): number;
}

/** A law with a density. Its mean and variance are Infinity where they do not exist. */
export interface ContinuousDistribution extends LossDistribution {
  readonly mean: number;
  readonly variance: number;
  density(loss: number): number;
}

type Checked = Pick<LossDistribution, "quantile" | "expectedShortfall" | "cdf" | "sample">;

type Formulas = Omit<LossDistribution, "sample"> & Partial<Pick<LossDistribution, "sample">>;

/** Puts argument checks around a family's formulas. Without a sampler of its own, a family is drawn by inversion. */
export function defineDistribution<Family extends Formulas>(formulas: Family): Omit<Family, keyof Checked> & Checked {
  const { density, quantile, expectedShortfall, cdf } = formulas;
  const law: LossDistribution = extended(formulas as Formulas, {
    quantile(probability: number) {
      checkProbability("probability", probability);
      return quantile(probability);
    },
    expectedShortfall(level: number) {
      checkLevel("level", level);
      return expectedShortfall(level);
    },
    cdf(loss: number) {
      checkNumber("loss", loss);
      return cdf(loss);
    },
    sample: formulas.sample ?? ((random: Random) => quantile(random())),
  });
  if (density) {
    law.density = (loss) => {
      checkNumber("loss", loss);
      return density(loss);
    };
  }
  return law as Omit<Family, keyof Checked> & Checked;
}
