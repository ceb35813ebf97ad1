import type { Matrix } from "../linear-algebra/cholesky.js";
import { along, dot, times } from "../linear-algebra/vectors.js";
import { toArray, zeros } from "../to-array.js";
import {
  type Constraint,
  type CurvedConstraint,
  isCurved,
  ROUNDING,
  restore,
  tangentAt,
} from "./curved-constraints.js";
import { type LinearConstraint, maximiseQuadratic } from "./quadratic-program.js";

export interface Evaluation {
  x: number[];
  /** NaN or −Infinity where the function is not defined. */
  value: number;
  gradient: number[];
}

export interface Objective {
  evaluate(x: number[]): Evaluation;
  /** A positive definite stand-in for minus the Hessian, at the point last evaluated. */
  curvature(): Matrix;
}

export interface MaximiseOptions {
  /** Must meet the constraints. */
  start: number[];
  constraints: readonly Constraint[];
  /** The search has converged when the next step promises to gain less than this. */
  tolerance: number;
  /** At a kink no step gains what the gradient promises. It counts as a maximum if the promise is below this. */
  kinkTolerance: number;
  /** Where the function is too rough for short steps to be worth their cost. There, a step that fails ends the search. */
  isRough?(x: number[]): boolean;
  /** True of a point from which the search would only reach a maximum that is known. It ends there, unconverged. */
  isKnown?(point: Evaluation): boolean;
}

export type Maximum = Evaluation & { converged: boolean };

const endAt = ({ x, value, gradient }: Evaluation, converged: boolean): Maximum => ({ x, value, gradient, converged });

const MOST_ITERATIONS = 400;
const MOST_RESTARTS = 4;
/** For a log-likelihood, this gain is a move of about one standard error. */
const NEAR = 0.5;

/** The BFGS update, with Powell's damping to keep the matrix positive definite (Nocedal and Wright 2006, 18.3). */
function updateCurvature(curvature: Matrix, from: Evaluation, to: Evaluation): void {
  const step = along(to.x, -1, from.x);
  const expected = times(curvature, step);
  const seen = along(from.gradient, -1, to.gradient);
  const expectedBend = dot(step, expected);
  const seenBend = dot(step, seen);
  const trust = seenBend >= 0.2 * expectedBend ? 1 : (0.8 * expectedBend) / (expectedBend - seenBend);
  const change = zeros(step.length);
  for (let i = 0; i < step.length; i++) change[i] = trust * seen[i] + (1 - trust) * expected[i];
  const bend = dot(step, change);
  for (let i = 0; i < step.length; i++) {
    for (let j = 0; j < step.length; j++) {
      curvature[i][j] += (change[i] * change[j]) / bend - (expected[i] * expected[j]) / expectedBend;
    }
  }
}

/** A constraint on the point, as one on the step from x. */
function onStepFrom(x: number[], { weights, bound }: LinearConstraint): LinearConstraint {
  return { weights, bound: Math.min(0, bound - dot(weights, x)) };
}

/** The best step on a quadratic model. A curved constraint enters, as its tangent, only if the step would break it. */
function bestStep({ x, gradient }: Evaluation, curvature: Matrix, constraints: readonly Constraint[]): number[] | null {
  const room: LinearConstraint[] = [];
  const waiting: CurvedConstraint[] = [];
  for (let k = 0; k < constraints.length; k++) {
    const constraint = constraints[k];
    if (isCurved(constraint)) waiting.push(constraint);
    else room.push(onStepFrom(x, constraint));
  }
  for (;;) {
    const step = maximiseQuadratic(gradient, curvature, room);
    if (step === null || waiting.length === 0) return step;
    const end = along(x, 1, step);
    const broken = waiting.findIndex((constraint) => !(constraint.room(end) > -ROUNDING));
    if (broken < 0) return step;
    room.push(onStepFrom(x, tangentAt(waiting.splice(broken, 1)[0], x)));
  }
}

function promiseOf(point: Evaluation, curvature: Matrix, constraints: readonly Constraint[]): number {
  const step = bestStep(point, curvature, constraints);
  return step === null ? Infinity : dot(point.gradient, step);
}

/** Backtracks to the top of a parabola until Armijo's condition holds. */
function searchLine(
  objective: Objective,
  from: Evaluation,
  move: { step: number[]; constraints: readonly Constraint[]; shortest: number },
): Evaluation | null {
  const { step, constraints, shortest } = move;
  const promise = dot(from.gradient, step);
  for (let share = 1; share > shortest; ) {
    const x = restore(along(from.x, share, step), constraints);
    if (x === null) {
      share /= 2;
      continue;
    }
    const trial = objective.evaluate(x);
    const gain = trial.value - from.value;
    if (gain >= 1e-4 * share * promise && trial.gradient.every(Number.isFinite)) return trial;
    const top = (0.5 * share * promise) / (share * promise - gain);
    share *= top > 0.1 ? Math.min(top, 0.5) : 0.1;
  }
  return null;
}

/** A local maximum under constraints, by sequential quadratic programming. Every trial point is feasible. */
export function maximise(objective: Objective, options: MaximiseOptions): Maximum {
  const { start, constraints, tolerance, kinkTolerance } = options;
  let point = objective.evaluate(start);
  if (!Number.isFinite(point.value))
    return { x: point.x, value: -Infinity, gradient: point.gradient, converged: false };
  let curvature = objective.curvature();
  const first = { curvature: curvature.map(toArray), value: point.value };
  let restarts = 0;
  let valueAtRestart = point.value;

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { x, gradient } = point;
    const step = bestStep(point, curvature, constraints);
    const promise = step === null ? Infinity : dot(gradient, step);
    if (promise < tolerance && iteration === 0) return endAt(point, true);
    const isRough = options.isRough?.(x);
    const shortest = isRough ? 0.02 : 1e-10;
    const next =
      step !== null && promise >= tolerance ? searchLine(objective, point, { step, constraints, shortest }) : null;
    if (next !== null) {
      if (options.isKnown?.(next)) return endAt(next, false);
      updateCurvature(curvature, point, next);
      point = next;
      continue;
    }
    if (isRough && promise >= tolerance) break;
    // A matrix spoilt by its updates can promise too little, so the verdict is that of a fresh one.
    // The first is still fresh if the search has gained little.
    const isNear = point.value - first.value < NEAR;
    if (isNear && promiseOf(point, first.curvature, constraints) < 10 * tolerance) return endAt(point, true);
    if (promise >= tolerance) objective.evaluate(x);
    curvature = objective.curvature();
    const left = promiseOf(point, curvature, constraints);
    const stuck = point.value - valueAtRestart < 1e-4 * kinkTolerance || restarts === MOST_RESTARTS;
    if (left < 100 * tolerance || stuck) return endAt(point, left < kinkTolerance);
    restarts++;
    valueAtRestart = point.value;
  }
  return endAt(point, false);
}
