/**
 * The root of a continuous function that changes sign between `lower` and `upper`, to about 1e-14.
 * Chandrupatla's (1997) method: inverse quadratic interpolation where it is safe, bisection elsewhere.
 */
export function findRoot(f: (x: number) => number, lower: number, upper: number): number {
  // `a` is the newest point, `b` is across the root from it, and `c` is the point last discarded.
  let a = lower;
  let b = upper;
  let c = upper;
  let fa = f(a);
  let fb = f(b);
  let fc = fb;
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) === -Math.sign(fb))) {
    throw new RangeError(`no sign change: f(${lower}) is ${fa} and f(${upper}) is ${fb}`);
  }
  let step = 0.5;
  for (let iteration = 0; iteration < 500; iteration++) {
    const x = a + step * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) throw new RangeError(`f(${x}) is not a number`);
    if (Math.sign(fx) === Math.sign(fa)) {
      c = a;
      fc = fa;
    } else {
      c = b;
      fc = fb;
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const smallestStep = (2 * Number.EPSILON * Math.abs(best) + 1e-15) / Math.abs(b - a);
    if (fa === 0 || smallestStep > 0.5) return best;

    const position = (a - b) / (c - b);
    const height = (fa - fb) / (fc - fb);
    const interpolationIsSafe = height * height < position && (1 - height) * (1 - height) < 1 - position;
    step = interpolationIsSafe
      ? ((fa / (fb - fa)) * fc) / (fb - fc) + (((((c - a) / (b - a)) * fa) / (fc - fa)) * fb) / (fc - fb)
      : 0.5;
    step = Math.min(1 - smallestStep, Math.max(smallestStep, step));
  }
  throw new RangeError(`no root found between ${lower} and ${upper}`);
}
