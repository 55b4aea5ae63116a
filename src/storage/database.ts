import { Dexie, type Table } from "dexie";
import type { Purchase } from "../workshop/buying/records";
import { heatsOn, lotsOn, monthsOn, type Delivery } from "../workshop/delivery/records";
import { customersFrom, namedOn, type Named } from "../workshop/customers/from-quotes";
import { customerKey, speltOut } from "../workshop/customers/names";
import type { Customer } from "../workshop/customers/records";
import { stateOf, type WorkState } from "../workshop/plans/cutting";
import type { DayPlan, Entry, Lot, Product, Quote, Work } from "../workshop/records";
import type { Action, Conflict } from "../workshop/saw/records";
import { productKey } from "../workshop/stock/product-name";
import type { Import, Meta, Receipt, SavedJob, TableName, Tables } from "../workshop/store";
import { carryBars, noteBars, type Bars } from "../workshop/upgrade";
import { reportFailure, upgradeState, watched } from "./save-state";

/** Words as the search compares them: no case, no accents, no leading zeros. */
export const wordsOf = (text: string): string[] =>
  (
    text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/\p{L}+|\p{N}+/gu) ?? []
  ).map((word) => word.replace(/^0+(?=\d)/, ""));

// Rows are records with the keys that only the indexes need.
type ProductRow = Product & { key: string; sortKey: string; words: string[] };
type CustomerRow = Customer & { key: string; words: string[] };
type QuoteRow = Quote & { words: string[]; productIds: string[] };
type WorkRow = Work & { state: WorkState; orderIds: string[] };

const unique = (values: string[]): string[] => [...new Set(values)];

const productRow = (product: Product): ProductRow => ({
  ...product,
  key: productKey(product.name),
  // IPE 80 comes before IPE 100.
  sortKey: wordsOf(product.name)
    .join(" ")
    .replace(/\d+/g, (digits) => digits.padStart(6, "0")),
  words: unique(wordsOf(product.name)),
});

const customerRow = (customer: Customer): CustomerRow => ({
  ...customer,
  key: customerKey(customer.name),
  words: unique(
    [customer.name, customer.account, customer.contact].flatMap((text) => wordsOf(`${text} ${speltOut(text)}`)),
  ),
});

// A new index would have the upgrade read every quote once more. No search gives a word that starts like these.
export const customerWord = (customerId: string): string => `#${customerId}`;
export const draftWord = (customerId: string): string => `!${customerId}`;
/** With a day, they sort by it. */
export const stageWord = (stage: string, due?: string): string => `%${stage}${due === undefined ? "" : ` ${due}`}`;
/** They sort by time. */
export const outcomeWord = (outcome: "accepted" | "lost", at: number): string =>
  `+${outcome} ${String(Math.max(0, Math.min(at, Number.MAX_SAFE_INTEGER))).padStart(16, "0")}`;

export function quoteRow(quote: Quote): QuoteRow {
  const marks = quote.parts.flatMap((part) => part.lines.map((line) => line.mark));
  const words = unique(wordsOf([quote.number, quote.customer, quote.reference, ...marks].join(" ")));
  if (quote.customerId) words.push(customerWord(quote.customerId));
  if (quote.customerId && quote.status === "draft") words.push(draftWord(quote.customerId));
  if (quote.delivery) words.push(stageWord(quote.delivery), stageWord(quote.delivery, quote.due));
  if (quote.acceptedAt !== undefined) words.push(outcomeWord("accepted", quote.acceptedAt));
  if (quote.lost) words.push(outcomeWord("lost", quote.lost.at));
  return { ...quote, words, productIds: quote.parts.map((part) => part.productId) };
}

const workRow = (work: Work): WorkRow => ({
  ...work,
  state: stateOf(work),
  orderIds: unique(work.lines.map((line) => line.orderId)),
});

const ROWS: { [Name in TableName]?: (record: Tables[Name]) => object } = {
  products: productRow,
  customers: customerRow,
  quotes: quoteRow,
  works: workRow,
  deliveries: (note) => ({ ...note, heats: heatsOn(note), lotIds: lotsOn(note), months: monthsOn(note) }),
};

