import { repeatsOf } from "../bar/batch";
import { shareOf } from "../bar/fill";
import type { Builder, Moves } from "./build";

/** No bundles (V.2.3, V.2.4): fill one bar of each stock row, and repeat the best as often as it can be. */
export function greedyMoves({ bench, fillBar, criterion }: Builder, order: readonly number[]): Moves {
  return (left, offer) => {
    const candidates = shareOf(order, left.demand, 1);
    for (let stock = 0; stock < left.stock.length; stock++) {
      if (left.stock[stock] === 0) continue;
      bench.spend(order.length);
      const fill = fillBar(bench, stock, candidates);
      if (fill) offer([{ fill, size: repeatsOf(left, fill) }], criterion(bench.job, [{ fill, size: 1 }]));
    }
  };
}
