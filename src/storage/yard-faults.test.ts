// Ways in which books that add up can still differ from the steel in the yard.
import { emptyDatabase, expectSound, inDays, openBundles, order, planDay, releaseAll } from "./testing/workshop";
import { sendReport, sendWork, solving, stockOf, workshop } from "./testing/workshop";
import { afterEach, describe, expect, it, vi } from "vitest";
import { isOpen } from "../workshop/plans/cutting";
import { restoreBackup } from "./backup";
import { listConflicts } from "./handover";
import { getProduct, listProducts } from "./products";
import { getOrderProgress, getQuote } from "./quotes";
import { getWork, listSawWork } from "./saw";
import { findOffcut, getStock, listDeliveries } from "./stock";
import * as does from "./testing/commands";
import { answer, atSaw, backupOf, racks, reasons, reverseTop, sawAll, statusOf } from "./testing/yard";

afterEach(() => void vi.useRealTimers());
const setClock = (at) => vi.useFakeTimers({ toFake: ["Date"], now: at, shouldAdvanceTime: true });
const DAY = 24 * 3600 * 1000;

it("cuts the copy of a cancelled order, and not the order", async () => {
  const shop = await workshop({ length: 6000, count: 5 });
  const { db } = shop;
  const [b, a] = [await order(shop, [[2000, 1]]), await order(shop, [[3000, 1]])];
  await planDay(db);
  await does.cancelOrder(db, a);
  const { id: copy } = await does.duplicateQuote(db, a);
  await does.planQuote(db, copy, solving);
  await does.acceptQuote(db, copy);
  await does.chooseOrders(db, [b, copy]);
  const { parts } = await db.dayPlans.toCollection().first();
  expect(parts[0].plan?.lines.map(({ orderId }) => orderId) ?? []).not.toContain(a);
  await releaseAll(db);
  await sawAll(db);
  const sawn = async (id) => (await getOrderProgress(db, id)).lines.map((line) => line.sawn);
  expect([await sawn(a), await sawn(b), await sawn(copy)]).toEqual([[0], [1], [1]]);
});

describe("a stock-take that the tablet did not know of", () => {
  const tenBars = () => atSaw({ length: 6000, count: 10 }, [[5900, 2]]);

  it("stands if the bars were sawn before it", async () => {
    const { db, tablet, lotId, orderId } = await tenBars();
    await sawAll(tablet);
    await does.updateLot(db, lotId, { count: 8 });
    await sendReport(tablet, db);
    expect([await racks(db), await statusOf(db, orderId), await reasons(db)]).toEqual([
      ["8 × 6000"],
      "done",
      ["counted"],
    ]);
    await answer(db, "dismissed");
    await sendWork(db, tablet);
    expect([await racks(db), await racks(tablet)]).toEqual([["8 × 6000"], ["8 × 6000"]]);
    await expectSound(db);
  });

  it.each([
    ["before", DAY, "dismissed", 8],
    ["after", -DAY, "booked", 6],
  ])("goes by the answer that they were sawn %s it, whatever the tablet's clock says", async (_, off, state, left) => {
    const { db, tablet, lotId } = await tenBars();
    await does.updateLot(db, lotId, { count: 8 });
    setClock(Date.now() + off);
    await sawAll(tablet);
    vi.useRealTimers();
    await sendReport(tablet, db);
    await answer(db, state);
    expect(await racks(db)).toEqual([`${left} × 6000`]);
    await expectSound(db);
  });

  it("is not asked about once the tablet has it", async () => {
    const { db, tablet, lotId } = await tenBars();
    await does.updateLot(db, lotId, { count: 9 });
    await sendWork(db, tablet);
    await sawAll(tablet);
    await sendReport(tablet, db);
    expect([await racks(db), await reasons(db)]).toEqual([["7 × 6000"], []]);
  });

  it("has found the bars of a bundle that was finished by mistake", async () => {
    const { db, ref, lotId } = await tenBars();
    await does.finishBundle(db, ref);
    await does.updateLot(db, lotId, { count: 10 });
    await does.undoBundle(db, ref);
    expect(await racks(db)).toEqual(["10 × 6000"]);
  });
});

