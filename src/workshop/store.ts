// All that a command can do to the books. It names no database: IndexedDB and plain memory both stand behind it.
import * as z from "zod/mini";
import type { Job } from "../model/job";
import type { Purchase } from "./buying/records";
import { heatsOn, lotsOn, monthsOn, type Delivery } from "./delivery/records";
import { customerKey } from "./customers/names";
import type { Customer } from "./customers/records";
import type { PastOrders } from "./advice/records";
import { DEFAULT_SETTINGS } from "./plans/costs";
import { stateOf } from "./plans/cutting";
import { count, id, productSchema, time } from "./records";
import type { DayPlan, Entry, Lot, Product, Quote, Settings, Work } from "./records";
import type { Action, Conflict } from "./saw/records";
import { productKey } from "./stock/product-name";
import type { Undo } from "./undo/records";

export interface SavedJob {
  id: string;
  job: Job;
  savedAt: number;
}

/** What it takes to undo an import. Its ledger entries carry its id. */
export const importSchema = z.object({
  id,
  at: time,
  name: z.string(),
  products: z.array(z.object({ before: z.nullable(productSchema), after: productSchema })),
  undone: z.boolean(),
});
export type Import = z.infer<typeof importSchema>;

/** A command that changed the books. The ids that it gave out start with its own. */
export const receiptSchema = z.object({
  id,
  name: id,
  at: time,
  device: id,
  /** In a shared workshop: the name of the person or tablet that sent it. */
  by: z.optional(z.string()),
  /** The first few quotes and products that it changed. */
  about: z.optional(z.partialRecord(z.enum(["quotes", "products"]), z.array(id))),
});
export type Receipt = z.infer<typeof receiptSchema>;

/** Who these books are, and how far they have come with others. */
export const identitySchema = z.object({
  id,
  lastQuote: count,
  lastDelivery: z.optional(count),
  lastPurchase: z.optional(count),
  /** The last stamp given to a step or a work file. */
  lastStamp: time,
  /** In the office: the products ever sent to the saw. */
  sent: z.array(id),
  /** In the office: when each work was last sent while open. */
  sentWork: z.record(id, time),
  /** In the office: the last step taken in from each tablet. */
  seen: z.record(id, time),
  /** In the office: by tablet, its latest steps that name no device, and the stamp up to which it has the older ones. */
  unnamed: z.optional(z.record(id, z.object({ upTo: time, steps: z.array(z.object({ id, at: time })) }))),
  /** On a tablet: its office, that office's last file with its cursors, and the step up to which it has all of ours. */
  office: z.nullable(z.object({ id, stamp: time, seen: time, cursors: z.optional(z.record(id, time)) })),
});
export type Identity = z.infer<typeof identitySchema>;

/** Stays out of backups, so that two browsers restored from one file are never taken for one. */
export interface Device {
  code: string;
  lastOffcut: number;
  lastTick?: number;
}

export interface Meta {
  settings: Settings;
  identity: Identity;
  device: Device;
}

export interface Tables {
  products: Product;
  lots: Lot;
  ledger: Entry;
  customers: Customer;
  quotes: Quote;
  works: Work;
  deliveries: Delivery;
  purchases: Purchase;
  dayPlans: DayPlan;
  jobs: SavedJob;
  imports: Import;
  pastOrders: PastOrders;
  /** On a tablet: what was done at the saw, for the office. */
  actions: Action;
  conflicts: Conflict;
  commands: Receipt;
  /** Holds prices, and is read only where commands run. */
  undos: Undo;
}
export type TableName = keyof Tables;

export const TABLE_NAMES = Object.keys({
  products: 1,
  lots: 1,
  ledger: 1,
  customers: 1,
  quotes: 1,
  works: 1,
  deliveries: 1,
  purchases: 1,
  dayPlans: 1,
  jobs: 1,
  imports: 1,
  pastOrders: 1,
  actions: 1,
  conflicts: 1,
  commands: 1,
  undos: 1,
} satisfies Record<TableName, 1>) as TableName[];

interface Lookup<Name extends TableName> {
  table: Name;
  /** The keys under which a record is found. */
  keysOf: (record: Tables[Name]) => string[];
}

