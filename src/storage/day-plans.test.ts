import {
  emptyDatabase,
  everything,
  expectSound,
  inDays,
  order,
  planDay,
  releaseAll,
  solving,
  workshop,
} from "./testing/workshop";
import { expect, it } from "vitest";
import { planOf } from "../model/plan";
import { savingOf } from "../workshop/quotes/price";
import { isLate } from "../workshop/stock/stock";
import { Database } from "./database";
import { getDayJob, getDayPlan, isDayPlanOutdated } from "./day-plans";
import { listProducts } from "./products";
import { getQuote, hasDemo, listOrdersToPlan, listQuotes } from "./quotes";
import { listSawWork, listWorkToReplan } from "./saw";
import { getStock } from "./stock";
import {
  cancelOrder,
  chooseOrders,
  loadDemo,
  releaseDayPlan,
  removeDemo,
  runDayPlan,
  setDayPatterns,
  updateLot,
  updateSettings,
} from "./testing/commands";

async function twoOrders() {
  const shop = await workshop({ length: 6000, count: 4 });
  return { ...shop, ids: [await order(shop, [[3500, 1]]), await order(shop, [[2400, 1]])] };
}

it("pools two orders for less than they cost apart, and moves their reservations", async () => {
  const { db, productId, ids } = await twoOrders();
  await planDay(db);
  const saving = savingOf((await getDayPlan(db)).parts);
  expect(saving).toMatchObject({ bars: 1, bundles: 1 });
  expect(saving.cents).toBeGreaterThan(0);
  await releaseDayPlan(db);
  expect((await getStock(db, productId)).totals.reserved.bars).toBe(1);
  const [{ work }] = await listSawWork(db);
  expect(work.bundles[0].bars[0].pieces.map((line) => work.lines[line].orderId)).toEqual(ids);
  expect((await getQuote(db, ids[0])).quote.status).toBe("released");
  expect(await getDayPlan(db)).toBeNull();
});

it("puts no piece on a bar that arrives after its order is due", async () => {
  const shop = await workshop({ length: 6000, count: 4 }, { length: 5903, count: 1, arrives: inDays(5) });
  await order(shop, [[3500, 1]], { due: inDays(2) });
  await order(shop, [[2400, 1]], { due: inDays(9) });
  await releaseAll(shop.db);
  const lots = await shop.db.lots.toArray();
  const late = (await listSawWork(shop.db)).flatMap(({ work }) =>
    work.bundles.map((bundle) => isLate(lots, work, bundle)),
  );
  expect(new Set(late)).toEqual(new Set([false]));
});

it("pools from the rack when a delivery that no order holds would be cheaper, but is too late", async () => {
  const shop = await workshop({ length: 5903, count: 1, arrives: inDays(5) }, { length: 5000, count: 2 });
  const { db, productId } = shop;
  await order(shop, [[3500, 1]], { due: inDays(2) });
  const id = await order(shop, [[2400, 1]], { due: inDays(9) });
  expect((await getStock(db, productId)).lots[0]).toMatchObject({ length: 5903, reserved: 0 });
  await releaseAll(db);
  expect((await getQuote(db, id)).quote.status).toBe("released");
  expect((await getStock(db, productId)).lots).toMatchObject([{ reserved: 0 }, { reserved: 2 }]);
});

it("sends the saw to bars that are here before those still to come", async () => {
  const shop = await workshop({ length: 6000, count: 1 }, { length: 9000, count: 1, arrives: inDays(1) });
  await order(shop, [
    [8900, 1],
    [5900, 1],
  ]);
  await releaseAll(shop.db);
  const [{ work }] = await listSawWork(shop.db);
  expect(work.bundles.map(({ length }) => length)).toEqual([6000, 9000]);
});

it("releases no bar that a wider kerf has made too short", async () => {
  const shop = await workshop({ length: 6000, count: 4 });
  const { db } = shop;
  await order(shop, [[2998, 2]]);
  await planDay(db);
  await updateSettings(db, ({ sawing }) => ({ sawing: { ...sawing, kerf: 6 } }));
  expect(await releaseDayPlan(db)).toMatchObject({ ok: false, reason: "stock-changed" });
  await releaseAll(db);
  const [{ work }] = await listSawWork(db);
  expect(work.bundles.flatMap(({ bars }) => bars.map(({ pieces }) => pieces.length))).toEqual([1, 1]);
});