it("puts bars back on the buying list when their bundle is undone", async () => {
  const { db, ref } = await atSaw([], [[5900, 3]], { buy: true });
  const before = await listDeliveries(db);
  await does.finishBundle(db, ref);
  await does.undoBundle(db, ref);
  expect(before).toMatchObject([{ lot: { count: 3, toBuy: true } }]);
  expect(await listDeliveries(db)).toEqual(before);
});

it.each(["pooled", "unpooled"])("books %s work in an office that was restored to before its release", async (how) => {
  const [shop, tablet] = [await workshop({ length: 6000, count: 5 }), emptyDatabase()];
  const { db } = shop;
  const id = await order(shop, [[5900, 1]]);
  const backup = await backupOf(db);
  await (how === "pooled" ? planDay(db) : does.chooseOrders(db, [id]));
  await does.releaseDayPlan(db);
  await sendWork(db, tablet);
  await sawAll(tablet);
  await restoreBackup(db, backup);
  expect(await sendReport(tablet, db)).toMatchObject({ bundles: 1, conflicts: 0 });
  expect([await racks(db), await statusOf(db, id)]).toEqual([["4 × 6000"], "done"]);
  await sendWork(db, tablet);
  expect([await racks(tablet), await openBundles(tablet)]).toEqual([["4 × 6000"], []]);
  await expectSound(db);
});

it("gives no quote number twice after a restore", async () => {
  const shop = await workshop({ length: 6000, count: 5 });
  await order(shop, [[1000, 1]]);
  const backup = await backupOf(shop.db);
  await order(shop, [[1000, 1]]);
  await restoreBackup(shop.db, backup);
  expect((await getQuote(shop.db, await order(shop, [[1000, 1]]))).quote.number).toBe("Q-00003");
});

it("tells a tablet from one that was set up from its backup, and books their common steps once", async () => {
  const { db, tablet } = await atSaw({ length: 6000, count: 5 }, [
    [5900, 1],
    [5800, 1],
    [5700, 1],
  ]);
  const [second, refs] = [emptyDatabase(), await openBundles(tablet)];
  await does.finishBundle(tablet, refs[0]);
  await restoreBackup(second, await backupOf(tablet));
  await does.finishBundle(tablet, refs[1]);
  await does.finishBundle(second, refs[2]);
  for (const device of [second, tablet])
    expect(await sendReport(device, db)).toMatchObject({ changed: true, conflicts: 0 });
  expect(await racks(db)).toEqual(["2 × 6000"]);
});

describe("nothing is un-sawn", () => {
  it("by booking conflicts out of order", async () => {
    const { db, tablet, ref, orderId } = await atSaw({ length: 6000, count: 5 }, [[4000, 2]]);
    await does.reportMissingBar(tablet, { ...ref, bar: 0 });
    await sawAll(tablet);
    await does.cancelOrder(db, orderId);
    await sendReport(tablet, db);
    for (const { id } of (await listConflicts(db)).reverse()) await does.settleConflict(db, id, "booked");
    expect(await racks(db)).toEqual(["1 × 1997", "1 × 1997", "2 × 6000"]);
    await expectSound(db);
  });

  it("by a tablet that only measured", async () => {
    const { db, tablet, ref } = await atSaw({ length: 6000, count: 5 }, [[4000, 1]]);
    await does.finishBundle(db, ref);
    await does.spoilPiece(db, { ...ref, bar: 0 }, 0);
    await does.correctOffcut(tablet, { ...ref, bar: 0 }, 1990);
    await sendReport(tablet, db);
    for (const { id } of await listConflicts(db)) await does.settleConflict(db, id, "booked");
    expect(await racks(db)).toEqual(["1 × 1990", "4 × 6000"]);
    expect((await getWork(db, ref.workId)).owed).toMatchObject([{ quantity: 1 }]);
  });
});

