/** Which job a worker takes next. Each decides for itself, from flags that all of them share. */

export interface Claims {
  /** The longest first. Jobs of one kind run the same code. */
  jobs: { effort: number; kind: string }[];
  /** 1 for each job that is taken. */
  taken: Int32Array;
  threads: number;
}

/** The order of the jobs matters once each thread's share of the work left is below this many of the longest. */
const ENDGAME = 2;

/**
 * A thread must compile the code of each kind that it meets. So it keeps to the kind that it has just done, and then
 * turns to one that nobody has begun. Near the end the longest goes first, so that the threads finish together.
 */
function choose({ jobs, taken, threads }: Claims, lastKind: string | undefined): number | undefined {
  const open: number[] = [];
  const begun = new Set<string>();
  let left = 0;
  for (let i = 0; i < jobs.length; i++) {
    if (Atomics.load(taken, i) === 1) begun.add(jobs[i].kind);
    else {
      open.push(i);
      left += jobs[i].effort;
    }
  }
  if (open.length === 0 || left < ENDGAME * threads * jobs[open[0]].effort) return open[0];
  return open.find((i) => jobs[i].kind === lastKind) ?? open.find((i) => !begun.has(jobs[i].kind)) ?? open[0];
}

/** The places of the jobs that fall to one worker. Each is claimed when it is asked for. */
export function* claimed(claims: Claims): Generator<number> {
  let lastKind: string | undefined;
  for (let next = choose(claims, lastKind); next !== undefined; next = choose(claims, lastKind)) {
    if (Atomics.exchange(claims.taken, next, 1) === 1) continue;
    lastKind = claims.jobs[next].kind;
    yield next;
  }
}
