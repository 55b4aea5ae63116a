import type { Bench } from "../bar/bench";
import type { BarStep, Candidates, CountedStep, Fill } from "../bar/fill";

/** The fills that a programme weighs for some candidates, by stock row. */
export type Fills = (candidates: Candidates) => (stock: number) => readonly Fill[];

const MOST_TAKES_KEPT = 1_000_000;

/** Demands that differ only in more pieces than a bar holds get the same fills, and come up again and again. */
function remembered(bench: Bench, fillsOf: (stock: number, candidates: Candidates) => Fill[]): Fills {
  const longestBar = Math.max(0, ...bench.barLengths);
  const perBar = bench.job.pieces.map(({ quantity }, piece) =>
    Math.min(quantity, Math.floor(longestBar / bench.lengths[piece]!)),
  );
  if (perBar.reduce((keys, most) => keys * (most + 1), 1) > Number.MAX_SAFE_INTEGER)
    return (candidates) => (stock) => fillsOf(stock, candidates);

  const known = new Map<number, Fill[][]>();
  let takesKept = 0;
  function keep(fills: Fill[]): Fill[] {
    takesKept++;
    for (const fill of fills) takesKept += fill.takes.length;
    return fills;
  }
  return (candidates) => {
    if (takesKept > MOST_TAKES_KEPT) {
      known.clear();
      takesKept = 0;
    }
    const key = perBar.reduce(
      (number, most, piece) => number * (most + 1) + Math.min(most, candidates.available[piece]!),
      0,
    );
    const byStock = known.get(key) ?? [];
    if (byStock.length === 0) known.set(key, byStock);
    return (stock) => (byStock[stock] ??= keep(fillsOf(stock, candidates)));
  };
}

/** One fill of each stock row. */
export const oneFill = (bench: Bench, step: BarStep): Fills =>
  remembered(bench, (stock, candidates) => {
    bench.spend(candidates.order.length);
    const fill = step(bench, stock, candidates);
    return fill ? [fill] : [];
  });

/** No bar holds more pieces than its length does of the shortest ones. */
function mostPieces(bench: Bench, stock: number, { order, available }: Candidates): number {
  let free = bench.barLengths[stock]! + bench.kerf * (1 + bench.job.saw.freeKerfs);
  let count = 0;
  for (const piece of order.toReversed()) {
    const pitch = bench.lengths[piece]! + bench.kerf;
    const copies = Math.min(
      available[piece]!,
      Math.floor(free / pitch),
      Math.floor(bench.barLengths[stock]! / bench.lengths[piece]!),
    );
    count += copies;
    free -= copies * pitch;
    if (copies < available[piece]!) break;
  }
  return count;
}

/** A fill of each stock row for each number of pieces. */
export const fillPerCount = (bench: Bench, step: CountedStep): Fills =>
  remembered(bench, (stock, candidates) => {
    const fills: Fill[] = [];
    for (let count = mostPieces(bench, stock, candidates); count > 0; count--) {
      bench.spend(10 + candidates.order.length);
      const fill = step(bench, stock, candidates, count);
      if (fill) fills.push(fill);
    }
    return fills;
  });