describe("a bar that a spoiled piece was cut from", () => {
  async function begun() {
    const shop = await atSaw({ length: 6000, count: 1 }, [[2900, 2]]);
    await does.spoilPiece(shop.db, { ...shop.ref, bar: 0 }, 0);
    return shop;
  }

  it("is planned afresh as what is left of it", async () => {
    const { db, ref } = await begun();
    expect(await does.replanWork(db, ref.workId, { ...solving, all: true })).toBe(1);
    expect(await racks(db)).toEqual(["1 × 3097"]);
    await expectSound(db);
  });

  it("does not return whole when its order is cancelled", async () => {
    const { db, orderId } = await begun();
    await does.cancelOrder(db, orderId);
    expect(await racks(db)).toEqual(["1 × 3097"]);
    await expectSound(db);
  });
});

describe("a delivery that was received in part", () => {
  const fourToCome = async (pieces) => {
    const shop = await atSaw({ length: 6000, count: 4, arrives: inDays(1) }, pieces);
    await does.receiveLot(shop.db, shop.lotId, { count: 2 });
    return shop;
  };

  it("has come whole once it is all sawn", async () => {
    const { db, tablet } = await fourToCome([[5900, 4]]);
    await sawAll(tablet);
    expect((await sendReport(tablet, db)).conflicts).toBe(0);
    expect(await racks(db)).toEqual([]);
  });

  it("is sawn from the part that has come", async () => {
    const { db, tablet } = await fourToCome([
      [5900, 2],
      [5800, 2],
    ]);
    await does.finishBundle(tablet, (await openBundles(tablet))[1]);
    await sendReport(tablet, db);
    expect(await listDeliveries(db)).toMatchObject([{ lot: { count: 2, reserved: 2 } }]);
    await expectSound(db);
  });
});

describe("steel whose length is corrected", () => {
  it("is the same steel that the tablet saws", async () => {
    const { db, tablet, lotId } = await atSaw({ length: 6000, count: 5 }, [[4000, 2]]);
    await sawAll(tablet);
    expect(await does.updateLot(db, lotId, { length: 6050 })).toEqual([]);
    expect((await sendReport(tablet, db)).conflicts).toBe(0);
    expect(await racks(db)).toEqual(["1 × 2047", "1 × 2047", "3 × 6050"]);
    await expectSound(db);
  });

  async function offcut() {
    const shop = await atSaw({ length: 6000, count: 1 }, [[4000, 1]]);
    await sawAll(shop.tablet);
    await sendReport(shop.tablet, shop.db);
    await does.correctOffcut(shop.tablet, { ...shop.ref, bar: 0 }, 1990);
    return { ...shop, lot: (await stockOf(shop.db))[0] };
  }

  it("is one offcut though both sides measure it", async () => {
    const { db, tablet, lot } = await offcut();
    await does.updateLot(db, lot.id, { length: 1992 });
    await sendReport(tablet, db);
    for (const { id } of await listConflicts(db)) await does.settleConflict(db, id, "booked");
    expect([await racks(db), (await findOffcut(db, lot.number)).length]).toEqual([["1 × 1990"], 1990]);
    await expectSound(db);
  });

  it("stays with the order that has reserved it", async () => {
    const shop = await offcut();
    const other = await order(shop, [[1500, 1]]);
    await sendReport(shop.tablet, shop.db);
    expect((await getOrderProgress(shop.db, other)).works).toMatchObject([{ bundles: [{ length: 1990 }] }]);
    await expectSound(shop.db);
  });
});

it.each([
  ["a part delivery", (db, id) => does.receiveLot(db, id, { count: 4, heat: "H9" })],
  ["a corrected length", (db, id) => does.updateLot(db, id, { length: 6050 })],
])("reverses all of %s, and the reversal too", async (_, change) => {
  const { db, productId, lotId } = await atSaw({ length: 6000, count: 10, arrives: inDays(1) }, [[4000, 6]]);
  const before = await getStock(db, productId);
  await change(db, lotId);
  const after = await getStock(db, productId);
  await reverseTop(db);
  expect(await getStock(db, productId)).toEqual(before);
  await reverseTop(db);
  expect(await getStock(db, productId)).toEqual(after);
  await expectSound(db);
});

