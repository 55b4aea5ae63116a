import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { deviceOf, PASSWORD, testServer } from "./testing";
import { barsOf, finishing, plannedDraft, releasedOrder, stockedProduct } from "./testing/shop";
import { openHandover } from "../storage/handover";
import { getQuote } from "../storage/quotes";
import { sampleYear } from "../storage/sample-year";
import { linesOf, solving } from "../storage/testing/workshop";
import { speak } from "../words/t";
import { isOpen } from "../workshop/plans/cutting";
import { replanWork } from "../workshop/saw/planning";
import { one } from "../workshop/store";
import { clientOn, expectInStep, joined } from "./testing/engine";

let server, office;
beforeAll(async () => {
  server = await testServer();
  office = await deviceOf(server.owner);
});
afterAll(() => server.close());

const quoteOn = (client, id) => client.read((store) => one(store, "quotes", id));
const openOn = async (client, { id }) => (await client.read((store) => one(store, "works", id))).bundles.filter(isOpen);
/** Released work of one bar a bundle, on a product of its own. */
async function shift(name, bundles) {
  const productId = await stockedProduct(office, 30, name);
  const pieces = Array.from({ length: bundles }, (_, at) => [4000 + 10 * at, 1]);
  return { productId, work: await releasedOrder(office, productId, pieces) };
}

test("a promise returns with its rows, from any tab, and the loser of the last bar is told", async () => {
  const productId = await stockedProduct(office, 1, "HEA 100");
  const [leader, other] = [await joined(server.agent), await joined(server.planner)];
  const tab = clientOn(server.agent, { name: leader.db.name, leadership: new Promise(() => undefined) });
  const drafts = [await plannedDraft(tab, productId), await plannedDraft(other, productId)];
  const results = await Promise.all([tab, other].map((client, at) => client.send("acceptQuote", { id: drafts[at] })));
  const winner = results.findIndex(({ ok }) => ok);
  expect(results[1 - winner]).toMatchObject({ ok: false, reason: "stock-changed" });
  for (const client of [tab, other]) expect((await quoteOn(client, drafts[winner])).status).toBe("accepted");
  expect(tab.line.sent).toEqual([]);
  await expect(tab.send("addStock", { productId, fields: { length: 6000, count: 1 } })).rejects.toThrow(/role/);
});

test("a quote is neither issued nor accepted at a price that a colleague has changed meanwhile", async () => {
  const productId = await stockedProduct(office, 1, "HEA 105");
  const agent = await joined(server.agent);
  const id = await plannedDraft(agent, productId);
  const totalHere = async () => (await agent.inStep(), (await getQuote(agent.db, id)).price.total);
  const total = await totalHere();
  await office.send("updateQuote", { id, fields: { discountPercent: 10 } });
  for (const name of ["issueQuote", "acceptQuote"])
    await expect(agent.send(name, { id, total })).rejects.toThrow(/price has just changed/);
  expect((await quoteOn(agent, id)).status).toBe("draft");
  expect(await agent.send("acceptQuote", { id, total: await totalHere() })).toMatchObject({ ok: true });
});

test("someone who is made a saw operator loses the office's records at once, though nothing else changes", async () => {
  const desk = await joined(await server.add("agent", "kim"));
  await desk.send("createQuote", {});
  await desk.inStep();
  await server.owner.call("set-role", { id: desk.status.getState().me.id, role: "saw" });
  await desk.until({ me: { role: "saw" }, complete: true });
  expect(await desk.db.quotes.count()).toBe(0);
});

test("a draft that is made offline by a clock a day ahead is refused, and holds up nothing later", async () => {
  let ahead = 0;
  const agent = await joined(server.agent, { now: () => Date.now() + ahead });
  await agent.goOffline();
  ahead = 86_400_000;
  await agent.send("createQuote", {});
  await agent.goOnline();
  await agent.until({ refused: [{ outcome: { code: "bad-id" } }] });
  await agent.send("createCustomer", { fields: { name: "Example Clocks" } });
});

