/**
 * The optimiser works on a vector, and on returns with mean 0 and variance 1 so that the fit cannot depend on their
 * unit. This file goes between that vector and the named parameters of the three parts.
 */

import type { Constraint } from "../../numerics/optimisers/curved-constraints.js";
import { toArray, zeros } from "../../numerics/to-array.js";
import type { Innovations } from "./innovations/innovation-law.js";
import type { MeanEquation } from "./mean/mean-model.js";
import type { Units, Values } from "./parts.js";
import type { VarianceEquation } from "./variance/variance-model.js";

export interface Parts {
  mean: MeanEquation;
  variance: VarianceEquation;
  law: Innovations;
}

export type VectorLimit = Constraint & { meaning: string };

export interface Coordinates {
  /** The mean's parameters, then the variance's, then the law's. */
  names: string[];
  toVector(values: Values): number[];
  fromVector(x: number[]): Values;
  /** The parameters of centre + spread × returns. */
  inUnits(values: Values, units: Units): Values;
  limits: VectorLimit[];
  /** Every combination of the parts' starts. */
  starts: number[][];
  /** The regressors that the search takes about their means. */
  centred: string[];
  /** The parameters that a limit keeps from falling below 0. */
  nonNegative: string[];
}

export function coordinatesOf({ mean, variance, law }: Parts): Coordinates {
  const parts = [mean, variance, law];
  const names = parts.flatMap(({ parameters }) => parameters);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new Error(`two parts of the model have a parameter named ${repeated}`);
  const isReciprocal = names.map((name) => parts.some(({ reciprocals }) => reciprocals?.includes(name)));
  function toVector(values: Values): number[] {
    const x = zeros(names.length);
    for (let i = 0; i < names.length; i++) x[i] = isReciprocal[i] ? 1 / values[names[i]] : values[names[i]];
    return x;
  }
  function fromVector(x: number[]): Values {
    const values: Record<string, number> = {};
    for (let i = 0; i < names.length; i++) values[names[i]] = isReciprocal[i] ? 1 / x[i] : x[i];
    return values;
  }
  const centred = parts.flatMap((part) => part.centred ?? []);
  const limits = parts.flatMap((part) => part.limits);
  const starts = parts.reduce<Values[]>(
    (earlier, part) => earlier.flatMap((values) => part.starts.map((start) => ({ ...values, ...start }))),
    [{}],
  );
  return {
    names,
    toVector,
    fromVector,
    inUnits(values, units) {
      const moved = { ...values, ...mean.rescale(values, units), ...variance.rescale(values, units.spread) };
      for (const [name, weight] of Object.entries(units.weights ?? {})) moved[name] *= weight;
      for (const { regressors, constant } of centred) {
        for (const name of regressors) moved[constant] -= moved[name] * (units.offsets?.[name] ?? 0);
      }
      return moved;
    },
    limits: limits.map(({ meaning, ...limit }) =>
      "room" in limit
        ? { room: (x: number[]) => limit.room(fromVector(x)), meaning }
        : { weights: toArray(names.map((name) => limit.terms[name] ?? 0)), bound: limit.bound, meaning },
    ),
    starts: starts.map(toVector),
    centred: centred.flatMap(({ regressors }) => regressors),
    nonNegative: names.filter((name) =>
      limits.some(
        (limit) =>
          "terms" in limit && limit.bound === 0 && limit.terms[name] > 0 && Object.keys(limit.terms).length === 1,
      ),
    ),
  };
}
