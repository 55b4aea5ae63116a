import "fake-indexeddb/auto";
import { describe, expect, it } from "vitest";
import { overrunOf } from "../workshop/quotes/amend/lines";
import { previewAmendment } from "../workshop/quotes/amend/preview";
import { withStandIn } from "../workshop/quotes/stand-in-lines";
import { standInOffers } from "../workshop/quotes/stand-ins";
import { changesBetween, isExpired, revisedNumber, wantedOf } from "../workshop/quotes/versions";
import { exportBackup, readBackup } from "./backup";
import { listDropped, listNotices } from "./changes";
import { getDeliveries } from "./deliveries";
import { getOrderProgress, loadQuote } from "./quotes";
import { workshopIn } from "./runner";
import { planQuote } from "./testing/commands";
import { draft, emptyDatabase, everything, expectSound, inDays, linesOf, openBundles, order } from "./testing/workshop";
import { planDay, releaseAll, sendReport, sendWork, solving, stockOf, workshop } from "./testing/workshop";

const send = (db, name, args) => workshopIn(db).send(name, args);
const BARS = { length: 6000, count: 10 };
const linesIn = ({ parts }) => parts.flatMap(({ lines }) => lines);
const pricedIn = ({ price }) => price.parts.flatMap(({ lines }) => lines);
const progress = async (db, id) =>
  (await getOrderProgress(db, id)).lines
    .filter(({ line, sawn }) => line.quantity + sawn > 0)
    .map(({ line, sawn, planned }) => `${line.mark} ${line.length}: ${line.quantity} = ${sawn} + ${planned}`)
    .sort();

/** `change` gets the first product's lines, and returns those that are wanted. */
async function preview(db, id, change, more = {}) {
  const quote = await loadQuote(db, id);
  const [first, ...others] = wantedOf(quote);
  const parts = [{ ...first, lines: change(first.lines) }, ...others];
  const amendment = { id, over: quote.amended?.times ?? 0, due: quote.due, parts, ...more };
  const shown = await previewAmendment(workshopIn(db), amendment, solving);
  const confirm = () => send(db, "amendOrder", { ...amendment, plans: shown.plans, total: shown.after.price.total });
  return { ...shown, confirm };
}

async function amend(db, ...rest) {
  const result = await (await preview(db, ...rest)).confirm();
  expect(result.ok).toBe(true);
  await expectSound(db);
  return result.quote;
}

async function finish(db, mark) {
  for (const ref of await openBundles(db)) {
    const { lines, bundles } = await db.works.get(ref.workId);
    const { pieces } = bundles.find(({ id }) => id === ref.bundleId).bars[0];
    if (!mark || pieces.some((at) => lines[at].mark === mark)) await send(db, "finishBundle", ref);
  }
}