const lookup = <Name extends TableName>(table: Name, keysOf: Lookup<Name>["keysOf"]): Lookup<Name> => ({
  table,
  keysOf,
});

/** The ways to find records. A database answers them from its indexes. */
export const LOOKUPS = {
  productsNamed: lookup("products", ({ name }) => [productKey(name)]),
  lotsOf: lookup("lots", ({ productId }) => [productId]),
  lotsInStock: lookup("lots", ({ productId, count }) => (count > 0 ? [productId] : [])),
  lotsNumbered: lookup("lots", ({ number }) => [number]),
  entriesOf: lookup("ledger", ({ productId }) => [productId]),
  entriesBy: lookup("ledger", ({ command }) => (command ? [command] : [])),
  entriesFor: lookup("ledger", ({ ref }) => [ref]),
  quotesOf: lookup("quotes", ({ parts }) => parts.map(({ productId }) => productId)),
  quotesFor: lookup("quotes", ({ customerId }) => (customerId ? [customerId] : [])),
  draftsFor: lookup("quotes", ({ customerId, status }) => (customerId && status === "draft" ? [customerId] : [])),
  customersNamed: lookup("customers", ({ name }) => [customerKey(name)]),
  pastOrdersOf: lookup("pastOrders", ({ productId }) => [productId]),
  worksOf: lookup("works", ({ productId }) => [productId]),
  openWorksOf: lookup("works", (work) => (stateOf(work) === "closed" ? [] : [work.productId])),
  worksOfOrder: lookup("works", ({ lines }) => lines.map(({ orderId }) => orderId)),
  worksIn: lookup("works", (work) => [stateOf(work)]),
  purchasesIn: lookup("purchases", ({ state }) => [state]),
  deliveriesOf: lookup("deliveries", ({ orderId }) => [orderId]),
  deliveriesOfHeat: lookup("deliveries", heatsOn),
  deliveriesOfLot: lookup("deliveries", lotsOn),
  deliveriesIn: lookup("deliveries", monthsOn),
  conflictsIn: lookup("conflicts", ({ state }) => [state]),
};
export type LookupName = keyof typeof LOOKUPS;
export type Found<Name extends LookupName> = Tables[(typeof LOOKUPS)[Name]["table"]];

/** Each record that it gives is a copy. */
export interface Reader {
  meta<Key extends keyof Meta>(key: Key): Promise<Meta[Key] | undefined>;
  /** Those of these records that exist. */
  get<Name extends TableName>(table: Name, ids: readonly string[]): Promise<Tables[Name][]>;
  /** Sorted. */
  ids(table: TableName): Promise<string[]>;
  find<Name extends LookupName>(lookup: Name, key: string): Promise<Found<Name>[]>;
  /** On a tablet: the steps with a later stamp. */
  actionsAfter(stamp: number): Promise<Action[]>;
  /** The newest that is not released. */
  openDayPlan(): Promise<DayPlan | undefined>;
}

/** One transaction: if the command throws, nothing of it stays. */
export interface Store extends Reader {
  setMeta<Key extends keyof Meta>(key: Key, value: Meta[Key]): Promise<unknown>;
  put<Name extends TableName>(table: Name, records: readonly Tables[Name][]): Promise<unknown>;
  remove(table: TableName, ids: readonly string[]): Promise<unknown>;
}

export const one = async <Name extends TableName>(
  store: Reader,
  table: Name,
  key: string,
): Promise<Tables[Name] | undefined> => (await store.get(table, [key]))[0];

export const all = async <Name extends TableName>(store: Reader, table: Name): Promise<Tables[Name][]> =>
  store.get(table, await store.ids(table));

export const idsOf = (records: readonly { id: string }[]): string[] => records.map((record) => record.id);

export const settingsIn = async (store: Reader): Promise<Settings> =>
  (await store.meta("settings")) ?? DEFAULT_SETTINGS;

/** Books that have no id yet take the one that `newId` gives. */
export async function identityIn(store: Reader, { newId }: { newId: () => string }): Promise<Identity> {
  const stored = await store.meta("identity");
  return stored ?? { id: newId(), lastQuote: 0, lastStamp: 0, sent: [], sentWork: {}, seen: {}, office: null };
}
