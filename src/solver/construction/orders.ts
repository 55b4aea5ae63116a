// FFD depends on the order of the piece rows, so it is run on many orders (V.2.3.3.1).
import { isBetter, priced, type Batch, type Left, type Priced } from "../bar/batch";
import { shuffle, type Random } from "../random";
import { build, type Builder } from "./build";
import { greedyMoves } from "./greedy";

export interface Orders {
  /** Up to this many piece rows, every order is tried. */
  allUpTo: number;
  /** How many are tried with more rows. */
  otherwise: number;
}

export const ONE_ORDER: Orders = { allUpTo: 0, otherwise: 1 };

function* permutations(rows: readonly number[]): Generator<readonly number[]> {
  if (rows.length === 0) yield rows;
  for (const [at, first] of rows.entries()) {
    for (const rest of permutations(rows.toSpliced(at, 1))) yield [first, ...rest];
  }
}

function* shuffles(rows: readonly number[], count: number, random: Random): Generator<readonly number[]> {
  yield rows;
  for (let made = 1; made < count; made++) yield shuffle(random, [...rows]);
}

const factorial = (count: number): number => (count < 2 ? 1 : count * factorial(count - 1));

/** Who wants to hear of a search on its way. */
export interface Watcher {
  /** The first plan, as it grows. */
  onMove?: (made: readonly Batch[]) => void;
  onBetter?: (batches: readonly Batch[]) => void;
  onProgress?: (share: number) => void;
}

/** The cheapest greedy plan over the orders, of which the first is longest first. */
export function bestOverOrders(builder: Builder, left: Left, orders: Orders, watcher: Watcher = {}): readonly Batch[] {
  const { bench, price } = builder;
  const rows = bench.longestFirst.filter((piece) => left.demand[piece]! > 0);
  const all = rows.length <= orders.allUpTo;
  const count = all ? factorial(rows.length) : orders.otherwise;
  let best: Priced | undefined;
  let tried = 0;
  for (const order of all ? permutations(rows) : shuffles(rows, count, bench.run.random)) {
    bench.spend(1 + rows.length);
    const plan = priced(price, build(builder, left, greedyMoves(builder, order), best ? undefined : watcher.onMove));
    if (!best || isBetter(plan, best)) {
      best = plan;
      watcher.onBetter?.(plan.batches);
    }
    watcher.onProgress?.(++tried / count);
  }
  return best!.batches;
}