describe("a quote", () => {
  it("is revised under its number, and keeps each issue as it was", async () => {
    const { db, productId } = await workshop(BARS);
    const id = await draft({ db, productId }, [
      [2000, 2],
      [900, 1],
    ]);
    const { quote: first } = await send(db, "issueQuote", { id });
    await send(db, "reviseQuote", { id });
    await expect(send(db, "deleteDraft", { id })).rejects.toThrow("Discard the revision");
    const lines = [
      { ...linesIn(first)[0], length: 2500 },
      { ...linesOf([[700, 1]])[0], mark: "N" },
    ];
    await send(db, "setLines", { id, parts: [{ productId, lines }] });
    const revision = await send(db, "discardRevision", { id });
    expect(await loadQuote(db, id)).toMatchObject({ status: "issued", number: "Q-00001", price: first.price });
    await send(db, "resumeRevision", { revision });
    await planQuote(db, id, solving);
    const { quote } = await send(db, "acceptQuote", { id });
    expect(quote).toMatchObject({ number: "Q-00001-B", earlier: [{ number: "Q-00001", price: first.price }] });
    expect(changesBetween(quote.earlier[0], quote).map(({ kind }) => kind)).toEqual(["changed", "new", "gone"]);
    await expect(send(db, "reviseQuote", { id })).rejects.toThrow("Amend or cancel");
    const next = await order({ db, productId }, [[500, 1]]);
    expect((await loadQuote(db, next)).number).toBe("Q-00002");
    expect(readBackup((await exportBackup(db)).text).quotes[0].earlier).toEqual(quote.earlier);
    const after = (issues) => revisedNumber({ number: "", earlier: Array(issues).fill(first) });
    expect([1, 24, 25, 26].map(after)).toEqual(["Q-00001-C", "Q-00001-Z", "Q-00001-AA", "Q-00001-AB"]);
  });

  it("holds for the workshop's days, is lost with a reason, and comes back", async () => {
    const shop = await workshop(BARS);
    const { db } = shop;
    await send(db, "updateSettings", { fields: { validDays: 5 } });
    const id = await draft(shop, [[2000, 2]]);
    await expect(send(db, "loseQuote", { id, reason: "" })).rejects.toThrow("not been issued");
    const { quote } = await send(db, "issueQuote", { id });
    expect(quote.validUntil).toBe(inDays(5));
    expect([5, 6].map((days) => isExpired(quote, new Date(`${inDays(days)}T12:00`).getTime()))).toEqual([false, true]);
    const { lost } = await send(db, "loseQuote", { id, reason: " Price " });
    expect(lost).toEqual({ at: expect.any(Number), reason: "Price" });
    await expect(send(db, "acceptQuote", { id })).rejects.toThrow("Reopen");
    await send(db, "reopenQuote", { id });
    const { quote: accepted } = await send(db, "acceptQuote", { id });
    expect(accepted.lost).toBeUndefined();
    expect(accepted.price).toEqual(quote.price);
    expect(accepted.acceptedAt).toBeGreaterThanOrEqual(lost.at);
  });
});

