// The cheapest plan for a day of few pieces, by a table over every part of its demand. A part is a count for each
// piece row, and its place in the table is those counts in mixed radix, so that adding parts adds their places.
//   new bars:  least[part + move] = least[part] + cost, for any number of each move, a move being one bundle
//   offcuts:   one more layer of the table for each offcut, as each can be sawn only once
import { sawLoad, type Load } from "../model/bar";
import { bundleCost, bundleSizes } from "../model/bundles";
import type { Job } from "../model/job";
import { exact, toMm } from "../model/length";
import type { Bars } from "../model/plan";
import type { Rack } from "./rack";

/** A bundle: `size` bars of a stock row, each with the part at `place`. */
interface Move {
  stock: number;
  place: number;
  size: number;
  cost: number;
}

const MOST_PARTS = 3000;
/** Offcut rows tried for one bar's pieces: so many of the shortest that hold them, and that leave a rest to keep. */
const ROWS_TRIED = 3;
const TOLERANCE = 1e-7;

const partsOf = (job: Job): number => job.pieces.reduce((parts, row) => parts * (row.quantity + 1), 1);

export const isSmall = (job: Job): boolean => partsOf(job) <= MOST_PARTS;

const box = new Int32Array(MOST_PARTS);
let table = new Float64Array(64 * MOST_PARTS);

const countsAt = (job: Job, place: number): number[] =>
  job.pieces.map(({ quantity }) => {
    const count = place % (quantity + 1);
    place = (place - count) / (quantity + 1);
    return count;
  });

/** Fills `box` with the places, ascending, of all parts that leave room for the one at `place`. Gives their number. */
function beside(job: Job, place: number): number {
  let [filled, stride] = [1, 1];
  for (const { quantity } of job.pieces) {
    const count = place % (quantity + 1);
    place = (place - count) / (quantity + 1);
    const more = filled * (quantity - count);
    for (let at = 0; at < more; at++) box[filled + at] = box[at]! + stride;
    filled += more;
    stride *= quantity + 1;
  }
  return filled;
}

/** Lets the layer that starts at `to` take a move after any part of the layer at `from`. */
function relax(job: Job, from: number, to: number, { place, size, cost }: Move): void {
  const [least, target] = [table, to + place * size];
  for (let at = 0, end = beside(job, place * size); at < end; at++) {
    const sum = least[from + box[at]!]! + cost;
    if (sum < least[target + box[at]!]!) least[target + box[at]!] = sum;
  }
}

/** The parts that one bar might hold, ascending, each with the number of times that the demand has it. */
function fillingsOf(job: Job, longest: number): (Load & { place: number; times: number })[] {
  const fillings = [{ place: 0, count: 0, normal: 0, total: 0, times: Infinity }];
  let stride = 1;
  for (const { length, quantity, tight } of job.pieces) {
    const [before, each] = [fillings.length, exact(length)];
    for (let count = 1; count <= quantity; count++) {
      for (let at = 0; at < before; at++) {
        const base = fillings[at]!;
        if (base.total + count * each > longest) continue;
        fillings.push({
          place: base.place + count * stride,
          count: base.count + count,
          normal: base.normal + (tight ? 0 : count),
          total: base.total + count * each,
          times: Math.min(base.times, Math.floor(quantity / count)),
        });
      }
    }
    stride *= quantity + 1;
  }
  return fillings.slice(1);
}