it("goes on releasing work once a clock that was ahead is put right", async () => {
  const shop = await workshop({ length: 6000, count: 5 });
  const ahead = { ...(await does.chooseOrders(shop.db, [])), id: "1".repeat(21), releasedAt: Date.now() + DAY };
  await does.discardDayPlan(shop.db);
  await shop.db.dayPlans.put(ahead);
  const id = await order(shop, [[1000, 1]]);
  await releaseAll(shop.db);
  expect(await statusOf(shop.db, id)).toBe("released");
});

describe("a bundle that two tablets have finished", () => {
  async function twice() {
    const [shop, second] = [await atSaw({ length: 6000, count: 5 }, [[4000, 2]]), emptyDatabase()];
    await sendWork(shop.db, second);
    for (const device of [shop.tablet, second]) await sawAll(device);
    for (const device of [shop.tablet, second]) await sendReport(device, shop.db);
    return { ...shop, second };
  }

  it.each([
    ["twice", "booked", 1, 4],
    ["once", "dismissed", 3, 2],
  ])("is asked about, and was sawn %s", async (_, state, bars, offcuts) => {
    const { db } = await twice();
    expect(await reasons(db)).toEqual(["twice"]);
    await answer(db, state);
    const [whole, ...rests] = await stockOf(db);
    expect([whole.count, new Set(rests.map(({ number }) => number)).size]).toEqual([bars, offcuts]);
    await expectSound(db);
  });

  it("stays sawn when one of them undoes its tap", async () => {
    const { db, second, ref, orderId } = await twice();
    await does.undoBundle(second, ref);
    await sendReport(second, db);
    expect([await reasons(db), await statusOf(db, orderId)]).toEqual([[], "done"]);
  });
});

it("keeps only the user's own bars of a demonstration product", async () => {
  const db = emptyDatabase();
  await does.loadDemo(db, solving);
  await does.addStock(db, (await listProducts(db))[0].id, { length: 6000, count: 2 });
  await does.removeDemo(db);
  expect(await racks(db)).toEqual(["2 × 6000"]);
  await expectSound(db);
});

it("undoes an import whose row was reversed, and that reversed again", async () => {
  const { db } = await workshop();
  const { id } = await does.importRows(db, "stock.csv", [{ product: "IPE 200", lot: { length: 6000, count: 4 } }]);
  await reverseTop(db);
  await reverseTop(db);
  await does.undoImport(db, id);
  expect(await racks(db)).toEqual([]);
});

it("shows an archived product again when bars return to it", async () => {
  const { db, productId, ref } = await atSaw({ length: 6000, count: 1 }, [[5900, 1]]);
  await does.finishBundle(db, ref);
  await does.updateProduct(db, productId, { archived: true });
  await does.undoBundle(db, ref);
  expect((await getProduct(db, productId)).archived).toBe(false);
});

it("shows released work for the saw as it is set now, and books what a tablet sawed before", async () => {
  const { db, tablet, orderId } = await atSaw({ length: 6000, count: 5 }, [
    [2998, 2],
    [4000, 1],
  ]);
  await does.updateSettings(db, ({ sawing }) => ({ sawing: { ...sawing, kerf: 5 } }));
  const [{ work, owed }] = await listSawWork(db);
  expect([work.saw.kerf, work.bundles.filter(isOpen).map(({ bars }) => bars[0].keep)]).toEqual([5, [1995]]);
  expect(owed).toMatchObject([{ quantity: 2 }]);
  await sawAll(tablet);
  expect((await sendReport(tablet, db)).conflicts).toBe(0);
  expect([await racks(db), await statusOf(db, orderId)]).toEqual([["1 × 1995", "3 × 6000"], "done"]);
  await expectSound(db);
});
