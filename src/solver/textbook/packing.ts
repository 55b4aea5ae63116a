// Chapter II's rules place one piece at a time, and know one stock length. Here they open the longest bar left,
// and at the end each bar moves to the cheapest stock that holds it.
import { bundleCost } from "../../model/bundles";
import { leftAfter, merged, outcomeOf, type Batch } from "../bar/batch";
import { benchFor, inTime, type Bench } from "../bar/bench";
import { chainWith, emptyChain, fillOf, roomWith, takesOf, type Chain, type Take } from "../bar/fill";
import { completed, finishQuickly } from "../bar/quick-finish";
import { restock } from "../bar/restock";
import type { Planner } from "../run";

export interface OpenBar {
  /** Bars are numbered as they are opened. */
  number: number;
  stock: number;
  load: Chain;
  /** What it would have to spare with the piece in hand. */
  room: number;
}

export interface Packing {
  bench: Bench;
  bars: OpenBar[];
  /** The bars that may yet take a piece. */
  open: OpenBar[];
  held: number[];
  /** The empty load of each stock row. */
  empty: Chain[];
  /** The load that was last made from each, so that a run of equal bars shares one. */
  successors: Map<Chain, Chain>;
}

/** Picks among the bars that have room, oldest first and never none. Its place in the list, or -1 for a new bar. */
export type Choice = (fitting: readonly OpenBar[], packing: Packing) => number;

export const newPacking = (bench: Bench): Packing => ({
  bench,
  bars: [],
  open: [],
  held: leftAfter(bench.job, []).stock,
  empty: bench.job.stock.map(emptyChain),
  successors: new Map(),
});

export function openBar(packing: Packing, stock: number): OpenBar {
  const bar = { number: packing.bars.length, stock, load: packing.empty[stock]!, room: 0 };
  packing.held[stock]!--;
  packing.bars.push(bar);
  packing.open.push(bar);
  return bar;
}

export function put({ bench, successors }: Packing, bar: OpenBar, piece: number): void {
  let next = successors.get(bar.load);
  if (next?.piece !== piece) successors.set(bar.load, (next = chainWith(bench, bar.load, piece)));
  bar.load = next;
}

/** Places the copies one by one. Those that no bar holds stay unplaced. */
export function place(packing: Packing, { piece, copies }: Take, choose: Choice): void {
  const { bench, held, empty } = packing;
  const shortest = bench.lengths[bench.longestFirst.at(-1)!]!;
  const hasRoom = (bar: OpenBar): boolean => (bar.room = roomWith(bench, bar.stock, bar.load, piece, 1)) >= 0;
  const holdsIt = (stock: number): boolean => held[stock]! > 0 && roomWith(bench, stock, empty[stock]!, piece, 1) >= 0;
  bench.spend(packing.open.length);
  packing.open = packing.open.filter((bar) => bench.barLengths[bar.stock]! - bar.load.total >= shortest);
  const fitting = packing.open.filter(hasRoom);
  let source: number | undefined;
  for (let copy = 0; copy < copies; copy++) {
    bench.spend(10);
    let at = fitting.length > 0 ? choose(fitting, packing) : -1;
    if (at < 0) {
      if (source === undefined || held[source] === 0) source = bench.longestBarsFirst.find(holdsIt);
      if (source === undefined) return;
      at = fitting.push(openBar(packing, source)) - 1;
    }
    put(packing, fitting[at]!, piece);
    if (hasRoom(fitting[at]!)) continue;
    bench.spend((fitting.length - at) >> 3);
    fitting.splice(at, 1);
  }
}

function batchesOf({ bench, bars }: Packing): Batch[] {
  const alike = new Map<Chain, { stock: number; size: number }>();
  for (const { load, stock } of bars) {
    const group = alike.get(load);
    if (group) group.size++;
    else if (load.count > 0) alike.set(load, { stock, size: 1 });
  }
  return merged([...alike].map(([load, { stock, size }]) => ({ fill: fillOf(bench, stock, takesOf(load))!, size })));
}

/** The packing's bars, each on the cheapest stock that holds it. */
export function settled(packing: Packing): Batch[] {
  const { bench } = packing;
  return merged(restock(bench, batchesOf(packing), (fill) => bundleCost(bench.job, fill.stock, fill, 1)));
}

/** Packs a job into the packing that it is given, and may hand over settled plans on the way. */
export type Packer = (packing: Packing, keep: (batches: readonly Batch[]) => void) => readonly Batch[];

export function textbook(pack: Packer): Planner {
  return (job, run) => {
    const packing = newPacking(benchFor(job, run));
    let kept: readonly Batch[] | undefined;
    const batches = inTime(() => pack(packing, (plan) => void (kept = plan))) ?? kept;
    // Settling can set free a long bar that a piece was left out for want of.
    return outcomeOf(batches ? completed(packing.bench, batches) : finishQuickly(packing.bench, batchesOf(packing)));
  };
}
