import { expect, test } from "vitest";
import { drawsFor, modelFor } from "../../../lib/backtest/race/carried-over.js";
import * as kit from "../../../lib/index.js";
import { listedModels } from "../../../lib/market/models/catalogue.js";
import { bareModel } from "../../../lib/market/models/kit-model.js";
import { seededRandom } from "../../../lib/numerics/random.js";

const law = kit.studentTDistribution({ degreesOfFreedom: 8 });
const drawn = (seed, length) => {
  const random = seededRandom(seed);
  return Array.from({ length }, () => law.sample(random));
};

test("a race keeps the draws of its last length alone, and shares nothing with another race", () => {
  const [course, other] = [{}, {}];
  const draws = drawsFor(course, 50);
  expect(drawsFor(other, 50)).not.toBe(draws);
  expect(drawsFor(course, 50)).toBe(draws);
  expect(drawsFor(course, 51)).not.toBe(draws);
  expect(drawsFor(course, 50)).not.toBe(draws);
  const entrant = { name: "normal", model: "normal", options: {} };
  expect(modelFor(course, { ...entrant })).toBe(modelFor(course, entrant));
  expect(modelFor(other, entrant)).not.toBe(modelFor(course, entrant));
});

test("each heat of two races at once gives what it gives alone", async () => {
  const series = { a: drawn(1, 140), b: drawn(2, 140), longer: drawn(3, 150) };
  const modelsOf = (lambda) => ["ewma-normal", { model: "ewma-normal", name: "own", options: { lambda } }];
  const tests = ["dynamic-quantile", "acerbi-szekely-z2"];
  const options = { window: 100, varLevel: 0.9, esLevel: 0.8, scenarios: 50, tests, threads: 1 };
  const lambdas = [0.8, 0.99];
  const races = await Promise.all(lambdas.map((lambda) => kit.raceModels(series, modelsOf(lambda), options)));
  for (const [i, { results }] of races.entries()) {
    expect(results).toHaveLength(6);
    for (const [place, result] of results.entries()) {
      const model = modelsOf(lambdas[i])[place % 2];
      const alone = await kit.raceModels({ [result.series]: series[result.series] }, [model], options);
      expect(result).toEqual(alone.results[0]);
    }
  }
});

test("the kit's own models, which are handed a view of the series, leave it as it is", () => {
  const losses = [...drawn(4, 118), -4, 4.5];
  // Every variance model gets the series by way of the same copy, so plain GARCH stands for all.
  const isQuick = ({ name }) => !/^(gjr|egarch|aparch|figarch|component)/.test(name);
  const models = listedModels()
    .filter(isQuick)
    .map(({ make }) => bareModel(make().model))
    .filter(Boolean);
  expect(models.length).toBeGreaterThan(20);
  for (const model of models) {
    const view = new Float64Array(losses);
    const forecast = model.forecast(view, model.fit?.(view));
    forecast.expectedShortfall(0.5);
    forecast.sample(() => 0.3);
    forecast.atoms?.().values.fill(0);
    expect([...view], model.name).toEqual(losses);
  }
});

test("a model of one's own that wraps the kit's gets a copy, whichever of its functions it replaces", () => {
  const [losses, inner] = [drawn(5, 30), kit.normalModel({ volatility: "ewma" })];
  const spoiling = (method) => (past, fit) => {
    const result = inner[method](past, fit);
    past.fill(0);
    return result;
  };
  const varOf = (model) => kit.rollingForecasts(losses, model, { window: 20 }).var;
  for (const method of ["fit", "forecast"])
    expect(varOf({ ...inner, [method]: spoiling(method) })).toEqual(varOf(inner));
});

test("a GARCH path sampler is not disturbed by a forecast between two of its paths", () => {
  const [losses, other] = [drawn(6, 100), drawn(7, 100)];
  const model = kit.garchModel({ mean: { ar: 2, ma: 1 } });
  const fit = model.fit(losses);
  const sumsWith = (between) => {
    const [sampler, random] = [model.paths(losses, fit), seededRandom(1)];
    const first = sampler(5, random);
    between();
    return [first, sampler(5, random)];
  };
  expect(sumsWith(() => model.forecast(other, fit))).toEqual(sumsWith(() => {}));
});
