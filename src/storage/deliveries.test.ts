import { draft, emptyDatabase, everything, inDays, openBundles, order, releaseAll } from "./testing/workshop";
import { sendReport, sendWork, workshop } from "./testing/workshop";
import { describe, expect, it } from "vitest";
import { accountsTable } from "../files/write/accounts";
import { writeCsv } from "../files/write/csv";
import { below, seededRandom } from "../solver/random";
import { heatsIn } from "../workshop/delivery/records";
import { exportBackup, readBackup, restoreBackup } from "./backup";
import { Database } from "./database";
import { getDeliveries, getDelivery, listAccountRows, listDoubted, listOrders, traceHeat } from "./deliveries";
import { workshopIn } from "./runner";
import { sampleYear } from "./sample-year";
import { searchBooks } from "./search";
import { acceptQuote, cancelOrder, finishBundle, receiveLot, spoilPiece, undoBundle } from "./testing/commands";
import { updateLot, updateSettings } from "./testing/commands";

const send = (db, name, args) => workshopIn(db).send(name, args);
const deliver = (db, orderId, picks, day) => send(db, "deliver", { orderId, picks, day });
const lineIds = async (db, id) => (await db.quotes.get(id)).parts[0].lines.map((line) => line.id);
const heatsOn = ({ lines }) => lines.flatMap(heatsIn).map(({ heat, count }) => `${count} ${heat}`);
const EVER = { from: "2000-01-01", to: "2999-01-01" };

async function sawAll(db) {
  await releaseAll(db);
  const refs = await openBundles(db);
  for (const ref of refs) await finishBundle(db, ref);
  return refs;
}

async function viewsOf(db, today = inDays(0)) {
  const views = [];
  for (const view of ["open", "late", "ready", "part", "delivered"]) {
    if ((await listOrders(db, { view, today })).length > 0) views.push(view);
  }
  return views;
}

/** Two pieces of heat A and two of heat B. */
async function twoHeats() {
  const shop = await workshop({ length: 6000, count: 1, heat: "A" }, { length: 6100, count: 1, heat: "B" });
  const id = await order(shop, [[2900, 4]]);
  return { ...shop, id, lineId: (await lineIds(shop.db, id))[0] };
}

