// Short ways to set up and read an office and its tablets.
import { emptyDatabase, openBundles, order, releaseAll, sendWork, stockOf, workshop } from "./workshop";
import { exportBackup, readBackup } from "../backup";
import { listConflicts } from "../handover";
import { getQuote } from "../quotes";
import { listLedger } from "../stock";
import * as does from "./commands";

export const racks = async (db) => (await stockOf(db)).map(({ count, length }) => `${count} × ${length}`).sort();
export const statusOf = async (db, id) => (await getQuote(db, id)).quote.status;
export const backupOf = async (db) => readBackup((await exportBackup(db)).text);
export const reasons = async (db) => (await listConflicts(db)).map(({ reason }) => reason);
export const answer = async (db, state) => does.settleConflict(db, (await listConflicts(db))[0].id, state);
export const reverseTop = async (db) => does.reverseEntry(db, (await listLedger(db))[0].entry.id);
export async function sawAll(db) {
  for (const ref of await openBundles(db)) await does.finishBundle(db, ref);
}

/** Released work for these pieces, on a tablet too. */
export async function atSaw(lot, pieces, fields = {}) {
  const [shop, tablet] = [await workshop(...[lot].flat()), emptyDatabase()];
  const orderId = await order(shop, pieces, fields);
  await releaseAll(shop.db);
  await sendWork(shop.db, tablet);
  const [ref] = await openBundles(shop.db);
  return { ...shop, tablet, orderId, ref, lotId: shop.lots[0]?.id };
}