test("a planner who is offline, and plans on bars to buy, is told that this needs the server", async () => {
  const { work } = await shift("HEA 110", 1);
  const planner = await joined(server.planner);
  await planner.goOffline();
  const bundles = work.bundles.map((bundle) => ({
    ...bundle,
    id: "new",
    bars: bundle.bars.map((bar) => ({ ...bar, lotId: "buy:6000" })),
  }));
  await expect(planner.send("replanWork", { workId: work.id, remove: [], bundles })).rejects.toThrow(
    /needs the server/,
  );
});

test("a device asks in the language of its page", async () => {
  onTestFinished(() => speak({ language: "en", locale: "en", catalog: {} }));
  const planner = await joined(server.planner);
  speak({ language: "fr", locale: "fr", catalog: {} });
  await expect(planner.send("takeWork", {})).rejects.toThrow(/tablette/);
});

test("offline an agent drafts but cannot promise, and the draft then meets a colleague's changes", async () => {
  const productId = await stockedProduct(office, 5, "HEA 120");
  const id = await plannedDraft(office, productId);
  const agent = await joined(server.agent);
  const [first] = (await quoteOn(agent, id)).parts[0].lines;
  const [mine, theirs] = linesOf([
    [700, 1],
    [900, 2],
  ]);
  await agent.goOffline();
  for (const quantity of [1, 12, 123])
    await agent.send("setLines", { id, parts: [{ productId, lines: [first, { ...mine, quantity }] }] });
  await agent.send("updateQuote", { id, fields: { reference: "mine" } });
  const [made] = await agent.send("ensureProducts", { names: ["UPN 80"] });
  const second = await agent.send("createQuote", {});
  await agent.send("setLines", { id: second.id, parts: [{ productId: made.id, lines: [mine] }] });
  await expect(agent.send("acceptQuote", { id })).rejects.toThrow(/needs the server/);
  await office.send("setLines", { id, parts: [{ productId, lines: [first, theirs] }] });
  await office.send("updateQuote", { id, fields: { reference: "theirs" } });
  const [real] = await office.send("ensureProducts", { names: ["UPN 80"] });

  await agent.goOnline();
  expect(agent.line.sent.filter(({ name }) => name === "setLines")).toHaveLength(2);
  const quote = await quoteOn(office, id);
  expect(quote.parts[0].lines).toEqual([first, { ...mine, quantity: 123 }, theirs]);
  expect(quote.clashes).toEqual([{ field: "reference", lost: '"theirs"', kept: '"mine"' }]);
  expect((await quoteOn(office, second.id)).parts).toMatchObject([{ productId: real.id, lines: [mine] }]);
  await expectInStep(agent);

  await agent.goOffline();
  await agent.send("setLines", { id, parts: [{ productId, lines: [mine] }] });
  await office.send("deleteDraft", { id });
  await agent.goOnline();
  await agent.until({ refused: [{ name: "setLines", args: { parts: [{ lines: [mine] }] } }] });
  await expectInStep(agent);
});

test("a shift offline outlasts a restart, shows on top of pulled rows, and is booked once through lost replies", async () => {
  const { productId, work } = await shift("HEA 140", 12);
  const before = await joined(server.saw);
  await before.goOffline();
  for (const [name, args] of finishing(work)) await before.send(name, args);
  await before.send("undoBundle", finishing(work)[0][1]);
  await before.stop();
  await office.send("addStock", { productId, fields: { length: 9000, count: 2, offcut: true } });

  const full = () => Response.json({ error: { code: "disk-full", message: "The disk is full." } }, { status: 507 });
  const saw = clientOn(server.saw, { name: before.db.name });
  saw.line.fault = (route, { body }) => (route === "push" && JSON.parse(body).entries.length > 0 ? full() : undefined);
  await saw.until({ condition: "disk-full", steps: 13 });
  await vi.waitFor(async () => expect(await saw.db.lots.filter((lot) => lot.length === 9000).count()).toBe(1), 20_000);
  expect([(await openOn(saw, work)).length, await barsOf(saw, productId)]).toEqual([1, 19]);

  let replies = 0;
  saw.line.fault = (route) => (route === "push" && replies++ < 2 ? "lost" : undefined);
  await expectInStep(saw);
  expect([(await openOn(office, work)).length, await barsOf(office, productId)]).toEqual([1, 19]);
  expect(await office.read((store) => store.find("conflictsIn", "open"))).toEqual([]);
});