describe("a delivery note", () => {
  it("takes what is ready, of the heats chosen, and moves its order through the views", async () => {
    const { db, id, lineId } = await twoHeats();
    await expect(deliver(db, id)).rejects.toThrow("at least one piece that is sawn");
    await sawAll(db);
    expect(await viewsOf(db, inDays(7))).toEqual(["open", "ready"]);
    await expect(deliver(db, id, [{ lineId, count: 5 }])).rejects.toThrow("5 to deliver, but only 4 ready");
    await expect(deliver(db, id, [{ lineId, count: 3, heat: "B" }])).rejects.toThrow("one heat, but only 2 ready");
    const first = await deliver(db, id, [{ lineId, count: 2, heat: "b" }]);
    expect([first.number, heatsOn(first), first.lines[0].kgEach, first.toFollow]).toEqual(["D-00001", ["2 B"], 29, 2]);
    expect(await viewsOf(db, inDays(8))).toEqual(["open", "late", "ready", "part"]);
    expect(heatsOn(await deliver(db, id))).toEqual(["2 A"]);
    expect(await viewsOf(db, inDays(8))).toEqual(["delivered"]);
    await send(db, "voidDelivery", { id: first.id });
    expect((await getDeliveries(db, id)).tally).toEqual({ pieces: 4, sawn: 4, ready: 2, delivered: 2 });
    expect((await traceHeat(db, "B")).orders).toMatchObject([{ sawn: 2, notes: [] }]);
  });

  it("is found by its number, however that is typed", async () => {
    const { db, id } = await twoHeats();
    await sawAll(db);
    const note = await deliver(db, id);
    for (const text of ["D-00001", "d1", "d 1"]) {
      expect((await searchBooks(db, text))[0]).toMatchObject({ kind: "note", note: { id: note.id }, exact: true });
    }
    expect((await searchBooks(db, "1")).map(({ kind }) => kind)).toEqual(["quote", "note"]);
    expect(await searchBooks(db, "d2")).toEqual([]);
  });

  it("survives a backup, and its number an older one", async () => {
    const { db, id } = await twoHeats();
    await sawAll(db);
    const older = (await exportBackup(db)).text;
    const note = await deliver(db, id);
    const [{ text }, other] = [await exportBackup(db), emptyDatabase()];
    await restoreBackup(other, readBackup(text));
    expect([JSON.parse(text).version, (await getDelivery(other, note.id)).note]).toMatchObject([2, note]);
    await restoreBackup(db, readBackup(older));
    expect((await deliver(db, id)).number).toBe("D-00002");
  });

  it("has the heat through a split lot, offcuts and a corrected length, also if it is entered late", async () => {
    const shop = await workshop({ length: 6000, count: 2, arrives: inDays(30) });
    const { db, lots } = shop;
    await receiveLot(db, lots[0].id, { count: 1 });
    const bar = (await db.lots.toArray()).find(({ arrives }) => arrives === null);
    const orders = [];
    for (const customer of ["One", "Two", "Three"]) {
      const offcut = (await db.lots.toArray()).find((lot) => lot.offcut && lot.count);
      if (offcut) await updateLot(db, offcut.id, { length: offcut.length - 10 });
      orders.push(await order(shop, [[1500, 1]], { customer }));
      await sawAll(db);
    }
    const early = await deliver(db, orders[1]);
    await updateLot(db, lots[0].id, { heat: "rest" });
    await updateLot(db, bar.id, { heat: "h7/1 " });
    const note = await deliver(db, orders[2]);
    expect([heatsOn(early), heatsOn(note)]).toEqual([["1 "], ["1 h7/1"]]);
    const [{ chain }] = (await getDelivery(db, note.id)).origins.values();
    expect(chain.map(({ length }) => length)).toEqual([2974, 4487, 6000]);
    const trace = await traceHeat(db, "H7/1");
    expect(trace.orders.map(({ customer, notes }) => `${customer} ${notes.length}`)).toEqual([
      "Three 1",
      "Two 1",
      "One 0",
    ]);
    expect(trace.lots.map(({ length }) => length)).toEqual([1471]);
    expect((await traceHeat(db, "rest")).orders).toEqual([]);
  });

  it("is found by the heat that it printed, and by the one that its bar is corrected to", async () => {
    const shop = await workshop({ length: 6000, count: 1, heat: "typo" });
    const { db, lots } = shop;
    await order(shop, [[1500, 1]]);
    await sawAll(db);
    const id = await order(shop, [[1500, 2]]);
    await sawAll(db);
    await deliver(db, id, [{ lineId: (await lineIds(db, id))[0], count: 1 }]);
    await updateLot(db, lots[0].id, { heat: "true" });
    expect(heatsOn(await deliver(db, id))).toEqual(["1 true"]);
    const found = async (heat) => (await traceHeat(db, heat)).orders.map(({ notes }) => notes.length);
    expect([await found("typo"), await found("true")]).toEqual([[1], [2, 0]]);
    expect((await traceHeat(db, "true")).lots).toMatchObject([{ length: 1491, heat: "true" }]);
  });
});

describe("what has been delivered", () => {
  it("is not undone, spoiled or cancelled, though a piece that is still here may be spoiled", async () => {
    const { db, id, lineId, lots } = await twoHeats();
    const refs = await sawAll(db);
    const { bundles } = await db.works.get(refs[0].workId);
    const ref = refs[bundles.findIndex(({ bars }) => bars[0].lotId === lots[0].id)];
    await deliver(db, id, [{ lineId, count: 1, heat: "A" }]);
    await spoilPiece(db, { ...ref, bar: 0 }, 0);
    const before = await everything(db);
    await expect(spoilPiece(db, { ...ref, bar: 0 }, 1)).rejects.toThrow(/D-00001.*void that note/);
    await expect(undoBundle(db, ref)).rejects.toThrow(/D-00001.*void that note/);
    await expect(cancelOrder(db, id)).rejects.toThrow(/D-00001.*Amend the order/);
    expect(await everything(db)).toEqual(before);
  });

  it("is put in doubt by a tablet's late report, which is booked, until someone answers", async () => {
    const [{ db, id }, tablet] = [await twoHeats(), emptyDatabase()];
    await releaseAll(db);
    await sendWork(db, tablet);
    const refs = await openBundles(tablet);
    for (const ref of refs) await finishBundle(tablet, ref);
    await sendReport(tablet, db);
    const note = await deliver(db, id);
    await spoilPiece(tablet, { ...refs[0], bar: 0 }, 0);
    await sendReport(tablet, db);
    expect(await listDoubted(db)).toMatchObject([{ id: note.id, doubts: [{ pieces: 1 }] }]);
    expect((await getDeliveries(db, id)).tally).toMatchObject({ sawn: 3, delivered: 4 });
    await send(db, "upholdDelivery", { id: note.id });
    expect(await listDoubted(db)).toEqual([]);
  });
});

