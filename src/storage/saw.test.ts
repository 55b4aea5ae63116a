import {
  emptyDatabase,
  everything,
  expectSound,
  inDays,
  openBundles,
  order,
  releaseAll,
  sendReport,
  sendWork,
  solving,
  stockOf,
  workshop,
} from "./testing/workshop";
import { describe, expect, it } from "vitest";
import { bundleSheet } from "../workshop/saw/saw-sheet";
import { getHandoverState, listConflicts } from "./handover";
import { getQuote } from "./quotes";
import { getAccount, getWork, listLateWork } from "./saw";
import { findOffcut, listDeliveries } from "./stock";
import {
  cancelOrder,
  correctOffcut,
  exportReport,
  exportWork,
  finishBundle,
  importHandover,
  receiveLot,
  replanWork,
  reportMissingBar,
  settleConflict,
  spoilPiece,
  undoBundle,
  updateLot,
  updateProduct,
} from "./testing/commands";

/** One bundle of two bars, each giving 4000 mm and an offcut of 1997 mm. */
async function released(count = 3) {
  const shop = await workshop({ length: 6000, count, heat: "H1", location: "A1" });
  const orderId = await order(shop, [[4000, 2]]);
  await releaseAll(shop.db);
  const [ref] = await openBundles(shop.db);
  return { ...shop, orderId, ref, status: async () => (await getQuote(shop.db, orderId)).quote.status };
}

describe("at the saw", () => {
  it("lists each cut, trims included", async () => {
    const shop = await workshop({ length: 6000, count: 1, location: "A1" });
    await updateProduct(shop.db, shop.productId, { overrides: { trim: 20 } });
    await order(shop, [[2000, 2, true]]);
    await releaseAll(shop.db);
    const { work, lots } = await getWork(shop.db, (await openBundles(shop.db))[0].workId);
    const sheet = bundleSheet(lots, work, work.bundles[0]);
    expect(sheet.steps.map(({ kind, stop, position }) => [kind, stop, position])).toEqual([
      ["trim", 17, 17],
      ["piece", 2000, 2020],
      ["piece", 2000, 4023],
    ]);
    expect(sheet).toMatchObject({ rest: 1974, picks: [{ count: 1, lot: { location: "A1" } }] });
    expect(sheet.steps[1].pieces).toMatchObject([{ line: { mark: "M1", order: "Q-00001" } }]);
  });

  it("books a bundle once, and undoes it", async () => {
    const { db, ref, status } = await released();
    const before = await stockOf(db);
    await Promise.all([finishBundle(db, ref), finishBundle(db, ref)]);
    const offcut = { length: 1997, count: 1, heat: "H1", offcut: true };
    expect(await stockOf(db)).toMatchObject([{ count: 1 }, offcut, offcut]);
    expect(await status()).toBe("done");
    await undoBundle(db, ref);
    expect(await stockOf(db)).toEqual(before);
    expect(await status()).toBe("released");
  });

  it("accounts for a corrected offcut and a spoiled piece", async () => {
    const { db, ref, status } = await released();
    await finishBundle(db, ref);
    for (const length of [1990, 1997, 1990]) await correctOffcut(db, { ...ref, bar: 0 }, length);
    const { number } = (await getWork(db, ref.workId)).work.bundles[0].bars[0];
    expect(await findOffcut(db, number)).toMatchObject({ length: 1990, count: 1 });
    await spoilPiece(db, { ...ref, bar: 1 }, 0);
    expect(await status()).toBe("released");
    expect(await replanWork(db, ref.workId, solving)).toBe(0);
    await finishBundle(db, (await openBundles(db))[0]);
    expect(await status()).toBe("done");
    const account = { taken: 18000, pieces: 8000, spoiled: 4000, loss: 9, scrap: 0, offcuts: 5984, measured: 7 };
    expect(await getAccount(db, ref.workId)).toEqual({ ...account, unaccounted: 0 });
    await db.ledger.delete((await db.ledger.toArray()).findLast(({ change }) => change === 1).id);
    expect((await getAccount(db, ref.workId)).unaccounted).not.toBe(0);
  });

  it("refuses a measured rest that the pieces cannot have left", async () => {
    const { db, ref } = await released();
    await correctOffcut(db, { ...ref, bar: 0 }, 2090);
    await expect(correctOffcut(db, { ...ref, bar: 0 }, 2997)).rejects.toThrow("longer than what the pieces leave");
  });

  it("drops the replacement of a piece that is good after all, in the office too", async () => {
    const [{ db, ref, status }, tablet] = [await released(), emptyDatabase()];
    await sendWork(db, tablet);
    await finishBundle(tablet, ref);
    await spoilPiece(tablet, { ...ref, bar: 1 }, 0);
    await replanWork(tablet, ref.workId, solving);
    await spoilPiece(tablet, { ...ref, bar: 1 }, 0, false);
    expect(await openBundles(tablet)).toEqual([]);
    expect((await sendReport(tablet, db)).conflicts).toBe(0);
    expect(await status()).toBe("done");
    await expectSound(db);
  });

  it("keeps the bars to buy when the rest is planned afresh", async () => {
    const shop = await workshop({ length: 7000, count: 1 });
    await order(shop, [[5000, 3]], { buy: true });
    await releaseAll(shop.db);
    const [{ workId }] = await openBundles(shop.db);
    expect(await replanWork(shop.db, workId, { ...solving, all: true })).toBe(0);
    expect(await listDeliveries(shop.db)).toMatchObject([{ lot: { count: 2, reserved: 2 } }]);
  });

  it("lists work whose delivery has slipped, until it is planned on other bars", async () => {
    const shop = await workshop({ length: 7000, count: 1, arrives: inDays(1) });
    const { db, lots } = shop;
    await order(shop, [[5000, 1]]);
    await releaseAll(db);
    expect(await listLateWork(db)).toEqual([]);
    await updateLot(db, lots[0].id, { arrives: inDays(30) });
    const [{ work, orders }] = await listLateWork(db);
    expect(orders).toEqual(["Q-00001"]);
    expect(await replanWork(db, work.id, { ...solving, all: true, buy: true })).toBe(0);
    expect(await listLateWork(db)).toEqual([]);
    await expectSound(db);
  });

  it("writes a missing bar off once, and owes its pieces", async () => {
    const { db, ref } = await released(2);
    await reportMissingBar(db, { ...ref, bar: 0 });
    await expect(reportMissingBar(db, { ...ref, bar: 0 })).rejects.toThrow("no longer exists");
    expect(await stockOf(db)).toMatchObject([{ count: 1 }]);
    expect((await getWork(db, ref.workId)).owed).toMatchObject([{ quantity: 1 }]);
    expect(await replanWork(db, ref.workId, solving)).toBe(1);
  });
});

