import { draft, emptyDatabase, expectSound, inDays, order, planDay, sendReport, sendWork } from "./testing/workshop";
import { stockOf, workshop } from "./testing/workshop";
import { describe, expect, it } from "vitest";
import { rolesFor } from "../workshop/commands";
import { memoryWorkshop } from "../workshop/memory";
import { settingsIn } from "../workshop/store";
import { sendUndoable } from "../workshop/undo/send";
import { restoreBackup } from "./backup";
import { getQuote } from "./quotes";
import { read, workshopIn } from "./runner";
import { listLedger } from "./stock";
import * as does from "./testing/commands";
import { answer, atSaw, backupOf, racks, reasons, reverseTop, sawAll, statusOf } from "./testing/yard";

/** Through JSON both ways, as to a server. */
const wire = (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value)));
const sent = (db, name, args) =>
  sendUndoable({ send: async (one, all) => wire(await workshopIn(db).send(one, wire(all))) }, name, args);

/** All that anyone sees of the books, the ledger aside. */
const picture = async (db) => ({
  settings: await read(db, settingsIn),
  lots: await stockOf(db),
  works: (await db.works.toArray()).filter(({ lines }) => lines.some(({ quantity }) => quantity > 0)),
  others: await Promise.all([db.products, db.quotes, db.dayPlans].map((table) => table.toArray())),
});

/** A released order, two in the day plan, one of them on a delivery, and a draft that needs bars to be bought. */
async function busy() {
  const shop = await atSaw(
    [
      { length: 6000, count: 2 },
      { length: 6100, count: 2, arrives: inDays(1) },
    ],
    [[2998, 2]],
  );
  for (const length of [2000, 1500]) await order(shop, [[length, 1]], { due: inDays(5) });
  await planDay(shop.db);
  return { ...shop, draftId: await draft(shop, [[5900, 3]], { buy: true }) };
}

it("puts the books back after each kind of change, by adding to the ledger", async () => {
  const { db, productId: id, lots, draftId } = await busy();
  for (const [name, args] of [
    ["updateSettings", { fields: { sawing: { kerf: 6 }, marginPercent: 3 } }],
    ["updateProduct", { id, fields: { name: "IPE 220" } }],
    ["overrideSawing", { id, fields: { trim: 50 } }],
    ["receiveLot", { lotId: lots[1].id, fields: { heat: "H9" } }],
    ["receiveLot", { lotId: lots[1].id, fields: { count: 1 } }],
    ["updateLot", { lotId: lots[0].id, fields: { count: 0 } }],
    ["updateLot", { lotId: lots[0].id, fields: { length: 3000 } }],
    ["acceptQuote", { id: draftId }],
    ["releaseDayPlan", {}],
  ]) {
    const [before, ledger] = [await picture(db), await db.ledger.toArray()];
    const { undo } = await sent(db, name, args);
    expect(await picture(db), name).not.toEqual(before);
    await undo();
    expect(await picture(db), name).toEqual(before);
    expect((await db.ledger.toArray()).slice(0, ledger.length)).toEqual(ledger);
    await expectSound(db);
    await expect(undo()).rejects.toThrow("undone already");
  }
});

it("undoes changes to one row from the last back, and not the other way", async () => {
  const { db, productId: id } = await workshop();
  const first = await sent(db, "updateProduct", { id, fields: { kgPerM: 11 } });
  const second = await sent(db, "updateProduct", { id, fields: { kgPerM: 12 } });
  await expect(first.undo()).rejects.toThrow("The product has been changed again since");
  await second.undo().then(first.undo);
  expect((await db.products.get(id)).kgPerM).toBe(10);
});

it("gives the number of an undone acceptance to no other quote", async () => {
  const shop = await workshop({ length: 6000, count: 2 });
  await (await sent(shop.db, "acceptQuote", { id: await draft(shop, [[900, 1]]) })).undo();
  expect((await getQuote(shop.db, await order(shop, [[900, 1]]))).quote.number).toBe("Q-00002");
});

