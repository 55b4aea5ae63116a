// A command that can be undone keeps the rows that it changes as they were. Others keep nothing but their receipt.
import * as z from "zod/mini";
import type { Command, Run } from "../command";
import { idsOf, type Store } from "../store";
import { fingerprint, rowsIn, type ChangedRow, type RowTable } from "./records";

const UNDOS_KEPT = 100;

/** Runs once the rows are back. It refuses where rows that the command left alone now contradict them. */
export type UndoCheck = (run: Run, rows: readonly ChangedRow[]) => Promise<void>;

/** A result with the id of its command, which is null if that changed nothing. */
export interface WithId<Result> {
  result: Result;
  id: string | null;
}

/** A store that notes how each row was before its first change. */
function watching(books: Store): { store: Store; changedRows: () => Promise<ChangedRow[]> } {
  const seen = new Map<RowTable, Map<string, object | null>>();
  async function note(table: RowTable, ids: readonly string[]): Promise<void> {
    const known = seen.get(table) ?? seen.set(table, new Map()).get(table)!;
    const fresh = ids.filter((id) => !known.has(id));
    if (fresh.length === 0) return;
    const rows = await rowsIn(books, table, fresh);
    for (const id of fresh) if (!known.has(id)) known.set(id, rows.get(id) ?? null);
  }
  const store: Store = {
    ...books,
    async setMeta(key, value) {
      if (key === "settings") await note("settings", ["settings"]);
      return await books.setMeta(key, value);
    },
    async put(table, records) {
      await note(table as RowTable, idsOf(records));
      return await books.put(table, records);
    },
    async remove(table, ids) {
      await note(table as RowTable, ids);
      return await books.remove(table, ids);
    },
  };
  async function changedRows(): Promise<ChangedRow[]> {
    const changed: ChangedRow[] = [];
    for (const [table, known] of seen) {
      const rows = await rowsIn(books, table, [...known.keys()]);
      for (const [id, before] of known) {
        const after = fingerprint(rows.get(id));
        if (after !== fingerprint(before)) changed.push({ table, id, before, after });
      }
    }
    return changed;
  }
  return { store, changedRows };
}

/** Lets `undoCommand` undo a command. Sent with `withId`, as `sendUndoable` does, it answers with a `WithId`. */
export function undoable<Shape extends z.core.$ZodLooseShape, Result>(
  plain: Command<ReturnType<typeof z.object<Shape>>, Result>,
  checkUndo?: UndoCheck,
): typeof plain & { undoable: true; checkUndo?: UndoCheck } {
  return {
    ...plain,
    undoable: true,
    checkUndo,
    schema: z.object({ ...plain.schema.shape, withId: z.optional(z.boolean()) }) as unknown as typeof plain.schema,
    async run(run, sent) {
      const { withId, ...args } = sent as { withId?: boolean };
      const { store, changedRows } = watching(run.store);
      const result = await plain.run({ ...run, store }, args as typeof sent);
      const rows = await changedRows();
      if (rows.length > 0) {
        await run.store.remove("undos", (await run.store.ids("undos")).slice(0, 1 - UNDOS_KEPT));
        await run.store.put("undos", [{ id: run.command, rows }]);
      }
      const answer: WithId<Result> = { result, id: rows.length > 0 ? run.command : null };
      return (withId ? answer : result) as Result;
    },
  };
}