describe("an amendment", () => {
  it("keeps agreed prices, prices the rest today, and shows the stock first", async () => {
    const shop = await workshop({ length: 6000, count: 3 });
    const { db, productId } = shop;
    const id = await order(shop, [
      [5900, 1],
      [5800, 1],
      [5700, 1],
    ]);
    const agreed = pricedIn(await loadQuote(db, id));
    await send(db, "updateProduct", { id: productId, fields: { price: { amount: 4, per: "kg" } } });
    const books = await everything(db);
    const shown = await preview(db, id, ([a, b, c]) => [a, { ...b, quantity: 2 }, { ...c, length: 5000 }]);
    expect(await everything(db)).toEqual(books);
    expect(shown.stock).toMatchObject([{ length: 6000, toBuy: true, bars: 1 }]);
    expect(shown.changes.map(({ kind }) => kind)).toEqual(["changed", "changed"]);
    const { quote } = await shown.confirm();
    const [a, b, c] = pricedIn(quote).map(({ amount }) => amount);
    expect([a, b]).toEqual([agreed[0].amount, 2 * agreed[1].amount]);
    // Five metres at 40, and its share of the scrap and the sawing.
    expect(c).toBeGreaterThan(20_000);
    expect(quote).toMatchObject({ status: "accepted", amended: { times: 1 }, price: { total: a + b + c } });
    expect(await progress(db, id)).toEqual(["M1 5900: 1 = 0 + 1", "M2 5800: 2 = 0 + 2", "M3 5000: 1 = 0 + 1"]);
    await expect(shown.confirm()).rejects.toThrow("amended meanwhile");
    await amend(db, id, ([first]) => [first]);
    expect((await stockOf(db)).filter(({ toBuy }) => toBuy)).toEqual([]);
  });

  it("keeps sawn pieces charged, leaves other bundles alone, and tells the saw", async () => {
    const shop = await workshop(BARS);
    const { db } = shop;
    const id = await order(shop, [
      [5900, 2],
      [5800, 1],
      [5700, 1],
    ]);
    await releaseAll(db);
    await finish(db, "M1");
    const [agreed, waiting] = [pricedIn(await loadQuote(db, id)), await openBundles(db)];
    const quote = await amend(db, id, ([a, b]) => [{ ...a, length: 5500 }, b]);
    expect(await progress(db, id)).toEqual(["M1 5500: 2 = 0 + 2", "M1 5900: 2 = 2 + 0", "M2 5800: 1 = 0 + 1"]);
    expect(linesIn(quote).at(-1)).toMatchObject({ id: agreed[0].id, quantity: 2, surplus: 2 });
    expect(pricedIn(quote).at(-1).amount).toBe(agreed[0].amount);
    const kept = (await openBundles(db)).filter((ref) => waiting.some(({ bundleId }) => bundleId === ref.bundleId));
    expect([quote.status, kept.length]).toEqual(["released", 1]);
    const tablet = emptyDatabase();
    await sendWork(db, tablet);
    expect((await listNotices(tablet, Date.now())).map(({ lines }) => lines)).toEqual([
      [
        { mark: "M3", length: 5700, before: 1, after: 0 },
        { mark: "M1", length: 5500, before: 0, after: 2 },
      ],
    ]);
    const copy = await send(db, "duplicateQuote", { id });
    expect(linesIn(copy).map(({ length }) => length)).toEqual([5500, 5800]);
    // Changed back, the sawn pieces serve again.
    const back = await amend(db, id, ([a]) => [{ ...a, length: 5900 }]);
    expect(await progress(db, id)).toEqual(["M1 5900: 2 = 2 + 0"]);
    expect(back).toMatchObject({ status: "done", price: { total: agreed[0].amount } });
    expect((await amend(db, id, ([a]) => [{ ...a, quantity: 3 }])).status).toBe("released");
  });

  it("takes only its own pieces off a pooled bar, and brings an open day plan up to date", async () => {
    const shop = await workshop(BARS);
    const { db } = shop;
    const [id, other] = [await order(shop, [[1900, 1]]), await order(shop, [[1900, 1]])];
    await planDay(db);
    await amend(db, id, ([a]) => [{ ...a, quantity: 2 }]);
    expect((await db.dayPlans.toArray())[0].parts).toMatchObject([{ plan: null, finished: false }]);
    await releaseAll(db);
    expect(await openBundles(db)).toHaveLength(1);
    await amend(db, id, ([a]) => [{ ...a, quantity: 1 }], { due: inDays(2) });
    expect(await openBundles(db)).toHaveLength(1);
    for (const one of [id, other]) expect(await progress(db, one)).toEqual(["M1 1900: 1 = 0 + 1"]);
    expect(await listNotices(db, Date.now())).toMatchObject([{ due: inDays(2) }]);
  });

  it("moves pieces off bars that come after the new due date", async () => {
    const shop = await workshop({ length: 6000, count: 1, arrives: inDays(5) });
    const id = await order(shop, [[5900, 1]]);
    expect((await preview(shop.db, id, (lines) => lines, { due: inDays(6) })).stock).toEqual([]);
    await amend(shop.db, id, (lines) => lines, { due: inDays(2) });
    expect((await stockOf(shop.db)).filter(({ toBuy }) => toBuy)).toMatchObject([{ arrives: inDays(2), count: 1 }]);
  });

  it("changes nothing if the stock or the sawing has moved on since the preview", async () => {
    const shop = await workshop({ length: 6000, count: 3 });
    const { db } = shop;
    const id = await order(shop, [
      [5900, 1],
      [5800, 1],
    ]);
    await releaseAll(db);
    const more = await preview(db, id, ([a, b]) => [{ ...a, quantity: 2 }, b]);
    const fewer = await preview(db, id, ([a]) => [a]);
    await order(shop, [[5000, 1]]);
    await finish(db, "M2");
    const books = await everything(db);
    for (const { confirm } of [more, fewer]) expect(await confirm()).toEqual({ ok: false, reason: "changed" });
    expect(await everything(db)).toEqual(books);
  });

  it("charges what a tablet sawed before it heard, once the agent confirms", async () => {
    const shop = await workshop(BARS);
    const [{ db }, tablet] = [shop, emptyDatabase()];
    const id = await order(shop, [
      [5900, 1],
      [5800, 1],
    ]);
    const { total } = (await loadQuote(db, id)).price;
    await releaseAll(db);
    await sendWork(db, tablet);
    await finish(tablet);
    expect((await amend(db, id, ([a]) => [a])).price.total).toBeLessThan(total);
    expect(await sendReport(tablet, db)).toMatchObject({ conflicts: 1 });
    await send(db, "settleConflict", { id: (await db.conflicts.toArray())[0].id, state: "booked" });
    const overrun = async () => overrunOf(await loadQuote(db, id), (await getOrderProgress(db, id)).lines);
    expect(await overrun()).toBe(1);
    expect(await amend(db, id, (lines) => lines)).toMatchObject({ status: "done", price: { total } });
    expect(await overrun()).toBe(0);
  });

  it.each(["undoBundle", "spoilPiece"])("warns of dropped pieces after %s, and takes them off", async (step) => {
    const shop = await workshop(BARS);
    const { db } = shop;
    const id = await order(shop, [
      [5900, 1],
      [5800, 1],
    ]);
    await releaseAll(db);
    const refs = await openBundles(db);
    await finish(db);
    const [kept] = pricedIn(await amend(db, id, ([a]) => [a]));
    expect(await listDropped(db)).toEqual([]);
    for (const ref of refs) await send(db, step, { ...ref, bar: 0, place: 0, spoiled: true });
    for (const which of [undefined, id]) {
      expect(await listDropped(db, which)).toMatchObject([{ lines: [{ mark: "M2", quantity: 1 }] }]);
    }
    expect((await amend(db, id, (lines) => lines)).price.total).toBe(kept.amount);
    expect(await progress(db, id)).toEqual(["M1 5900: 1 = 0 + 1"]);
    expect(await listDropped(db)).toEqual([]);
  });

  it("makes no piece ready again that has left, with a note or without", async () => {
    const shop = await workshop(BARS);
    const { db } = shop;
    const id = await order(shop, [[5900, 2]]);
    await releaseAll(db);
    await finish(db);
    await send(db, "closeWithoutNote", { orderIds: [id] });
    await expect(preview(db, id, ([a]) => [{ ...a, quantity: 3 }])).rejects.toThrow(/is closed.*new order/);
    const renamed = await amend(db, id, ([a]) => [{ ...a, mark: "N" }]);
    expect([renamed.status, renamed.delivery]).toEqual(["done", undefined]);
    await send(db, "deliver", { orderId: id });
    expect((await amend(db, id, ([a]) => [{ ...a, quantity: 3 }])).delivery).toBe("part");
    await finish(db);
    expect((await getDeliveries(db, id)).tally).toEqual({ pieces: 3, sawn: 3, ready: 1, delivered: 2 });
  });

  it("says why it cannot be made, and what to do", async () => {
    const shop = await workshop(BARS);
    const { db } = shop;
    const id = await order(shop, [[5900, 2]]);
    await expect(preview(db, id, () => [])).rejects.toThrow("Cancel the order instead");
    await expect((await preview(db, id, ([a]) => [{ ...a, length: 7000 }])).confirm()).rejects.toThrow("fit no bar");
    await releaseAll(db);
    await finish(db);
    await send(db, "deliver", { orderId: id, picks: [{ lineId: linesIn(await loadQuote(db, id))[0].id, count: 1 }] });
    await expect(preview(db, id, ([a]) => [{ ...a, length: 100 }])).rejects.toThrow(
      /M1: delivered.*Keep at least 1.*void/,
    );
    expect(linesIn(await amend(db, id, ([a]) => [{ ...a, quantity: 1 }]))).toMatchObject([{ quantity: 2, surplus: 1 }]);
  });
});

