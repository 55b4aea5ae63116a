import { nanoid } from "nanoid";
import { carriedOn, DAMAGED } from "../../storage/backup-file";
import { later, t } from "../../words/t";
import type { Product } from "../../workshop/records";
import { damage, Refusal } from "../../workshop/refusal";
import { renewOwnCode } from "../books/devices";
import { isEmpty } from "../books/open";
import { addRecords, headIn, saveHead, storeOn } from "../books/store";
import type { Database } from "../sql/database";
import { openBackup } from "./read";

export class BooksExist extends Refusal {
  constructor() {
    super(t("This workshop has books already, and a backup would replace them."));
  }
}

/** One transaction, so the old books stay until the new ones are whole. People and their devices stay too. */
export async function restoreFile(db: Database, file: string, replace: boolean): Promise<number> {
  const { settings, identity: restored, batches } = await openBackup(file);
  return db.write(async (sql) => {
    if (!replace && !(await isEmpty(sql))) throw new BooksExist();
    const before = await headIn(sql);
    const identity = carriedOn(restored, await storeOn(sql, before).meta("identity"));
    const head = { ...before, epoch: nanoid(), stamp: Math.max(before.stamp, identity.lastStamp) + 1 };
    // What a receipt says was done may be undone now.
    for (const table of ["records", "lookups", "receipts"]) await sql.run(`delete from ${table}`);
    const store = storeOn(sql, head);
    await store.setMeta("settings", settings);
    await store.setMeta("identity", identity);
    let [count, isOffice] = [0, restored.office === null];
    for await (const [table, records] of batches()) {
      if (!(await addRecords(sql, head, table, records))) throw damage(DAMAGED, later("two records share an id"));
      count += records.length;
      isOffice ||= table === "products" && (records as Product[]).some(({ office }) => office === null);
      await new Promise(setImmediate);
    }
    if (!isOffice) throw new Refusal(t("This is the backup of a saw's tablet. Use the office's."));
    await renewOwnCode(sql, head);
    await saveHead(sql, head);
    if (db.dialect === "postgres") await sql.run("analyze records, lookups");
    return count;
  });
}
