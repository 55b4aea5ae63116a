// The loop that all twelve constructions share (V.2): of the moves on offer, make the one that scores lowest,
// and never take it back.
import { sum } from "../../model/sum";
import { betterOf, copyOf, deduct, merged, piecesIn, priced, type Batch, type Left, type Pricer } from "../bar/batch";
import type { Bench } from "../bar/bench";
import { scoresLower, type Criterion } from "../bar/criteria";
import type { BarStep } from "../bar/fill";

/** What a construction works with. */
export interface Builder {
  bench: Bench;
  fillBar: BarStep;
  criterion: Criterion;
  price: Pricer;
}

/** Offers each move that could be made next, with its score. */
export type Moves = (left: Left, offer: (batches: readonly Batch[], score: number) => void) => void;

/** `onMove` sees the growing plan, which the caller can complete if time runs out. */
export function build(
  { bench, price }: Builder,
  start: Left,
  moves: Moves,
  onMove?: (made: readonly Batch[]) => void,
): readonly Batch[] {
  const left = copyOf(start);
  const made: Batch[] = [];
  /** Look-ahead (VI.2.1.1): the best plan that a move completed, whether or not that move was made. */
  let foreseen = priced(price, []);
  for (let pieces = sum(left.demand); pieces > 0;) {
    let best: readonly Batch[] = [];
    let least = Infinity;
    moves(left, (batches, score) => {
      if (scoresLower(score, least)) [best, least] = [batches, score];
      if (bench.run.settings.lookAhead && piecesIn(batches) === pieces)
        foreseen = betterOf(foreseen, priced(price, merged([...made, ...batches])));
    });
    if (best.length === 0) break;
    for (const batch of best) {
      made.push(batch);
      deduct(left, batch.fill, batch.size);
    }
    pieces -= piecesIn(best);
    onMove?.(made);
  }
  return foreseen.placed > 0 ? betterOf(priced(price, merged(made)), foreseen).batches : made;
}
