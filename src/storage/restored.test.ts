// Books that an older backup has set back, and tablets of version 1.
import {
  draft,
  emptyDatabase,
  expectSound,
  order,
  releaseAll,
  sendReport,
  sendWork,
  workshop,
} from "./testing/workshop";
import { expect, it } from "vitest";
import { reportOf } from "../workshop/saw/work-files";
import { restoreBackup } from "./backup";
import { getOrderProgress, getQuote } from "./quotes";
import { read, workshopIn } from "./runner";
import * as does from "./testing/commands";
import { openBundles, solving } from "./testing/workshop";
import { answer, atSaw, backupOf, racks, reasons, sawAll, statusOf } from "./testing/yard";

/** Version 1 names no device, and sends neither its works nor how it found a bundle. */
async function sendOldReport(tablet, office) {
  const { works: _works, since: _since, actions, ...report } = await read(tablet, reportOf);
  const old = actions.map(({ by: _by, basis: _basis, was: _was, put, ...action }) => ({
    ...action,
    put: put.map(({ sawing: _sawing, ...bundle }) => bundle),
  }));
  return workshopIn(office).send("takeReport", { ...report, actions: old });
}

it("gives no quote number again after a backup from before the first quote", async () => {
  const shop = await workshop({ length: 6000, count: 5 });
  const backup = await backupOf(shop.db);
  await order(shop, [[2000, 1]]);
  await restoreBackup(shop.db, backup);
  expect((await getQuote(shop.db, await order(shop, [[2000, 1]]))).quote.number).toBe("Q-00002");
});

it("does not cut again what was sawn for an order that has to be accepted anew", async () => {
  const [shop, tablet] = [await workshop({ length: 6000, count: 5 }), emptyDatabase()];
  const { db } = shop;
  const id = await draft(shop, [
    [5900, 1],
    [5800, 1],
  ]);
  await does.exportWork(db);
  const backup = await backupOf(db);
  await does.acceptQuote(db, id);
  await releaseAll(db);
  await sendWork(db, tablet);
  await does.finishBundle(tablet, (await openBundles(tablet))[0]);
  await restoreBackup(db, backup);
  await sendReport(tablet, db);
  await answer(db, "booked");
  await does.planQuote(db, id, solving);
  await does.acceptQuote(db, id);
  const { lines } = await getOrderProgress(db, id);
  expect(lines.map(({ line, sawn, planned }) => [line.quantity, sawn, planned]).sort((a, b) => a[1] - b[1])).toEqual([
    [1, 0, 1],
    [1, 1, 0],
  ]);
  await releaseAll(db);
  await sawAll(db);
  expect([await racks(db), await statusOf(db, id)]).toEqual([["3 × 6000"], "done"]);
  await expectSound(db);
});

it("takes the steps of a cloned tablet of version 1 in any order, and each once", async () => {
  const { db, tablet } = await atSaw({ length: 6000, count: 5 }, [
    [5900, 1],
    [5800, 1],
  ]);
  const [clone, bundles] = [emptyDatabase(), await openBundles(tablet)];
  await restoreBackup(clone, await backupOf(tablet));
  await does.finishBundle(tablet, bundles[0]);
  await does.finishBundle(clone, bundles[1]);
  const changed = [];
  for (const device of [clone, tablet, clone, tablet]) changed.push((await sendOldReport(device, db)).changed);
  expect([changed, await racks(db)]).toEqual([[true, true, false, false], ["3 × 6000"]]);
});

it("books the steel of a report of version 1 on pooled work that the books have lost", async () => {
  const [shop, tablet] = [await workshop({ length: 6000, count: 5 }), emptyDatabase()];
  const { db } = shop;
  for (const length of [2000, 1500]) await order(shop, [[length, 1]]);
  const backup = await backupOf(db);
  await releaseAll(db);
  await sendWork(db, tablet);
  const [ref] = await openBundles(tablet);
  await does.finishBundle(tablet, ref);
  await does.correctOffcut(tablet, { ...ref, bar: 0 }, 2480);
  await restoreBackup(db, backup);
  await sendOldReport(tablet, db);
  while ((await reasons(db)).length > 0) await answer(db, "booked");
  expect(await racks(db)).toEqual(["1 × 2480", "4 × 6000"]);
  await expectSound(db);
});

it("lets a cloned tablet's step wait for the first tablet's that it builds on", async () => {
  const { db, tablet, ref, orderId } = await atSaw({ length: 6000, count: 5 }, [[2900, 2]]);
  const clone = emptyDatabase();
  await does.cancelOrder(db, orderId);
  await sawAll(tablet);
  await restoreBackup(clone, await backupOf(tablet));
  await does.spoilPiece(clone, { ...ref, bar: 0 }, 0);
  await sendReport(clone, db);
  await answer(db, "booked");
  expect([(await getOrderProgress(db, orderId)).lines[0].sawn, await reasons(db)]).toEqual([1, []]);
});
