import { toMm } from "../../model/length";
import { largestBatch } from "../bar/batch";
import type { Bench } from "../bar/bench";
import { shareOf } from "../bar/fill";
import type { Builder, Moves } from "./build";
import { bestOverOrders, type Orders } from "./orders";

const LEAST_FACTOR = 1e-3;

/** V.9: f(s) = 1 - s / (the order's length in metres + φ), kept above zero. It multiplies a bundle's score. */
function bundleFactor({ orderLength, run }: Bench): (size: number) => number {
  const metres = toMm(orderLength) / 1000;
  return (size) => Math.max(LEAST_FACTOR, 1 - size / (metres + run.settings.bundlePreference));
}

/** The sizes that are tried: 1 and the primes. Equal bundles are joined at the end, which makes the other sizes. */
function sizesUpTo(limit: number): number[] {
  const composite = new Uint8Array(limit + 1);
  const sizes = limit > 0 ? [1] : [];
  for (let size = 2; size <= limit; size++) {
    if (composite[size]) continue;
    sizes.push(size);
    for (let multiple = size * size; multiple <= limit; multiple += size) composite[multiple] = 1;
  }
  return sizes;
}

/** Local bundles (V.2.5): for each stock row and size, fill one bar from the demand divided by that size. */
export function localMoves({ bench, fillBar, criterion }: Builder): Moves {
  const factor = bundleFactor(bench);
  return (left, offer) => {
    const sizes = sizesUpTo(largestBatch(left));
    for (const [stock, held] of left.stock.entries()) {
      for (const size of sizes) {
        if (size > held) break;
        bench.spend(10 + left.demand.length);
        const fill = fillBar(bench, stock, shareOf(bench.longestFirst, left.demand, size));
        if (fill) offer([{ fill, size }], criterion(bench.job, [{ fill, size: 1 }]) * factor(size));
      }
    }
  };
}

/** Global bundles (V.2.6): for each size, plan the whole of the demand and the stock divided by that size. */
export function globalMoves(builder: Builder, orders: Orders): Moves {
  const { bench, criterion, price } = builder;
  const factor = bundleFactor(bench);
  return (left, offer) => {
    for (const size of sizesUpTo(largestBatch(left))) {
      bench.spend(left.demand.length + left.stock.length);
      const divided = (quantities: number[]): number[] => quantities.map((quantity) => Math.floor(quantity / size));
      const inBundles: Builder = { ...builder, price: (fill, bars) => price(fill, bars * size) };
      const plan = bestOverOrders(inBundles, { demand: divided(left.demand), stock: divided(left.stock) }, orders);
      if (plan.length === 0) continue;
      const bundles = plan.map((batch) => ({ fill: batch.fill, size: batch.size * size }));
      offer(bundles, criterion(bench.job, plan) * factor(size));
    }
  };
}
