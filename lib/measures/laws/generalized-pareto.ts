import { checkFinite, checkOptions, checkPositive } from "../../numerics/checks.js";
import { type ContinuousDistribution, defineDistribution } from "../loss-distribution.js";

/** A generalised Pareto law whose smallest loss is the threshold. */
export interface ParetoTail {
  threshold: number;
  shape: number;
  scale: number;
}

export function paretoQuantile({ threshold, shape, scale }: ParetoTail, probability: number): number {
  const depth = -Math.log1p(-probability);
  return threshold + scale * (shape === 0 ? depth : Math.expm1(shape * depth) / shape);
}

/** −ln P(L > loss). */
function paretoDepth({ threshold, shape, scale }: ParetoTail, loss: number): number {
  const z = Math.max(0, loss - threshold) / scale;
  return shape === 0 ? z : Math.log1p(Math.max(-1, shape * z)) / shape;
}

export const paretoCdf = (tail: ParetoTail, loss: number): number => 0 - Math.expm1(-paretoDepth(tail, loss));

export const paretoVariance = ({ shape, scale }: ParetoTail): number =>
  shape < 0.5 ? (scale * scale) / ((1 - shape) * (1 - shape) * (1 - 2 * shape)) : Infinity;

/**
 * The generalised Pareto distribution, which describes the losses beyond a high threshold: P(L > x) = (1 + ξ·(x −
 * location) / β)^(−1/ξ).
 *
 * @example
 * ```ts
 * const tail = kit.generalizedParetoDistribution({ shape: 0.5 });
 * tail.quantile(0.99); // 18.0
 * tail.expectedShortfall(0.99); // 38.0
 * ```
 */
export function generalizedParetoDistribution(parameters: {
  /** ξ. At 0 the law is exponential, and the higher, the heavier its tail. From 1 up it has no mean and no ES. */
  shape: number;
  /** β, 1 by default. */
  scale?: number;
  /** The smallest loss, 0 by default. */
  location?: number;
}): ContinuousDistribution {
  checkOptions(parameters, ["shape", "scale", "location"]);
  const { shape, scale = 1, location = 0 } = parameters;
  checkFinite("shape", shape);
  checkPositive("scale", scale);
  checkFinite("location", location);
  const tail = { threshold: location, shape, scale };
  const quantile = (probability: number): number => paretoQuantile(tail, probability);
  const depthOf = (loss: number): number => paretoDepth(tail, loss);
  const meanBeyond = (loss: number): number =>
    shape < 1 ? loss + (scale + shape * (loss - location)) / (1 - shape) : Infinity;
  return defineDistribution({
    family: "generalized-pareto",
    parameters: { shape, scale, location },
    mean: meanBeyond(location),
    variance: paretoVariance(tail),
    density: (loss: number) =>
      loss < location || depthOf(loss) === Infinity ? 0 : Math.exp(-(1 + shape) * depthOf(loss)) / scale,
    quantile,
    expectedShortfall: (level) => meanBeyond(quantile(level)),
    cdf: (loss) => paretoCdf(tail, loss),
  });
}
