import { draft, everything, expectSound, inDays, linesOf, order, solving, stockOf, workshop } from "./testing/workshop";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseJob } from "../model/job-file";
import { sumBy } from "../model/sum";
import { DEFAULT_SETTINGS, modelOf, newProduct } from "../workshop/plans/costs";
import { priceOf } from "../workshop/quotes/price";
import { Database } from "./database";
import { getSettings } from "./products";
import { getQuote, getQuoteJob, listJobs, listQuotes } from "./quotes";
import { getStock, listDeliveries } from "./stock";
import {
  acceptQuote,
  cancelOrder,
  duplicateQuote,
  issueQuote,
  planQuote,
  quoteFromJob,
  receiveLot,
  saveJob,
  setLines,
  setQuotePatterns,
  updatePart,
  updateProduct,
  updateSettings,
} from "./testing/commands";

describe("costs and prices", () => {
  it("converts money and time to millimetres, and has stand-ins where they are unknown", () => {
    const product = {
      ...newProduct("p", "IPE 200"),
      price: { amount: 10, per: "m" },
      overrides: { hourlyRate: 72, offcutHandling: 5 },
    };
    expect(modelOf(DEFAULT_SETTINGS, product).costs).toMatchObject({
      setup: 360,
      offcutFixed: 500,
      cut: { 1: 60, 4: 120 },
    });
    expect(modelOf(DEFAULT_SETTINGS, { ...product, price: null }).costs).toMatchObject({
      setup: 180,
      offcutFixed: 300,
    });
  });

  it("prices material, sawing, margin, discount and tax", async () => {
    const shop = await workshop({ length: 6000, count: 1 });
    await updateSettings(shop.db, () => ({ marginPercent: 10, taxPercent: 20 }));
    const id = await draft(shop, [[2000, 2]], { discountPercent: 5 });
    // 4006 mm at 0.02; 180 s + 2 x 30 s at 0.02, and 6 for the offcut. A piece is 50.006, rounded up.
    expect((await getQuote(shop.db, id)).price).toMatchObject({
      parts: [{ material: 8012, sawing: 1080, kg: 40 }],
      subtotal: 10002,
      discount: 500,
      tax: 1900,
      total: 11402,
    });
    await updateSettings(shop.db, () => ({ offcutPaidBy: "customer" }));
    expect((await getQuote(shop.db, id)).price.parts[0].material).toBe(12000);
  });

  it("adds lines up to the cent, whatever steers the plan", async () => {
    const shop = await workshop({ length: 6000, count: 9 }, { length: 3000, count: 1, offcut: true });
    const { quote, products } = await getQuote(
      shop.db,
      await draft(shop, [
        [333.3, 7],
        [1000, 3],
        [2951, 1],
      ]),
    );
    const settings = await getSettings(shop.db);
    const steered = structuredClone(quote);
    steered.parts[0].plan.costs.offcutUse = 0.1;
    expect(priceOf(settings, products, steered)).toEqual(priceOf(settings, products, quote));
    const percent = fc.integer({ min: 0, max: 9999 }).map((hundredths) => hundredths / 100);
    fc.assert(
      fc.property(percent, percent, percent, (marginPercent, discountPercent, taxPercent) => {
        const price = priceOf({ ...settings, taxPercent }, products, { ...quote, marginPercent, discountPercent });
        const [{ lines, material, sawing }] = price.parts;
        expect(lines.every(({ amount }) => Number.isInteger(amount))).toBe(true);
        const charged = sumBy(lines, (line) => line.amount);
        // Each of the 11 pieces rounds up, by less than a cent.
        const over = charged - (material + sawing) * (1 + marginPercent / 100);
        expect([over > -1e-4, over < 11]).toEqual([true, true]);
        expect(charged - price.discount + price.tax).toBe(price.total);
      }),
      { seed: 1 },
    );
  });
});

