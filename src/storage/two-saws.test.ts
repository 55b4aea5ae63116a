// Devices that are out of touch take steps on one bundle.
import {
  emptyDatabase,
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
import { getOrderProgress } from "./quotes";
import { workshopIn } from "./runner";
import { listWorkToReplan } from "./saw";
import * as does from "./testing/commands";
import { answer, atSaw, racks, reasons, sawAll } from "./testing/yard";

const sawnOf = async (db, id) => (await getOrderProgress(db, id)).lines[0].sawn;
const labels = async (db) => (await stockOf(db)).flatMap(({ number }) => number || []);

/** Five bars, and one bundle of one bar that gives three pieces and a rest of 1491. */
async function twoTablets() {
  const [shop, other] = [await atSaw({ length: 6000, count: 5 }, [[1500, 3]]), emptyDatabase()];
  await sendWork(shop.db, other);
  return { ...shop, other, bar: { ...shop.ref, bar: 0 } };
}

describe("a bundle that one device has begun and another has finished", () => {
  it.each([
    ["begun", "booked", ["1 × 1491", "1 × 2994", "3 × 6000"], 4],
    ["finished", "booked", ["1 × 1491", "1 × 2994", "3 × 6000"], 4],
    ["begun", "dismissed", ["1 × 1491", "4 × 6000"], 2],
    ["finished", "dismissed", ["1 × 1491", "4 × 6000"], 2],
  ])("is asked about if the office hears first that it is %s, and is then %s", async (first, state, stock, sawn) => {
    const { db, tablet, other, bar, orderId } = await twoTablets();
    await does.spoilPiece(tablet, bar, 1);
    await sawAll(other);
    for (const device of first === "begun" ? [tablet, other] : [other, tablet]) await sendReport(device, db);
    expect(await reasons(db)).toEqual(["twice"]);
    await answer(db, state);
    expect([await racks(db), await sawnOf(db, orderId), await reasons(db)]).toEqual([stock, sawn, []]);
    expect(new Set(await labels(db)).size).toBe(stock.length - 1);
    await expectSound(db);
  });

  it("counts a spoiled piece on its own sawing only, and asks once", async () => {
    const { db, tablet, other, bar, orderId } = await twoTablets();
    await sawAll(other);
    await does.spoilPiece(tablet, bar, 0);
    await sawAll(tablet);
    await sendReport(other, db);
    await sendReport(tablet, db);
    await answer(db, "booked");
    expect([await racks(db), await sawnOf(db, orderId), await reasons(db)]).toEqual([
      ["1 × 1491", "1 × 1491", "3 × 6000"],
      5,
      [],
    ]);
    await expectSound(db);
  });

  it("is not asked about if the second device knew that it was begun", async () => {
    const { db, tablet, bar, orderId } = await twoTablets();
    await does.spoilPiece(db, bar, 0);
    await sendWork(db, tablet);
    await sawAll(tablet);
    await sendReport(tablet, db);
    expect([await racks(db), await sawnOf(db, orderId), await reasons(db)]).toEqual([["1 × 1491", "4 × 6000"], 2, []]);
  });
});

describe("a bundle that two devices have finished", () => {
  it("stays sawn if it was sawn once, until both have undone it", async () => {
    const { db, tablet, other, ref } = await twoTablets();
    for (const device of [tablet, other]) await sawAll(device).then(() => sendReport(device, db));
    await answer(db, "dismissed");
    await does.undoBundle(tablet, ref).then(() => sendReport(tablet, db));
    expect(await racks(db)).toEqual(["1 × 1491", "4 × 6000"]);
    await does.undoBundle(other, ref).then(() => sendReport(other, db));
    expect(await racks(db)).toEqual(["5 × 6000"]);
  });

  it("leaves its second rest as long as the corrected bar does", async () => {
    const { db, tablet, lotId } = await twoTablets();
    await does.updateLot(db, lotId, { length: 6050 });
    await Promise.all([sawAll(tablet), sawAll(db)]);
    await sendReport(tablet, db);
    await answer(db, "booked");
    expect(await racks(db)).toEqual(["1 × 1541", "1 × 1541", "3 × 6050"]);
    await expectSound(db);
  });

  it.each([
    ["the label of the device that finished it first", "dismissed", []],
    ["both labels where they differ", "booked", ["XXXXX9"]],
  ])("keeps %s", async (_, state, others) => {
    const { db, tablet, ref } = await twoTablets();
    await sawAll(tablet);
    // As after a restored backup, whose work is numbered anew.
    await db.works.update(ref.workId, { "bundles.0.bars.0.number": "XXXXX9" });
    await sawAll(db);
    await sendReport(tablet, db);
    await answer(db, state);
    expect(await labels(db)).toEqual([...others, ...(await labels(tablet))]);
  });

  it("is not taken for sawn twice by the answer to another question", async () => {
    const { db, tablet, other, orderId } = await twoTablets();
    await does.cancelOrder(db, orderId);
    for (const device of [tablet, other]) await sawAll(device).then(() => sendReport(device, db));
    expect(await reasons(db)).toEqual(["cancelled", "cancelled"]);
    await does.settleConflict(db, (await other.actions.toArray())[0].id, "booked");
    await answer(db, "booked");
    expect([await racks(db), await reasons(db)]).toEqual([["1 × 1491", "4 × 6000"], ["twice"]]);
  });
});

it("keeps both offcuts where a bar was sawn as it was, and again as it was strapped anew", async () => {
  const [shop, early, late] = [await workshop({ length: 6000, count: 5 }), emptyDatabase(), emptyDatabase()];
  const { db } = shop;
  const [cancelled] = [await order(shop, [[2000, 1]]), await order(shop, [[1500, 1]])];
  await releaseAll(db);
  await sendWork(db, early);
  await does.cancelOrder(db, cancelled);
  await sendWork(db, late);
  for (const device of [late, early]) await sawAll(device).then(() => sendReport(device, db));
  await answer(db, "booked");
  expect(await racks(db)).toEqual(["1 × 2494", "1 × 4497", "3 × 6000"]);
  expect(new Set(await labels(db)).size).toBe(2);
});

it("does not bring back a scrapped rest for a measurement that is reported late", async () => {
  const { db, tablet, other, bar } = await twoTablets();
  await sawAll(other);
  await does.correctOffcut(tablet, bar, 1400);
  await does.correctOffcut(db, bar, 0);
  for (const device of [tablet, other]) await sendReport(device, db);
  expect(await racks(db)).toEqual(["4 × 6000"]);
});

it("keeps a measured rest though a count has dropped its bundle before the sawing is reported", async () => {
  const { db, tablet, other, bar, lotId } = await twoTablets();
  await sawAll(other);
  await does.correctOffcut(tablet, bar, 1400);
  await sendReport(tablet, db);
  await does.updateLot(db, lotId, { count: 0 });
  await sendReport(other, db);
  expect(await racks(db)).toEqual(["1 × 1400"]);
});

it("keeps the rest of a begun bar that a count has written off", async () => {
  const { db, tablet, bar, lotId } = await twoTablets();
  await does.spoilPiece(tablet, bar, 0);
  await does.updateLot(db, lotId, { count: 0 });
  await sendReport(tablet, db);
  while ((await reasons(db)).length > 0) await answer(db, "booked");
  expect(await racks(db)).toEqual(["1 × 4497"]);
});

it("books a begun bar as cut once the tablet has stopped it, though the office has bought it and planned it away", async () => {
  const { db, productId, tablet, ref } = await atSaw([], [[1500, 3]], { buy: true });
  const lines = [{ productId, length: 6000, count: 1, price: null }];
  await workshopIn(db).send("placePurchase", { supplier: "Example Steel", due: inDays(1), lines });
  await does.updateLot(db, (await stockOf(db))[0].id, { arrives: null });
  await does.spoilPiece(tablet, { ...ref, bar: 0 }, 0);
  await does.replanWork(db, ref.workId, { ...solving, all: true });
  await sendWork(db, tablet);
  expect((await openBundles(tablet)).map(({ bundleId }) => bundleId)).not.toContain(ref.bundleId);
  await sendReport(tablet, db);
  while ((await reasons(db)).length > 0) await answer(db, "booked");
  expect(await racks(db)).toEqual(["1 × 4497"]);
  await sendWork(db, tablet);
  expect(await racks(tablet)).toEqual(["1 × 4497"]);
});

it.each([
  ["before", "dismissed", "4 × 6000"],
  ["after", "booked", "3 × 6000"],
])("asks about a count that came before the office's tick, where the tablet sawed %s it", async (_, state, left) => {
  const { db, tablet, ref, lotId } = await twoTablets();
  await does.finishBundle(tablet, ref);
  await does.updateLot(db, lotId, { count: 4 });
  await does.finishBundle(db, ref);
  await sendReport(tablet, db);
  await answer(db, "dismissed");
  expect(await reasons(db)).toEqual(["counted"]);
  await answer(db, state);
  expect(await racks(db)).toEqual(["1 × 1491", left]);
});

describe("a begun bundle", () => {
  it.each([
    ["with its finishing", "dismissed", "4 × 6000"],
    ["before its finishing", "dismissed", "4 × 6000"],
    ["before its finishing", "booked", "3 × 6000"],
  ])("is set against a count once, when it is reported %s, and the question %s", async (when, state, left) => {
    const { db, tablet, ref, bar, lotId } = await twoTablets();
    await does.spoilPiece(tablet, bar, 0);
    await does.updateLot(db, lotId, { count: 4 });
    if (when === "before its finishing") {
      await sendReport(tablet, db);
      await sendWork(db, tablet);
    }
    await does.finishBundle(tablet, ref);
    await sendReport(tablet, db);
    expect(await reasons(db)).toEqual(["counted"]);
    await answer(db, state);
    expect(await racks(db)).toEqual(["1 × 1491", left]);
  });

  it.each(["the office", "a tablet"])("is booked as cut by %s when one of its two lots is corrected", async (who) => {
    const lots = ["H1", "H2"].map((heat) => ({ length: 6000, count: 1, heat }));
    const { db, tablet, ref, lotId } = await atSaw(lots, [[4000, 2]]);
    await does.spoilPiece(who === "a tablet" ? tablet : db, { ...ref, bar: 1 }, 0);
    await does.updateLot(db, lotId, { length: 6050 });
    await sendReport(tablet, db);
    while ((await reasons(db)).length > 0) await answer(db, "booked");
    expect(await racks(db)).toEqual(["1 × 1997", "1 × 1997"]);
  });

  it("keeps a bar of its delivery when a second sawing takes the one that was received", async () => {
    const lot = { length: 6000, count: 2, arrives: inDays(1) };
    const { db, tablet, lotId } = await atSaw(lot, [
      [5900, 1],
      [4000, 1],
    ]);
    const [ref] = await openBundles(db);
    await does.spoilPiece(db, { ...ref, bar: 0 }, 0);
    await does.finishBundle(tablet, ref);
    await does.receiveLot(db, lotId, { count: 1 });
    await sendReport(tablet, db);
    while ((await reasons(db)).length > 0) await answer(db, "booked");
    await sawAll(db);
    expect((await racks(db)).filter((rack) => rack.endsWith("6000"))).toEqual([]);
    expect((await db.works.toArray()).flatMap(({ bundles }) => bundles.map(({ id }) => id))).toContain(ref.bundleId);
  });

  it("has a piece that is good after all, though its replacement has gone on to other work", async () => {
    const { db, orderId, bar } = await twoTablets();
    await does.spoilPiece(db, bar, 0);
    await does.updateSettings(db, ({ sawing }) => ({ sawing: { ...sawing, kerf: 4 } }));
    await does.spoilPiece(db, bar, 0, false);
    await sawAll(db);
    expect([await sawnOf(db, orderId), await listWorkToReplan(db)]).toEqual([3, []]);
  });
});

it("shows a tablet its sawn bundle though a new kerf has moved it to work that was closed before it was sent", async () => {
  const { db, tablet, ref } = await twoTablets();
  await does.finishBundle(tablet, ref);
  await does.updateSettings(db, ({ sawing }) => ({ sawing: { ...sawing, kerf: 4 } }));
  await sendReport(tablet, db);
  await sendWork(db, tablet);
  const bundles = (await tablet.works.toArray()).flatMap((work) => work.bundles);
  expect(bundles).toMatchObject([{ id: ref.bundleId, sawnAt: expect.any(Number) }]);
});
