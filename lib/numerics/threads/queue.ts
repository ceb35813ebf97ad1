/**
 * Long, uneven jobs. Each worker takes the next job for itself from a shared list, so none waits for this thread or
 * for an earlier job, and this thread stays free for progress and the signal. For many short jobs, see `Pool`.
 */
import { setImmediate } from "node:timers/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type Claims, claimed } from "./claims.js";
import { finish, type Steps } from "./steps.js";

export interface LongTask<Data, Job, Outcome> {
  steps(data: Data, job: Job): Steps<Outcome>;
  /** The module that each worker runs. It calls `serveQueue` with this task. */
  worker: URL;
}

export interface QueuedJob<Job> {
  job: Job;
  /** A guess at its time, in any one unit. It orders the jobs, and progress is weighted by it. */
  effort: number;
  /** The same for jobs that run the same code. */
  kind: string;
  /** For a job that cannot be sent to a worker, as one with a function cannot. */
  staysHere: boolean;
}

export interface QueueOptions {
  /** How many threads work at once. This one counts while it has jobs that stay here. */
  threads: number;
  signal?: AbortSignal;
  /** Told the share of the effort that is done, about ten times a second, and not at the end. */
  onShare?(share: number): void;
}

interface Shared<Data, Job> {
  data: Data;
  /** The longest first, each with its place among all jobs. */
  queue: [place: number, job: Job][];
  claims: Claims;
  /** By place. */
  shares: Float32Array;
}

/** In milliseconds: how long this thread works before it lets events in, and the time between reports. */
const [SLICE, REPORT] = [20, 100];

/** All that a worker module has to do. */
export function serveQueue<Data, Job, Outcome>(task: LongTask<Data, Job, Outcome>): void {
  const { data, queue, claims, shares } = workerData as Shared<Data, Job>;
  for (const next of claimed(claims)) {
    const [place, job] = queue[next];
    const outcome = finish(task.steps(data, job), (share) => shares.fill(share, place, place + 1));
    parentPort?.postMessage([place, outcome]);
  }
}

/** The outcomes, in the order of the jobs. A job that throws, a worker's failure or the signal ends every thread. */
export async function runQueue<Data, Job, Outcome>(
  task: LongTask<Data, Job, Outcome>,
  { data, jobs }: { data: Data; jobs: QueuedJob<Job>[] },
  { threads, signal, onShare }: QueueOptions,
): Promise<Outcome[]> {
  signal?.throwIfAborted();
  const places = [...jobs.keys()];
  const sent = places.filter((place) => !jobs[place].staysHere).sort((a, b) => jobs[b].effort - jobs[a].effort);
  const shared: Shared<Data, Job> = {
    data,
    queue: sent.map((place) => [place, jobs[place].job]),
    claims: {
      jobs: sent.map((place) => ({ effort: jobs[place].effort, kind: jobs[place].kind })),
      taken: new Int32Array(new SharedArrayBuffer(4 * sent.length)),
      threads,
    },
    shares: new Float32Array(new SharedArrayBuffer(4 * jobs.length)),
  };
  const outcomes: Outcome[] = new Array(jobs.length);
  const workers: Worker[] = [];
  let left = jobs.length;
  let failure: { error: unknown } | undefined;
  let wake: (() => void) | undefined;

  function fail(error: unknown): void {
    failure ??= { error };
    wake?.();
  }
  function receive([place, outcome]: [number, Outcome]): void {
    outcomes[place] = outcome;
    shared.shares[place] = 1;
    if (--left === 0) wake?.();
  }
  function startWorkers(most: number): void {
    const open = sent.filter((_, i) => Atomics.load(shared.claims.taken, i) === 0).length;
    const count = Math.min(Math.min(most, sent.length) - workers.length, open);
    for (let i = 0; i < count; i++) {
      const worker = new Worker(task.worker, { workerData: shared, execArgv: [] });
      worker.on("message", receive);
      worker.on("error", (cause) => fail(new Error(`A thread failed: ${cause.message}`, { cause })));
      worker.on("exit", (code) => code !== 0 && fail(new Error(`A thread failed: it ended with code ${code}`)));
      workers.push(worker);
    }
  }
  function report(): void {
    const total = jobs.reduce((sum, { effort }) => sum + effort, 0);
    try {
      onShare?.(jobs.reduce((sum, { effort }, place) => sum + effort * shared.shares[place], 0) / total);
    } catch (error) {
      fail(error);
    }
  }
  let pause = performance.now() + SLICE;
  async function runHere(place: number): Promise<void> {
    const steps = task.steps(data, jobs[place].job);
    for (let step = steps.next(); !failure; step = steps.next()) {
      if (step.done) return receive([place, step.value]);
      shared.shares[place] = step.value;
      if (performance.now() < pause) continue;
      await setImmediate();
      if (failure) return;
      pause = performance.now() + SLICE;
    }
  }

  const abort = (): void => fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  const timer = setInterval(report, REPORT);
  try {
    startWorkers(threads - 1);
    for (const place of places) if (jobs[place].staysHere && !failure) await runHere(place);
    if (!failure && left > 0) {
      startWorkers(threads);
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    if (failure) throw failure.error;
    return outcomes;
  } finally {
    clearInterval(timer);
    signal?.removeEventListener("abort", abort);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
