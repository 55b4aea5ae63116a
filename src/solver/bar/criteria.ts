import { weightOf } from "../../model/bundles";
import type { Job } from "../../model/job";
import { toMm } from "../../model/length";
import type { Batch } from "./batch";

/** How a construction ranks the bars that it could cut next (V.2.2); the lowest wins. */
export type Criterion = (job: Job, batches: readonly Batch[]) => number;

export const byWaste: Criterion = (job, batches) => {
  let waste = 0;
  for (const { fill, size } of batches)
    waste += size * (weightOf(job, fill.stock) * fill.waste + job.stock[fill.stock]!.surcharge);
  return waste;
};

/** The inverse of the yield (V.1, V.2): the length consumed over the pieces' length. */
export const byYield: Criterion = (job, batches) => {
  let pieces = 0;
  let weighted = 0;
  for (const { fill, size } of batches) {
    pieces += size * toMm(fill.total);
    weighted += size * toMm(fill.total) * weightOf(job, fill.stock);
  }
  return (weighted + byWaste(job, batches)) / pieces;
};

/** Whether a score beats another by more than rounding. */
export const scoresLower = (score: number, other: number): boolean => score < other * (1 - 1e-12);
