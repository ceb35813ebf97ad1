import { mean, sampleStandardDeviation } from "simple-statistics";
import { expect, test, vi } from "vitest";
import * as kit from "../../../lib/index.js";
import { paretoProfile, roughProfile } from "../../../lib/market/evt/pareto-likelihood.js";
import { expectLimits, expectNear, times } from "../../support/plain.js";

const quantiles = (size, shape) =>
  times(size, (i) => kit.generalizedParetoDistribution({ shape }).quantile((i + 0.5) / size));

test.each([
  ["excesses.length", (size) => kit.fitGeneralizedPareto(quantiles(size, 0)), [5], [4]],
  ["losses exceed", (threshold) => kit.fitPeaksOverThreshold(times(10), { threshold }), [4], [5]],
  ["losses.length", (size) => kit.thresholdDiagnostics(quantiles(size, 0)), [60], [59]],
])("%s has its limits", expectLimits);

test("fewer than 20 excesses bring a warning", () => {
  expect([19, 20].map((size) => kit.fitGeneralizedPareto(quantiles(size, 0.2)).warnings.length)).toEqual([1, 0]);
});

test.each([
  [-0.51, -0.55, -0.5, ["standard errors do not hold"]],
  [-0.46, -0.5, -0.45, []],
  [0.96, 0.9, 1, []],
  [1.05, 1, 1.1, ["infinite"]],
])("a sample of shape %d is fitted between %d and %d, and warns of %j", (shape, lower, upper, words) => {
  const fit = kit.fitGeneralizedPareto(quantiles(200, shape));
  expect([fit.shape > lower, fit.shape < upper]).toEqual([true, true]);
  expect(fit.warnings).toEqual(words.map((word) => expect.stringContaining(word)));
  expect(fit.standardErrors === null).toBe(upper <= -0.5);
});

test.each([-0.0199, -0.001, 0.0199, 0.0201, 3])("the profile at θ = %d is its closed form, series or not", (theta) => {
  const sample = [0.2, 0.9, 1];
  const shape = mean(sample.map((x) => Math.log1p(theta * x)));
  const slope = mean(sample.map((x) => x / (1 + theta * x)));
  const profile = paretoProfile(sample, theta);
  expectNear(
    profile,
    { shape, scale: shape / theta, logLikelihood: -3 * (Math.log(shape / theta) + shape + 1) },
    1e-14,
  );
  expect(profile.score).toBeNear(1 / theta - slope / shape - slope, 1e-11);
});

test("the uniform edge has the uniform law's likelihood", () => {
  expect(kit.fitGeneralizedPareto([7, 8, 9, 9.5, 10]).logLikelihood).toBeNear(-5 * Math.log(10));
});

test("a row of diagnostics describes the losses strictly above its threshold", () => {
  const excesses = quantiles(30, 0.3);
  const fit = kit.fitGeneralizedPareto(excesses);
  const row = {
    exceedances: 30,
    meanExcess: mean(excesses),
    meanExcessError: sampleStandardDeviation(excesses) / Math.sqrt(30),
    shapeError: fit.standardErrors.shape,
    modifiedScale: fit.scale - 2 * fit.shape,
  };
  expectNear(kit.thresholdDiagnostics([1, 2, 2, ...excesses.map((x) => x + 2)], { thresholds: [2] }), [row], 1e-9);
});

test("the default thresholds leave 40 counts above them, evenly spaced in the logarithm", () => {
  const counts = (losses) => kit.thresholdDiagnostics(losses).map(({ exceedances }) => exceedances);
  expect(counts(quantiles(800, 0.1))).toEqual(times(40, (i) => Math.round(200 * (15 / 200) ** (i / 39))));
  // The 15th and 16th largest are tied, so only 14 lie above them. The lowest threshold is kept even so.
  const tied = (size) => quantiles(size, 0.1).with(-15, quantiles(size, 0.1).at(-16));
  expect([counts(tied(68)), counts(tied(60))]).toEqual([[17, 16], [14]]);
});

test("the rough profile has the shape of the exact one, and its score times θξ", () => {
  const excesses = quantiles(400, 0.3);
  const largest = Math.max(...excesses);
  // The product of the 400 factors would overflow at the last two, and underflow for the second sample.
  const cases = [-0.99 / largest, -0.01, 0.1, 2, 1e3, 1e90].map((theta) => [excesses, theta]);
  for (const [sample, theta] of [...cases, [times(400, (i) => 1 + i * 1e-6), -0.999]]) {
    const [{ shape, score }, rough] = [paretoProfile(sample, theta), roughProfile(sample, theta)];
    expect(rough.shape / shape).toBeCloseTo(1, 11);
    expect(rough.score / (score * theta * shape)).toBeCloseTo(1, 8);
  }
  for (const theta of [0, 1e-7, -1e-7]) expect(roughProfile(excesses, theta)).toBeNull();
});

test.each([-0.9, 0.3, 5])("a Pareto fit to a shape of %d is the same in any unit", (shape) => {
  const excesses = quantiles(100, shape);
  const usual = kit.fitGeneralizedPareto(excesses);
  for (const largest of [1e-290, 1e-153, 1e-150, 1e153, 1e308]) {
    const unit = largest / excesses.at(-1);
    const fit = kit.fitGeneralizedPareto(excesses.map((excess) => unit * excess));
    expect(fit.shape).toBeCloseTo(usual.shape, 9);
    expect(fit.scale / unit).toBeCloseTo(usual.scale, 9);
    expect(fit.logLikelihood + 100 * Math.log(unit)).toBeCloseTo(usual.logLikelihood, 7);
  }
});

test("a Pareto tail searches its body once for a VaR and an ES that are asked for again and again", () => {
  const { distribution } = kit.fitPeaksOverThreshold(times(200), { threshold: 189 });
  const copies = vi.spyOn(Float64Array.prototype, "slice");
  const figures = [0.5, 0.5, 0.75].map((level) => [
    distribution.quantile(level),
    distribution.expectedShortfall(level),
  ]);
  const searches = copies.mock.calls.length;
  copies.mockRestore();
  // The tail is uniform from 189 to 199, so its ten losses have a mean of 194, where the sample's have 194.5.
  expectNear(figures.flat(), [99, 149.5 - 5 / 100, 99, 149.5 - 5 / 100, 149, 174.5 - 5 / 50]);
  expect(searches).toBe(2);
});
