import { sawBar } from "../../model/bar";
import type { Bars } from "../../model/plan";
import type { Planner } from "../run";

/** Fills the longest bar left with the longest pieces left, and repeats each pattern as often as it can. */
export const best: Planner = (job) => {
  const demand = job.pieces.map((row) => row.quantity);
  const longestFirst = (rows: { length: number }[]): number[] =>
    [...rows.keys()].sort((a, b) => rows[b]!.length - rows[a]!.length);
  const bars: Bars[] = [];
  for (const stock of longestFirst(job.stock)) {
    for (let left = job.stock[stock]!.quantity ?? Infinity; left > 0;) {
      const pieces: number[] = [];
      let count = left;
      for (const piece of longestFirst(job.pieces)) {
        let taken = 0;
        while (taken < demand[piece]! && sawBar(job, stock, [...pieces, piece])) {
          pieces.push(piece);
          count = Math.min(count, Math.floor(demand[piece]! / ++taken));
        }
      }
      if (pieces.length === 0) break;
      for (const piece of pieces) demand[piece]! -= count;
      left -= count;
      bars.push({ stock, pieces, count });
    }
  }
  return { bars };
};
