import { customerIn, customerNamed, customerOf, quotesOfCustomer } from "../workshop/customers/customer";
import { customerKey } from "../workshop/customers/names";
import type { Customer } from "../workshop/customers/records";
import { twinsAmong, type Twins } from "../workshop/customers/twins";
import type { Quote } from "../workshop/records";
import { wordsOf, type Database } from "./database";
import { idsMatching, PAGE_SIZE } from "./paging";
import { present, read, storeOver } from "./runner";

/** Of a search with more hits than this, only so many are put in order. */
const SORTED = 150;
const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** By name, with those first whose name starts as the search does. The name of a merged twin finds who it became. */
export async function listCustomers(db: Database, { search = "", limit = PAGE_SIZE } = {}): Promise<Customer[]> {
  if (wordsOf(search).length === 0) {
    const own = db.customers.orderBy("key").filter(({ mergedInto }) => !mergedInto);
    return own.limit(limit).toArray();
  }
  const key = customerKey(search);
  const starting = await db.customers.where("key").startsWith(key).limit(limit).toArray();
  const ids = starting.length < limit ? [...(await idsMatching(db.customers, search))!] : [];
  const others = present(await db.customers.bulkGet(ids.slice(0, SORTED + limit)));
  const hits = [...starting, ...others.sort((a, b) => byName(a.name, b.name))];
  const meant = [...new Set(hits.map(({ id, mergedInto }) => mergedInto ?? id))].slice(0, limit);
  return present(await db.customers.bulkGet(meant));
}

export const listAllCustomers = async (db: Database): Promise<Customer[]> =>
  (await db.customers.toArray()).filter(({ mergedInto }) => !mergedInto).sort((a, b) => byName(a.name, b.name));

export const findCustomer = (db: Database, name: string): Promise<Customer | undefined> =>
  customerNamed(storeOver(db), name);

export const getCustomer = async (db: Database, id: string): Promise<Customer | null> =>
  (await customerIn(storeOver(db), id)) ?? null;

export const getCustomerOf = async (db: Database, quote: Quote): Promise<Customer | null> =>
  (await customerOf(storeOver(db), quote)) ?? null;

export const listQuotesOfCustomer = (db: Database, id: string): Promise<Quote[]> =>
  read(db, async (store) => {
    const customer = await customerIn(store, id);
    return customer ? quotesOfCustomer(store, customer) : [];
  });

export const listTwins = async (db: Database): Promise<Twins[]> => twinsAmong(await db.customers.toArray());
