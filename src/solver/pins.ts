import type { Job } from "../model/job";
import { barsOf, patternKey, tally, type Bars, type Pattern } from "../model/plan";

/** The job that is left once some patterns are fixed, and the way between its rows and the whole job's. */
export interface Remainder {
  job: Job;
  /** Bars of the remainder as bars of the whole job, the pinned ones included. */
  complete(bars: readonly Bars[]): Bars[];
  /** The unpinned bars of a plan for the whole job, in the remainder's rows; null if it lacks a pinned bar. */
  reduce(patterns: readonly Pattern[]): Bars[] | null;
}

export function remainderAfter(job: Job, pinned: readonly Pattern[]): Remainder {
  const { made, taken } = tally(job, pinned);
  const pieces = job.pieces.map((row, at) => ({ ...row, quantity: row.quantity - made[at]! }));
  const stock = job.stock.map((row, at) => ({
    ...row,
    quantity: row.quantity === null ? null : row.quantity - taken[at]!,
  }));
  const pieceRows = [...pieces.keys()].filter((at) => pieces[at]!.quantity > 0);
  const stockRows = [...stock.keys()].filter((at) => stock[at]!.quantity !== 0);
  const pieceAt = new Map(pieceRows.map((row, at) => [row, at]));
  return {
    job: { ...job, pieces: pieceRows.map((at) => pieces[at]!), stock: stockRows.map((at) => stock[at]!) },
    complete: (bars) => [
      ...pinned.map(barsOf),
      ...bars.map((group) => ({
        ...group,
        stock: stockRows[group.stock]!,
        pieces: group.pieces.map((at) => pieceRows[at]!),
      })),
    ],
    reduce(patterns) {
      const owed = new Map<string, number>();
      for (const group of pinned.map(barsOf))
        owed.set(patternKey(group), (owed.get(patternKey(group)) ?? 0) + group.count);
      const free = patterns.map(barsOf).flatMap((group) => {
        const key = patternKey(group);
        const paid = Math.min(group.count, owed.get(key) ?? 0);
        if (paid > 0) owed.set(key, owed.get(key)! - paid);
        return paid < group.count ? [{ ...group, count: group.count - paid }] : [];
      });
      if ([...owed.values()].some((count) => count > 0)) return null;
      return free.map((group) => ({
        ...group,
        stock: stockRows.indexOf(group.stock),
        pieces: group.pieces.map((row) => pieceAt.get(row)!),
      }));
    },
  };
}
