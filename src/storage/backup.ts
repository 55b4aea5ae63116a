import { newId } from "../workshop/ids";
import { identityIn, settingsIn } from "../workshop/store";
import type { TableName, Tables } from "../workshop/store";
import { carriedOn, COMMANDS_KEPT, named, TABLES, type Backup } from "./backup-file";
import { rowsOf, type Database } from "./database";
import { sealedFile, type OutFile } from "./envelope";
import { read, write } from "./runner";

export { readBackup, type Backup } from "./backup-file";

const INDEX_KEYS = ["key", "sortKey", "words", "productIds", "orderIds", "state", "heats", "lotIds", "months"];
const withoutIndexKeys = (row: object): object =>
  Object.fromEntries(Object.entries(row).filter(([key]) => !INDEX_KEYS.includes(key)));

/** Only reads, and checks nothing, so that it works when the disk is full or a record is at fault. */
export async function exportBackup(db: Database): Promise<OutFile> {
  const data = await read(db, async (store) => {
    const all: Record<string, unknown> = {
      settings: await settingsIn(store),
      identity: await identityIn(store, { newId }),
    };
    for (const name of TABLES) {
      const rows: object[] = await db.table(name).toArray();
      all[name] = ["products", "customers", "quotes", "works"].includes(name) ? rows.map(withoutIndexKeys) : rows;
    }
    const pastOrders = await db.table("pastOrders").toArray();
    if (pastOrders.length > 0) all.pastOrders = pastOrders;
    const purchases = await db.purchases.toArray();
    if (purchases.length > 0) all.purchases = purchases;
    const deliveries = await db.deliveries.toArray();
    if (deliveries.length > 0) all.deliveries = deliveries.map(withoutIndexKeys);
    const commands = await db.commands.reverse().limit(COMMANDS_KEPT).toArray();
    return commands.length > 0 ? { ...all, commands: commands.reverse() } : all;
  });
  return sealedFile("sawplan-backup", data);
}

const ROWS_AT_ONCE = 1000;

/**
 * Replaces everything with a backup from `readBackup`. It is one transaction, so the old books stay until the new ones
 * are whole, also if the tab is closed. `onProgress` gets the share that is written.
 */
export function restoreBackup(db: Database, backup: Backup, onProgress?: (share: number) => void): Promise<void> {
  const lists = [...TABLES, ...(["commands", "deliveries", "purchases", "pastOrders"] as const)].map(
    (name) => [name, backup[name] ?? []] as [TableName, Tables[TableName][]],
  );
  // Quotes and works have most of the indexes, and take most of the time.
  const weightOf = (name: TableName): number => (name === "quotes" ? 4 : name === "works" ? 2 : 1);
  const total = lists.reduce((sum, [name, list]) => sum + weightOf(name) * list.length, 0);
  return write(db, async (store) => {
    const present = await store.meta("identity");
    await store.setMeta("identity", carriedOn(named(backup.identity, present), present));
    await store.setMeta("settings", backup.settings);
    await db.table("undos").clear();
    let written = 0;
    for (const [name, list] of lists) {
      await db.table(name).clear();
      for (let at = 0; at < list.length; at += ROWS_AT_ONCE) {
        const some = list.slice(at, at + ROWS_AT_ONCE);
        await db.table(name).bulkAdd(rowsOf(name, some));
        onProgress?.((written += weightOf(name) * some.length) / total);
      }
    }
  });
}
