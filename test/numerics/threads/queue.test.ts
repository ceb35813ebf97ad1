import { expect, test } from "vitest";
import { runQueue } from "../../../lib/numerics/threads/queue.js";
import { asPart, finish } from "../../../lib/numerics/threads/steps.js";

const built = new URL("../../../dist/numerics/threads/queue.js", import.meta.url);
const moduleOf = (code) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);
const workerOf = (body) =>
  moduleOf(`import { serveQueue } from "${built}"; import { threadId } from "node:worker_threads";
    serveQueue({ *steps(data, job) { ${body} } });`);
const sent = (...efforts) => efforts.map((effort, job) => ({ job, effort, kind: `kind ${job}`, staysHere: false }));
const counters = () => new Int32Array(new SharedArrayBuffer(8));

test("the longest jobs start first, and the outcomes are in the order of the jobs", async () => {
  const task = { worker: workerOf("return Atomics.add(data, 0, 1);") };
  expect(await runQueue(task, { data: counters(), jobs: sent(1, 5, 2, 9) }, { threads: 1 })).toEqual([3, 1, 2, 0]);
});

test("one long job holds up none of the others", async () => {
  // The first job ends only when the thirty others have.
  const body = `if (job > 0) Atomics.add(data, 0, 1);
    else while (Atomics.load(data, 0) < 30) Atomics.wait(data, 1, 0, 2);
    return threadId;`;
  const jobs = sent(9, ...Array(30).fill(1));
  const [long, ...short] = await runQueue({ worker: workerOf(body) }, { data: counters(), jobs }, { threads: 2 });
  expect(new Set(short).size).toBe(1);
  expect(short[0]).not.toBe(long);
});

test("a job that stays here counts as a thread, and its pauses let the workers' outcomes in", async () => {
  function* steps(data) {
    while (Atomics.load(data, 0) < 3) {
      Atomics.wait(data, 1, 0, 2);
      yield 0;
    }
    return "here";
  }
  const task = { steps, worker: workerOf("Atomics.add(data, 0, 1); return threadId;") };
  const jobs = [...sent(1, 1, 1), { job: 3, effort: 1, staysHere: true }];
  const outcomes = await runQueue(task, { data: counters(), jobs }, { threads: 2 });
  expect(outcomes).toEqual([outcomes[0], outcomes[0], outcomes[0], "here"]);
});

test("no more workers start than there are jobs to send", async () => {
  let started = 0;
  const count = () => started++;
  process.on("worker", count);
  await runQueue({ worker: workerOf("return job;") }, { jobs: sent(1, 1) }, { threads: 8 });
  process.off("worker", count);
  expect(started).toBe(2);
});

test("progress is weighted by effort, and the signal ends a worker that never pauses", async () => {
  const controller = new AbortController();
  const onShare = (share) => share === (6 + 2 / 4) / 8 && controller.abort(new Error("enough"));
  const task = { worker: workerOf("if (job === 1) return 0; yield 0.25; for (;;);") };
  const options = { threads: 1, signal: controller.signal, onShare };
  await expect(runQueue(task, { jobs: sent(2, 6) }, options)).rejects.toThrow("enough");
  await expect(runQueue(task, { jobs: sent(2, 6) }, options)).rejects.toThrow("enough");
});

test.each([
  ['throw new Error("boom")', /A thread failed: boom/],
  ["process.exit(7)", /code 7/],
])("a thread that fails by %s is an error, not a hang", async (code, message) => {
  await expect(runQueue({ worker: moduleOf(code) }, { jobs: sent(1) }, { threads: 1 })).rejects.toThrow(message);
});

test("a listener that throws ends the run", async () => {
  const onShare = () => {
    throw new Error("deaf");
  };
  const task = { worker: moduleOf("setInterval(() => {}, 1000)") };
  await expect(runQueue(task, { jobs: sent(1) }, { threads: 1, onShare })).rejects.toThrow("deaf");
});

test("steps can be a part of a larger job", () => {
  function* steps() {
    yield* [0.5, 1];
    return "done";
  }
  const shares = [];
  expect(finish(asPart(steps(), 0.25, 0.75), (share) => shares.push(share))).toBe("done");
  expect(shares).toEqual([0.5, 0.75]);
});