describe("a better grade", () => {
  async function short(listed = true) {
    const shop = await workshop({ length: 6000, count: 1 });
    const fields = { kgPerM: 10, price: { amount: 3, per: "kg" } };
    const [{ id: standInId }] = await send(shop.db, "ensureProducts", { names: ["IPE 200 S355"], fields });
    await send(shop.db, "addStock", { productId: standInId, fields: { length: 6000, count: 1 } });
    if (listed) await send(shop.db, "updateProduct", { id: shop.productId, fields: { standIns: [standInId] } });
    return { ...shop, standInId };
  }

  it("takes the short pieces that its stock holds, at the issued price, in its own books", async () => {
    const shop = await short();
    const { db, productId, standInId } = shop;
    const id = await draft(shop, [[2900, 6]], { buy: true });
    const { quote: issued } = await send(db, "issueQuote", { id });
    const [offer] = await standInOffers(workshopIn(db), issued.parts, solving);
    expect(offer).toMatchObject({ short: 4, pieces: [{ quantity: 2 }] });
    const allow = () => send(db, "allowStandIn", { id, productId, standInId, pieces: offer.pieces });
    await allow();
    const back = await send(db, "withdrawStandIn", { id, standInId });
    expect([linesIn(back), back.price]).toEqual([linesIn(issued), issued.price]);
    expect((await allow()).price).toMatchObject({ total: issued.price.total, margin: issued.price.margin });
    await planQuote(db, id, solving);
    const { quote } = await send(db, "acceptQuote", { id });
    expect(linesIn(quote)).toMatchObject([{ quantity: 4 }, { quantity: 2, insteadOf: { name: "IPE 200" } }]);
    expect(linesIn(await send(db, "duplicateQuote", { id }))).toMatchObject([{ quantity: 6 }]);
    await releaseAll(db);
    await finish(db);
    await expectSound(db);
    expect(await stockOf(db)).toEqual([]);
  });

  it("is offered in an amendment, and keeps the agreed price there", async () => {
    const shop = await short();
    const id = await order(shop, [[2900, 2]]);
    const { offers, wanted, order: agreed } = await preview(shop.db, id, ([a]) => [{ ...a, quantity: 4 }]);
    const quote = await amend(shop.db, id, (lines) => lines, { parts: withStandIn(wanted, offers[0]).parts });
    expect(quote.price.total).toBe(2 * agreed.price.total);
    expect((await stockOf(shop.db)).filter(({ toBuy }) => toBuy)).toEqual([]);
  });

  it("cannot be listed if it is another section or a weaker steel", async () => {
    const { db } = await workshop({ length: 6000, count: 1 });
    async function list(...names) {
      const [asked, standIn] = await send(db, "ensureProducts", { names });
      return (await send(db, "updateProduct", { id: asked.id, fields: { standIns: [standIn.id] } })).standIns;
    }
    for (const other of ["SHS 40x40x3 S355", "IPE 180 S355", "HEB 200 S355", "UPN 200 S355"])
      await expect(list("IPE 200 S235JR", other)).rejects.toThrow("shape or outer size");
    await expect(list("IPE 200 S355J2", "ipe200 s 275 jr")).rejects.toThrow("weaker grade");
    expect(await list("IPE 200 S355JR", "IPE 200 S355J2")).toHaveLength(1);
    expect(await list("SHS 60x60x4 S235JR", "SHS 60x60x5 S355J2H")).toHaveLength(1);
    expect(await list("Gate rail", "Gate rail, galvanised")).toHaveLength(1);
  });

  it("is neither offered nor allowed unless it is listed", async () => {
    const shop = await short(false);
    const { db, productId, standInId } = shop;
    const id = await draft(shop, [[2900, 4]]);
    const quote = await loadQuote(db, id);
    expect(await standInOffers(workshopIn(db), quote.parts, solving)).toEqual([]);
    const pieces = [{ lineId: linesIn(quote)[0].id, quantity: 2 }];
    await expect(send(db, "allowStandIn", { id, productId, standInId, pieces })).rejects.toThrow("not listed");
    await expect(send(db, "updateProduct", { id: productId, fields: { standIns: [productId] } })).rejects.toThrow(
      "itself",
    );
  });
});
