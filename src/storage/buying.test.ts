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
import { expect, it } from "vitest";
import { firstDayOf, loadWeek, searchWeek } from "../workshop/day/week";
import { sendUndoable } from "../workshop/undo/send";
import { exportBackup, readBackup, restoreBackup } from "./backup";
import { getPurchase, listNeeds } from "./buying";
import { getDayJob } from "./day-plans";
import { workshopIn } from "./runner";
import { getStock } from "./stock";
import { exportWork, finishBundle } from "./testing/commands";

/** No stock. Q-00001 needs 2 bars in 20 days, and Q-00002 needs 3 in 5. */
async function short() {
  const shop = await workshop();
  await order(shop, [[5900, 2]], { buy: true, due: inDays(20) });
  await order(shop, [[5900, 3]], { buy: true, due: inDays(5) });
  const { db, productId } = shop;
  const books = workshopIn(db);
  const wanted = (count, days) => ({
    supplier: "Example Steel",
    due: inDays(days),
    lines: [{ productId, length: 6000, count, price: { amount: 1.2345, per: "kg" } }],
  });
  const place = async (count, days = 4) => (await books.send("placePurchase", wanted(count, days))).purchase;
  const receive = ({ id, lines }, ...parts) =>
    books.send("receivePurchase", {
      id,
      parts: parts.map(([count, heat]) => ({ lineId: lines[0].id, count, heat, location: `Rack ${heat}` })),
    });
  const lots = async () =>
    (await getStock(db, productId)).lots.map(({ count, heat, arrives, toBuy, orders }) =>
      [count, toBuy ? "to buy" : arrives ? "to come" : heat, ...orders.sort()].join(" "),
    );
  return { ...shop, books, send: books.send, wanted, place, receive, lots };
}

it("lists whole packs for the orders, and enough more to reach the reorder point", async () => {
  const { db, productId: id, send, place } = await short();
  const counts = async () => (await listNeeds(db)).map(({ count }) => count);
  expect(await listNeeds(db)).toMatchObject([{ wanted: 5, count: 5, by: inDays(5) }]);
  await send("setSupply", { id, fields: { pack: 4, lengths: [{ length: 6000, point: 3, quantity: 6 }] } });
  expect(await counts()).toEqual([8]);
  await send("setSupply", { id, fields: { lengths: [{ length: 6000, point: 12, quantity: 6 }] } });
  expect(await counts()).toEqual([24]);
  await place(16);
  expect(await counts()).toEqual([8]);
  await send("updateProduct", { id, fields: { tradeLengths: [12000] } });
  expect(await counts()).toEqual([]);
});

it("keeps the reservations through ordering and receiving, the most urgent first", async () => {
  const { db, place, receive, lots } = await short();
  const purchase = await place(8);
  expect(await lots()).toEqual(["8 to come Q-00001 Q-00002"]);
  expect(await receive(purchase, [3, "A"], [1, "B"])).toMatchObject({ state: "open" });
  expect(await lots()).toEqual(["3 A Q-00002", "1 B Q-00001", "4 to come Q-00001"]);
  expect((await getPurchase(db, purchase.id)).lines).toMatchObject([{ received: 4, awaited: 4 }]);
  expect(await receive(purchase, [4, "C"], [2, "D"])).toMatchObject({ state: "received" });
  expect(await lots()).toEqual(["3 A Q-00002", "1 B Q-00001", "4 C Q-00001", "2 D"]);
  await expect(receive(purchase, [1, "E"])).rejects.toThrow("P-00001 is no longer open.");
  await expectSound(db);
});

it("leaves to buy what a small order does not cover", async () => {
  const { db, place, lots } = await short();
  await place(4);
  expect(await lots()).toEqual(["1 to buy Q-00001", "4 to come Q-00001 Q-00002"]);
  await expectSound(db);
});

it("says which orders a day makes late, and puts their bars back on the list when it is closed", async () => {
  const { db, send, wanted, receive, lots } = await short();
  const { purchase, late } = await send("placePurchase", wanted(8, 6));
  const { id } = purchase;
  expect(late).toEqual(["Q-00002"]);
  expect((await send("movePurchase", { id, due: inDays(21) })).late).toEqual(["Q-00001", "Q-00002"]);
  expect((await send("movePurchase", { id, due: inDays(5) })).late).toEqual([]);
  await receive(purchase, [2, "A"]);
  const closed = await send("closePurchase", { id, today: inDays(0) });
  expect(closed).toEqual({ late: ["Q-00002"], unbought: ["Q-00001", "Q-00002"] });
  expect(await lots()).toEqual(["2 A Q-00002", "3 to buy Q-00001 Q-00002"]);
  expect(await getPurchase(db, id)).toMatchObject({ state: "closed", lines: [{ received: 2, struck: 6 }] });
  const again = (await send("placePurchase", wanted(3, 2))).purchase;
  await send("closePurchase", { id: again.id, today: inDays(0) });
  expect(await getPurchase(db, again.id)).toMatchObject({ state: "cancelled" });
  expect(await listNeeds(db)).toMatchObject([{ count: 3 }]);
  await expectSound(db);
});

