// Puts a command's rows back as they were. The ledger only grows, and numbers that were given out stay given.
import { later, t } from "../../words/t";
import { changeBooks } from "../books";
import type { Run } from "../command";
import { DEFAULT_SETTINGS } from "../plans/costs";
import { groupBy } from "../plans/cutting";
import type { Entry, Lot, Product, Settings, Work } from "../records";
import { Refusal } from "../refusal";
import { refit } from "../saw/refit";
import { cover, type Displaced } from "../stock/cover";
import { edit, isByHand } from "../stock/edits";
import { applySaw, setProduct } from "../stock/products";
import { book, lotIdsOf, lotIn, refuseOnTablet, type Books } from "../stock/stock";
import { idsOf, one, settingsIn, type Reader, type Store } from "../store";
import { fingerprint, rowsIn, type ChangedRow, type RowTable, type Undo } from "./records";

const CHANGED: Partial<Record<RowTable, string>> = {
  settings: later("The settings have been changed again since, so this cannot be undone."),
  products: later("The product has been changed again since, so this cannot be undone."),
  lots: later("These bars have been sawn or changed since, so this cannot be undone."),
  works: later("The work has been sawn or changed since, so this cannot be undone."),
  quotes: later("A quote or order has changed since, so this cannot be undone."),
};

const STOPPED = later(
  "This also booked a partly sawn bundle, so it cannot be undone. Reverse its entry in the ledger.",
);

/** Why a command's rows cannot simply be put back, for `said`; null if they are all as it left them. */
export async function changedSince(store: Reader, { rows }: Undo): Promise<string | null> {
  for (const [table, same] of groupBy(rows, (row) => row.table) as Map<RowTable, ChangedRow[]>) {
    const now = await rowsIn(store, table, idsOf(same));
    if (same.some(({ id, after }) => fingerprint(now.get(id)) !== after)) {
      return CHANGED[table] ?? later("That has been changed again since, so this cannot be undone.");
    }
  }
  const entries = await store.get("ledger", idsOf(rows.filter(({ table }) => table === "ledger")));
  return entries.some(({ cause }) => cause === "saw") ? STOPPED : null;
}

/** A row as it was and as it is. Each is null where there is none. */
interface Pair<T> {
  id: string;
  before: T | null;
  now: T | null;
}

async function pairsOf<T>(store: Reader, { rows }: Undo, table: RowTable): Promise<Pair<T>[]> {
  const same = rows.filter((row) => row.table === table);
  const now = await rowsIn(store, table, idsOf(same));
  return same.map(({ id, before }) => ({ id, before, now: now.get(id) ?? null }) as Pair<T>);
}

function putLotsBack(run: Run, books: Books, lots: Pair<Lot>[], entries: Entry[]): void {
  edit(run, books, () => {
    for (const entry of entries.toSorted((a, b) => a.change - b.change)) {
      const why = isByHand(entry) ? { cause: "reversal" as const, ref: entry.id } : entry;
      book(run, books, lotIn(books, entry.lotId)!, -entry.change, why, true);
    }
    for (const { id, before } of lots) {
      const lot = lotIn(books, id)!;
      // Whatever still names a lot that the command split off means the lot that it came from.
      const source = lots.find((other) => other.before && other.id === lot.from?.at(-1));
      const back = before ?? { ...lot, ...(source && { movedTo: source.id }) };
      books.lots = books.lots.map((other) => (other === lot ? { ...back, count: lot.count } : other));
    }
  });
}

/** Released work stays, wanting nothing, so that a saw that has begun it can still report on it. */
function putWorksBack(books: Books, works: Pair<Work>[]): void {
  const emptied = (work: Work): Work => ({
    ...work,
    lines: work.lines.map((line) => ({ ...line, quantity: 0 })),
    bundles: [],
  });
  books.works = [
    ...books.works.filter((work) => !works.some(({ id }) => id === work.id)),
    ...works.flatMap(({ before, now }) => before ?? (now!.releasedAt === null ? [] : emptied(now!))),
  ];
}

async function putStockBack(run: Run, undo: Undo): Promise<Displaced> {
  const { store } = run;
  const displaced: Displaced = [];
  const [lots, works] = [await pairsOf<Lot>(store, undo, "lots"), await pairsOf<Work>(store, undo, "works")];
  const entries = (await pairsOf<Entry>(store, undo, "ledger")).map(({ now }) => now!);
  const { sentWork = {} } = (await store.meta("identity")) ?? {};
  if (works.some(({ id, before }) => id in sentWork && (before?.releasedAt ?? null) === null)) {
    throw new Refusal(t("The work has been sent to the saw, so this cannot be undone."));
  }
  const productOf = ({ before, now }: Pair<Lot | Work>): string => (before ?? now)!.productId;
  const [lotsOf, worksOf] = [groupBy(lots, productOf), groupBy(works, productOf)];
  const entriesOf = groupBy(entries, ({ productId }) => productId);
  const settings = await settingsIn(store);
  for (const productId of new Set([...lotsOf.keys(), ...worksOf.keys(), ...entriesOf.keys()])) {
    const [ownLots, ownWorks] = [lotsOf.get(productId) ?? [], worksOf.get(productId) ?? []];
    const booked = entriesOf.get(productId) ?? [];
    const named = ownWorks.flatMap(({ before }) => lotIdsOf(before?.bundles ?? []));
    const also = {
      workIds: idsOf(ownWorks),
      lotIds: [...idsOf(ownLots), ...booked.map(({ lotId }) => lotId), ...named],
    };
    await changeBooks(run, productId, also, (books) => {
      refuseOnTablet(books);
      putLotsBack(run, books, ownLots, booked);
      putWorksBack(books, ownWorks);
      displaced.push(...cover(run, books));
      refit(run, books, settings);
    });
  }
  return [...new Set(displaced)];
}

async function refuseIfUsed(store: Store, { id, name }: Product): Promise<void> {
  if ((await store.find("lotsOf", id)).length + (await store.find("quotesOf", id)).length > 0) {
    throw new Refusal(t("{name} has been stocked or quoted since, so this cannot be undone.", { name }));
  }
}

const OWN_WAY: readonly RowTable[] = ["settings", "ledger", "lots", "works"];

/** The caller has seen that nothing has `changedSince`. Returns the orders whose bars are promised or gone by now. */
export async function putBack(run: Run, undo: Undo): Promise<Displaced> {
  const { store } = run;
  const products = await pairsOf<Product>(store, undo, "products");
  const settings = undo.rows.find(({ table }) => table === "settings");
  const plain = undo.rows.filter(({ table }) => !OWN_WAY.includes(table));
  const open = await store.openDayPlan();
  if (open && plain.some(({ table }) => table === "dayPlans") && !plain.some(({ id }) => id === open.id)) {
    throw new Refusal(t("Another day plan has been started since. Discard it first."));
  }
  for (const [table, rows] of groupBy(plain, (row) => row.table) as Map<"jobs", ChangedRow[]>) {
    await store.remove(table, idsOf(rows.filter(({ before }) => !before)));
    await store.put(table, rows.flatMap(({ before }) => before ?? []) as never[]);
  }
  for (const { before, now } of products) if (!before) await refuseIfUsed(store, now!);
  const restored = (settings?.before as Settings | null) ?? DEFAULT_SETTINGS;
  if (settings) await store.setMeta("settings", restored);
  const displaced = await putStockBack(run, undo);
  if (settings) await applySaw(run, restored);
  for (const { id } of products) {
    const product = await one(store, "products", id);
    if (product) await setProduct(run, product);
  }
  await store.remove("undos", [undo.id]);
  return displaced;
}
