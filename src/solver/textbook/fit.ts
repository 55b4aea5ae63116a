import type { Bench } from "../bar/bench";
import type { Take } from "../bar/fill";
import type { Planner } from "../run";
import { place, settled, textbook, type Choice } from "./packing";

export const asListed = ({ job }: Bench): Take[] => job.pieces.map((row, piece) => ({ piece, copies: row.quantity }));

export const decreasing = ({ job, longestFirst }: Bench): Take[] =>
  longestFirst.map((piece) => ({ piece, copies: job.pieces[piece]!.quantity }));

/** A rule that is an order of the pieces and a choice of bar. */
export const fitRule = (order: (bench: Bench) => Take[], choose: Choice): Planner =>
  textbook((packing) => {
    const takes = order(packing.bench);
    for (const [done, take] of takes.entries()) {
      packing.bench.run.progress(done / takes.length);
      place(packing, take, choose);
    }
    return settled(packing);
  });
