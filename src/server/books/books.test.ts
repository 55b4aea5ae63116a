import { cpSync, rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { sampleYear } from "../../storage/sample-year";
import { COMMANDS } from "../../workshop/commands";
import { idAt } from "../../workshop/ids";
import { all, one, settingsIn } from "../../workshop/store";
import { deviceOf, testServer } from "../testing";
import { barsOf, finishing, plannedDraft, PRICES, releasedOrder, stepsAt, stockedProduct } from "../testing/shop";

let server, owner, agent, tablet;
const create = { name: "createQuote", args: {} };
const steps = (device, list) => device.push(...list.map((step) => device.entry({ step })));
const fault = (code, more = {}) => expect.objectContaining({ code, ...more });
const THREE_BUNDLES = [4000, 4100, 4200].map((length) => [length, 1]);

beforeAll(async () => {
  server = await testServer({ roles: ["agent", "saw"] });
  [owner, agent, tablet] = await Promise.all([server.owner, server.agent, server.saw].map((one) => deviceOf(one)));
  const { sawing } = await owner.read(settingsIn);
  const { hourlyRate, marginPercent } = PRICES;
  await owner.send("updateSettings", { fields: { marginPercent, sawing: { ...sawing, hourlyRate } } });
});
afterAll(() => server.close());

describe("a push", () => {
  it("runs each entry once, under its sender's id and name, and refuses a gap", async () => {
    const [first, second] = [agent.entry(create), agent.entry(create)];
    await expect(agent.push(second)).rejects.toEqual(fault("gap", { next: first.n }));
    const [receipts, again] = await Promise.all([agent.push(first, second), agent.push(first, second)]);
    expect(again).toEqual(receipts);
    expect(await owner.read((store) => store.ids("quotes"))).toEqual([`${first.id}0000`, `${second.id}0000`]);
    const record = await owner.read((store) => one(store, "commands", first.id));
    expect(record).toMatchObject({ name: "createQuote", by: "agent", device: agent.code });
    await expect(agent.push({ ...first, id: second.id })).rejects.toEqual(fault("number-taken"));
  });

  it("answers a bad entry with a receipt, keeps nothing of it, and goes on", async () => {
    vi.spyOn(COMMANDS.deleteJob, "run").mockImplementation(async ({ store }) => {
      await store.put("jobs", [{ id: "half" }]);
      throw new TypeError("a secret");
    });
    const good = agent.entry(create);
    const receipts = await agent.push(
      good,
      agent.entry({ name: "deleteJob", args: { id: "x" } }),
      agent.entry({ name: "acceptQuote", args: 7 }),
      agent.entry({ name: "constructor", args: {} }),
      agent.entry({ step: {} }),
      agent.entry({ ...create, id: good.id }),
      agent.entry({ ...create, id: idAt((Date.now() + 86_400_000) * 36) }),
      agent.entry(create),
    );
    vi.restoreAllMocks();
    expect(receipts.map(({ code }) => code ?? "ok").join()).toBe(
      "ok,failed,refused,unknown-command,wrong-role,bad-id,bad-id,ok",
    );
    expect(JSON.stringify(receipts)).not.toContain("secret");
    expect(await owner.read((store) => store.ids("jobs"))).toEqual([]);
  });

  it("holds every command to its roles", async () => {
    for (const [device, role] of [
      [agent, "agent"],
      [tablet, "saw"],
    ]) {
      const barred = Object.keys(COMMANDS).filter((name) => !COMMANDS[name].roles.includes(role));
      for (const name of barred) await expect(device.send(name, {})).rejects.toEqual(fault("wrong-role"));
      expect(barred).toEqual(expect.arrayContaining(["addStock", "updateSettings", "releaseDayPlan"]));
    }
  });

  it("sells the last bar once", async () => {
    const productId = await stockedProduct(owner, 1, "HEA 100");
    const drafts = [await plannedDraft(owner, productId), await plannedDraft(agent, productId)];
    const results = await Promise.all([owner, agent].map((one, at) => one.send("acceptQuote", { id: drafts[at] })));
    expect(results.map(({ reason }) => reason ?? "won").sort((a, b) => a.localeCompare(b))).toEqual([
      "stock-changed",
      "won",
    ]);
  });

  it("gives no two devices one code", async () => {
    const { code } = await server.agent.call("enrol", { device: "another-device-of-mine", code: tablet.code });
    expect(code).not.toBe(tablet.code);
  });
});

describe("the saw", () => {
  it("books a step once, and one on a cancelled order as a conflict", async () => {
    const productId = await stockedProduct(owner, 5, "HEA 120");
    const work = await releasedOrder(owner, productId, THREE_BUNDLES);
    const [first, second] = await stepsAt(tablet, finishing(work));
    const results = (await steps(tablet, [first, first])).map(({ result }) => result.changed);
    expect([results, await barsOf(owner, productId)]).toEqual([[true, false], 4]);
    await owner.send("cancelOrder", { id: work.lines[0].orderId });
    expect(await steps(tablet, [second])).toMatchObject([{ result: { conflicts: 1 } }]);
    expect(await tablet.read((store) => all(store, "conflicts"))).toMatchObject([{ reason: "cancelled" }]);
    expect((await owner.read((store) => all(store, "commands"))).at(-1)).toMatchObject({
      name: "finishBundle",
      by: "saw",
    });
  });

  it("is asked about a stock-take only if it had not seen it, whatever its clock says", async () => {
    const productId = await stockedProduct(owner, 9, "HEA 140");
    const work = await releasedOrder(owner, productId, THREE_BUNDLES);
    const [lot] = await owner.read((store) => store.find("lotsOf", productId));
    const [unaware] = await stepsAt(tablet, finishing(work));
    await owner.send("updateLot", { lotId: lot.id, fields: { count: 8 } });
    const [aware] = await stepsAt(tablet, finishing(work).slice(1), Date.now() + 1000);
    expect((await steps(tablet, [unaware, aware])).map(({ result }) => result.conflicts)).toEqual([1, 0]);
  });

  it("is sent no price, also not from a receipt of the office's on the same device", async () => {
    const entry = owner.entry({ name: "ensureProducts", args: { names: ["HEA 140"] } });
    expect(JSON.stringify(await owner.push(entry))).toContain(PRICES.perKg);
    const repeat = await server.saw.call("push", { epoch: owner.epoch, device: owner.id, entries: [entry] });
    const page = await (await deviceOf(server.saw)).page(2000);
    const text = JSON.stringify([repeat.receipts, page.rows]);
    expect(new Set(page.rows.map(({ table }) => table))).toEqual(
      new Set(["products", "lots", "ledger", "works", "conflicts"]),
    );
    for (const figure of Object.values(PRICES)) expect(text).not.toContain(figure);
    expect(text).not.toMatch(/"\w*(price|amount|margin|hourly|cents|discount|total)\w*":[^n]/i);
    const asOffice = server.saw.call("pull", { epoch: owner.epoch, checkpoint: owner.checkpoint });
    await expect(asOffice).rejects.toEqual(fault("role-changed"));
  });
});

describe("older books", () => {
  async function expectStepsBookedAgain(name, back) {
    const productId = await stockedProduct(owner, 5, name);
    const work = await releasedOrder(owner, productId, THREE_BUNDLES);
    const done = await stepsAt(tablet, finishing(work), Date.now() + 2000);
    await steps(tablet, done.slice(0, 1));
    const restore = await back();
    await steps(tablet, done.slice(1));
    const lost = await releasedOrder(owner, productId, [[3000, 1]]);
    await tablet.pull();
    await restore();
    // The books move on beyond where the tablet last saw them.
    const other = await deviceOf(server.owner);
    for (let at = 0; at < 40; at++) await other.send("createQuote", {});
    await expect(tablet.pull()).rejects.toEqual(fault("restored"));
    await Promise.all([owner, agent, tablet].map((device) => device.enrol()));
    expect(await barsOf(owner, productId)).toBe(4);
    expect((await steps(tablet, done)).map(({ result }) => result.changed)).toEqual([false, true, true]);
    expect(await barsOf(owner, productId)).toBe(2);
    const numberOf = ({ bundles }) => bundles[0].bars[0].number;
    const next = await releasedOrder(owner, productId, [[3000, 1]]);
    expect([numberOf(lost), ""]).not.toContain(numberOf(next));
  }

  it("from a backup are noticed, take the saw's steps again, and give no offcut's number again", () =>
    expectStepsBookedAgain("UPN 100", async () => {
      const backup = await (await server.owner.post("api/backup")).text();
      return async () => {
        await expect(server.owner.call("move-in", backup)).rejects.toEqual(fault("refused"));
        await server.owner.call("move-in?replace", backup);
        await expect(agent.push(agent.entry(create))).rejects.toEqual(fault("restored"));
      };
    }));

  it.skipIf(process.env.SAWPLAN_TEST_POSTGRES)("in a data folder that is copied back do the same", () =>
    expectStepsBookedAgain("UPN 120", async () => {
      const copy = async (from, to) => {
        await server.stop();
        rmSync(to, { recursive: true, force: true });
        cpSync(from, to, { recursive: true });
        await server.start();
      };
      const { data } = server.place;
      await copy(data, `${data}-copy`);
      return () => copy(`${data}-copy`, data).then(() => rmSync(`${data}-copy`, { recursive: true }));
    }),
  );
});

it("gives a new device stock and open work first, and then all else, while the books change", async () => {
  const backup = sampleYear({ orders: 250, products: 5 });
  const { data } = JSON.parse(backup);
  await server.owner.call("move-in?replace", backup);
  const [writer, joiner] = [await deviceOf(server.owner), await deviceOf(server.agent)];
  const old = data.quotes.filter(({ status }) => status === "done");
  const drafts = [];
  for (let page = { more: true }, turn = 0, wasCurrent = false; page.more; turn++) {
    page = await joiner.page(70);
    if (page.current && !wasCurrent) {
      wasCurrent = true;
      const has = (table) => (record) => joiner.rows.get(table).has(record.id);
      expect(data.lots.filter(({ count }) => count > 0).every(has("lots"))).toBe(true);
      expect(data.quotes.filter(({ status }) => status === "accepted").every(has("quotes"))).toBe(true);
      expect(old.some(has("quotes"))).toBe(false);
    }
    drafts.push((await writer.send("duplicateQuote", { id: old[turn].id })).id);
    if (turn % 2) await writer.send("deleteDraft", { id: drafts.shift() });
  }
  await joiner.pull();
  const { data: now } = await server.owner.call("backup");
  for (const table of ["products", "lots", "ledger", "quotes", "works", "commands"])
    expect(await joiner.read((store) => all(store, table))).toEqual(now[table]);
  expect([...joiner.rows.get("meta").keys()].sort((a, b) => a.localeCompare(b))).toEqual(["identity", "settings"]);
  expect((await writer.page()).taken).toBe(writer.next - 1);
});
