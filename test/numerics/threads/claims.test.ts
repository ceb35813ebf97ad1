import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { claimed } from "../../../lib/numerics/threads/claims.js";

const claimsOf = (jobs, threads) => ({ jobs, threads, taken: new Int32Array(jobs.length) });
const ofKinds = (kinds) => [...kinds].map((kind) => ({ kind, effort: 1 }));

/** Each worker claims a job whenever it is the first to be free. */
function simulate(jobs, threads) {
  const claims = claimsOf(jobs, threads);
  const workers = Array.from({ length: threads }, () => ({ next: claimed(claims), done: [], time: 0 }));
  for (;;) {
    const free = workers.reduce((first, worker) => (worker.time < first.time ? worker : first));
    const { value, done } = free.next.next();
    if (done) return workers;
    free.done.push(value);
    free.time += jobs[value].effort;
  }
}

test("each of two workers begins a kind of its own and keeps to it", () => {
  const [first, second] = simulate(ofKinds("aabbababcccc"), 2);
  expect(first.done).toEqual([0, 1, 4, 6, 8, 10]);
  expect(second.done).toEqual([2, 3, 5, 7, 9, 11]);
});

test("the longest job goes first once less than twice its length is left for each thread", () => {
  const jobs = [5, 4, 1, 1, 1, 1, 1].map((effort, i) => ({ effort, kind: i === 1 ? "long" : "usual" }));
  // After the first job 9 is left, then 8, and then 7, which is below 2 × 4.
  expect([...claimed(claimsOf(jobs, 1))]).toEqual([0, 2, 3, 1, 4, 5, 6]);
});

test("a worker whose kind is finished joins the longest when every kind is begun", () => {
  const claims = claimsOf(ofKinds("abcccbbbb"), 1);
  claims.taken.set([0, 1, 1]);
  expect([...claimed(claims)].slice(0, 3)).toEqual([0, 3, 4]);
});

test("a claim looks at the next job of each kind, and not at every job", () => {
  const looks = vi.spyOn(Atomics, "load");
  const done = [...claimed(claimsOf(ofKinds("abc".repeat(40)), 2))];
  const count = looks.mock.calls.length;
  looks.mockRestore();
  expect(done).toHaveLength(120);
  expect(count).toBeLessThanOrEqual(120 * (3 + 1));
});

test("every job is done once, and no worker ends more than the longest job after another", () => {
  const job = fc.record({ effort: fc.integer({ min: 1, max: 50 }), kind: fc.constantFrom("a", "b", "c") });
  const holds = (given, threads) => {
    const jobs = given.toSorted((a, b) => b.effort - a.effort);
    const workers = simulate(jobs, threads);
    expect(workers.flatMap(({ done }) => done).sort((a, b) => a - b)).toEqual([...jobs.keys()]);
    const times = workers.map(({ time }) => time);
    expect(Math.max(...times) - Math.min(...times)).toBeLessThanOrEqual(jobs[0]?.effort ?? 0);
  };
  fc.assert(fc.property(fc.array(job, { maxLength: 40, size: "max" }), fc.integer({ min: 1, max: 5 }), holds), {
    seed: 1,
  });
});
