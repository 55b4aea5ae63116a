import "fake-indexeddb/auto";
import { expect, it } from "vitest";
import { loadDemo } from "../workshop/demo/load";
import { firstSteps } from "./first-steps";
import { workshopIn } from "./runner";
import { emptyDatabase, order, solving, workshop } from "./testing/workshop";

const done = async (db) => Object.entries((await firstSteps(db)).done).flatMap(([step, is]) => (is ? step : []));

it("ticks each first step from the books, and none from the demonstration", async () => {
  const db = emptyDatabase();
  const books = workshopIn(db);
  await loadDemo(books, solving);
  expect(await firstSteps(db)).toMatchObject({ established: false });
  expect(await done(db)).toEqual([]);
  await books.send("updateSettings", { fields: { company: { name: "Northgate Steel" }, taxPercent: 20 } });
  expect(await done(db)).toEqual(["company", "margin"]);
  await books.send("updateSettings", { fields: { sawing: { hourlyRate: 60 } } });
  expect(await done(db)).toEqual(["company", "saw", "margin"]);
});

it("counts a quote once it is past its draft, and ten as an established workshop", async () => {
  const shop = await workshop({ length: 6000, count: 50 });
  await workshopIn(shop.db).send("createQuote", { fields: {} });
  expect(await done(shop.db)).toEqual(["saw", "prices", "stock"]);
  for (let count = 1; count <= 10; count++) {
    await order(shop, [[1000, 1]]);
    expect(await firstSteps(shop.db)).toMatchObject({ done: { quote: true }, established: count === 10 });
  }
});