test("offline the saw spoils a piece, plans it again from stock, and saws that", async () => {
  const { productId, work } = await shift("HEA 150", 1);
  const saw = await joined(server.saw);
  await saw.goOffline();
  const [[, bundle]] = finishing(work);
  await saw.send("finishBundle", bundle);
  await saw.send("spoilPiece", { ...bundle, bar: 0, place: 0, spoiled: true });
  expect(await replanWork(saw, work.id, solving)).toBe(0);
  await saw.send("finishBundle", { workId: work.id, bundleId: (await openOn(saw, work))[0].id });
  await saw.goOnline();
  await expectInStep(saw);
  expect([await barsOf(office, productId), (await quoteOn(office, work.lines[0].orderId)).status]).toEqual([
    28,
    "done",
  ]);
});

test("offline the saw racks an offcut and writes a lot off, and the office books both", async () => {
  const { productId, work } = await shift("HEA 155", 2);
  const saw = await joined(server.saw);
  await saw.goOffline();
  const [[, first], [, second]] = finishing(work);
  await saw.send("correctOffcut", { ...first, bar: 0, length: 50 });
  await saw.send("rackOffcuts", { ...first, bars: [0], rack: "R7" });
  await saw.send("finishBundle", first);
  await saw.send("reportMissingBar", { ...second, bar: 0, wholeLot: true });
  await saw.goOnline();
  await expectInStep(saw);
  const lots = await office.read((store) => store.find("lotsInStock", productId));
  expect(lots).toMatchObject([{ length: 50, location: "R7" }]);
  expect(await office.read((store) => store.find("conflictsIn", "open"))).toEqual([]);
});

test("the saw keeps what it has sawn of a cancelled order until the office has settled it", async () => {
  const { productId, work } = await shift("HEA 160", 2);
  const saw = await joined(server.saw);
  await saw.goOffline();
  await saw.send(...finishing(work)[0]);
  await office.send("cancelOrder", { id: work.lines[0].orderId });
  await saw.goOnline();
  const [conflict] = await office.read((store) => store.find("conflictsIn", "open"));
  expect([conflict.reason, await barsOf(office, productId), await barsOf(saw, productId)]).toEqual([
    "cancelled",
    30,
    29,
  ]);
  await office.send("settleConflict", { id: conflict.id, state: "dismissed" });
  await expectInStep(saw);
  expect(await barsOf(saw, productId)).toBe(30);
});

test("unsent steps outlast being outdated and revoked, go by file, and are not booked again", async () => {
  const { productId, work } = await shift("HEA 180", 3);
  const browser = await server.add("saw", "second");
  const saw = await joined(browser);
  saw.line.fault = () => Response.json({ error: { code: "outdated", message: "Update." } }, { status: 426 });
  for (const [name, args] of finishing(work)) await saw.send(name, args);
  await saw.until({ condition: "outdated", steps: 3 });
  await server.owner.call("remove-person", { id: browser.me.id });
  saw.line.fault = () => undefined;
  await saw.until({ condition: "revoked", me: null, steps: 3 });
  expect(await openHandover(office, (await saw.unsentReport()).text)).toMatchObject({ bundles: 3, conflicts: 0 });
  await saw.join({ token: (await server.owner.call("pair-tablet", { name: "second" })).token });
  await expectInStep(saw);
  expect(await barsOf(office, productId)).toBe(27);
});

test("signing out clears the books, and a step waits for someone who may send it", async () => {
  const { productId, work } = await shift("HEA 200", 2);
  const desk = await joined(await server.add("planner", "pat"));
  desk.line.fault = (route) => (route === "push" ? "cut" : undefined);
  await desk.send(...finishing(work)[0]);
  await desk.signOut();
  await desk.until({ condition: "signed-out", steps: 1 });
  expect(await desk.db.quotes.count()).toBe(0);
  desk.line.fault = () => undefined;
  await desk.signIn({ email: "agent@example.com", password: PASSWORD });
  await desk.until({ condition: "online", complete: true, steps: 1, refused: [], me: { role: "agent" } });
  await desk.send("createQuote", {});
  await desk.signIn({ email: "pat@example.com", password: PASSWORD });
  await expectInStep(desk);
  expect(await barsOf(office, productId)).toBe(29);
});

