// The model knows no dates. Any plan comes in time if the bars that are too late for some order stay cut as they are.
import type { Job } from "../model/job";
import { tally, type Pattern } from "../model/plan";
import type { Problem } from "./problem";
import { arrivesBy } from "./stock";

/** For each stock row, whether its bars come too late for some order. */
export const lateRows = ({ sources, lines }: Problem): boolean[] =>
  sources.map((source) => lines.some((line) => !arrivesBy(source, line.due)));

/** The job and the pins for a search that keeps a plan's patterns on late bars, and takes no further late bar. */
export function holdingLateBars(
  job: Job,
  late: readonly boolean[],
  plan: { patterns: Pattern[]; pinned: Pattern[] },
): { job: Job; pinned: Pattern[] } {
  const held = plan.patterns.filter(({ stock }) => late[stock]);
  const { taken } = tally(job, held);
  return {
    job: { ...job, stock: job.stock.map((row, at) => (late[at] ? { ...row, quantity: taken[at]! } : row)) },
    pinned: [...plan.pinned.filter(({ stock }) => !late[stock]), ...held],
  };
}