it("keeps the quotes' plans where the pooled one is dearer, unless the planner chooses it", async () => {
  const shop = await workshop({ length: 6000, count: 4 });
  const { db, productId } = shop;
  await chooseOrders(db, [await order(shop, [[2900, 2]])]);
  const patterns = [{ stock: 0, pieces: [0], bundles: [1, 1] }];
  await runDayPlan(db, { solve: async (job) => planOf(job, "wasteful", patterns) });
  expect((await getDayPlan(db)).parts).toMatchObject([{ plan: null, finished: true }]);
  await setDayPatterns(db, productId, { job: (await getDayJob(db, productId)).job, patterns });
  expect(savingOf((await getDayPlan(db)).parts).bars).toBe(-1);
});

it("keeps the best plan so far when it is stopped, for the next page to go on from", async () => {
  const { db, ids } = await twoOrders();
  await chooseOrders(db, ids);
  const stop = new AbortController();
  const solve = async (job, { onPlan }) => {
    onPlan(await solving.solve(job));
    stop.abort();
    throw stop.signal.reason;
  };
  await runDayPlan(db, { solve, signal: stop.signal });
  expect((await getDayPlan(new Database(db.name))).parts).toMatchObject([{ finished: false, planned: { bars: 1 } }]);
});

it("releases nothing that has changed since it was planned", async () => {
  const { db, productId, ids } = await twoOrders();
  await planDay(db);
  await cancelOrder(db, ids[0]);
  expect(await releaseDayPlan(db)).toEqual({ ok: false, reason: "stock-changed", productIds: [productId] });
  expect(await releaseDayPlan(db)).toMatchObject({ ok: true });
  expect((await listSawWork(db))[0].work.lines).toMatchObject([{ orderId: ids[1] }]);
});

it("is out of date once an order is cancelled or its bars are gone", async () => {
  const { db, ids, lots } = await twoOrders();
  for (const change of [() => cancelOrder(db, ids[0]), () => updateLot(db, lots[0].id, { count: 0 })]) {
    await planDay(db);
    expect(await isDayPlanOutdated(db)).toBe(false);
    await change();
    expect(await isDayPlanOutdated(db)).toBe(true);
  }
});

it("plans the demonstration at a saving, and removes it without a trace", async () => {
  const shop = await workshop({ length: 6000, count: 4 });
  const { db } = shop;
  await order(shop, [[2400, 1]], { due: inDays(30) });
  const records = () => everything({ tables: db.tables.filter(({ name }) => name !== "meta" && name !== "commands") });
  const before = await records();
  await loadDemo(db, solving);
  const orders = await listOrdersToPlan(db, inDays(10));
  expect(orders).toHaveLength(100);
  await chooseOrders(
    db,
    orders.map(({ id }) => id),
  );
  await runDayPlan(db, { ...solving, seconds: 1, lanes: 1 });
  expect(savingOf((await getDayPlan(db)).parts).cents).toBeGreaterThan(0);
  expect(await releaseDayPlan(db)).toMatchObject({ ok: true });
  await expectSound(db);
  await removeDemo(db);
  expect(await hasDemo(db)).toBe(false);
  expect(await records()).toEqual(before);
});

it("leaves a demonstration product that the user has quoted, without its made-up bars", async () => {
  const db = emptyDatabase();
  await loadDemo(db, solving);
  const [{ id: productId }] = await listProducts(db);
  const id = await order({ db, productId }, [[1000, 1]]);
  await removeDemo(db);
  expect(await listQuotes(db)).toMatchObject([{ id, status: "accepted" }]);
  expect((await getStock(db, productId)).lots).toEqual([]);
  expect(await listWorkToReplan(db)).toMatchObject([{ owed: [{ quantity: 1 }] }]);
  await expectSound(db);
});
