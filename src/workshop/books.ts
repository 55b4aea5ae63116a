// One product's books, loaded for the rules to change and stored again. What must hold after any change is kept here.
import { t } from "../words/t";
import { dropNeedlessPurchases } from "./buying/purchases";
import { given, type Run } from "./command";
import { withStage } from "./delivery/follow";
import { passHeatsOn } from "./delivery/heats";
import { stateOf } from "./plans/cutting";
import { statusFrom } from "./quotes/quote";
import { isOrder } from "./quotes/versions";
import type { Lot, Work } from "./records";
import { found } from "./refusal";
import { lotIdsOf, type Books } from "./stock/stock";
import { idsOf, one, type Reader } from "./store";

/** Closed work and empty lots that are needed besides. */
export interface Also {
  workIds?: string[];
  lotIds?: string[];
}

export async function loadBooks(store: Reader, productId: string, also: Also = {}): Promise<Books> {
  const [product, inStock, open, named] = await Promise.all([
    one(store, "products", productId),
    store.find("lotsInStock", productId),
    store.find("openWorksOf", productId),
    store.get("works", [...new Set(also.workIds)]),
  ]);
  const isOurs = (record: { productId: string }): boolean => record.productId === productId;
  const closed = named.filter((work) => stateOf(work) === "closed" && isOurs(work));
  const lots = new Map(inStock.map((lot) => [lot.id, lot]));
  let wanted = [...(also.lotIds ?? []), ...named.flatMap((work) => lotIdsOf(work.bundles))];
  while ((wanted = wanted.filter((id) => !lots.has(id))).length > 0) {
    const empty: Lot[] = (await store.get("lots", [...new Set(wanted)])).filter(isOurs);
    for (const lot of empty) lots.set(lot.id, lot);
    wanted = empty.flatMap(({ movedTo }) => movedTo ?? []);
  }
  return {
    product: found(product, t("That product")),
    lots: [...lots.values()],
    works: [...open, ...closed],
    entries: [],
  };
}

/** `former` are the works that have changed, as they were. */
async function advanceOrders(run: Run, orderIds: Set<string>, former: Work[]): Promise<void> {
  const { store } = run;
  for (const quote of (await store.get("quotes", [...orderIds])).filter(isOrder)) {
    const status = statusFrom(await store.find("worksOfOrder", quote.id), quote.id);
    const { delivery } = await withStage(run, quote, former);
    if (status !== quote.status || delivery !== quote.delivery)
      await store.put("quotes", [given({ ...quote, status, delivery })]);
  }
}

/**
 * Lets the rules change a product's books, and stores what differs. Whatever the change, the buying list then holds
 * only what orders need, a product with stock is not archived, and the orders concerned have their status.
 */
export async function changeBooks<T>(run: Run, productId: string, also: Also, change: (books: Books) => T): Promise<T> {
  const { store, command } = run;
  const books = await loadBooks(store, productId, also);
  const before = new Map([...books.lots, ...books.works].map((record) => [record.id, JSON.stringify(record)]));
  const workIds = idsOf(books.works);
  const heats = new Map(books.lots.flatMap(({ id, heat, movedTo }) => (movedTo ? [] : [[id, heat] as const])));
  const result = change(books);
  if (books.product.office === null) dropNeedlessPurchases(run, books);
  const differs = (record: { id: string }): boolean => before.get(record.id) !== JSON.stringify(record);
  const works = books.works.filter(differs);
  const kept = new Set(idsOf(books.works));
  const inUse = (): boolean =>
    books.lots.some(({ count }) => count > 0) || books.works.some((work) => stateOf(work) !== "closed");
  await Promise.all([
    store.put("lots", books.lots.filter(differs)),
    store.put(
      "ledger",
      books.entries.map((entry) => ({ ...entry, command })),
    ),
    store.put("works", works),
    store.remove(
      "works",
      workIds.filter((id) => !kept.has(id)),
    ),
    store.put("products", books.product.archived && inUse() ? [{ ...books.product, archived: false }] : []),
  ]);
  if (books.product.office === null) await passHeatsOn(store, books.lots, heats);
  const former = works.flatMap(({ id }) => (before.has(id) ? (JSON.parse(before.get(id)!) as Work) : []));
  await advanceOrders(run, new Set(works.flatMap(({ lines }) => lines.map(({ orderId }) => orderId))), former);
  return result;
}
