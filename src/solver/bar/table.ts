// The pseudo-polynomial programme (IV.3.1, and IV.4.1 with a set count), exact. Loads that span the same length,
// kerfs included, and need the same trims and free kerfs from here on, leave the same rest whatever is added.
// So a cell keeps only the one with the most length in pieces. Only the cells that some load reaches are stored.
import { kerfsFor } from "../../model/bar";
import { wasteOn, type Bench } from "./bench";
import { fillByEnumeration } from "./enumeration";
import { chainWith, emptyChain, fillOf, roomWith, takesOf, TIE, type Candidates, type Chain, type Fill } from "./fill";
import { normalFirst } from "./walk";

/** Lengths with many decimals seldom share a cell. Past this many loads enumeration, which needs no memory, goes on. */
const MOST_LOADS = 100_000;

/** By kind of load, then by the length spanned. */
type Table = Map<number, Map<number, Chain>>;

/** Whether the load is the best of its cell so far. */
function enter(bench: Bench, table: Table, load: Chain, counted: boolean): boolean {
  const { saw } = bench.job;
  const normalsThatMatter = saw.freeKerfs + 2;
  const ends = 2 * Math.min(load.normal, normalsThatMatter) + (load.normal < load.count ? 1 : 0);
  const kind = counted ? ends + 2 * (normalsThatMatter + 1) * load.count : ends;
  const span = load.total + kerfsFor(saw, load.count, load.normal) * bench.kerf;
  const cells = table.get(kind) ?? new Map<number, Chain>();
  if ((cells.get(span)?.total ?? 0) >= load.total) return false;
  table.set(kind, cells.set(span, load));
  return true;
}

const loadsIn = (table: Table): Chain[] => [...table.values()].flatMap((cells) => [...cells.values()]);

export function fillByTable(bench: Bench, stock: number, candidates: Candidates, count?: number): Fill | null {
  const table: Table = new Map();
  let entered = 0;
  for (const piece of normalFirst(bench, candidates).order) {
    let frontier = [emptyChain(), ...loadsIn(table)];
    for (let copy = 0; copy < candidates.available[piece]! && frontier.length > 0; copy++) {
      bench.spend(10 * frontier.length);
      frontier = frontier
        .filter((load) => load.count !== count && roomWith(bench, stock, load, piece, 1) >= 0)
        .map((load) => chainWith(bench, load, piece))
        .filter((load) => enter(bench, table, load, count !== undefined));
      entered += frontier.length;
      if (entered > MOST_LOADS) return fillByEnumeration(bench, stock, candidates, count);
    }
  }
  let least = Infinity;
  let best = emptyChain();
  for (const load of loadsIn(table)) {
    if (count !== undefined && load.count !== count) continue;
    const waste = wasteOn(bench, stock, load.count, load.normal, load.total);
    if (waste < least - TIE) [least, best] = [waste, load];
  }
  return fillOf(bench, stock, takesOf(best));
}
