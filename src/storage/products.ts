import { t } from "../words/t";
import { loadBooks } from "../workshop/books";
import type { Product, Settings } from "../workshop/records";
import { found } from "../workshop/refusal";
import { productNamed } from "../workshop/stock/products";
import { lotLevels, stockTotals, type StockTotals } from "../workshop/stock/stock";
import { settingsIn } from "../workshop/store";
import type { Database } from "./database";
import { idsMatching, PAGE_SIZE, pageOf, type Page } from "./paging";
import { present, storeOver } from "./runner";

export const getSettings = (db: Database): Promise<Settings> => settingsIn(storeOver(db));

/** Finds a product in any spelling of its name, archived or not. */
export const findProduct = (db: Database, name: string): Promise<Product | undefined> =>
  productNamed(storeOver(db), name);

export const countProducts = (db: Database): Promise<number> => db.products.count();

/** Those of them that exist. */
export const getProducts = (db: Database, ids: string[]): Promise<Product[]> => storeOver(db).get("products", ids);

export const getProduct = async (db: Database, id: string): Promise<Product> =>
  found(await db.products.get(id), t("That product"));

/** By name, without archived products unless asked. */
export async function listProducts(
  db: Database,
  { search = "", archived = false, ...page }: Page & { search?: string; archived?: boolean } = {},
): Promise<Product[]> {
  const isListed = (product: Product): boolean => archived || !product.archived;
  const ids = await idsMatching(db.products, search);
  if (ids) {
    const hits = present(await db.products.bulkGet([...ids])).filter(isListed);
    return pageOf(
      hits.sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1)),
      page,
    );
  }
  const { offset = 0, limit = PAGE_SIZE } = page;
  return db.products.orderBy("sortKey").filter(isListed).offset(offset).limit(limit).toArray();
}

export async function listProductsWithStock(
  db: Database,
  query: Parameters<typeof listProducts>[1] = {},
): Promise<{ product: Product; totals: StockTotals }[]> {
  const books = await Promise.all((await listProducts(db, query)).map(({ id }) => loadBooks(storeOver(db), id)));
  return books.map((one) => ({ product: one.product, totals: stockTotals(lotLevels(one)) }));
}
