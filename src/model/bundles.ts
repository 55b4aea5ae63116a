import type { Sawn } from "./bar";
import type { Costs, Job } from "./job";

/** The bundle sizes that the saw holds, ascending; null if it holds any. */
export const bundleSizes = (costs: Costs): number[] | null => costs.cut && Object.keys(costs.cut).map(Number);

/** Infinite for a size that the saw cannot hold. */
export const cutCost = (costs: Costs, size: number): number => (costs.cut ? (costs.cut[size] ?? Infinity) : 0);

export const weightOf = (job: Job, stock: number): number => (job.stock[stock]!.offcut ? job.costs.offcutUse : 1);

/** The cost of `size` bars of a stock row sawn at once; infinite for a size that the saw cannot hold. */
export function bundleCost(job: Job, stock: number, sawn: Pick<Sawn, "waste" | "cuts">, size: number): number {
  const perCut = cutCost(job.costs, size);
  if (perCut === Infinity) return Infinity;
  const sawing = job.costs.setup + sawn.cuts * perCut;
  return weightOf(job, stock) * (size * sawn.waste + sawing) + size * job.stock[stock]!.surcharge;
}

/** Splits `bars` equal bars, of `cuts` cuts each, into the cheapest bundles (thesis V.17): fewest, largest first. */
export function splitIntoBundles(costs: Costs, cuts: number, bars: number): number[] {
  const sizes = bundleSizes(costs)?.filter((size) => size <= bars);
  if (!sizes) return [bars];
  const price = (size: number): number => costs.setup + cuts * cutCost(costs, size);
  // Any `thrifty` bundles hold a subset that adds up to a multiple of the size that is cheapest per bar,
  // so only a bounded remainder needs the table.
  const thrifty = sizes.reduce((best, size) => (price(size) * best <= price(best) * size ? size : best), 1);
  const bulk = Math.max(0, Math.floor(bars / thrifty) - (sizes.at(-1) ?? 1));
  const remainder = bars - bulk * thrifty;

  const least = new Float64Array(remainder + 1).fill(Infinity, 1);
  const count = new Int32Array(remainder + 1);
  const last = new Int32Array(remainder + 1);
  for (let n = 1; n <= remainder; n++) {
    for (const size of sizes) {
      if (size > n) break;
      const saving = least[n]! - (least[n - size]! + price(size));
      if (saving > 1e-9 || (saving > -1e-9 && count[n - size]! < count[n]!)) {
        least[n] = least[n - size]! + price(size);
        count[n] = count[n - size]! + 1;
        last[n] = size;
      }
    }
  }
  const bundles = Array.from({ length: bulk }, () => thrifty);
  for (let n = remainder; n > 0; n -= last[n]!) bundles.push(last[n]!);
  return bundles.sort((a, b) => b - a);
}