describe("hand-over", () => {
  async function atTablet(count) {
    const [shop, tablet] = [await released(count), emptyDatabase()];
    const { text } = await exportWork(shop.db);
    await importHandover(tablet, text);
    return { ...shop, tablet, text };
  }

  it("carries work there and back without prices, and ends with equal stocks", async () => {
    const { db, tablet, ref, text, status } = await atTablet();
    expect(text).not.toMatch(/price|amount|hourlyRate|margin|cents/i);
    await finishBundle(tablet, ref);
    const early = (await exportReport(tablet)).text;
    await spoilPiece(tablet, { ...ref, bar: 0 }, 0);
    await replanWork(tablet, ref.workId, solving);
    await sendWork(db, tablet);
    await finishBundle(tablet, (await openBundles(tablet))[0]);
    const late = (await exportReport(tablet)).text;
    expect(await importHandover(db, late)).toMatchObject({ changed: true, bundles: 2, conflicts: 0 });
    expect(await stockOf(db)).toEqual(await stockOf(tablet));
    expect(await status()).toBe("done");
    await expectSound(db);

    const before = [await everything(db), await everything(tablet)];
    for (const [to, file] of [
      [db, late],
      [db, early],
      [tablet, text],
    ])
      expect((await importHandover(to, file)).changed).toBe(false);
    expect([await everything(db), await everything(tablet)]).toEqual(before);
    await sendWork(db, tablet);
    expect((await getHandoverState(tablet)).unconfirmed).toBe(0);
    await expect(importHandover(db, text)).rejects.toThrow("made on this device");
  });

  it("tells the office of spoiled pieces and missing bars, once", async () => {
    const { db, tablet, ref } = await atTablet(5);
    await reportMissingBar(tablet, { ...ref, bar: 0 });
    const [next] = await openBundles(tablet);
    await spoilPiece(tablet, { ...next, bar: 0 }, 0);
    await spoilPiece(tablet, { ...next, bar: 1 }, 0);
    await spoilPiece(tablet, { ...next, bar: 1 }, 0, false);
    const { text } = await exportReport(tablet);
    expect((await importHandover(db, text)).mishaps).toEqual({ spoiled: 1, missingBars: 1, missingLots: 0 });
    await finishBundle(tablet, next);
    expect((await importHandover(db, (await exportReport(tablet)).text)).mishaps).toBeUndefined();
    await expect(importHandover(tablet, text)).rejects.toThrow("a report for the office");
    await expect(importHandover(emptyDatabase(), text)).rejects.toThrow("restore a backup first");
  });

  it("names the offcuts that a second sawing leaves with the wrong labels", async () => {
    const { db, tablet, ref } = await atTablet(5);
    for (const saw of [db, tablet]) await finishBundle(saw, ref);
    const first = (await stockOf(db)).map(({ number }) => number);
    await sendReport(tablet, db);
    const { relabel } = await settleConflict(db, (await listConflicts(db))[0].id, "booked");
    const second = (await stockOf(db)).filter(({ number }) => !first.includes(number));
    expect(second).toHaveLength(2);
    expect(relabel).toHaveLength(2);
    expect(relabel).toEqual(expect.arrayContaining(second.map(({ number }) => ({ number, length: 1997 }))));
  });

  it.each(["booked", "dismissed"])("holds cancelled work that was sawn as a conflict until it is %s", async (state) => {
    const { db, tablet, ref, orderId } = await atTablet();
    await finishBundle(tablet, ref);
    await correctOffcut(tablet, { ...ref, bar: 0 }, 1900);
    await cancelOrder(db, orderId);
    expect((await sendReport(tablet, db)).conflicts).toBe(2);
    await sendWork(db, tablet);
    expect(await stockOf(tablet)).toHaveLength(3);
    expect((await listConflicts(db))[0].reason).toBe("cancelled");
    for (const { id } of await listConflicts(db)) await settleConflict(db, id, state);
    expect((await stockOf(db)).map((lot) => lot.length)).toEqual(state === "booked" ? [6000, 1900, 1997] : [6000]);
    await sendWork(db, tablet);
    expect(await listConflicts(tablet)).toEqual([]);
    expect(await stockOf(tablet)).toEqual(await stockOf(db));
    await expectSound(db);
  });

  it("books the bars of a delivery that came in two parts after the work was sent", async () => {
    const [shop, tablet] = [await workshop({ length: 6000, count: 2, arrives: inDays(1) }), emptyDatabase()];
    const { db } = shop;
    await order(shop, [[5900, 2]]);
    await releaseAll(db);
    await sendWork(db, tablet);
    for (const heat of ["H1", "H2"]) await receiveLot(db, (await listDeliveries(db))[0].lot.id, { count: 1, heat });
    for (const bundle of await openBundles(tablet)) await finishBundle(tablet, bundle);
    expect((await sendReport(tablet, db)).conflicts).toBe(0);
    await sendWork(db, tablet);
    expect([await stockOf(db), await stockOf(tablet)]).toEqual([[], []]);
    await expectSound(db);
  });

  it("does not have re-planned work sawn twice", async () => {
    const { db, tablet, ref, status } = await atTablet();
    await finishBundle(tablet, ref);
    await replanWork(db, ref.workId, { ...solving, all: true });
    expect(await sendWork(db, tablet)).toMatchObject({ bundles: 0, conflicts: 1 });
    await sendReport(tablet, db);
    const [conflict] = await listConflicts(db);
    expect(conflict.reason).toBe("replanned");
    await settleConflict(db, conflict.id, "booked");
    expect([await openBundles(db), await status()]).toEqual([[], "done"]);
  });

  it("keeps a bundle that the office has finished when the tablet reports one of its bars missing", async () => {
    const { db, tablet, ref, status } = await atTablet();
    await finishBundle(db, ref);
    await reportMissingBar(tablet, { ...ref, bar: 0 });
    await sendReport(tablet, db);
    await settleConflict(db, (await listConflicts(db))[0].id, "booked");
    expect([await openBundles(db), await status()]).toEqual([[], "done"]);
    await expectSound(db);
  });

  it("shows a bar that both sides took, and gives it to the side that sawed it", async () => {
    const shop = await atTablet();
    const { db, tablet, ref } = shop;
    await spoilPiece(tablet, { ...ref, bar: 0 }, 0);
    await replanWork(tablet, ref.workId, solving);
    for (const bundle of await openBundles(tablet)) await finishBundle(tablet, bundle);
    const rival = await order(shop, [[5000, 1]]);
    await sendReport(tablet, db);
    const [first] = await listConflicts(db);
    expect(first.reason).toBe("bar-taken");
    await settleConflict(db, first.id, "booked");
    expect(await listConflicts(db)).toEqual([]);
    expect(await stockOf(db)).toEqual(await stockOf(tablet));
    expect((await db.works.where({ orderIds: rival }).first()).bundles).toEqual([]);
    await expectSound(db);
  });
});
