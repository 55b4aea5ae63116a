// Changes by hand. Their ledger entries note what else they did to their lots, so that all of it can be reversed.
import { given } from "../command";
import type { Context } from "../ids";
import { LOT_STATE, type Entry, type Lot, type LotState } from "../records";
import { book, lotIn, type Books, type Cause } from "./stock";

export const STATE_KEYS = Object.keys(LOT_STATE) as (keyof LotState)[];

/** What the saw books is reversed by undoing the bundle, and bars to buy go with their order. */
export const isByHand = ({ cause, ref }: Entry): boolean =>
  !["saw", "handover", "purchase"].includes(cause) && !(cause === "counted" && ref !== "");

/** With `why`, a lot that changes but keeps its count gets an entry of 0 bars, as a delivery does that comes whole. */
export function edit(context: Context, books: Books, change: () => void, why?: Cause): void {
  const before = new Map(books.lots.map((lot) => [lot.id, { ...lot }]));
  const changedIn = (lot: Lot): (keyof LotState)[] =>
    STATE_KEYS.filter((key) => JSON.stringify((before.get(lot.id) ?? lot)[key]) !== JSON.stringify(lot[key]));
  const first = books.entries.length;
  change();
  if (why && books.entries.length === first) {
    for (const lot of books.lots) if (changedIn(lot).length > 0) book(context, books, lot, 0, why, true);
  }
  for (const entry of books.entries.slice(first)) {
    const lot = lotIn(books, entry.lotId)!;
    const keys = changedIn(lot);
    const stateOf = (source: Lot): LotState => given(Object.fromEntries(keys.map((key) => [key, source[key]])));
    entry.edit = { left: lot.count, before: stateOf(before.get(lot.id) ?? lot), after: stateOf(lot) };
  }
}
