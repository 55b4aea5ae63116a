// Storing what is pulled. A page, its checkpoint and the pending changes on top of it are one transaction.
import { storeOver } from "../storage/runner";
import { groupBy } from "../workshop/plans/cutting";
import { idsOf, TABLE_NAMES, type TableName } from "../workshop/store";
import { retire } from "./answers";
import { hasCrates, pack, unpackFor } from "./crates";
import { putOn, takeOff } from "./overlay";
import type { Page, Row } from "./protocol";
import { atOnce, changeLink, linkOf, type Link, type Replica } from "./replica";

async function storeRows(db: Replica, rows: Row[]): Promise<void> {
  const store = storeOver(db);
  for (const [table, some] of groupBy(rows, (row) => row.table)) {
    const latest = [...new Map(some.map((row) => [row.id, row])).values()];
    if (table === "meta") {
      for (const { id, record } of latest.filter((row) => row.id !== "device"))
        await (record ? db.table(table).put(record, id) : db.table(table).delete(id));
    } else if (TABLE_NAMES.includes(table as TableName)) {
      const removed = idsOf(latest.filter(({ record }) => !record));
      if (removed.length > 0) await store.remove(table as TableName, removed);
      await store.put(table as TableName, latest.flatMap(({ record }) => record ?? []) as never[]);
    }
  }
}

/** Throws unless the page follows on from `from`, which is where this device stands. */
export const storePage = (db: Replica, from: string | null, page: Page): Promise<Link> =>
  atOnce(db, async () => {
    const before = await linkOf(db);
    if (before.checkpoint !== from || !before.me) throw new DOMException("The page is stale", "AbortError");
    // Pages on the way to a current one are no snapshot: what has been taken may not have all its rows yet.
    const { checkpoint, current, more, taken, stamp } = page;
    const rows = from === null ? await pack(db, page.rows) : page.rows;
    await unpackFor(db, rows);
    const complete = before.complete || (!more && !(await hasCrates(db)));
    const link = await changeLink(db, {
      checkpoint,
      ...(current && { ready: true, complete, taken, stamp }),
    });
    if (page.rows.length === 0 && link.taken === before.taken && link.ready === before.ready) return link;
    await takeOff(db);
    await storeRows(db, rows);
    await retire(db, link.taken);
    if (link.ready) await putOn(db, link);
    return link;
  });
