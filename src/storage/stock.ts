import { loadBooks } from "../workshop/books";
import type { Entry, Lot, Product } from "../workshop/records";
import { offcutNumbered } from "../workshop/stock/lots";
import { isByHand } from "../workshop/stock/edits";
import { lotLevels, stockTotals, type LotLevel, type StockTotals } from "../workshop/stock/stock";
import type { Import } from "../workshop/store";
import type { Database } from "./database";
import { PAGE_SIZE, startingWith, type Page } from "./paging";
import { present, storeOver } from "./runner";

/** An offcut by its number, as typed or scanned. A count of 0 says that it has been used. */
export const findOffcut = (db: Database, typed: string): Promise<Lot | undefined> =>
  offcutNumbered(storeOver(db), typed);

const isReversed = async (db: Database, { id }: Entry): Promise<boolean> =>
  (await db.ledger.where({ ref: id }).primaryKeys()).length > 0;

export const listImports = (db: Database, limit = 10): Promise<Import[]> => db.imports.reverse().limit(limit).toArray();

export async function getStock(
  db: Database,
  productId: string,
): Promise<{ product: Product; lots: LotLevel[]; totals: StockTotals }> {
  const books = await loadBooks(storeOver(db), productId);
  const lots = lotLevels(books);
  return { product: books.product, lots, totals: stockTotals(lots) };
}

/** Deliveries to come and bars to buy, soonest first. */
export async function listDeliveries(db: Database): Promise<{ product: Product; lot: LotLevel }[]> {
  const lots = (await db.lots.orderBy("arrives").toArray()).filter((lot) => lot.count > 0);
  const stocks = await Promise.all([...new Set(lots.map((lot) => lot.productId))].map((id) => getStock(db, id)));
  const rows = stocks.flatMap(({ product, lots: levels }) => levels.map((lot) => ({ product, lot })));
  return rows.filter(({ lot }) => lot.arrives !== null).sort((a, b) => a.lot.arrives!.localeCompare(b.lot.arrives!));
}

export interface LedgerRow {
  entry: Entry;
  lot: Lot;
  product: Product;
  reversible: boolean;
  /** In a shared workshop: who did it. */
  by: string | undefined;
}

/** Newest first. */
export async function listLedger(
  db: Database,
  { productId, offset = 0, limit = PAGE_SIZE }: Page & { productId?: string } = {},
): Promise<LedgerRow[]> {
  const all = productId
    ? db.ledger.where("[productId+id]").between(...startingWith(productId))
    : db.ledger.toCollection();
  const entries = await all.reverse().offset(offset).limit(limit).toArray();
  const rows = entries.map(async (entry) => {
    const [lot, product, reversed, receipt] = await Promise.all([
      db.lots.get(entry.lotId),
      db.products.get(entry.productId),
      isReversed(db, entry),
      db.commands.get(entry.command ?? ""),
    ]);
    return (
      lot &&
      product && { entry, lot, product, by: receipt?.by, reversible: isByHand(entry) && !reversed && !product.office }
    );
  });
  return present(await Promise.all(rows));
}

/** Every lot that is here or on its way, by product. Bars that nobody has bought yet are no stock. */
export async function listAllStock(db: Database): Promise<{ product: Product; lot: Lot }[]> {
  const products = await db.products.orderBy("sortKey").toArray();
  const lots = await Promise.all(products.map(({ id }) => storeOver(db).find("lotsInStock", id)));
  return products.flatMap((product, at) => lots[at]!.filter(({ toBuy }) => !toBuy).map((lot) => ({ product, lot })));
}
