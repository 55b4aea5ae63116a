import { loadBooks } from "../books";
import { dayOf } from "../ids";
import { lotLevels, type LotLevel } from "../stock/stock";
import type { Reader } from "../store";
import { daysBetween } from "./question";

export interface Racked extends LotLevel {
  /** The days that it has lain. */
  lain: number;
}

/** The offcuts on the rack that no order holds, the oldest first. */
export async function freeOffcuts(store: Reader, productId: string, today: string): Promise<Racked[]> {
  const free = lotLevels(await loadBooks(store, productId)).filter(
    (lot) => lot.offcut && lot.arrives === null && lot.reserved === 0,
  );
  const since = new Map<string, number>();
  for (const { lotId, at } of free.length > 0 ? await store.find("entriesOf", productId) : [])
    since.set(lotId, Math.min(at, since.get(lotId) ?? at));
  return free
    .map((lot) => ({ ...lot, lain: since.has(lot.id) ? daysBetween(dayOf(since.get(lot.id)!), today) : 0 }))
    .sort((a, b) => b.lain - a.lain);
}

/** No offcut has lain too long before this many days. */
const LEAST_DAYS = 30;

/** The calendar days after which an offcut is unlikely to be used, from a replay's `wait` in days with orders. */
export const daysTooLong = (wait: number | null, year: number): number =>
  Math.max(LEAST_DAYS, Math.ceil((365 * (wait ?? 0)) / year));