describe("quotes", () => {
  it("are numbered on issue, keep their price, and can be found and duplicated", async () => {
    const shop = await workshop({ length: 6000, count: 5 });
    const { db, productId } = shop;
    const id = await draft(shop, [[2000, 2]], { customer: "Société Exemple" });
    const { quote } = await issueQuote(db, id);
    expect(quote.number).toBe("Q-00001");
    await updateProduct(db, productId, { price: { amount: 99, per: "m" } });
    expect((await getQuote(db, id)).price).toEqual(quote.price);
    await expect(setLines(db, id, [])).rejects.toThrow("Revise it");
    const copy = await duplicateQuote(db, id);
    await planQuote(db, copy.id, solving);
    expect((await getQuote(db, copy.id)).price.total).toBeGreaterThan(quote.price.total);
    const ids = async (query) => (await listQuotes(db, query)).map((one) => one.id);
    expect(await ids({ search: "exem societe" })).toEqual([copy.id, id]);
    expect(await ids({ search: "q-00001" })).toEqual([id]);
    expect(await ids({ search: "exem", statuses: ["draft"] })).toEqual([copy.id]);
    expect(await ids({ statuses: ["draft", "issued"], offset: 1 })).toEqual([id]);
  });

  it("follow a barred lot and a spare bar, which is booked in on acceptance", async () => {
    const shop = await workshop({ length: 6000, count: 1 }, { length: 2100, count: 1, offcut: true });
    const { db, productId, lots } = shop;
    const id = await draft(shop, [[2000, 1]]);
    const barAfter = async (fields) => {
      await updatePart(db, id, productId, fields);
      await planQuote(db, id, solving);
      return (await getQuote(db, id)).quote.parts[0].plan.bundles[0].length;
    };
    expect(await barAfter({})).toBe(2100);
    expect(await barAfter({ barred: [lots[1].id] })).toBe(6000);
    expect(await barAfter({ spares: [{ length: 2000, count: 3, offcut: true }] })).toBe(2000);
    await acceptQuote(db, id);
    expect((await getStock(db, productId)).lots.at(-1)).toMatchObject({ length: 2000, count: 1, reserved: 1 });
  });

  it("name the bars to buy, go ahead on them, and keep them when they arrive", async () => {
    const shop = await workshop({ length: 6000, count: 1 }, { length: 6000, count: 9, arrives: inDays(30) });
    const { db, productId } = shop;
    const id = await draft(shop, [[5000, 4]]);
    expect((await getQuote(db, id)).toBuy).toEqual([{ productId, length: 6000, count: 3 }]);
    expect(await acceptQuote(db, id)).toMatchObject({ reason: "not-ready", obstacles: [{ kind: "shortage" }] });
    await updatePart(db, id, productId, { buy: true });
    await acceptQuote(db, id);
    const [{ lot }] = await listDeliveries(db);
    expect(lot).toMatchObject({ toBuy: true, count: 3, reserved: 3, orders: ["Q-00001"] });
    expect(await receiveLot(db, lot.id, { count: 2, heat: "H7" })).toEqual([]);
    expect((await getStock(db, productId)).totals).toMatchObject({ onHand: { bars: 3 }, reserved: { bars: 4 } });
    await expectSound(db);
  });

  it("free their bars and their purchases when cancelled", async () => {
    const shop = await workshop({ length: 6000, count: 1 });
    await cancelOrder(shop.db, await order(shop, [[5000, 3]], { buy: true }));
    expect((await getStock(shop.db, shop.productId)).lots).toMatchObject([{ count: 1, free: 1 }]);
  });

  it("promise the last bar once when two tabs accept at the same time", async () => {
    const shop = await workshop({ length: 6000, count: 1 });
    const ids = [await draft(shop, [[5000, 1]]), await draft(shop, [[4000, 1]])];
    const otherTab = new Database(shop.db.name);
    await otherTab.open();
    const results = await Promise.all([
      acceptQuote(shop.db, ids[0]),
      acceptQuote(otherTab, ids[1]),
      acceptQuote(otherTab, ids[0]),
    ]);
    expect(results.filter(({ ok }) => !ok)).toEqual([
      { ok: false, reason: "stock-changed", productIds: [shop.productId] },
    ]);
    expect(await shop.db.works.count()).toBe(1);
    await expectSound(shop.db);
  });

  it("take patterns made by hand, keep pins, and refuse what does not fit", async () => {
    const shop = await workshop({ length: 6000, count: 5 });
    const { db, productId } = shop;
    const id = await draft(shop, [[1900, 4]]);
    const { job } = await getQuoteJob(db, id, productId);
    const pinned = [{ stock: 0, pieces: [0], bundles: [1] }];
    await setQuotePatterns(db, id, productId, { job, patterns: pinned, pinned });
    expect((await getQuote(db, id)).obstacles).toMatchObject([{ kind: "unplaced" }]);
    await planQuote(db, id, solving);
    expect(await getQuoteJob(db, id, productId)).toMatchObject({ pinned });
    const before = await everything(db);
    const patterns = [{ stock: 0, pieces: [0, 0, 0, 0], bundles: [1] }];
    await expect(setQuotePatterns(db, id, productId, { job, patterns })).rejects.toThrow("does not fit");
    await expect(setLines(db, id, [{ productId, lines: linesOf([[-1, 1]]) }])).rejects.toThrow("length must be");
    expect(await everything(db)).toEqual(before);
  });

  it("can start from a saved job", async () => {
    const { db } = await workshop();
    await saveJob(
      db,
      parseJob({ name: "Flat 40x5", stock: [{ length: 3000, quantity: 2 }], pieces: [{ length: 1400, quantity: 4 }] }),
    );
    const { id } = await quoteFromJob(db, (await listJobs(db))[0].job);
    await planQuote(db, id, solving);
    expect((await getQuote(db, id)).obstacles).toMatchObject([{ kind: "unpriced" }]);
    expect(await stockOf(db)).toEqual([]);
  });
});