describe("the accounts", () => {
  it.each([1, 2])(
    "get each part of the price to the cent, and no period changes afterwards (seed %i)",
    async (seed) => {
      const random = seededRandom(seed);
      const shop = await workshop({ length: 6000, count: 9 });
      const { db } = shop;
      await updateSettings(db, () => ({ taxPercent: 19.6 }));
      const id = await draft(
        shop,
        [
          [1111, 7],
          [333, 3],
        ],
        { discountPercent: 7.7 },
      );
      const extras = [{ id: "x", text: "=Carriage", quantity: 3, each: 1111 }];
      await db.quotes.update(id, { extras, minimumCharge: seed % 2 ? 999.99 : 0 });
      const { price } = (await acceptQuote(db, id)).quote;
      await sawAll(db);
      const exported = [];
      for (let day = 1; ; day++) {
        const { lines, notes, tally } = await getDeliveries(db, id);
        if (tally.ready === 0) break;
        const live = notes.filter(({ voided }) => !voided);
        const office = new Database(db.name, { now: () => Date.now() + day * 5 * 864e5 });
        const picks = lines.map(({ line, ready }) => ({
          lineId: line.id,
          count: Math.min(ready, 1 + below(random, 2)),
        }));
        if (day === 3) await send(office, "voidDelivery", { id: live[below(random, live.length)].id });
        else await deliver(office, id, picks);
        const today = office.now();
        const on = new Date(today - new Date(today).getTimezoneOffset() * 6e4).toISOString().slice(0, 10);
        exported.push(...(await listAccountRows(db, { from: on, to: on })));
      }
      const total = (test) => exported.filter(test).reduce((sum, { amount }) => sum + amount, 0);
      expect(
        ["pieces", "discount", "minimum", "free", "tax", "balance"].map((kind) => total((row) => row.kind === kind)),
      ).toEqual([price.subtotal, -price.discount, price.topUp ?? 0, 3333, price.tax, 0]);
      for (const line of price.parts[0].lines) expect(total((row) => row.line?.id === line.id)).toBe(line.amount);
      const table = accountsTable(await listAccountRows(db, EVER), "mm");
      expect(table).toEqual(accountsTable(exported, "mm"));
      const net = table.rows[0].indexOf("Net");
      expect(Math.round(100 * table.rows.slice(1).reduce((sum, row) => sum + Number(row[net]), 0))).toBe(price.net);
      expect(writeCsv(table, "en")).toContain("Free line,'=Carriage");
    },
  );
});

describe("an order without a delivery note", () => {
  it("is neither late nor waiting if it was sawn before there were any", async () => {
    const db = emptyDatabase();
    await restoreBackup(db, readBackup(sampleYear({ orders: 110, products: 3 })));
    const open = await listOrders(db, { view: "late", today: inDays(99), limit: 200 });
    expect([open.length, await viewsOf(db, inDays(99))]).toEqual([100, ["open", "late"]]);
  });

  it("can be closed, and stays so while other work goes on", async () => {
    const shop = await workshop({ length: 6000, count: 1 });
    const { db } = shop;
    const id = await order(shop, [[1000, 1]]);
    const [ref] = await sawAll(db);
    await send(db, "closeWithoutNote", { orderIds: [id] });
    await send(db, "correctOffcut", { ...ref, bar: 0, length: 4000 });
    expect(await viewsOf(db, inDays(99))).toEqual([]);
  });
});
