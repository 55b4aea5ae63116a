// The first plan, in time near linear in the patterns it makes: fill the longest bar left with the longest pieces
// left, move them to a shorter bar if that is cheaper, and repeat that bar as often as possible.
import { roomLeft, sawLoad, type Load } from "../../model/bar";
import { bundleCost } from "../../model/bundles";
import { exact } from "../../model/length";
import {
  barsPossible,
  bundled,
  consume,
  unplacedColumn,
  wholeOf,
  type Filling,
  type Residual,
  type Use,
} from "./column";
import type { Instance } from "./instance";

/** Shorter stock rows that a filling is tried on. */
const ROWS_TRIED = 12;

/** The first position in a list, sorted longest first, whose length is at most `limit`. */
function firstAtMost(list: number[], lengths: number[], limit: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lengths[list[middle]!]! <= limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

function fill(instance: Instance, stock: number, wanted: number[], demand: number[]): { filling: Filling; load: Load } {
  const { job, lengths, normals } = instance;
  const bar = exact(job.stock[stock]!.length);
  const taken: [item: number, count: number][] = [];
  let load: Load = { count: 0, normal: 0, total: 0 };
  for (let at = firstAtMost(wanted, lengths, bar); at < wanted.length;) {
    const item = wanted[at]!;
    const withMore = (count: number): Load => ({
      count: load.count + count,
      normal: load.normal + (item < normals ? count : 0),
      total: load.total + count * lengths[item]!,
    });
    let [fits, fails] = [0, Math.min(demand[item]!, Math.floor((bar - load.total) / lengths[item]!)) + 1];
    while (fails - fits > 1) {
      const count = (fits + fails) >> 1;
      if (roomLeft(job, stock, withMore(count)) >= 0) fits = count;
      else fails = count;
    }
    if (fits > 0) {
      taken.push([item, fits]);
      load = withMore(fits);
    }
    // One more normal piece can save a trim, and no more than that.
    const room = load.count === 0 ? bar : roomLeft(job, stock, load) + exact(job.saw.trim);
    at = Math.max(at + 1, firstAtMost(wanted, lengths, room));
  }
  taken.sort(([a], [b]) => a - b);
  return { filling: { items: taken.map(([item]) => item), counts: taken.map(([, count]) => count) }, load };
}

/** Meets the residual's demand, leaving unplaced what finds no room. */
export function firstFit(instance: Instance, residual: Residual): Use[] {
  const { job, lengths } = instance;
  const left = wholeOf(residual);
  const barLengths = job.stock.map((row) => exact(row.length));
  const open = [...barLengths.keys()]
    .filter((stock) => left.held[stock]! > 0)
    .sort((a, b) => barLengths[b]! - barLengths[a]!);
  const wanted = [...lengths.keys()].filter((item) => left.demand[item]! > 0).sort((a, b) => lengths[b]! - lengths[a]!);
  const uses: Use[] = [];
  while (open.length > 0 && wanted.length > 0) {
    const { filling, load } = fill(instance, open[0]!, wanted, left.demand);
    if (load.count === 0) {
      open.shift();
      continue;
    }
    const priceOn = (stock: number): number => {
      const sawn = sawLoad(job, stock, load);
      return sawn ? bundleCost(job, stock, sawn, 1) : Infinity;
    };
    const tooShort = firstAtMost(open, barLengths, load.total - 1);
    const rows = open.slice(Math.max(1, tooShort - ROWS_TRIED), tooShort);
    const stock = rows.reduce((cheapest, row) => (priceOn(row) <= priceOn(cheapest) ? row : cheapest), open[0]!);
    for (const use of bundled(instance, stock, filling, barsPossible(left, stock, filling))) {
      consume(left, use.column, use.times);
      uses.push(use);
    }
    if (left.held[stock] === 0) open.splice(open.indexOf(stock), 1);
    for (const item of filling.items) if (left.demand[item] === 0) wanted.splice(wanted.indexOf(item), 1);
  }
  return [...uses, ...wanted.map((item) => ({ column: unplacedColumn(instance, item), times: left.demand[item]! }))];
}
