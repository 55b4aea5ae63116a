// The tables hold the server's rows with the pending drafts and steps done on top. Each row that those change has a
// shadow, so that they can be taken off, and done again on newer rows. All of this runs inside a transaction.
import { storeOver } from "../storage/runner";
import { changeBooks } from "../workshop/books";
import type { Run } from "../workshop/command";
import { execute } from "../workshop/commands";
import { groupBy } from "../workshop/plans/cutting";
import type { Product } from "../workshop/records";
import { takeIn } from "../workshop/saw/take-in";
import { openConflicts, touchedBy } from "../workshop/saw/work-files";
import { idsOf, type Store } from "../workshop/store";
import { productsNeededBy, unpack } from "./crates";
import type { Step } from "./protocol";
import type { Link, Replica, Shadow } from "./replica";

async function restore(db: Replica, shadows: readonly Shadow[]): Promise<void> {
  for (const [name, some] of groupBy([...shadows], ({ table }) => table)) {
    const [table, kept] = [db.table(name), some.filter(({ row }) => row !== undefined)];
    const rows = kept.map(({ row }) => row);
    await table.bulkDelete(idsOf(some.filter(({ row }) => row === undefined)));
    await (name === "meta" ? table.bulkPut(rows, idsOf(kept)) : table.bulkPut(rows));
  }
}

/** Makes a change on top of the server's rows. If it throws, nothing of it stays. Its receipt is the server's to write. */
export async function onTop<T>(
  db: Replica,
  change: (store: Store) => Promise<T>,
): Promise<{ result: T; changed: boolean }> {
  const books = storeOver(db);
  const before = new Map<string, Shadow>();
  async function note(table: Shadow["table"], ids: readonly string[]): Promise<void> {
    const rows: unknown[] = await db.table(table).bulkGet([...ids]);
    ids.forEach((id, at) => before.has(`${table} ${id}`) || before.set(`${table} ${id}`, { table, id, row: rows[at] }));
  }
  const store: Store = {
    ...books,
    async setMeta(key, value) {
      if (key !== "device") await note("meta", [key]);
      await books.setMeta(key, value);
    },
    async put(table, records) {
      if (table === "commands" || records.length === 0) return;
      await unpack(
        db,
        records.flatMap((record) => productsNeededBy(table, record)),
      );
      await note(table, idsOf(records));
      await books.put(table, records);
    },
    async remove(table, ids) {
      await note(table, ids);
      await books.remove(table, ids);
    },
  };
  try {
    const result = await change(store);
    const shadows = [...before.values()];
    const older = await db.shadows.bulkGet(shadows.map(({ table, id }) => [table, id]));
    await db.shadows.bulkAdd(shadows.filter((_, at) => !older[at]));
    return { result, changed: shadows.length > 0 };
  } catch (error) {
    await restore(db, [...before.values()]);
    throw error;
  }
}

/** The books as a tablet has them: every product is the office's, so a step is noted for it, and nothing is bought. */
export function asTablet(store: Store, office: string): Store {
  return {
    ...store,
    async get(table, ids) {
      const records = await store.get(table, ids);
      return table === "products" ? records.map((record) => ({ ...(record as Product), office }) as never) : records;
    },
    put: (table, records) => store.put(table, table === "products" ? [] : records),
  };
}

/** What was sawn stays sawn here, whatever the office has done meanwhile, so that nobody saws it twice. */
function redoStep(store: Store, { action, work }: Step): Promise<unknown> {
  let ids = 0;
  const run: Run = {
    store,
    now: action.at,
    command: action.id,
    device: action.by ?? "",
    newId: () => `${action.id}+${(ids++).toString(36).padStart(3, "0")}`,
    newOffcutNumber: () => "",
  };
  return changeBooks(run, action.productId, touchedBy([action]), (books) => takeIn(run, books, action, true, work));
}

/** Leaves the server's rows alone in the tables. */
export async function takeOff(db: Replica): Promise<void> {
  const shadows = await db.shadows.toArray();
  if (shadows.length === 0) return;
  await restore(db, shadows);
  await db.shadows.clear();
}

/**
 * Does again what the server's rows do not show yet. The saw also keeps its steps that are in conflict, until the
 * office has settled them. What the rules now refuse is left out: the server's receipt will say why.
 */
export async function putOn(db: Replica, { me, books, taken }: Link): Promise<void> {
  const device = (await storeOver(db).meta("device"))?.code ?? "";
  const open = me?.role === "saw" ? await openConflicts(storeOver(db)) : [];
  const disputed = open.filter(({ action, count }) => !count && action.by === device);
  const redo = (step: Step) => (store: Store) => redoStep(asTablet(store, books!.id), step);
  const changes = disputed.map(({ action }) => redo({ action }));
  for (const pending of await db.outbox.toArray()) {
    if (pending.kind === "promise" || pending.outcome?.ok === false || (pending.n ?? Infinity) <= taken) continue;
    if (pending.kind === "draft") {
      const { id, name, at, args } = pending;
      changes.push((store) => execute(store, { id, name, at, device }, args));
    } else if (!pending.again) changes.push(redo(pending.step));
  }
  for (const change of changes) {
    try {
      await onTop(db, change);
    } catch (error) {
      // A fault of the database itself has ended the transaction, and shows at its next request.
      if (!(error instanceof Error)) throw error;
    }
  }
}
