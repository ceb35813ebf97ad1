import { expect, test } from "vitest";
import { mapTails } from "../../../lib/backtest/null-laws/monte-carlo.js";
import { MEMORY, settingsOf } from "../../../lib/backtest/settings.js";

test("samples are kept for the next test up to 4 million tail days, with each counted as 20 more than it expects", () => {
  const kept = { sizes: [1], days: [7], shares: [0.5] };
  const ofDraws = new Map([15_920, 15_921].map((days) => [`tails 0.75 ${days} 1000 1`, kept]));
  const measure = (tail) => {
    if (tail.size !== 1) throw new Error("drawn afresh");
    return [tail.days[0], tail.shares[0]];
  };
  const over = (days) => mapTails({ scenarios: 1000, seed: 1, ofDraws }, { days, level: 0.75 }, measure);
  expect(over(15_920)).toEqual([[7, 0.5]]);
  expect(() => over(15_921)).toThrow("drawn afresh");
});

test("a test that runs alone keeps no samples, and sees those that a run keeps", () => {
  const memory = { ofDraws: new Map(), ofForecasts: new Map(), ofLosses: new Map() };
  const [alone, inRun] = [
    settingsOf({ scenarios: 50 }, ["scenarios"]),
    settingsOf({ scenarios: 50, [MEMORY]: memory }, ["scenarios"]),
  ];
  const copy = ({ days, shares, size }) => [days.slice(0, size), shares.slice(0, size)];
  const [drawn, kept] = [alone, inRun].map((settings) => mapTails(settings, { days: 40, level: 0.9 }, copy));
  expect(drawn).toEqual(kept);
  expect([alone.ofDraws.size, inRun.ofDraws.size]).toEqual([0, 1]);
});

test("draws that are kept for one level, length, count or seed are not used for another", () => {
  const ofDraws = new Map();
  const usual = { level: 0.9, days: 40, scenarios: 30, seed: 1 };
  const copy = ({ days, shares, size }) => [days.slice(0, size), shares.slice(0, size)];
  for (const change of [{}, { level: 0.8 }, { days: 41 }, { scenarios: 31 }, { seed: 2 }, {}]) {
    const asked = { ...usual, ...change };
    expect(mapTails({ ...asked, ofDraws }, asked, copy)).toEqual(mapTails({ ...asked, isAlone: true }, asked, copy));
  }
  expect(ofDraws.size).toBe(5);
});
