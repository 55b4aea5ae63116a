import { later } from "../words/t";
import { isOpen, isSound, owedBy, piecesFrom } from "./plans/cutting";
import type { Entry, Lot, Product, Work } from "./records";
import { reservedBy } from "./stock/stock";

export interface Audited {
  products: readonly Pick<Product, "id">[];
  lots: readonly Lot[];
  works: readonly Work[];
  /** Left out, counts are taken on trust. */
  ledger?: readonly Entry[];
}

export const hasTwin = (records: readonly { id: string }[]): boolean =>
  new Set(records.map(({ id }) => id)).size < records.length;

/** Whether an unsawn bundle would cut more of a line than is ordered. */
export function hasSurplus(work: Work): boolean {
  const waiting = piecesFrom(work.lines, work.bundles.filter(isOpen));
  return owedBy(work).some((owed, line) => owed < 0 && waiting[line]! > 0);
}

/** The first way in which a set of books contradicts itself; null if there is none. */
export function faultIn({ products, lots, works, ledger }: Audited): string | null {
  if ([products, lots, works, ledger ?? []].some(hasTwin)) return later("two records share an id");
  const known = new Set(products.map(({ id }) => id));
  if ([...lots, ...works].some(({ productId }) => !known.has(productId))) return later("a record names no product");
  if (!works.every(isSound)) return later("a bundle does not fit its bars");
  const counts = new Map(lots.map((lot) => [lot.id, lot.count]));
  if ([...reservedBy(works)].some(([lotId, bars]) => bars > (counts.get(lotId) ?? 0))) {
    return later("more bars are reserved than a lot holds");
  }
  if (!ledger) return null;
  for (const { lotId, change } of ledger) counts.set(lotId, (counts.get(lotId) ?? NaN) - change);
  return [...counts.values()].every((left) => left === 0) ? null : later("the ledger does not add up to the stock");
}
