import { betterOf, deduct, leftAfter, merged, priced, type Batch } from "../bar/batch";
import type { Bench } from "../bar/bench";
import { restock } from "../bar/restock";
import { exactProblem, solveExactly, type ExactProblem } from "../dynamic/exact";
import type { Builder } from "./build";

/** Of the size that `dp-exact` takes on, so that a finish stays a small part of a construction's time. */
const FINISH_SHARE = 0.01;

/** VI.2.1.1: takes back the last bars, as many as leave a small problem, and plans those pieces exactly. */
export function withExactFinish({ bench, price }: Builder, batches: readonly Batch[]): readonly Batch[] {
  const left = leftAfter(bench.job, batches);
  let kept = batches;
  let problem: ExactProblem | null = null;
  for (let last = kept.at(-1); last; last = kept.at(-1)) {
    deduct(left, last.fill, -1);
    const larger = exactProblem(bench, left, FINISH_SHARE);
    if (typeof larger === "string") break;
    problem = larger;
    kept = last.size > 1 ? kept.with(-1, { ...last, size: last.size - 1 }) : kept.slice(0, -1);
  }
  if (!problem) return batches;
  const finished = merged([...kept, ...solveExactly(bench, problem)]);
  return betterOf(priced(price, merged(batches)), priced(price, finished)).batches;
}

/** V.2.7: a pattern that leaves an offcut moves to the longest bar left, unless that bar is to be used later. */
export function withLongerOffcuts(bench: Bench, batches: readonly Batch[]): readonly Batch[] {
  const { stock } = bench.job;
  return restock(bench, batches, (moved, original) => {
    const allowed = original.kept && moved.kept && stock[moved.stock]!.surcharge <= stock[original.stock]!.surcharge;
    return allowed ? -stock[moved.stock]!.length : Infinity;
  });
}
