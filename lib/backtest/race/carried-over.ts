/** What a thread keeps from one heat of a race to the next. It saves time, and changes no result. */
import type { AnyForecastModel } from "../../market/models/level-model.js";
import type { Memory } from "../settings.js";
import type { Course } from "./course.js";
import { type Entrant, modelOf } from "./entrants.js";

/** A thread has one course object for each race, so these end with the race. */
const DRAWS = new WeakMap<Course, { days: number; draws: Memory["ofDraws"] }>();
const MODELS = new WeakMap<Course, Map<string, AnyForecastModel>>();

/** The tests' random draws, for as long as the heats test the same number of days. */
export function drawsFor(course: Course, days: number): Memory["ofDraws"] {
  const last = DRAWS.get(course);
  const draws = last?.days === days ? last.draws : new Map();
  DRAWS.set(course, { days, draws });
  return draws;
}

/** One model object for all series, since the code that was compiled for one is thrown away when it meets another. */
export function modelFor(course: Course, entrant: Entrant): AnyForecastModel {
  const models = MODELS.get(course) ?? new Map<string, AnyForecastModel>();
  MODELS.set(course, models);
  const model = models.get(entrant.name) ?? modelOf(entrant);
  models.set(entrant.name, model);
  return model;
}
