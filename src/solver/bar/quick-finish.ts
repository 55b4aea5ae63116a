import { betterOf, deduct, leftAfter, piecesIn, priced, pricerFor, repeatsOf, type Batch } from "./batch";
import { unhurried, type Bench } from "./bench";
import { byYield, scoresLower } from "./criteria";
import { fillByFfd } from "./ffd";
import type { Fill } from "./fill";

/** About a tenth of a second, in piece rows tried. */
const WORK = 1e7;

/** Adds bars by FFD, each time of the stock row with the best yield. A huge job tries only its longest bars. */
export function completed(bench: Bench, start: readonly Batch[]): Batch[] {
  const { job } = bench;
  const left = leftAfter(job, start);
  const batches = [...start];
  const likelyPatterns = 2 * job.pieces.length + job.stock.length;
  const rowsTried = Math.max(1, WORK / (job.pieces.length * likelyPatterns));
  const rows = new Set(bench.longestBarsFirst.toSorted((a, b) => job.stock[a]!.surcharge - job.stock[b]!.surcharge));
  let order = bench.longestFirst.filter((piece) => left.demand[piece]! > 0);
  for (;;) {
    let best: Fill | null = null;
    let least = Infinity;
    let tried = 0;
    for (const stock of rows) {
      const fill = left.stock[stock]! > 0 ? fillByFfd(bench, stock, { order, available: left.demand }) : null;
      if (!fill) {
        rows.delete(stock);
        continue;
      }
      const score = byYield(job, [{ fill, size: 1 }]);
      if (scoresLower(score, least)) [best, least] = [fill, score];
      if (++tried >= rowsTried) break;
    }
    if (!best) return batches;
    const size = repeatsOf(left, best);
    batches.push({ fill: best, size });
    deduct(left, best, size);
    if (best.takes.some(({ piece }) => left.demand[piece] === 0))
      order = order.filter((piece) => left.demand[piece]! > 0);
  }
}

function orAfresh(bench: Bench, batches: readonly Batch[]): readonly Batch[] {
  const price = pricerFor(unhurried(bench));
  return betterOf(priced(price, batches), priced(price, completed(bench, []))).batches;
}

/** Completes what a method had when its time ran out, and lets a fresh start compete with it. */
export function finishOrRestart(bench: Bench, start: readonly Batch[]): readonly Batch[] {
  const batches = completed(bench, start);
  return start.length === 0 ? batches : orAfresh(bench, batches);
}

/** The same, but starts afresh only if the beginning leaves no room for the rest. */
export function finishQuickly(bench: Bench, start: readonly Batch[]): readonly Batch[] {
  const batches = completed(bench, start);
  return start.length === 0 || piecesIn(batches) === bench.pieceCount ? batches : orAfresh(bench, batches);
}
