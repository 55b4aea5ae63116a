import { expectSound, draft, openBundles, order, releaseAll, sendReport, sendWork, workshop } from "./testing/workshop";
import { emptyDatabase } from "./testing/workshop";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { figuresIn, overMonths, sumOf } from "../workshop/report/figures";
import { sendUndoable } from "../workshop/undo/send";
import { reportMonths } from "./report";
import { workshopIn } from "./runner";

const on = (day) => vi.setSystemTime(new Date(`${day}T12:00`));
beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

async function report(db) {
  const months = [];
  for await (const month of reportMonths(db)) months.push({ ...month, figures: sumOf(figuresIn(month)) });
  return months;
}

/** Oldest first: rack at start, bought, corrections, pieces, scrap, rack at end. The product weighs 10 kg a metre. */
const kilograms = async (db) =>
  (await report(db)).map(({ month, figures }) => [month, ...Object.values(figures.mass)]).reverse();

it("books steel in the month that it arrives, is sawn or is found missing", async () => {
  on("2031-01-10");
  const shop = await workshop({ length: 6000, count: 2 }, { length: 5000, count: 10, arrives: "2031-06-01" });
  const { db, lots } = shop;
  const { send } = workshopIn(db);
  const orderId = await order(shop, [
    [2900, 2],
    [4000, 1],
  ]);
  await releaseAll(db);

  on("2031-03-05");
  const [first, second] = await openBundles(db);
  await send("finishBundle", first);
  await send("finishBundle", second);
  await send("receiveLot", { lotId: lots[1].id, fields: { count: 4 } });
  const lostId = await draft(shop, [[1000, 1]]);
  await send("issueQuote", { id: lostId });

  on("2031-04-02");
  await send("updateLot", { lotId: lots[1].id, fields: { count: 3 } });
  const rest = (await db.lots.toArray()).find(({ arrives }) => arrives);
  await send("receiveLot", { lotId: rest.id, fields: {} });
  await send("loseQuote", { id: lostId, reason: "Price" });
  await expectSound(db);

  // 12 m gave 9.8 m of pieces and an offcut of 1997 mm.
  expect(await kilograms(db)).toEqual([
    ["2031-01", 0, 120, 0, 0, 0, 120],
    ["2031-02", 120, 0, 0, 0, 0, 120],
    ["2031-03", 120, 200, 0, 98, 2, 220],
    ["2031-04", 220, 300, -50, 0, 0, 470],
  ]);
  const months = await report(db);
  const [april, march, , january] = months.map(({ figures }) => figures);
  expect(march.cents).toMatchObject({ bought: 40_000, pieces: 19_600, scrapped: 406, closing: 43_994 });
  // Two set-ups of three minutes, and three cuts of 30 s: 0.125 h, which is shown as 0.13.
  expect(months[1].products[0].seconds).toBe(450);
  expect(march.seconds / 3600).toBe(0.13);
  expect([january.won, january.wonCents]).toEqual([1, (await db.quotes.get(orderId)).price.net]);
  expect([march.lost, april.lost, april.lostCents]).toEqual([0, 1, (await db.quotes.get(lostId)).price.net]);
  expect(overMonths(months.map(({ figures }) => figures)).mass).toEqual({
    opening: 0,
    bought: 620,
    corrected: -50,
    pieces: 98,
    scrapped: 2,
    closing: 470,
  });
});

it("counts a tablet's work when it was sawn, bars to buy when they are first sawn, and a spoiled piece as scrap", async () => {
  on("2031-01-30");
  const shop = await workshop();
  const [{ db }, tablet] = [shop, emptyDatabase()];
  await order(shop, [[2990, 2]], { buy: true });
  await releaseAll(db);
  await sendWork(db, tablet);
  expect(await kilograms(db)).toEqual([["2031-01", 0, 0, 0, 0, 0, 0]]);

  on("2031-02-27");
  const [bundle] = await openBundles(tablet);
  await workshopIn(tablet).send("finishBundle", bundle);
  await workshopIn(tablet).send("spoilPiece", { ...bundle, bar: 0, place: 1, spoiled: true });
  on("2031-03-01");
  await sendReport(tablet, db);
  expect(await kilograms(db)).toEqual([
    ["2031-01", 0, 0, 0, 0, 0, 0],
    ["2031-02", 0, 60, 0, 30, 30, 0],
    ["2031-03", 0, 0, 0, 0, 0, 0],
  ]);
});

it("takes a reversed receipt off what was bought, and gives what pooling saved to the month of release", async () => {
  on("2031-01-31");
  const shop = await workshop({ length: 6000, count: 2 }, { length: 4000, count: 1 });
  const { db, lots } = shop;
  const mistake = (await db.ledger.toArray()).find(({ lotId }) => lotId === lots[1].id);
  on("2031-02-01");
  await workshopIn(db).send("reverseEntry", { entryId: mistake.id });
  await order(shop, [[2900, 1]]);
  await order(shop, [[2900, 1]]);
  await releaseAll(db);
  const [february] = await report(db);
  expect(february.figures.mass).toMatchObject({ opening: 160, bought: -40, corrected: 0, closing: 120 });
  const [{ parts }] = await db.dayPlans.toArray();
  expect(february.figures.savedCents).toBe(parts[0].quoted.cents - parts[0].planned.cents);
  expect(february.figures.savedCents).toBeGreaterThan(0);
  expect(february.won).toBe(2);
});

/** An empty workshop that orders six bars of 60 kg in January. */
async function onOrder() {
  on("2031-01-20");
  const shop = await workshop();
  const books = workshopIn(shop.db);
  const lines = [{ productId: shop.productId, length: 6000, count: 6, price: null }];
  const { purchase } = await books.send("placePurchase", { supplier: "Example Steel", due: "2031-02-03", lines });
  const receive = (...counts) =>
    sendUndoable(books, "receivePurchase", {
      id: purchase.id,
      parts: counts.map((count, at) => ({ lineId: purchase.lines[0].id, count, heat: `H${at}`, location: "" })),
    });
  return { shop, books, purchase, receive };
}

it("counts a purchase order's bars as bought when each part arrives, also those beyond the order", async () => {
  const { shop, receive } = await onOrder();
  on("2031-02-03");
  await (await receive(2)).undo();
  await receive(1, 2);
  on("2031-03-03");
  await receive(1);
  on("2031-04-03");
  await receive(3, 1);
  expect(await kilograms(shop.db)).toEqual([
    ["2031-01", 0, 0, 0, 0, 0, 0],
    ["2031-02", 0, 180, 0, 0, 0, 180],
    ["2031-03", 180, 60, 0, 0, 0, 240],
    ["2031-04", 240, 240, 0, 0, 0, 480],
  ]);
});

it.each(["received", "closed"])("counts ordered bars as bought when first sawn, if they are %s later", async (how) => {
  const { shop, books, purchase, receive } = await onOrder();
  await order(shop, [[5000, 1]], { due: "2031-02-10" });
  on("2031-02-04");
  await releaseAll(shop.db);
  await books.send("finishBundle", (await openBundles(shop.db))[0]);
  on("2031-03-03");
  await (how === "received" ? receive(6) : books.send("closePurchase", { id: purchase.id, today: "2031-03-03" }));
  expect(await kilograms(shop.db)).toEqual([
    ["2031-01", 0, 0, 0, 0, 0, 0],
    ["2031-02", 0, 360, 0, 50, 10, 300],
    ["2031-03", 300, 0, 0, 0, 0, 300],
  ]);
});
