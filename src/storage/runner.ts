// The books in IndexedDB, as the store that commands run on.
import type { Table, Transaction } from "dexie";
import { executeHere, type Workshop } from "../workshop/commands";
import { LOOKUPS, type LookupName, type Store, type TableName } from "../workshop/store";
import { customerWord, draftWord, rowsOf, type Database } from "./database";
import { startingWith } from "./paging";
import { watched } from "./save-state";

export const present = <T>(records: (T | undefined)[]): T[] => records.filter((record) => record !== undefined);

const counting = (lots: Table, productId: string, least: number): Promise<unknown[]> =>
  lots.where("[productId+count]").between([productId, least], [productId, Infinity]).toArray();

const under = (table: Table, index: string, first: string): Promise<unknown[]> =>
  table
    .where(index)
    .between(...startingWith(first))
    .toArray();

const BY_INDEX: Record<LookupName, (table: Table, key: string) => Promise<unknown[]>> = {
  productsNamed: (products, key) => products.where({ key }).toArray(),
  lotsOf: (lots, productId) => counting(lots, productId, 0),
  lotsInStock: (lots, productId) => counting(lots, productId, 1),
  lotsNumbered: (lots, number) => lots.where({ number }).toArray(),
  entriesOf: (ledger, productId) => under(ledger, "[productId+id]", productId),
  // The ids that a command gives out start with its own.
  entriesBy: (ledger, by) =>
    ledger
      .where(":id")
      .startsWith(by)
      .and(({ command }) => command === by)
      .toArray(),
  entriesFor: (ledger, ref) => ledger.where({ ref }).toArray(),
  quotesOf: (quotes, productIds) => quotes.where({ productIds }).toArray(),
  quotesFor: (quotes, id) => quotes.where({ words: customerWord(id) }).toArray(),
  draftsFor: (quotes, id) => quotes.where({ words: draftWord(id) }).toArray(),
  customersNamed: (customers, key) => customers.where({ key }).toArray(),
  pastOrdersOf: (pastOrders, productId) => pastOrders.where({ productId }).toArray(),
  worksOf: (works, productId) => under(works, "[productId+state]", productId),
  // No other state sorts between these two.
  openWorksOf: (works, productId) =>
    works.where("[productId+state]").between([productId, "released"], [productId, "reserved"], true, true).toArray(),
  worksOfOrder: (works, orderIds) => works.where({ orderIds }).toArray(),
  worksIn: (works, state) => under(works, "[state+id]", state),
  purchasesIn: (purchases, state) => purchases.where({ state }).toArray(),
  deliveriesOf: (deliveries, orderId) => deliveries.where({ orderId }).toArray(),
  deliveriesOfHeat: (deliveries, heats) => deliveries.where({ heats }).toArray(),
  deliveriesOfLot: (deliveries, lotIds) => deliveries.where({ lotIds }).toArray(),
  deliveriesIn: (deliveries, months) => deliveries.where({ months }).toArray(),
  conflictsIn: (conflicts, state) => conflicts.where({ state }).toArray(),
};

export function storeOver(source: Database | Transaction): Store {
  const table = (name: TableName | "meta"): Table => (source as Database).table(name);
  return {
    meta: (key) => table("meta").get(key),
    get: (name, ids) =>
      table(name)
        .bulkGet([...ids])
        .then(present),
    ids: (name) => table(name).toCollection().primaryKeys() as Promise<string[]>,
    find: (lookup, key) => BY_INDEX[lookup](table(LOOKUPS[lookup].table), key) as Promise<never[]>,
    actionsAfter: (stamp) => table("actions").where("at").above(stamp).toArray(),
    openDayPlan: () =>
      table("dayPlans")
        .reverse()
        .filter(({ releasedAt }) => releasedAt === null)
        .first(),
    setMeta: (key, value) => table("meta").put(value, key),
    put: (name, records) => table(name).bulkPut(rowsOf(name, records)),
    remove: (name, ids) => table(name).bulkDelete([...ids]),
  };
}

/** Runs a change as one transaction over every table, so that changes from all tabs take turns. */
export const write = <T>(db: Database, change: (store: Store) => Promise<T>): Promise<T> =>
  watched(() => db.transaction("rw", db.tables, async (transaction) => await change(storeOver(transaction))));

/** Reads several tables as they stand at one moment. Only an async function keeps its transaction across `await`s. */
export const read = <T>(db: Database, query: (store: Store) => Promise<T>): Promise<T> =>
  db.transaction("r", db.tables, async () => await query(storeOver(db)));

export const workshopIn = (db: Database): Workshop => ({
  send: (name, args) => write(db, (store) => executeHere(store, db.now(), name, args)),
  read: (query) => read(db, query),
});