describe("refuses, changing nothing,", () => {
  async function expectRefused(db, undo, reason) {
    const before = await picture(db);
    await expect(undo()).rejects.toThrow(reason);
    expect(await picture(db)).toEqual(before);
  }

  it.each([
    ["sawn", sawAll, "since"],
    ["sent to a tablet", (db) => sendWork(db, emptyDatabase()), "sent to the saw"],
    ["followed by another day plan", (db) => does.chooseOrders(db, []), "Another day plan"],
  ])("a release that is %s", async (_, then, reason) => {
    const shop = await workshop({ length: 6000, count: 2 });
    await order(shop, [[900, 1]]);
    await planDay(shop.db);
    const { undo } = await sent(shop.db, "releaseDayPlan", {});
    await then(shop.db);
    await expectRefused(shop.db, undo, reason);
  });

  it("a release whose saved bar has been sold", async () => {
    const shop = await workshop({ length: 6000, count: 2 });
    for (const length of [2000, 1500]) await order(shop, [[length, 1]]);
    await planDay(shop.db);
    const { undo } = await sent(shop.db, "releaseDayPlan", {});
    await order(shop, [[5900, 1]]);
    await expectRefused(shop.db, undo, "Order Q-00003 would be left without its bars");
  });

  it("a new name whose old one has been taken", async () => {
    const { db, productId: id } = await workshop();
    const { undo } = await sent(db, "updateProduct", { id, fields: { name: "IPE 220" } });
    await does.ensureProduct(db, "IPE 200");
    await expectRefused(db, undo, "There is already a product");
  });

  it("a promise, and a change under another's name", async () => {
    const shop = await workshop({ length: 6000, count: 2 });
    const { id } = await sent(shop.db, "updateSettings", { fields: { taxPercent: 7 } });
    const undoing = (name) => () => workshopIn(shop.db).send("undoCommand", { id, name });
    await expectRefused(shop.db, undoing("issueQuote"), "Cancel it instead");
    await expectRefused(shop.db, undoing("acceptQuote"), "not on record");
    await expectRefused(shop.db, undoing("constructor"), "cannot be undone");
  });

  it("a change from before a restore", async () => {
    const { db } = await workshop();
    const { undo } = await sent(db, "updateSettings", { fields: { taxPercent: 7 } });
    await restoreBackup(db, await backupOf(db));
    await expectRefused(db, undo, "too long ago");
  });
});

it("lets a change be undone by those who may make it", () => {
  const mayUndo = (name) => rolesFor("undoCommand", { id: "c", name }).includes("agent");
  expect(["acceptQuote", "updateSettings", "toString"].map(mayUndo)).toEqual([true, false, false]);
});

it("keeps nothing for a typed line or a change of nothing, and only the last hundred changes", async () => {
  const books = memoryWorkshop(Date.now);
  const kept = async () => (await books.read((store) => store.ids("undos"))).length;
  await books.send("updateQuote", { id: (await books.send("createQuote", {})).id, fields: { note: "x" } });
  expect(await kept()).toBe(0);
  for (let at = 0; at <= 110; at++) await books.send("updateSettings", { fields: { marginPercent: at } });
  expect((await sendUndoable(books, "updateSettings", { fields: { marginPercent: 110 } })).id).toBeNull();
  expect(await kept()).toBe(100);
});

describe("reversing an entry", () => {
  it.each([false, true])("undoes a whole receipt (after a restore: %s)", async (restores) => {
    const { db, lots } = await workshop({ length: 6000, count: 4, arrives: inDays(2) });
    await does.receiveLot(db, lots[0].id, { heat: "H9", location: "R1" });
    if (restores) await restoreBackup(db, await backupOf(db));
    await reverseTop(db);
    expect(await stockOf(db)).toEqual(lots);
    await reverseTop(db);
    expect(await stockOf(db)).toMatchObject([{ count: 4, arrives: null, heat: "H9", location: "R1" }]);
  });

  it("gives an order back the bundle and the bars to buy that a wrong count took, from any of its entries", async () => {
    const shop = await workshop({ length: 6000, count: 1 });
    await order(shop, [[5900, 2]], { buy: true });
    // Pooling may strap a bar of the rack together with one to buy.
    await shop.db.works
      .toCollection()
      .modify(({ bundles }) => void bundles[0].bars.push(...(bundles.splice(1)[0]?.bars ?? [])));
    const before = await picture(shop.db);
    await does.updateLot(shop.db, shop.lots[0].id, { count: 0 });
    expect((await listLedger(shop.db))[0].entry.cause).toBe("purchase");
    await reverseTop(shop.db);
    expect(await picture(shop.db)).toEqual(before);
  });

  it.each([false, true])("of a count takes off the bars that were sawn before it (answered: %s)", async (answers) => {
    const { db, tablet, lotId, orderId } = await atSaw({ length: 6000, count: 10 }, [[5900, 2]]);
    await sawAll(tablet);
    await does.updateLot(db, lotId, { count: 5 });
    const [{ entry }] = await listLedger(db);
    await sendReport(tablet, db);
    if (answers) await answer(db, "dismissed");
    await does.reverseEntry(db, entry.id);
    expect([await racks(db), await reasons(db), await statusOf(db, orderId)]).toEqual([["8 × 6000"], [], "done"]);
  });
});