it("counts bars that a tablet sawed before the note was entered, and sends it no price", async () => {
  const { db, place, receive } = await short();
  const tablet = emptyDatabase();
  await releaseAll(db);
  await sendWork(db, tablet);
  const purchase = await place(8);
  expect((await exportWork(db)).text).not.toMatch(/1\.2345|Example Steel/);
  const [first] = await openBundles(tablet);
  await finishBundle(tablet, first);
  await sendReport(tablet, db);
  const sawn = 8 - (await stockOf(db))[0].count;
  expect(sawn).toBeGreaterThan(1);
  expect((await getPurchase(db, purchase.id)).lines).toMatchObject([{ received: 0, awaited: 8, arrives: null }]);
  await receive(purchase, [1, "A"], [5, "B"]);
  expect((await stockOf(db)).map(({ count, heat, arrives }) => [count, heat, arrives])).toEqual([
    [6 - sawn, "B", null],
    [2, "", inDays(4)],
  ]);
  await expectSound(db);
});

it("undoes each step, and gives no number twice, also after a restore", async () => {
  const { db, books, wanted, place, lots } = await short();
  const [before, backup] = [await lots(), (await exportBackup(db)).text];
  await (await sendUndoable(books, "placePurchase", wanted(8, 4))).undo();
  expect(await lots()).toEqual(before);
  const { id, number, lines } = await place(8);
  const parts = [{ lineId: lines[0].id, count: 3, heat: "A", location: "" }];
  await (await sendUndoable(books, "receivePurchase", { id, parts })).undo();
  await (await sendUndoable(books, "closePurchase", { id, today: inDays(0) })).undo();
  expect(await lots()).toEqual(["8 to come Q-00001 Q-00002"]);
  await expectSound(db);

  const [elsewhere, { text }] = [emptyDatabase(), await exportBackup(db)];
  expect(JSON.parse(text).version).toBe(2);
  await restoreBackup(elsewhere, readBackup(text));
  expect(await getPurchase(elsewhere, id)).toEqual(await getPurchase(db, id));
  await restoreBackup(db, readBackup(backup));
  expect([number, await getPurchase(db, id), (await place(1)).number]).toEqual(["P-00002", null, "P-00003"]);
});

it("plans a week from the books, and its first day becomes the day plan", async () => {
  const shop = await workshop({ length: 6000, count: 3 }, { length: 9000, count: 2, arrives: "2030-01-09" });
  const books = workshopIn(shop.db);
  // From Monday 7 January. The last order needs the bar that comes on Wednesday, and is due on Sunday.
  const ids = [
    await order(shop, [[3500, 1]], { due: "2030-01-07" }),
    await order(shop, [[2400, 1]], { due: "2030-01-08" }),
    await order(shop, [[8000, 1]], { due: "2030-01-13" }),
  ];
  await order(shop, [[100, 1]], { due: "2030-01-14" });
  async function planned() {
    const week = await books.read((store) => loadWeek(store, "2030-01-07"));
    return { week, plan: await searchWeek(week, solving) };
  }
  const { week, plan } = await planned();
  expect(week.orders.map(({ first, last }) => [first, last])).toEqual([
    [0, 0],
    [0, 1],
    [2, 4],
  ]);
  expect(plan.best.days).toEqual([0, 0, 4]);
  // Apart, two bars lose 3 mm and 8 % of their rests at 2 cents a mm, with two set-ups and offcuts. Together, 100 mm go.
  const apart = 2 * (3 + 0.08 * 2497) + 2 * (3 + 0.08 * 3597) + 2 * (360 + 600);
  expect(plan.asDue.total.cents - plan.best.total.cents).toBeCloseTo(apart - (2 * 100 + 360), -0.5);
  expect(plan.best.load[0]).toBe(180 + 2 * 30);
  const day = await books.send("chooseOrders", firstDayOf(week, plan));
  expect(day).toMatchObject({ orderIds: ids.slice(0, 2), parts: [{ planned: { bars: 1 }, quoted: { bars: 2 } }] });

  // Monday's plan leaves the free bar of Wednesday alone.
  await books.send("chooseOrders", { orderIds: ids.slice(2) });
  expect((await getDayJob(shop.db, shop.productId)).job.stock[0]).toMatchObject({ length: 9000, quantity: 1 });
  await books.send("chooseOrders", { orderIds: ids.slice(2), cutOn: null });
  expect((await getDayJob(shop.db, shop.productId)).job.stock[0]).toMatchObject({ length: 9000, quantity: 2 });

  await books.send("setPlanning", { fields: { hours: 220 / 3600 } });
  expect((await planned()).plan.best.days).toEqual([0, 1, 4]);
});

it("copies a supplier's details to its next order, and to no other supplier's", async () => {
  const { db, place, wanted } = await short();
  const { send } = workshopIn(db);
  const first = await place(1);
  await send("addressPurchase", { id: first.id, fields: { address: "1 Old Road", account: "K-7" } });
  const second = await place(1);
  await send("addressPurchase", { id: second.id, fields: { address: "2 New Road" } });
  expect(await place(1)).toMatchObject({ address: "2 New Road", account: "K-7" });
  expect((await getPurchase(db, first.id)).address).toBe("1 Old Road");
  const { purchase } = await send("placePurchase", { ...wanted(1, 4), supplier: "Sample Tube" });
  expect(purchase).not.toHaveProperty("address");
});
