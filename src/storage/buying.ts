import { loadBooks } from "../workshop/books";
import { heldOn, linesOn, ordersOn } from "../workshop/buying/delivery";
import { awaitedFor, barsAwaited } from "../workshop/buying/lines";
import type { Purchase, PurchaseLine } from "../workshop/buying/records";
import { needsOf, supplyOf, type Need } from "../workshop/buying/supply";
import { sumBy } from "../model/sum";
import type { Line, Product } from "../workshop/records";
import type { Reader } from "../workshop/store";
import type { Database } from "./database";
import { PAGE_SIZE, type Page } from "./paging";
import { read } from "./runner";

export interface ProductNeed extends Need {
  product: Product;
}

/** What is to be bought, by product. */
export function listNeeds(db: Database): Promise<ProductNeed[]> {
  return read(db, async (store) => {
    const toBuy = (await db.lots.orderBy("arrives").toArray()).filter((lot) => lot.toBuy && lot.count > 0);
    const wanted = new Set(toBuy.map(({ productId }) => productId));
    const products = (await db.products.orderBy("sortKey").toArray()).filter(
      (product) => product.office === null && (wanted.has(product.id) || supplyOf(product).lengths.length > 0),
    );
    const books = await Promise.all(products.map(({ id }) => loadBooks(store, id)));
    return books.flatMap((own) => needsOf(own).map((need) => ({ ...need, product: own.product })));
  });
}

export interface LineView extends PurchaseLine {
  received: number;
  /** Not yet booked in. */
  awaited: number;
  /** The lots that those are in. */
  lotIds: string[];
  /** When they are expected; null if the saw has begun on them, or none are. */
  arrives: string | null;
  /** The orders that hold them, and those that are due before they come. */
  held: Pick<Line, "order" | "due">[];
  late: string[];
}

export interface PurchaseView extends Purchase {
  lines: LineView[];
}

async function viewOf(store: Reader, purchase: Purchase): Promise<PurchaseView> {
  const lines = purchase.lines.map(async (line): Promise<LineView> => {
    const isOpen = purchase.state === "open";
    const books = isOpen ? await loadBooks(store, line.productId, { lotIds: [line.lotId] }) : { lots: [], works: [] };
    const lots = awaitedFor(books, line);
    const toCome = lots.filter(({ arrives }) => arrives !== null);
    const awaited = barsAwaited(lots);
    return {
      ...line,
      received: Math.max(
        sumBy(line.receipts, ({ count }) => count),
        line.count - line.struck - awaited,
      ),
      awaited,
      lotIds: lots.map(({ id }) => id),
      arrives: toCome[0]?.arrives ?? null,
      held: linesOn(heldOn(books, toCome)),
      late: toCome.flatMap((lot) => ordersOn(heldOn(books, [lot]), lot.arrives!)),
    };
  });
  return { ...purchase, lines: await Promise.all(lines) };
}

export const getPurchase = (db: Database, id: string): Promise<PurchaseView | null> =>
  read(db, async (store) => {
    const [purchase] = await store.get("purchases", [id]);
    return purchase ? await viewOf(store, purchase) : null;
  });

export const listOpenPurchases = (db: Database): Promise<PurchaseView[]> =>
  read(db, async (store) => {
    const open = await store.find("purchasesIn", "open");
    return await Promise.all(open.map((purchase) => viewOf(store, purchase)));
  });

/** Newest first. */
export const listPastPurchases = (db: Database, { offset = 0, limit = PAGE_SIZE }: Page = {}): Promise<Purchase[]> =>
  db.purchases
    .reverse()
    .filter(({ state }) => state !== "open")
    .offset(offset)
    .limit(limit)
    .toArray();
