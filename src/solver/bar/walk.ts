import type { Load } from "../../model/bar";
import { roomOn, wasteOn, type Bench } from "./bench";
import { addTo, copiesThatFit, emptyLoad, fillOf, TIE, type Candidates, type Fill, type Take } from "./fill";

/**
 * A short normal piece can save a trim, so a load may fit where a part of it does not. With the normal pieces
 * first, every beginning of a load that fits also fits, and a search in this order misses none.
 */
export const normalFirst = (bench: Bench, { order, available }: Candidates): Candidates => ({
  order: order.toSorted((a, b) => bench.normal[b]! - bench.normal[a]!),
  available,
});

/** Both arguments change as the walk goes on. A true answer ends it. */
type Visitor = (load: Load, takes: readonly Take[]) => boolean;

/** Visits the loads of up to `most` pieces that fit a bar, depth first and the most copies first. */
export function walkLoads(bench: Bench, stock: number, candidates: Candidates, most: number, visit: Visitor): void {
  const { order, available } = candidates;
  const load = emptyLoad();
  const takes: Take[] = [];
  function from(start: number): boolean {
    bench.spend(1 + order.length - start);
    for (let at = start; at < order.length && load.count < most; at++) {
      const piece = order[at]!;
      const limit = Math.min(available[piece]!, most - load.count);
      for (let copies = copiesThatFit(bench, stock, load, piece, limit); copies > 0; copies--) {
        addTo(bench, load, piece, copies);
        takes.push({ piece, copies });
        const fits = roomOn(bench, stock, load.count, load.normal, load.total) >= 0;
        if (fits && (visit(load, takes) || from(at + 1))) return true;
        takes.pop();
        addTo(bench, load, piece, -copies);
      }
    }
    return false;
  }
  from(0);
}

interface Search {
  /** Only loads of this many pieces count. */
  count?: number | undefined;
  /** The search ends at the first load that leaves less room than this. */
  enough?: number;
}

/** The least wasteful load that a walk meets. */
export function leastWaste(bench: Bench, stock: number, candidates: Candidates, search: Search): Fill | null {
  const { count, enough = 0 } = search;
  let least = Infinity;
  let best: Take[] = [];
  walkLoads(bench, stock, candidates, count ?? Infinity, (load, takes) => {
    if (count !== undefined && load.count !== count) return false;
    const waste = wasteOn(bench, stock, load.count, load.normal, load.total);
    if (waste < least - TIE) [least, best] = [waste, [...takes]];
    return least === 0 || roomOn(bench, stock, load.count, load.normal, load.total) < enough;
  });
  return fillOf(bench, stock, best);
}
