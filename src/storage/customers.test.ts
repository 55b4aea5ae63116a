import "fake-indexeddb/auto";
import { readFileSync } from "node:fs";
import { Dexie } from "dexie";
import { expect, it } from "vitest";
import { newId } from "../workshop/ids";
import { sendUndoable } from "../workshop/undo/send";
import { exportBackup, readBackup, restoreBackup } from "./backup";
import { findCustomer, listAllCustomers, listCustomers, listQuotesOfCustomer, listTwins } from "./customers";
import { Database, wordsOf } from "./database";
import { seal } from "./envelope";
import { findQuotes } from "./find-quotes";
import { workshopIn } from "./runner";
import { searchBooks } from "./search";
import { sampleYear } from "./sample-year";
import { draft, emptyDatabase, order, workshop } from "./testing/workshop";

const names = async (db) => (await listAllCustomers(db)).map(({ name }) => name);
const fixture = (name) => readFileSync(new URL(`testing/version-1/${name}.json`, import.meta.url), "utf8");

async function office() {
  const shop = await workshop({ length: 6000, count: 50, heat: "H-4471" });
  return { ...shop, shop, books: workshopIn(shop.db), send: workshopIn(shop.db).send };
}

it("makes a customer of a typed name, knows it in any spelling, and keeps no slip", async () => {
  const { db, send } = await office();
  const { id } = await send("createQuote", { fields: { customer: "Exampel" } });
  await send("updateQuote", { id, fields: { customer: "Example Stairs", address: "1 Mill Lane" } });
  const second = await send("createQuote", { fields: { customer: "Exa" } });
  const picked = await send("updateQuote", { id: second.id, fields: { customer: " example  STAIRS." } });
  expect(picked).toMatchObject({ customer: "Example Stairs", address: "1 Mill Lane" });
  expect(await names(db)).toEqual(["Example Stairs"]);
  const other = await send("updateQuote", { id, fields: { customer: "Sample Sheds" } });
  expect(other.address).toBe("");
  expect(await names(db)).toEqual(["Example Stairs", "Sample Sheds"]);
  await expect(send("createCustomer", { fields: { name: "SAMPLE SHEDS" } })).rejects.toThrow("already a customer");
});

it("lets drafts follow their customer, but neither what was typed on them nor what is issued", async () => {
  const { db, shop, send } = await office();
  const fields = { name: "Example Stairs", address: "Old", discountPercent: 5, taxPercent: 0, language: "de" };
  const { id } = await send("createCustomer", { fields });
  const [issued, open] = [await order(shop, [[1000, 2]]), await draft(shop, [[1000, 2]])];
  const own = await draft(shop, [[1000, 2]], { discountPercent: 0 });
  const sent = (await send("issueQuote", { id: await draft(shop, [[1000, 2]]) })).quote;
  await expect(send("updateQuote", { id: sent.id, fields: { address: "New" } })).rejects.toThrow("Revise it");
  const before = await db.quotes.get(issued);
  expect(before).toMatchObject({ language: "de", price: { discountPercent: 5, taxPercent: 0 } });
  await send("updateCustomer", { id, fields: { name: "New Stairs", address: "New", discountPercent: 8 } });
  expect(await db.quotes.get(issued)).toEqual(before);
  expect(await db.quotes.get(open)).toMatchObject({ customer: "New Stairs", address: "New", discountPercent: 8 });
  expect(await db.quotes.get(own)).toMatchObject({ address: "New", discountPercent: 0 });
  const again = await send("repeatQuote", { id: issued });
  expect(again).toMatchObject({ customer: "New Stairs", address: "New", discountPercent: 8, price: null });
  expect(again.parts[0].lines).toMatchObject([{ length: 1000, quantity: 2 }]);
  await expect(send("deleteCustomer", { id })).rejects.toThrow("has quotes");
});

