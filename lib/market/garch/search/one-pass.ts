/**
 * The likelihood and gradient of the most used models in one pass that stores nothing: a constant mean, GARCH or GJR
 * with one lag, and normal or t innovations. It takes one division a day, and a logarithm only now and then.
 */
import { hansenConstants } from "../../../measures/laws/skewed-t.js";
import { logPeakSlope } from "../innovations/student-t.js";
import type { Values } from "../parts.js";
import type { Presample } from "../presample.js";
import type { GarchSpecification } from "../specification.js";

export function hasOnePass({ distribution, parts: { mean, variance } }: GarchSpecification): boolean {
  return Boolean(mean.level && variance.hasOnePass && variance.slopes) && ["normal", "t"].includes(distribution);
}

/** A running product is turned into a logarithm once it is this far from 1. */
const FAR = 1e100;
const INPUTS = new Float64Array(7);

/** With K = 1 + z²/(ν − 2), the t's log density is a constant less (ν + 1)/2 · ln K. For the normal, K is 1. */
export function onePass(
  returns: Float64Array,
  values: Values,
  presample: Presample,
): { value: number; gradient: number[] } {
  const { gamma: asymmetry = 0, degreesOfFreedom: nu = Infinity } = values;
  // Read from a typed array, the compiler knows that these are plain doubles, and the loop allocates nothing.
  INPUTS[0] = values.mu;
  INPUTS[1] = values.omega;
  INPUTS[2] = values.alpha;
  INPUTS[3] = values.beta;
  INPUTS[4] = asymmetry;
  INPUTS[5] = presample.value;
  INPUTS[6] = presample.slopes[0];
  const mu = INPUTS[0];
  const omega = INPUTS[1];
  const alpha = INPUTS[2];
  const beta = INPUTS[3];
  const gamma = INPUTS[4];
  const before = INPUTS[5];
  const inverseWidth = 1 / (nu - 2);
  const pull = 1 + 3 * inverseWidth;
  let variance = omega + (alpha + gamma / 2 + beta) * before;
  // The derivatives of the day's variance, and of the likelihood so far.
  let dMu = (alpha + gamma / 2 + beta) * INPUTS[6];
  let dOmega = 1;
  let dAlpha = before;
  let dBeta = before;
  let dGamma = before / 2;
  let inMu = 0;
  let inOmega = 0;
  let inAlpha = 0;
  let inBeta = 0;
  let inGamma = 0;
  // Σ z²/K, Σ ln σ² and Σ ln K.
  let squares = 0;
  let logVariances = 0;
  let logKernels = 0;
  for (let t = 0; t < returns.length; ) {
    let variances = 1;
    let kernels = 1;
    for (; t < returns.length && variances < FAR && variances > 1 / FAR && kernels < FAR; t++) {
      const shock = returns[t] - mu;
      const widened = variance + shock * shock * inverseWidth;
      const inverse = 1 / (variance * widened);
      const precision = widened * inverse;
      const damped = shock * variance * inverse;
      const inVariance = 0.5 * (pull * damped * shock - 1) * precision;
      variances *= variance;
      kernels *= widened * precision;
      squares += damped * shock;
      inMu += inVariance * dMu + pull * damped;
      inOmega += inVariance * dOmega;
      inAlpha += inVariance * dAlpha;
      inBeta += inVariance * dBeta;
      inGamma += inVariance * dGamma;

      const fall = 0.5 * (shock - Math.abs(shock));
      const response = alpha * shock + gamma * fall;
      dMu = beta * dMu - 2 * response;
      dOmega = beta * dOmega + 1;
      dAlpha = beta * dAlpha + shock * shock;
      dBeta = beta * dBeta + variance;
      dGamma = beta * dGamma + fall * fall;
      variance = omega + response * shock + beta * variance;
    }
    logVariances += Math.log(variances);
    logKernels += Math.log(kernels);
  }
  const days = returns.length;
  const gradient = [inMu, inOmega, inAlpha, inBeta];
  if ("gamma" in values) gradient.push(inGamma);
  if (nu === Infinity) return { value: -0.5 * (days * Math.log(2 * Math.PI) + logVariances + squares), gradient };
  gradient.push(-nu * nu * (days * logPeakSlope(nu) - 0.5 * (logKernels - pull * squares * inverseWidth)));
  return { value: days * Math.log(hansenConstants(nu, 0).c) - 0.5 * (logVariances + (nu + 1) * logKernels), gradient };
}