/** For a job that `isSmall`, whose stock is the rack's rows. Null if the trade lengths alone cannot hold its pieces. */
export function planSmallDay(job: Job, rack: Rack): Bars[] | null {
  const { costs, saw, stock } = job;
  const parts = partsOf(job);
  const fillings = fillingsOf(job, exact(Math.max(...stock.slice(0, rack.first).map((row) => row.length))));
  const most = Math.max(...job.pieces.map((row) => row.quantity));
  const sizes = bundleSizes(costs) ?? Array.from({ length: most }, (_, at) => at + 1);

  /** The bundles of a filling on a stock row, if they beat what the first layer has for the same pieces. */
  function tryOn(row: number, filling: (typeof fillings)[number], take: (move: Move) => void): void {
    const sawn = sawLoad(job, row, filling);
    for (const size of sizes) {
      if (!sawn || size > filling.times || size > (stock[row]!.quantity ?? size)) break;
      const cost = bundleCost(job, row, sawn, size);
      if (cost < table[filling.place * size]! - TOLERANCE) take({ stock: row, place: filling.place, size, cost });
    }
  }

  table.fill(Infinity, 0, parts)[0] = 0;
  const onNew: Move[] = [];
  const takeNew = (move: Move): void => relax(job, 0, 0, onNew[onNew.push(move) - 1]!);
  for (const filling of fillings) for (let row = 0; row < rack.first; row++) tryOn(row, filling, takeNew);
  if (table[parts - 1] === Infinity) return null;

  const byRow = new Map<number, Move[]>();
  const takeOffcut = (move: Move): void => {
    if (byRow.has(move.stock)) byRow.get(move.stock)!.push(move);
    else byRow.set(move.stock, [move]);
  };
  const keptFrom = Math.max(costs.minOffcut ?? Infinity, costs.offcutFixed / Math.max(0, 1 - costs.offcutRate) || 0);
  for (const filling of fillings) {
    const taken = toMm(filling.total) + filling.count * saw.kerf;
    const snug = rack.atLeast(taken - (1 + saw.freeKerfs) * saw.kerf + (filling.count > 1 ? (saw.grip ?? 0) : 0));
    const roomy = Math.max(snug + ROWS_TRIED, rack.atLeast(taken + keptFrom));
    for (const from of [snug, roomy])
      for (let row = from; row < Math.min(stock.length, from + ROWS_TRIED); row++) tryOn(row, filling, takeOffcut);
  }

  // A row of equal offcuts has a layer for each, and a bundle of them reaches back over as many.
  const layers = [onNew];
  for (const [row, moves] of byRow) {
    const pieces = job.pieces.reduce(
      (sum, piece) => sum + (piece.length <= stock[row]!.length ? piece.quantity : 0),
      0,
    );
    for (let copy = 1; copy <= Math.min(stock[row]!.quantity!, pieces); copy++)
      layers.push(moves.filter(({ size }) => size <= copy));
  }
  if (table.length < layers.length * parts) {
    const first = table.subarray(0, parts);
    (table = new Float64Array(2 * layers.length * parts)).set(first);
  }
  for (let layer = 1; layer < layers.length; layer++) {
    table.copyWithin(layer * parts, (layer - 1) * parts, layer * parts);
    for (const move of layers[layer]!) relax(job, (layer - move.size) * parts, layer * parts, move);
  }
  return traced(job, layers, parts);
}

/** Walks back from the whole demand in the last layer. */
function traced(job: Job, layers: Move[][], parts: number): Bars[] {
  const bars: Bars[] = [];
  for (let layer = layers.length - 1, left = parts - 1; left > 0;) {
    const least = table[layer * parts + left]!;
    if (layer > 0 && table[(layer - 1) * parts + left] === least) {
      layer--;
      continue;
    }
    const counts = countsAt(job, left);
    const before = ({ size }: Move): number => Math.max(0, layer - size);
    const move = layers[layer]!.find(
      (one) =>
        one.place * one.size <= left &&
        table[before(one) * parts + left - one.place * one.size]! + one.cost <= least * (1 + 1e-12) &&
        countsAt(job, one.place).every((count, row) => count * one.size <= counts[row]!),
    )!;
    const pieces = countsAt(job, move.place).flatMap((count, row) => Array<number>(count).fill(row));
    bars.push({ stock: move.stock, pieces, count: move.size });
    [layer, left] = [before(move), left - move.place * move.size];
  }
  return bars;
}