export function rowsOf<Name extends TableName>(name: Name, records: readonly Tables[Name][]): readonly object[] {
  const row = ROWS[name];
  return row ? records.map(row) : records;
}

const QUOTES_AT_ONCE = 2000;

export class Database extends Dexie {
  declare meta: Table<unknown, keyof Meta>;
  declare products: Table<ProductRow, string>;
  declare lots: Table<Lot, string>;
  declare ledger: Table<Entry, string>;
  declare customers: Table<CustomerRow, string>;
  declare quotes: Table<QuoteRow, string>;
  declare works: Table<WorkRow, string>;
  declare purchases: Table<Purchase, string>;
  declare deliveries: Table<Delivery, string>;
  declare dayPlans: Table<DayPlan, string>;
  declare jobs: Table<SavedJob, string>;
  declare imports: Table<Import, string>;
  /** On a tablet: what was done at the saw, for the office. */
  declare actions: Table<Action, string>;
  declare conflicts: Table<Conflict, string>;
  declare commands: Table<Receipt, string>;
  /** This device's clock. */
  readonly now: () => number;

  constructor(name = "sawplan", { now = (): number => Date.now() } = {}) {
    // A tablet may lose power at any moment, so a commit waits for the disk.
    super(name, { chromeTransactionDurability: "strict" });
    this.now = now;
    // A released version is never edited: add the next one, with an upgrade.
    this.version(1).stores({
      meta: "",
      products: "id, key, sortKey, *words",
      lots: "id, [productId+count], number, arrives",
      ledger: "id, [productId+id], ref",
      quotes: "id, [status+id], [status+due], *words, *productIds",
      works: "id, [productId+state], [state+id], *orderIds",
      dayPlans: "id",
      jobs: "id, savedAt",
      imports: "id",
      actions: "id, at",
      conflicts: "id, state",
    });
    // The number also keeps out version 1, which would take mitred lines for square ones.
    this.version(2)
      .stores({
        commands: "id",
        lots: "id, [productId+count], number, arrives, heat",
        customers: "id, key, *words",
        undos: "id",
        pastOrders: "id, productId",
        works: "id, [productId+state], [state+id], *orderIds, notices.length",
        purchases: "id, state",
        deliveries: "id, orderId, number, *heats, *lotIds, *months",
      })
      .upgrade(async (upgrading) => {
        upgradeState.setState(0);
        const quotes = await upgrading.table("quotes").count();
        const bars: Bars = new Map();
        const named: Named[] = [];
        for (;;) {
          const unread = upgrading
            .table<Quote>("quotes")
            .where("id")
            .above(named.at(-1)?.id ?? "");
          const some = await unread.limit(QUOTES_AT_ONCE).toArray();
          if (some.length === 0) break;
          some.reduce(noteBars, bars);
          named.push(...some.map(namedOn));
          upgradeState.setState(named.length / quotes);
        }
        await upgrading.table("customers").bulkAdd(customersFrom(named).map(customerRow));
        if (bars.size === 0) return;
        const [works, lots] = [upgrading.table<Work>("works"), upgrading.table<Lot>("lots")];
        const changed = carryBars(bars, await works.toArray(), await lots.toArray());
        await Promise.all([works.bulkPut(changed.works), lots.bulkPut(changed.lots)]);
      });
    this.on("blocked", () => void reportFailure("blocked"));
    // Dexie would open a later version as it is, and this code would then write rows that the later one cannot read.
    const refuseNewer = (): void => {
      if (this.backendDB().version >= (this.verno + 1) * 10)
        throw new Dexie.VersionError("The data is from a newer version");
    };
    this.on("ready", refuseNewer, true);
  }
}

/** Opens the database at once, so that a blocked or newer one shows in the save state. False if it did not open. */
export const openDatabase = (database: Database): Promise<boolean> =>
  watched(() => database.open().finally(() => upgradeState.setState(null))).then(
    () => true,
    () => false,
  );