test("a page that cannot be stored is said, and pulled again", async () => {
  const agent = await joined(server.agent);
  const refuse = () => {
    throw new Error("No room");
  };
  agent.db.lots.hook("creating", refuse);
  const productId = await stockedProduct(office, 7, "HEA 220");
  await agent.until({ condition: "failed" });
  await office.send("createQuote", {});
  agent.db.lots.hook("creating").unsubscribe(refuse);
  await expectInStep(agent);
  expect(await barsOf(agent, productId)).toBe(7);
});

test("through cut requests, lost replies and a restart, each command runs once and all end equal", async () => {
  const productId = await stockedProduct(office, 1, "HEA 240");
  const clients = [await joined(server.planner), await joined(server.owner)];
  const random = xoroshiro128plus(7);
  for (const { line } of clients) line.fault = () => ["cut", "lost"][uniformInt(random, 0, 9)];
  let [added, drafts] = [0, []];
  async function work(client) {
    for (let turn = 0; turn < 6; turn++) {
      drafts.push((await client.send("createQuote", {})).id);
      await client.until({ condition: "online" });
      await client.send("addStock", { productId, fields: { length: 6000, count: 1 } }).then(
        () => added++,
        (error) => expect(error.message).toMatch(/Nothing was changed/),
      );
    }
  }
  await Promise.all([...clients.map(work), server.stop().then(server.start)]);
  for (const client of clients) await client.goOnline();
  for (const client of clients) await expectInStep(client);
  const lots = await office.read((store) => store.find("lotsOf", productId));
  expect(added).toBeGreaterThan(0);
  expect(lots.reduce((bars, { count }) => bars + count, 0)).toBe(1 + added);
  expect(await office.read((store) => store.get("quotes", drafts))).toHaveLength(12);
});

test("a new device quotes on a product's whole stock while that of the others is still being stored", async () => {
  const own = await testServer({ roles: [] });
  onTestFinished(own.close);
  const year = sampleYear({ orders: 400, products: 200 });
  await own.owner.post("api/move-in", year);
  const [client, plain] = [clientOn(own.owner), await deviceOf(own.owner)];
  await new Promise((resolve) => client.status.subscribe(({ ready }) => ready && resolve()));
  await client.goOffline();
  const [quoted, counted] = await client.db.crates.reverse().limit(2).toArray();
  expect(await client.read((store) => store.find("lotsInStock", quoted.productId))).toEqual([]);
  const { id } = await client.send("createQuote", {});
  await client.send("setLines", { id, parts: [{ productId: quoted.productId, lines: linesOf([[900, 1]]) }] });
  const stock =
    ({ productId }) =>
    async (store) =>
      (await store.find("lotsInStock", productId)).map((lot) => `${lot.id} ${lot.count}`).sort();
  expect(await client.read(stock(quoted))).toEqual(await plain.read(stock(quoted)));
  await plain.send("updateLot", { lotId: counted.lots[0].id, fields: { count: 77 } });
  client.line.fault = () => undefined;
  await vi.waitFor(async () => expect(await client.db.crates.count()).toBe(0), 40_000);
  expect(await client.read(stock(counted))).toEqual(await plain.read(stock(counted)));
  await client.stop();
});

test("after a restore devices drop what the server has lost, and the saw sends its steps again", async () => {
  const { productId, work } = await shift("HEA 260", 4);
  const [saw, owner] = [await joined(server.saw), await joined(server.owner)];
  const steps = finishing(work);
  await saw.send(...steps[0]);
  await saw.inStep();
  const backup = await owner.api.post("api/backup", "{}");
  const lost = await owner.send("createQuote", {});
  await saw.send(...steps[1]);
  await Promise.all([saw.inStep(), owner.inStep()]);
  await saw.goOffline();
  await saw.send(...steps[2]);
  await owner.moveIn(backup, true);
  await saw.goOnline();
  for (const client of [saw, owner]) await expectInStep(client);
  expect([await quoteOn(owner, lost.id), await barsOf(owner, productId)]).toEqual([undefined, 27]);
  expect(await openOn(saw, work)).toHaveLength(1);
  await owner.until({ restoredAt: expect.any(Number) });
  await owner.dismissRestore();
  await owner.inStep();
  for (const client of [owner, await joined(server.agent)]) await client.until({ restoredAt: null, complete: true });
});
