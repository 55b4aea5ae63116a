import { afterAll, beforeAll, expect, it } from "vitest";
import { below, seededRandom } from "../../solver/random";
import { storeIn } from "../../workshop/memory";
import { LOOKUPS } from "../../workshop/store";
import { note } from "../sql/schema";
import { emptyPlace } from "../testing/place";
import { INDEXES } from "./indexes";
import { openBooks } from "./open";
import { headIn, saveHead, storeOn } from "./store";

let db, place, drop;
const open = () => openBooks(place, () => undefined);
const write = (work, on = db) =>
  on.write(async (sql) => {
    const head = await headIn(sql);
    await work(storeOn(sql, head));
    await saveHead(sql, head);
  });
const read = (query) => db.read(async (sql) => query(storeOn(sql, await headIn(sql))));

beforeAll(async () => {
  ({ place, drop } = await emptyPlace());
  db = await open();
});
afterAll(() => db.close().then(drop));

const TEXTS = ["a", "A", "b?", "$1", "o'; drop table records; --", 'q"\\', "nul\0", "\ud83d", "é😀", "10", "9"];

it("answers as the books in memory do, whatever the text in ids and keys", async () => {
  const [random, model] = [seededRandom(1), storeIn(new Map())];
  const keys = [...TEXTS, "", "long".repeat(3000)];
  const pick = (list) => list[below(random, list.length)];
  const some = (make) => Array.from({ length: below(random, 4) }, make);
  const byId = (records) => records.map((record) => JSON.stringify(record)).sort();
  for (let round = 0; round < 60; round++) {
    const lots = some(() => ({
      z: 1,
      id: pick(TEXTS),
      productId: pick(keys),
      number: pick(keys),
      heat: "",
      arrives: null,
      count: below(random, 2),
    }));
    const plans = some(() => ({ id: pick(["a", "b", "c"]), releasedAt: pick([null, 1]) }));
    const actions = some(() => ({ id: pick(TEXTS), at: below(random, 1e6) }));
    const [gone, asked, key, fails] = [some(() => pick(TEXTS)), some(() => pick(TEXTS)), pick(keys), round % 7 === 0];
    const change = (store) =>
      Promise.all([
        store.put("lots", lots),
        store.remove("lots", gone),
        store.put("dayPlans", plans),
        store.put("actions", actions),
      ]);
    if (fails)
      await expect(write((store) => Promise.all([change(store), Promise.reject(new Error("no"))]))).rejects.toThrow(
        "no",
      );
    else await Promise.all([write(change), change(model)]);
    const ask = async (store) => [
      await store.ids("lots"),
      JSON.stringify(await store.get("lots", asked)),
      await store.openDayPlan(),
      await store.actionsAfter(500_000),
      ...(await Promise.all(["lotsOf", "lotsInStock", "lotsNumbered"].map((name) => store.find(name, key).then(byId)))),
    ];
    expect(await read(ask)).toEqual(await ask(model));
  }
});

it("lets writers on two connections take turns", async () => {
  const other = await open();
  const count = async (store) => {
    const [{ savedAt = 0 } = {}] = await store.get("jobs", ["counter"]);
    await new Promise(setImmediate);
    await store.put("jobs", [{ id: "counter", savedAt: savedAt + 1 }]);
  };
  await Promise.all(Array.from({ length: 20 }, (_, at) => write(count, at % 2 ? other : db)));
  await other.close();
  expect(await read((store) => store.get("jobs", ["counter"]))).toEqual([{ id: "counter", savedAt: 20 }]);
});

it("has every lookup, and indexes one that is new or changed as it opens", async () => {
  expect(INDEXES).toMatchObject(LOOKUPS);
  await write((store) => store.put("jobs", [{ id: "j", savedAt: 7 }]));
  const found = async (key) => {
    await (await open()).close();
    return (await read((store) => store.find("jobsAt", key))).length;
  };
  INDEXES.jobsAt = { table: "jobs", keysOf: ({ savedAt }) => [String(savedAt)] };
  expect(await found("7")).toBe(1);
  INDEXES.jobsAt = { table: "jobs", keysOf: ({ savedAt }) => [`at ${String(savedAt)}`] };
  expect([await found("7"), await found("at 7")]).toEqual([0, 1]);
});

it("refuses a database of a newer version", async () => {
  await db.write((sql) => note(sql, "schema", "99"));
  await expect(open()).rejects.toThrow("newer version of sawplan");
});
