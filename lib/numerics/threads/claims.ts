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

/** The jobs of one kind. They are taken in order, so a claim need look only at the first that is open. */
interface Line {
  places: number[];
  /** The effort of each job together with those behind it. */
  efforts: number[];
  /** How many this worker knows to be taken. */
  gone: number;
}

function linesOf(jobs: Claims["jobs"]): Line[] {
  const lines = new Map<string, Line>();
  for (const [place, { effort, kind }] of jobs.entries()) {
    const line = lines.get(kind) ?? { places: [], efforts: [], gone: 0 };
    lines.set(kind, line);
    line.places.push(place);
    line.efforts.push(effort);
  }
  for (const { efforts } of lines.values()) {
    for (let i = efforts.length - 1; i > 0; i--) efforts[i - 1] += efforts[i];
  }
  return [...lines.values()];
}

const headOf = ({ places, gone }: Line): number => places[gone];

/**
 * A thread must compile the code of each kind that it meets. So it keeps to the kind that it has just done, and then
 * turns to one that nobody has begun. Near the end the longest goes first, so that the threads finish together.
 */
function choose({ jobs, taken, threads }: Claims, lines: Line[], last: Line | undefined): Line | undefined {
  const open: Line[] = [];
  let left = 0;
  for (const line of lines) {
    while (line.gone < line.places.length && Atomics.load(taken, headOf(line)) === 1) line.gone++;
    if (line.gone === line.places.length) continue;
    open.push(line);
    left += line.efforts[line.gone];
  }
  const [longest] = open.sort((a, b) => headOf(a) - headOf(b));
  if (!longest || left < ENDGAME * threads * jobs[headOf(longest)].effort) return longest;
  return open.find((line) => line === last) ?? open.find(({ gone }) => gone === 0) ?? longest;
}

/** The places of the jobs that fall to one worker. Each is claimed when it is asked for. */
export function* claimed(claims: Claims): Generator<number> {
  const lines = linesOf(claims.jobs);
  let last: Line | undefined;
  for (let line = choose(claims, lines, last); line; line = choose(claims, lines, last)) {
    if (Atomics.exchange(claims.taken, headOf(line), 1) === 1) continue;
    last = line;
    yield headOf(line);
  }
}
