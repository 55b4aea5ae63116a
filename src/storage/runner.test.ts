import { emptyDatabase, order, releaseAll, solving, workshop } from "./testing/workshop";
import { expect, it } from "vitest";
import { execute } from "../workshop/commands";
import { memoryWorkshop, storeIn } from "../workshop/memory";
import { all, LOOKUPS } from "../workshop/store";
import { storeOver, write } from "./runner";
import { addStock, ensureProduct, finishBundle, replanWork, spoilPiece } from "./testing/commands";

const TABLES = ["products", "lots", "ledger", "quotes", "works", "commands"];

it("gives the same books in IndexedDB and in memory, and records each command", async () => {
  const [db, memory] = [emptyDatabase(), storeIn(new Map())];
  let serial = 0;
  async function both(name, args) {
    const receipt = { id: `c${++serial}`, name, at: 1000 * serial, device: "BCDFG" };
    const result = await execute(memory, receipt, args);
    expect(await write(db, (store) => execute(store, receipt, args))).toEqual(result);
    return result;
  }
  const [{ id: productId }] = await both("ensureProducts", { names: ["IPE 200"] });
  const lot = await both("addStock", { productId, fields: { length: 1500, count: 1, offcut: true } });
  await both("updateLot", { lotId: lot.id, fields: { length: 1490 } });
  await both("createQuote", {});
  for (const table of TABLES) expect(await all(storeOver(db), table)).toMatchObject(await all(memory, table));
  expect(lot.number).toBe("BCDFG1");
  expect((await db.commands.toArray())[2]).toEqual({
    id: "c3",
    name: "updateLot",
    at: 3000,
    device: "BCDFG",
    about: { products: [expect.any(String)] },
  });
});

it("keeps nothing of a refused command in memory, and its ids in order under a clock that goes back", async () => {
  let now = 5e12;
  const books = memoryWorkshop(() => (now -= 1e9));
  const { id } = await ensureProduct(books, "IPE 200");
  const rows = [{ product: "HEA 100" }, { product: "UPN 80", lot: { length: 0, count: 1 } }];
  await expect(books.send("importRows", { name: "bad.csv", rows })).rejects.toThrow("UPN 80: length");
  await expect(books.send("addStock", { productId: id, fields: { length: "6 m" } })).rejects.toThrow(
    "length must be a number",
  );
  await addStock(books, id, { length: 6000, count: 1 });
  expect(await books.read((store) => store.ids("products"))).toEqual([id]);
  const recorded = await books.read((store) => all(store, "commands"));
  expect(recorded.map(({ name }) => name)).toEqual(["ensureProducts", "addStock"]);
});

it("finds by its indexes what each lookup's keys define", async () => {
  const shop = await workshop({ length: 6000, count: 9 }, { length: 900, count: 1, offcut: true });
  const { db, productId, lots } = shop;
  const orderId = await order(shop, [[5000, 1]]);
  await releaseAll(db);
  const { id: workId, bundles } = await db.works.toCollection().first();
  await finishBundle(db, { workId, bundleId: bundles[0].id });
  await spoilPiece(db, { workId, bundleId: bundles[0].id, bar: 0 }, 0);
  await replanWork(db, workId, solving);
  await order(shop, [[900, 1]]);
  const ids = (records) => records.map(({ id }) => id).sort();
  for (const [name, { table, keysOf }] of Object.entries(LOOKUPS)) {
    for (const key of [productId, orderId, workId, lots[1].number, "IPE200", "released", "reserved", "closed"]) {
      const wanted = (await db.table(table).toArray()).filter((record) => keysOf(record).includes(key));
      expect(ids(await storeOver(db).find(name, key)), `${name} ${key}`).toEqual(ids(wanted));
    }
  }
});
