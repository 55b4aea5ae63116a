import {
  emptyDatabase,
  everything,
  expectSound,
  openBundles,
  order,
  releaseAll,
  stockOf,
  workshop,
} from "./testing/workshop";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { newId } from "../workshop/ids";
import { exportBackup, readBackup, restoreBackup } from "./backup";
import { Database, openDatabase, quoteRow } from "./database";
import { getDayPlan } from "./day-plans";
import { seal } from "./envelope";
import { listConflicts } from "./handover";
import { listProductsWithStock } from "./products";
import { listJobs, listOrdersToPlan, listQuotes } from "./quotes";
import { workshopIn } from "./runner";
import { sampleYear } from "./sample-year";
import { saveState } from "./save-state";
import { exportWork, finishBundle, importHandover, overrideSawing, releaseDayPlan } from "./testing/commands";

// These files are what each version wrote. They are never made anew: a later version adds its own beside them.
const fixture = (name, version = 1) =>
  readFileSync(new URL(`./testing/version-${version}/${name}.json`, import.meta.url), "utf8");

/** Writes a dump with IndexedDB alone, as the version that made it left it. */
async function stored({ version, stores }) {
  const request = indexedDB.open(newId(), version);
  request.onupgradeneeded = () => {
    for (const { name, keyPath, indexes, keys, rows } of stores) {
      const store = request.result.createObjectStore(name, { keyPath });
      for (const index of indexes) store.createIndex(index.name, index.keyPath, { multiEntry: index.multiEntry });
      rows.forEach((row, at) => store.add(row, keys?.[at]));
    }
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
  return new Database(request.result.name);
}

async function restored(text = fixture("backup")) {
  const db = emptyDatabase();
  await restoreBackup(db, readBackup(text));
  return db;
}

describe("what version 1 wrote", () => {
  it.each([
    ["database", () => stored(JSON.parse(fixture("database")))],
    ["backup", restored],
  ])("opens whole from its %s, and can be worked on", async (_, open) => {
    const db = await open();
    expect(readBackup((await exportBackup(db)).text)).toMatchObject(JSON.parse(fixture("backup")).data);
    const quotes = await listQuotes(db, { search: "example" });
    expect(quotes.map(({ status }) => status)).toEqual(["issued", "accepted", "released", "released", "cancelled"]);
    expect(
      [await listJobs(db), await listConflicts(db), (await getDayPlan(db)).parts].map(({ length }) => length),
    ).toEqual([1, 1, 1]);
    expect(await importHandover(db, fixture("report"))).toMatchObject({ bundles: 1, conflicts: 0 });
    expect(await releaseDayPlan(db)).toMatchObject({ ok: true });
    await expectSound(db);
  });

  it("opens as work on a tablet", async () => {
    const tablet = emptyDatabase();
    expect(await importHandover(tablet, fixture("work"))).toMatchObject({ bundles: 1 });
    await finishBundle(tablet, (await openBundles(tablet))[0]);
    expect(await stockOf(tablet)).toMatchObject([{ length: 6000, count: 8 }, { length: 1694 }]);
  });
});

it("opens what version 2 wrote, whole", async () => {
  const db = await restored(fixture("backup", 2));
  const { customers, ...rest } = JSON.parse((await exportBackup(db)).text).data;
  expect(rest).toEqual(JSON.parse(fixture("backup", 2)).data);
  expect(customers).toMatchObject([{ name: "Example Stairs" }]);
  expect(await importHandover(db, fixture("report", 2))).toMatchObject({ bundles: 1, conflicts: 0 });
  await expectSound(db);
  const tablet = emptyDatabase();
  await importHandover(tablet, fixture("work", 2));
  expect(await tablet.works.toArray()).toMatchObject(JSON.parse(fixture("work", 2)).data.works);
});

describe("an order of version 1 whose quote bars a lot", () => {
  const { data } = JSON.parse(fixture("backup"));
  const [sawn] = data.works[1].bundles;
  const barred = [sawn.bars[0].lotId];
  const changes = {
    quotes: (rows) => rows.map((quote) => ({ ...quote, parts: quote.parts.map((part) => ({ ...part, barred })) })),
    works: (rows) => rows.with(1, { ...rows[1], bundles: [{ ...sawn, sawnAt: 1 }] }),
    lots: (rows) => [...rows, { ...rows[1], id: `${sawn.id}.0.1694`, length: 1694, number: "", count: 0 }],
  };
  const changed = (name, rows) => changes[name]?.(rows) ?? rows;
  const dump = JSON.parse(fixture("database"));
  const stores = dump.stores.map((store) => ({ ...store, rows: changed(store.name, store.rows) }));
  const backup = Object.fromEntries(Object.entries(data).map(([name, rows]) => [name, changed(name, rows)]));

  it.each([
    ["database", () => stored({ ...dump, stores })],
    ["backup", () => restored(seal("sawplan-backup", backup))],
  ])("is kept off that lot and its offcuts, from its %s", async (_, open) => {
    const db = await open();
    const lines = (await db.works.toArray()).flatMap((work) => work.lines);
    expect(lines.map(({ barredLots }) => barredLots)).toEqual(lines.map(() => barred));
    expect(await db.lots.where("id").startsWith(`${sawn.id}.`).first()).toMatchObject({ from: barred });
    expect(await releaseDayPlan(db)).toMatchObject({ ok: false, reason: "stock-changed" });
  });
});

describe("a file's version", () => {
  const versionsOf = async (db) =>
    [await exportWork(db), await exportBackup(db)].map(({ text }) => JSON.parse(text).version);
  const MITRED = [[1530, 4, false, { angles: [45, -45] }]];

  it.each([
    ["a mitre", (shop) => order(shop, MITRED)],
    ["a compound mitre", (shop) => order(shop, [[900, 1, false, { compound: true }]])],
    ["a barred lot", (shop) => order(shop, [[900, 1]], { barred: [shop.lots[1].id] })],
  ])("is 2 with %s, and for work only once that is released", async (_, add) => {
    const shop = await workshop({ length: 6000, count: 4 }, { length: 5000, count: 1 });
    await order(shop, [[900, 1, false, { note: '45/45 {"angles":[45,45]}' }]]);
    await releaseAll(shop.db);
    expect(await versionsOf(shop.db)).toEqual([1, 2]);
    await add(shop);
    expect(await versionsOf(shop.db)).toEqual([1, 2]);
    const tablet = emptyDatabase();
    await importHandover(tablet, (await exportWork(shop.db)).text);
    const [{ totals }] = await listProductsWithStock(tablet);
    expect(totals).toEqual((await listProductsWithStock(shop.db))[0].totals);
    await releaseAll(shop.db);
    expect(await versionsOf(shop.db)).toEqual([2, 2]);
  });

  it("is 1 for a backup of stock alone, and 2 once it has a customer", async () => {
    const { db } = await workshop({ length: 6000, count: 4 });
    expect(JSON.parse((await exportBackup(db)).text).version).toBe(1);
    await workshopIn(db).send("createCustomer", { fields: { name: "Example Stairs" } });
    expect(JSON.parse((await exportBackup(db)).text).version).toBe(2);
  });

  it("is 2 as soon as a grip is set, since released work is then shown with it", async () => {
    const shop = await workshop({ length: 6000, count: 4 });
    await order(shop, [[900, 1]]);
    await releaseAll(shop.db);
    await overrideSawing(shop.db, shop.productId, { grip: 50 });
    expect(await versionsOf(shop.db)).toEqual([2, 2]);
  });
});

it.each([
  ["work", "Update sawplan on this tablet"],
  ["report", "Update sawplan in the office"],
])("says which device to update for a %s file that is newer", async (name, advice) => {
  const newer = JSON.stringify({ ...JSON.parse(fixture(name)), version: 99 });
  await expect(importHandover(emptyDatabase(), newer)).rejects.toThrow(advice);
});

it("leaves a newer version's database alone", async () => {
  expect(await openDatabase(await stored({ ...JSON.parse(fixture("database")), version: 990 }))).toBe(false);
  expect(saveState.getState()).toMatchObject({ status: "failed", cause: "newer" });
});

describe("a backup", () => {
  it("is refused if it is newer, cut short, altered or of another kind", () => {
    const text = fixture("backup");
    expect(() => readBackup(JSON.stringify({ ...JSON.parse(text), version: 99 }))).toThrow("newer version");
    expect(() => readBackup(text.slice(0, -99))).toThrow("cut short");
    expect(() => readBackup(text.replace("Example", "Exemple"))).toThrow("has changed");
    expect(() => readBackup(fixture("work"))).toThrow("is work for the saw. Open it on the tablet");
    expect(() => readBackup(seal("sawplan-backup", { ...JSON.parse(text).data, ledger: [] }))).toThrow(
      "does not add up",
    );
  });

  it("changes nothing if the disk fills while it is restored", async () => {
    const db = await restored();
    const before = await everything(db);
    const full = vi.spyOn(IDBObjectStore.prototype, "add").mockImplementation(() => {
      throw new DOMException("no room", "QuotaExceededError");
    });
    await expect(restoreBackup(db, readBackup(sampleYear({ orders: 1, products: 1 })))).rejects.toThrow();
    full.mockRestore();
    expect(await everything(db)).toEqual(before);
  });

  it("of many quotes is searched alike by rare and by common words", async () => {
    const text = sampleYear({ orders: 520, products: 100 });
    const db = emptyDatabase();
    const { quotes } = readBackup(text);
    await db.quotes.bulkAdd(quotes.map(quoteRow));
    const numbers = async (search, limit) => (await listQuotes(db, { search, limit })).map(({ number }) => number);
    expect(await numbers("sam", 2)).toEqual(["Q-00520", "Q-00519"]);
    expect(await numbers("sample q", 999)).toHaveLength(520);
    expect(await numbers("Q-00417", 9)).toEqual(["Q-00417"]);
  });

  it("of a sample year is the same for a seed, and restores", async () => {
    const options = { orders: 130, products: 100, now: Date.UTC(2026, 0, 1) };
    expect(sampleYear(options)).toBe(sampleYear(options));
    const db = await restored(sampleYear(options));
    expect(await listOrdersToPlan(db)).toHaveLength(100);
    expect((await listProductsWithStock(db, { offset: 19, limit: 2 })).map(({ product }) => product.name)).toEqual([
      "HEA 99 S235JR",
      "HEA 100 S235JR",
    ]);
  });
});

describe("a file with one value changed, under a checksum that holds", () => {
  const slots = (node) =>
    Object.entries(node).flatMap(([key, value]) => [
      [node, key],
      ...(value && typeof value === "object" ? slots(value) : []),
    ]);
  const odd = fc.oneof(
    fc.constantFrom(undefined, null, -1, 0, 1, 7, 1e-9, 1e6, 1e300, "", "x", [], {}, true),
    fc.jsonValue({ maxDepth: 1 }),
  );

  it.each([
    ["backup", 1, 150, emptyDatabase, async (db, text) => restoreBackup(db, readBackup(text))],
    ["work", 1, 100, emptyDatabase, importHandover],
    ["work", 2, 150, emptyDatabase, importHandover],
    ["report", 1, 100, restored, importHandover],
    ["report", 2, 60, () => restored(fixture("backup", 2)), importHandover],
  ])(
    "is refused as a %s of version %i, changing nothing, or leaves sound books",
    async (name, version, numRuns, open, take) => {
      let db = await open();
      const property = fc.asyncProperty(fc.noBias(fc.nat(99_999)), odd, async (slot, value) => {
        const { format, data } = JSON.parse(fixture(name, version));
        const all = slots(data);
        const [node, key] = all[slot % all.length];
        node[key] = value;
        const before = await everything(db);
        try {
          await take(db, seal(format, data));
        } catch (error) {
          if (error.name !== "Refusal") throw error;
          expect(await everything(db)).toEqual(before);
          return;
        }
        await expectSound(db, { accounts: false });
        db = await open();
      });
      await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
    },
  );
});
