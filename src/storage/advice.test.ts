import "fake-indexeddb/auto";
import { expect, it } from "vitest";
import { historyOf } from "../workshop/advice/history";
import { daysTooLong, freeOffcuts } from "../workshop/advice/idle";
import { isOddPause, questionOf } from "../workshop/advice/question";
import { sendUndoable } from "../workshop/undo/send";
import { exportBackup, readBackup, restoreBackup } from "./backup";
import { getStock } from "./stock";
import { workshopIn } from "./runner";
import { draft, emptyDatabase, expectSound, inDays, order, workshop } from "./testing/workshop";

const past = (daysAgo, length, quantity = 1) => ({
  product: "ipe200",
  day: inDays(-daysAgo),
  length,
  quantity,
  tight: false,
});
const history = ({ db, productId }, today = inDays(0)) =>
  workshopIn(db).read((store) => historyOf(store, productId, today));
const brief = ({ days }) => days.map((day) => day.map(({ length, quantity }) => `${quantity} × ${length}`).join());

it("makes one history of orders that are due and of imported ones, which take no stock", async () => {
  const shop = await workshop({ length: 6000, count: 4 });
  const books = workshopIn(shop.db);
  await order(shop, [[2400, 1]], { due: inDays(2) });
  await draft(shop, [[999, 1]], { due: inDays(1) });
  const stock = await getStock(shop.db, shop.productId);
  const rows = [past(9, 1000), past(9, 1000, 2), past(2, 7000), past(2, 500)];
  await books.send("importPastOrders", { name: "a.csv", rows });
  expect(await getStock(shop.db, shop.productId)).toEqual(stock);
  expect(brief(await history(shop))).toEqual(["3 × 1000", "1 × 7000,1 × 500"]);
  expect(questionOf(await history(shop))).toMatchObject({ tooLong: 1, year: 52, offer: [6000] });

  const { undo } = await sendUndoable(books, "importPastOrders", { name: "b.csv", rows: [past(2, 600)] });
  expect(brief(await history(shop, inDays(2)))).toEqual(["3 × 1000", "1 × 600", "1 × 2400"]);
  await undo();
  const { text } = await exportBackup(shop.db);
  const db = emptyDatabase();
  await restoreBackup(db, readBackup(text));
  expect(JSON.parse(text).version).toBe(2);
  expect(brief(await history({ ...shop, db }))).toEqual(["3 × 1000", "1 × 7000,1 × 500"]);
});

it("names a gap that a mistyped date leaves, but not a holiday or a slow product's usual pauses", async () => {
  async function askedWith(daysAgo) {
    const shop = await workshop();
    await workshopIn(shop.db).send("importPastOrders", { name: "a.csv", rows: daysAgo.map((ago) => past(ago, 2000)) });
    return questionOf(await history(shop));
  }
  expect((await askedWith([1, 2, 3, 4, 369])).gap).toEqual({ from: inDays(-369), to: inDays(-4) });
  expect((await askedWith([1, 2, 3, 40, 41, 42])).gap).toBeUndefined();
  expect((await askedWith([1, 21, 41, 141, 161])).gap).toBeUndefined();
  // A date beyond the three years is not used at all.
  expect((await askedWith([1, 2, 3, 4, 3650])).gap).toBeUndefined();
  expect([30, 400].map((days) => isOddPause(days, [inDays(-3), inDays(-2), inDays(-1)]))).toEqual([false, true]);
});

it("does not try lengths on offer that hold no piece, as metres typed for millimetres", async () => {
  const shop = await workshop();
  const { send } = workshopIn(shop.db);
  await send("importPastOrders", { name: "a.csv", rows: [past(2, 2000), past(1, 5000)] });
  const offer = [7.5, 12, 3000].map((length) => ({ length, factor: 1 }));
  await send("updateProduct", { id: shop.productId, fields: { offer } });
  expect(questionOf(await history(shop))).toMatchObject({ offer: [3000, 6000], tooShort: [7.5, 12] });
});

it("plans with what is adopted, at the same true costs, until that is undone", async () => {
  const shop = await workshop();
  const { db, productId } = shop;
  const planned = async () => (await db.quotes.get(await draft(shop, [[3490, 2]], { buy: true }))).parts[0].plan;
  const before = await planned();
  const rule = { minOffcut: 2600, offcutRate: 0.02, offcutUse: 0.5 };
  const { undo } = await sendUndoable(workshopIn(db), "adoptAdvice", {
    productId,
    policy: { ...rule, lengths: [7000] },
  });
  expect(await planned()).toMatchObject({ costs: { ...before.costs, ...rule }, bundles: [{ length: 7000 }] });
  expect(questionOf(await history(shop)).offer).toEqual([6000, 7000]);
  await undo();
  expect(await planned()).toMatchObject({ costs: before.costs, bundles: [{ length: 6000 }] });
});

it("scraps free offcuts, but none that an order holds", async () => {
  const shop = await workshop({ length: 2500, count: 1, offcut: true }, { length: 1200, count: 1, offcut: true });
  const { db, productId, lots } = shop;
  const books = workshopIn(db);
  const free = () => books.read((store) => freeOffcuts(store, productId, inDays(45)));
  await order(shop, [[2400, 1]]);
  expect(await free()).toMatchObject([{ length: 1200, lain: 45 }]);
  await expect(books.send("scrapOffcuts", { productId, lotIds: lots.map(({ id }) => id) })).rejects.toThrow(
    /is reserved for order/,
  );
  const { undo } = await sendUndoable(books, "scrapOffcuts", { productId, lotIds: [lots[1].id] });
  expect(await free()).toEqual([]);
  await undo();
  expect(await free()).toHaveLength(1);
  await expectSound(db);
  expect([daysTooLong(50, 250), daysTooLong(null, 250)]).toEqual([73, 30]);
});