it("merges twins, also in a chain, and undoes that", async () => {
  const { db, shop, books, send } = await office();
  const all = ["Example Stairs", "Example Stairs Ltd", "Stairs Group"];
  const orders = [];
  for (const customer of all) orders.push(await order(shop, [[1000, 1]], { customer, address: customer }));
  const [a, b, c] = await Promise.all(all.map((name) => findCustomer(db, name)));
  expect(await listTwins(db)).toHaveLength(1);
  const quotes = await db.quotes.toArray();
  await send("mergeCustomers", { keep: b.id, twin: a.id });
  const once = await db.customers.toArray();
  const { undo } = await sendUndoable(books, "mergeCustomers", { keep: c.id, twin: b.id });
  expect(await names(db)).toEqual(["Stairs Group"]);
  expect((await listQuotesOfCustomer(db, a.id)).map(({ id }) => id)).toEqual(orders.toReversed());
  expect(await listCustomers(db, { search: "examp" })).toMatchObject([{ id: c.id }]);
  expect(await db.quotes.toArray()).toEqual(quotes);
  await undo();
  expect(await db.customers.toArray()).toEqual(once);
});

it("imports over known names, and undoes that until a new one is quoted", async () => {
  const { db, books, send } = await office();
  await send("createCustomer", { fields: { name: "Example Stairs", phone: "1", contact: "Yard" } });
  const rows = [{ name: "EXAMPLE STAIRS", phone: "2" }, { name: "Sample Sheds" }];
  const first = await sendUndoable(books, "importCustomers", { rows });
  expect(first.result).toEqual({ made: 1, updated: 1 });
  expect(await listAllCustomers(db)).toMatchObject([{ name: "Example Stairs", phone: "2", contact: "Yard" }, {}]);
  await first.undo();
  expect(await listAllCustomers(db)).toMatchObject([{ phone: "1" }]);
  const second = await sendUndoable(books, "importCustomers", { rows });
  await send("createQuote", { fields: { customer: "Sample Sheds" } });
  await expect(second.undo()).rejects.toThrow("Sample Sheds has been quoted since");
});

it("makes the same customers of a database and a backup of version 1, and changes no quote", async () => {
  const { data } = JSON.parse(fixture("backup"));
  const [first] = data.quotes;
  const later = (at, customer, address) => ({ ...first, id: `z${at}`, createdAt: 9e12 + at, customer, address });
  data.quotes.push(
    later(1, "mock  halls", "Old"),
    later(2, "Mock Halls", "New"),
    later(3, "Mock Halls", ""),
    later(4, " ", ""),
  );
  const old = new Dexie(newId());
  old.version(1).stores({ quotes: "id", works: "id", lots: "id" });
  await old.table("quotes").bulkAdd(data.quotes);
  old.close();
  const [upgraded, restored] = [new Database(old.name), emptyDatabase()];
  await restoreBackup(restored, readBackup(seal("sawplan-backup", data)));
  expect(await upgraded.quotes.toArray()).toEqual(data.quotes);
  expect(await restored.quotes.toArray()).toMatchObject(data.quotes);
  expect(await upgraded.customers.toArray()).toEqual(await restored.customers.toArray());

  const customers = await listAllCustomers(restored);
  const own = JSON.parse(fixture("backup")).data.quotes.map(({ customer }) => customer);
  expect(new Set(customers.map(({ name }) => name))).toEqual(new Set([...own.filter(Boolean), "Mock Halls"]));
  const halls = await findCustomer(restored, "Mock Halls");
  expect(halls.address).toBe("New");
  await workshopIn(restored).send("updateCustomer", { id: halls.id, fields: { name: "Real Halls" } });
  const again = await workshopIn(restored).send("repeatQuote", { id: "z1" });
  expect(again.customer).toBe("Real Halls");
  const { text } = await exportBackup(restored);
  expect(JSON.parse(text).version).toBe(2);
  const next = emptyDatabase();
  await restoreBackup(next, readBackup(text));
  expect((await listQuotesOfCustomer(next, halls.id)).map(({ id }) => id)).toEqual(["z3", "z2", "z1", again.id]);
});

