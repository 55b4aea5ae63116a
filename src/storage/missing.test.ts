import "fake-indexeddb/auto";
import { describe, expect, it } from "vitest";
import { listConflicts } from "./handover";
import { getWork } from "./saw";
import * as does from "./testing/commands";
import { emptyDatabase, expectSound, openBundles, order, releaseAll, sendReport } from "./testing/workshop";
import { sendWork, solving, stockOf, workshop } from "./testing/workshop";

const bars = (heat, count, location = "A1") => ({ length: 6000, count, heat, location });
const countsOf = async (db) =>
  Object.fromEntries((await stockOf(db)).flatMap(({ heat, count, offcut }) => (offcut ? [] : [[heat, count]])));

/** Work on the first lot. The others come after its release. */
async function released(pieces, first, ...others) {
  const shop = await workshop(first);
  await order(shop, pieces);
  await releaseAll(shop.db);
  for (const lot of others) await does.addStock(shop.db, shop.productId, lot);
  const [ref] = await openBundles(shop.db);
  const tablet = emptyDatabase();
  await sendWork(shop.db, tablet);
  const view = (db = shop.db) => getWork(db, ref.workId);
  async function heats(db) {
    const { work, lots } = await view(db);
    return work.bundles.map((bundle) => bundle.bars.map(({ lotId }) => lots.find(({ id }) => id === lotId).heat));
  }
  return { ...shop, tablet, ref, view, heats };
}

describe.each(["in the office", "on a tablet"])("%s", (where) => {
  const sawOf = ({ db, tablet }) => (where === "on a tablet" ? tablet : db);
  async function reported({ db, tablet }) {
    if (where === "on a tablet") expect((await sendReport(tablet, db)).conflicts).toBe(0);
    await expectSound(db);
  }

  it.each([
    ["its own lot", 3, [bars("B", 1)], ["A", "A"], { A: 2, B: 1 }],
    ["the same rack", 2, [bars("B", 1, "Yard"), bars("C", 1)], ["A", "C"], { A: 1, B: 1, C: 1 }],
    ["another rack", 2, [bars("B", 1, "Yard"), { ...bars("C", 1), length: 6100 }], ["A", "B"], { A: 1, B: 1, C: 1 }],
  ])("a missing bar is replaced from %s, in the same bundle", async (_, count, others, heats, left) => {
    const shop = await released([[4000, 2]], bars("A", count), ...others);
    const numbers = async () => (await shop.view()).work.bundles[0].bars.map(({ number }) => number);
    const before = await numbers();
    await does.reportMissingBar(sawOf(shop), { ...shop.ref, bar: 1 });
    await reported(shop);
    expect([await shop.heats(), await countsOf(shop.db)]).toEqual([[heats], left]);
    expect((await numbers()).map((number) => number && before.includes(number))).toEqual([true, heats[1] === "A"]);
    expect((await shop.view()).owed).toEqual([]);
  });

  it("a whole lot is written off at once, and equal bars go as far as they can", async () => {
    const shop = await released(
      [
        [4000, 2],
        [5000, 1],
      ],
      bars("A", 7),
      bars("B", 2),
    );
    await does.reportMissingBar(sawOf(shop), { ...shop.ref, bar: 0, wholeLot: true });
    await reported(shop);
    expect([(await shop.heats()).flat(), await countsOf(shop.db)]).toEqual([["B", "B"], { B: 2 }]);
    expect((await shop.view()).owed).toMatchObject([{ quantity: 1 }]);
    expect((await shop.db.ledger.toArray()).filter(({ cause }) => cause === "missing")).toMatchObject([{ change: -7 }]);
  });

  it("offcuts get their racks before or after the bundle is finished, and keep them when measured", async () => {
    const shop = await released([[4000, 3]], bars("A", 3));
    const [saw, { ref }] = [sawOf(shop), shop];
    await does.rackOffcuts(saw, ref, [0], " R1 ");
    await does.finishBundle(saw, ref);
    await does.rackOffcuts(saw, ref, [1], "R2");
    await does.correctOffcut(saw, { ...ref, bar: 1 }, 1900);
    await reported(shop);
    expect((await stockOf(shop.db)).map(({ location }) => location)).toEqual(["R1", "R2", "A1"]);
    await expect(does.rackOffcuts(saw, ref, [0], " ")).rejects.toThrow("rack is missing");
  });
});

it("takes no bar that is promised to another order", async () => {
  const shop = await released([[4000, 2]], bars("A", 3));
  await order(shop, [[5000, 1]]);
  await does.reportMissingBar(shop.db, { ...shop.ref, bar: 0 });
  expect((await shop.view()).owed).toMatchObject([{ quantity: 1 }]);
  await expectSound(shop.db);
});

it("leaves an offcut where the office has moved it when the saw measures it", async () => {
  const { db, ref } = await released([[4000, 1]], bars("A", 1));
  await does.rackOffcuts(db, ref, [0], "R1");
  await does.finishBundle(db, ref);
  await does.updateLot(db, (await stockOf(db))[0].id, { location: "R9" });
  await does.correctOffcut(db, { ...ref, bar: 0 }, 1900);
  expect(await stockOf(db)).toMatchObject([{ length: 1900, location: "R9" }]);
});

it.each([
  ["booked", {}],
  ["dismissed", { A: 6 }],
])("asks if a lot went after its count: %s", async (state, left) => {
  const { db, tablet, ref, lots } = await released([[4000, 2]], bars("A", 5));
  await does.reportMissingBar(tablet, { ...ref, bar: 0, wholeLot: true });
  await does.updateLot(db, lots[0].id, { count: 6 });
  await sendReport(tablet, db);
  const [question] = await listConflicts(db);
  await does.settleConflict(db, question.id, state);
  expect([question.reason, await countsOf(db)]).toEqual(["counted", left]);
});

it("gives each of two saws' offcuts its own rack", async () => {
  const { db, tablet, ref } = await released([[4000, 1]], bars("A", 2));
  await does.finishBundle(db, ref);
  await does.rackOffcuts(tablet, ref, [0], "R1");
  await does.finishBundle(tablet, ref);
  await sendReport(tablet, db);
  await does.settleConflict(db, (await listConflicts(db))[0].id, "booked");
  expect((await stockOf(db)).map(({ location }) => location).sort()).toEqual(["A1", "R1"]);
});

it("fits a replaced bar's offcut to a saw that was set anew meanwhile", async () => {
  const { db, tablet, ref } = await released([[4000, 1]], bars("A", 2));
  await does.reportMissingBar(tablet, { ...ref, bar: 0 });
  await does.updateSettings(db, ({ sawing }) => ({ sawing: { ...sawing, kerf: 6 } }));
  await sendReport(tablet, db);
  await does.finishBundle(db, (await openBundles(db))[0]);
  expect(await stockOf(db)).toMatchObject([{ length: 1994 }]);
});

it("replans all but the bundles that are to be kept", async () => {
  const { db, ref } = await released(
    [
      [4000, 2],
      [5000, 1],
    ],
    bars("A", 3),
  );
  const before = await openBundles(db);
  await does.replanWork(db, ref.workId, { ...solving, all: true, keep: [ref.bundleId] });
  const after = (await openBundles(db)).map(({ bundleId }) => bundleId);
  expect(before.filter(({ bundleId }) => after.includes(bundleId))).toEqual([ref]);
});
