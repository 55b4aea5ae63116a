// The model knows no dates. Any plan comes in time if the bars that are too late for some order stay cut as they are.
import type { Job } from "../model/job";
import { barsOf, tally, toPatterns, type Pattern } from "../model/plan";
import { remainderAfter } from "../solver/pins";
import type { Problem } from "./problem";
import { arrivesBy } from "./stock";

/** For each stock row, whether its bars come too late for some order. */
export const lateRows = ({ sources, lines }: Problem): boolean[] =>
  sources.map((source) => lines.some((line) => !arrivesBy(source, line.due)));

interface Rest {
  job: Job;
  /** The plan's other patterns, in that job's rows. */
  start: Pattern[] | undefined;
  /** A plan for that job as one for the whole. */
  complete: (patterns: Pattern[]) => Pattern[];
}

/** What is left to search once a plan keeps its pins and its patterns on late bars, and takes no further late bar. */
export function holdingLateBars(
  job: Job,
  late: readonly boolean[],
  plan: { patterns: Pattern[]; pinned: Pattern[] },
): Rest {
  const held = plan.patterns.filter(({ stock }) => late[stock]);
  const { taken } = tally(job, held);
  const stock = job.stock.map((row, at) => (late[at] ? { ...row, quantity: taken[at]! } : row));
  const rest = remainderAfter({ ...job, stock }, [...plan.pinned.filter((pin) => !late[pin.stock]), ...held]);
  const start = rest.reduce(plan.patterns);
  return {
    job: rest.job,
    start: start ? toPatterns(rest.job, start) : undefined,
    complete: (patterns) => toPatterns(job, rest.complete(patterns.map(barsOf))),
  };
}