it("finds each kind of record, the very number first", async () => {
  const db = emptyDatabase();
  const year = readBackup(sampleYear({ orders: 130, products: 4 }));
  Object.assign(year.quotes[40], { reference: "PO 7788/a" }).parts[0].lines[1].mark = "Träger-9";
  await restoreBackup(db, year);
  const first = async (text) => (await searchBooks(db, text))[0];
  for (const text of ["Q-00001", "q1", "1"]) expect((await first(text)).quote.number).toBe("Q-00001");
  expect((await first("q 12")).quote.number).toBe("Q-00012");
  expect(await first("po 7788")).toMatchObject({ quote: { number: "Q-00041" } });
  expect(await first("trager 9")).toMatchObject({ quote: { number: "Q-00041" }, marks: ["Träger-9"] });
  const { customer, customerId } = year.quotes[7];
  expect(await first(customer.toUpperCase())).toMatchObject({ customer: { id: customerId } });
  expect(await first("h12")).toEqual({ kind: "heat", heat: "H12", exact: true });
  expect(await first("hea80 s235jr")).toMatchObject({ product: { name: "HEA 80 S235JR" } });
  expect(await first("year-3")).toMatchObject({ kind: "offcut", lot: { number: "YEAR3" } });
  // Against reading every quote.
  for (const text of ["gates 1 p3", "po 6001", "sample h", "gates halls", "sheds 9"]) {
    const wanted = wordsOf(text);
    const fitting = (await db.quotes.toArray()).filter(({ words }) =>
      wanted.every((start) => words.some((word) => word.startsWith(start))),
    );
    const found = await findQuotes(db, text, 8);
    expect(fitting).toEqual(expect.arrayContaining(found));
    expect(new Set(found.map(({ id }) => id)).size).toBe(Math.min(8, fitting.length));
  }
  for (const text of ["", " #! ", "zzz", "\uffff"]) expect(await searchBooks(db, text)).toEqual([]);
});

it("finds a customer by a name typed on a plain keyboard, and as it is written", async () => {
  const db = emptyDatabase();
  const typed = { "Charpentes Œuvray": "oeuv", "Stal Łódź": "lodz", "Weiß Stahlbau": "weiss", "Sørby Stål": "sorby" };
  for (const [name, plain] of Object.entries(typed)) {
    await workshopIn(db).send("createCustomer", { fields: { name } });
    for (const text of [plain, name]) expect(await searchBooks(db, text)).toMatchObject([{ customer: { name } }]);
  }
});

it("reads a bounded number of quotes for common words, and still finds an old one by a rare word", async () => {
  const db = emptyDatabase();
  const year = readBackup(sampleYear({ orders: 130, products: 4 }));
  year.quotes[2].reference = "Pergola";
  await restoreBackup(db, year);
  let read = 0;
  db.quotes.hook("reading", (row) => {
    read++;
    return row;
  });
  const bounds = { listed: 10, words: 3, read: 12 };
  expect(await findQuotes(db, "gates halls", 8, bounds)).toEqual([]);
  // The newest 24, and the newest 24 with one of the words, come first.
  expect(read).toBe(24 + 24 + 12);
  expect(await findQuotes(db, "sample perg", 8, bounds)).toMatchObject([{ number: "Q-00003" }]);
});

it("gives a new customer the language of whoever enters it, and leaves a known one's alone", async () => {
  const { db, send } = await office();
  const { id } = await send("createQuote", {});
  expect(await send("updateQuote", { id, fields: { customer: "Typed" }, spoken: "fr" })).toMatchObject({
    language: "fr",
  });
  const next = await send("createQuote", {});
  expect((await send("updateQuote", { id: next.id, fields: { customer: "typed" }, spoken: "de" })).language).toBe("fr");
  await send("importCustomers", {
    rows: [{ name: "Typed" }, { name: "A" }, { name: "B", language: "en" }],
    spoken: "de",
  });
  expect((await listAllCustomers(db)).map(({ language }) => language)).toEqual(["de", "en", "fr"]);
});
