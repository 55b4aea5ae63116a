import { cutCost, splitIntoBundles, weightOf } from "../../model/bundles";
import type { Job } from "../../model/job";
import { costTolerance } from "../../model/plan";
import { sumBy } from "../../model/sum";
import type { Outcome } from "../run";
import type { Bench } from "./bench";
import type { Fill, Take } from "./fill";

/** Equal bars: the thesis's fictitious bundle, which is sawn as one or more real ones. */
export interface Batch {
  fill: Fill;
  size: number;
}

export const piecesIn = (batches: readonly Batch[]): number => sumBy(batches, ({ fill, size }) => fill.count * size);

/** What is still to cut, and the bars still in stock, by row. */
export interface Left {
  demand: number[];
  stock: number[];
}

/** A negative size puts bars and pieces back. */
export function deduct(left: Left, fill: Fill, size: number): void {
  left.stock[fill.stock]! -= size;
  for (const { piece, copies } of fill.takes) left.demand[piece]! -= size * copies;
}

export const copyOf = (left: Left): Left => ({ demand: [...left.demand], stock: [...left.stock] });

export function leftAfter(job: Job, batches: readonly Batch[]): Left {
  // Not by `map`: V8 gives its arrays another layout once optimised, and then recompiles every loop that reads them.
  const left: Left = { demand: [], stock: [] };
  for (const row of job.pieces) left.demand.push(row.quantity);
  for (const row of job.stock) left.stock.push(row.quantity ?? Infinity);
  for (const { fill, size } of batches) deduct(left, fill, size);
  return left;
}

/** V.3: how often a fill can be repeated. */
export function repeatsOf(left: Left, fill: Fill): number {
  let repeats = left.stock[fill.stock]!;
  for (const { piece, copies } of fill.takes) repeats = Math.min(repeats, Math.floor(left.demand[piece]! / copies));
  return repeats;
}

/** V.31: no batch can be larger. */
export const largestBatch = (left: Left): number => Math.min(Math.max(0, ...left.stock), Math.max(0, ...left.demand));

/** Joins the batches that are sawn alike. */
export function merged(batches: readonly Batch[]): Batch[] {
  const alike = new Map<string, Batch>();
  for (const { fill, size } of batches) {
    let key = String(fill.stock);
    for (const { piece, copies } of fill.takes.toSorted((a, b) => a.piece - b.piece)) key += `,${piece}x${copies}`;
    alike.set(key, { fill, size: size + (alike.get(key)?.size ?? 0) });
  }
  return [...alike.values()];
}

/** The cost of `size` equal bars in their cheapest bundles. */
export type Pricer = (fill: Fill, size: number) => number;

/** Keeps the thesis's μ(s, σ), the setups and cuts of a batch (V.17), for the sizes that come up again and again. */
export function pricerFor({ job, spend }: Bench): Pricer {
  const { costs } = job;
  const known: number[][] = [];
  function sawing(size: number, cuts: number): number {
    spend(10 * size);
    return sumBy(splitIntoBundles(costs, cuts, size), (bundle) => costs.setup + cuts * cutCost(costs, bundle));
  }
  return ({ stock, waste, cuts }, size) => {
    const work = costs.cut ? ((known[cuts] ??= [])[size] ??= sawing(size, cuts)) : costs.setup;
    return weightOf(job, stock) * (size * waste + work) + size * job.stock[stock]!.surcharge;
  };
}

/** What plans are compared by: first the length placed, in exact millionths, then the cost. */
export interface Worth {
  placed: number;
  cost: number;
}

export interface Priced extends Worth {
  batches: readonly Batch[];
}

export const priced = (price: Pricer, batches: readonly Batch[]): Priced => ({
  batches,
  placed: sumBy(batches, ({ fill, size }) => fill.total * size),
  cost: sumBy(batches, ({ fill, size }) => price(fill, size)),
});

/** Sums of millionths round beyond 2^53, which an order of 9,000 km reaches. */
export const placesAsMuch = (a: number, b: number): boolean =>
  a === b || (a > Number.MAX_SAFE_INTEGER && Math.abs(a - b) < a * 1e-13);

export const isBetter = (a: Worth, b: Worth): boolean =>
  placesAsMuch(a.placed, b.placed) ? a.cost < b.cost - costTolerance(b.cost) : a.placed > b.placed;

export const betterOf = (first: Priced, second: Priced): Priced => (isBetter(second, first) ? second : first);

export function piecesOf(takes: readonly Take[]): number[] {
  const pieces: number[] = [];
  for (const { piece, copies } of takes) for (let copy = 0; copy < copies; copy++) pieces.push(piece);
  return pieces;
}

export const outcomeOf = (batches: readonly Batch[]): Outcome => ({
  bars: batches.map(({ fill, size }) => ({ stock: fill.stock, pieces: piecesOf(fill.takes), count: size })),
});
