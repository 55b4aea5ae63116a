// What algorithms 1 to 5 share (V.20, V.28, V.33, V.41). A table is indexed by one or two of: batches cut, bars
// used, pieces made. Each cell keeps the cheapest partial plan that reaches it, and is extended by one batch of
// every size, on every stock row, filled from the demand divided by that size.
import {
  isBetter,
  largestBatch,
  leftAfter,
  outcomeOf,
  placesAsMuch,
  pricerFor,
  type Batch,
  type Worth,
} from "../bar/batch";
import { inTime, type Bench } from "../bar/bench";
import { shareOf, TIE, type Fill } from "../bar/fill";
import type { Fills } from "./fills";

/** What a table counts along one side: how much a batch of `size` bars, of `count` pieces each, adds to it. */
export type Axis = (size: number, count: number) => number;

export interface Programme {
  /** Swept in ascending order; every batch adds to it. */
  rows: Axis;
  columns: Axis;
  fills: Fills;
  /** Whether a partial plan is worth extending. */
  isPromising?: (plan: Worth) => boolean;
  onProgress: (share: number) => void;
}

interface Cell extends Worth {
  pieces: number;
  /** Null on the empty plan. */
  last: Batch | null;
  before: Cell | null;
}

export interface Swept extends Worth {
  /** The cheapest whole plan, or failing one, the plan that places most. */
  batches: Batch[];
  whole: boolean;
  /** False if time ran out. */
  ended: boolean;
}

/** Bounds the memory: with this many cells waiting, no new one is opened. */
const MOST_CELLS = 500_000;

function batchesOf(cell: Cell): Batch[] {
  const batches: Batch[] = [];
  for (let link = cell; link.last; link = link.before!) batches.push(link.last);
  return batches.reverse();
}

/** The largest batch whose bars may each take as much of a demand as those of a batch of `size`. */
function lastWithSameShare(demand: readonly number[], size: number): number {
  let last = Infinity;
  for (const quantity of demand)
    if (quantity >= size) last = Math.min(last, Math.floor(quantity / Math.floor(quantity / size)));
  return last;
}

export function sweep(bench: Bench, programme: Programme): Swept {
  const { job, run } = bench;
  const price = pricerFor(bench);
  const allPieces = bench.pieceCount;
  let best: Cell = { placed: 0, cost: 0, pieces: 0, last: null, before: null };
  let reported = best;
  const table = new Map([[0, new Map([[0, best]])]]);
  let waiting = 1;

  function offer(before: Cell, row: number, column: number, fill: Fill, size: number): void {
    const cost = before.cost + price(fill, size);
    if (best.pieces === allPieces && cost >= best.cost - TIE) return;
    const placed = before.placed + size * fill.total;
    const pieces = before.pieces + size * fill.count;
    const cells = table.get(row);
    const rival = cells?.get(column);
    const wins = rival
      ? cost < rival.cost - TIE || (cost < rival.cost + TIE && placed > rival.placed)
      : waiting < MOST_CELLS;
    if (!wins && placed < best.placed && !placesAsMuch(placed, best.placed)) return;
    const cell = { placed, cost, pieces, last: { fill, size }, before };
    if (pieces === allPieces || (best.pieces < allPieces && isBetter(cell, best))) best = cell;
    if (!wins || pieces === allPieces) return;
    if (!rival) waiting++;
    if (cells) cells.set(column, cell);
    else table.set(row, new Map([[column, cell]]));
  }

  function extend(cell: Cell, row: number, column: number): void {
    const left = leftAfter(job, batchesOf(cell));
    const { rows, columns } = programme;
    let stocks = [...left.stock.keys()];
    for (let size = 1, largest = largestBatch(left); size <= largest;) {
      const fillsOn = programme.fills(shareOf(bench.longestFirst, left.demand, size));
      stocks = stocks.filter((stock) => left.stock[stock]! >= size);
      bench.spend(left.demand.length);
      for (const last = Math.min(largest, lastWithSameShare(left.demand, size)); size <= last; size++) {
        for (const stock of stocks) {
          if (left.stock[stock]! < size) continue;
          const fills = fillsOn(stock);
          bench.spend(1 + 2 * fills.length);
          for (const fill of fills)
            offer(cell, row + rows(size, fill.count), column + columns(size, fill.count), fill, size);
        }
      }
    }
  }

  function sweepRow(row: number, cells: Map<number, Cell>): void {
    let fewestPieces = allPieces;
    for (const [column, cell] of cells) {
      fewestPieces = Math.min(fewestPieces, cell.pieces);
      const beaten = best.pieces === allPieces && cell.cost >= best.cost - TIE;
      if (!beaten && (programme.isPromising?.(cell) ?? true)) extend(cell, row, column);
    }
    waiting -= cells.size;
    programme.onProgress(fewestPieces / allPieces);
    if (best.pieces === allPieces && best !== reported) run.report(outcomeOf(batchesOf((reported = best))));
  }

  const ended = inTime(() => {
    for (let row = 0; table.size > 0; row++) {
      const cells = table.get(row);
      if (cells && table.delete(row)) sweepRow(row, cells);
    }
    return true;
  });
  const { placed, cost } = best;
  return { placed, cost, batches: batchesOf(best), whole: best.pieces === allPieces, ended: ended ?? false };
}
