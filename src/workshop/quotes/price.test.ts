import { expect, it } from "vitest";
import { below, seededRandom } from "../../solver/random";
import { solveHere } from "../../solver/testing/solve";
import { memoryWorkshop } from "../memory";
import { one, settingsIn } from "../store";
import { planQuote } from "./planning";
import { marginLeft, priceOf } from "./price";

const line = (id, length, quantity) => ({ id, length, quantity, tight: false, mark: id, note: "" });

/** A planned draft at 20 a metre, with no kerf, of which the customer pays whole bars. */
async function planned(lines) {
  const shop = memoryWorkshop(() => Date.UTC(2026, 0, 5));
  const sawing = { kerf: 0, trim: 0, hourlyRate: null, offcutHandling: null };
  await shop.send("updateSettings", { fields: { sawing, offcutPaidBy: "customer", marginPercent: 0, taxPercent: 0 } });
  const fields = { price: { amount: 20, per: "m" }, tradeLengths: [6000] };
  const [product] = await shop.send("ensureProducts", { names: ["IPE 200"], fields });
  const { id } = await shop.send("createQuote", {});
  await shop.send("setLines", { id, parts: [{ productId: product.id, lines }] });
  await shop.send("updatePart", { id, productId: product.id, fields: { buy: true } });
  await planQuote(shop, id, { solve: solveHere, seconds: 5 });
  const read = () =>
    shop.read(async (store) => [await settingsIn(store), [product], await one(store, "quotes", id)] as const);
  return { shop, id, read, price: async () => priceOf(...(await read())) };
}

it("prices a worked example", async () => {
  const { shop, id, price } = await planned([line("A", 1000, 3), line("B", 2000, 1)]);
  const each = async () => (await price()).parts[0].lines.map((priced) => priced.each);
  expect(await each()).toEqual([2400, 4800]);
  await shop.send("updateSettings", { fields: { perCut: 1.5, minimumCharge: 150 } });
  expect(await each()).toEqual([2550, 4950]);
  await shop.send("overrulePrice", { id, lineId: "A", each: 2000 });
  await shop.send("updateQuote", { id, fields: { discountPercent: 10 } });
  await shop.send("setExtra", { id, extraId: "x", fields: { text: "Certificate", quantity: 2, each: 1250 } });
  await shop.send("setCharges", { id, fields: { taxPercent: 20 } });
  expect(await price()).toMatchObject({ subtotal: 10950, discount: 1095, topUp: 5145, net: 17500, total: 21000 });
  await shop.send("setCharges", { id, fields: { minimumCharge: 0 }, clear: ["taxPercent"] });
  expect((await price()).total).toBe(12355);
  expect(marginLeft(await price())).toBe(9855 - 12000);
  await shop.send("overrulePrice", { id, lineId: "A", each: null });
  await shop.send("setExtra", { id, extraId: "x", fields: null });
  expect((await shop.send("issueQuote", { id })).quote.price.total).toBe(11340);
  await expect(shop.send("overrulePrice", { id, lineId: "A", each: 1 })).rejects.toThrow("has been issued");
});

it("keeps an overruled price for more of the piece, but not for another length", async () => {
  const { shop, id, read } = await planned([line("A", 1000, 3), line("B", 2000, 1)]);
  const productId = (await read())[1][0].id;
  for (const lineId of ["A", "B"]) await shop.send("overrulePrice", { id, lineId, each: 500 });
  const parts = [{ productId, lines: [line("A", 1000, 9), line("B", 4000, 1)] }];
  expect((await shop.send("setLines", { id, parts })).unitPrices).toEqual({ A: 500 });
});

it("refuses part of a cent, a line that is gone and a free line without a text", async () => {
  const { shop, id } = await planned([line("A", 1000, 3)]);
  await expect(shop.send("overrulePrice", { id, lineId: "A", each: 1.5 })).rejects.toThrow("whole number");
  await expect(shop.send("overrulePrice", { id, lineId: "B", each: 1 })).rejects.toThrow("no longer exists");
  await expect(shop.send("setExtra", { id, extraId: "x", fields: { each: 5 } })).rejects.toThrow("text is missing");
});

it("multiplies out and adds up as a customer would check it, in integers", async () => {
  const random = seededRandom(16);
  const maybe = (limit) => (random() < 0.5 ? 0 : below(random, limit));
  const share = (cents, hundredths) => (cents * BigInt(hundredths) + 5000n) / 10000n;
  const lines = [line("A", 997, 7), line("B", 13, 301), line("C", 2450, 3), line("D", 997, 1)];
  const [settings, [product], quote] = await (await planned(lines)).read();
  for (let turn = 0; turn < 1000; turn++) {
    const [margin, discount, tax, perCut, minimum] = [maybe(90), maybe(10001), maybe(2800), maybe(900), maybe(200_000)];
    const extras = Array.from({ length: maybe(4) }, (_, at) => ({
      id: `x${at}`,
      text: "Other",
      quantity: 1 + maybe(9),
      each: maybe(9999),
    }));
    const unitPrices = turn % 2 ? { [lines[below(random, 4)].id]: maybe(9999) } : {};
    const price = priceOf(
      { ...settings, sawing: { ...settings.sawing, hourlyRate: maybe(120) }, minimumCharge: minimum / 100 },
      [{ ...product, price: { amount: (1 + below(random, 9000)) / 100, per: "m" } }],
      {
        ...quote,
        marginPercent: margin,
        discountPercent: discount / 100,
        taxPercent: tax / 100,
        perCut: perCut / 100,
        extras,
        unitPrices,
      },
    );
    const [{ material, sawing, lines: priced }] = price.parts;
    const steel = BigInt(lines.reduce((sum, { length, quantity }) => sum + length * quantity, 0)) * 100n;
    const shared = BigInt(material + (perCut ? 0 : sawing)) * BigInt(100 + margin);
    const each = lines.map(({ id, length }) =>
      id in unitPrices ? BigInt(unitPrices[id]) : (shared * BigInt(length) + steel - 1n) / steel + BigInt(perCut),
    );
    const amounts = each.map((cents, at) => cents * BigInt(lines[at].quantity));
    const subtotal = amounts.reduce((sum, amount) => sum + amount);
    const steelNet = subtotal - share(subtotal, discount);
    const free = extras.reduce((sum, extra) => sum + BigInt(extra.each * extra.quantity), 0n);
    const net = (steelNet < minimum ? BigInt(minimum) : steelNet) + free;
    expect([...priced.flatMap((own) => [own.each, own.amount]), price.net, price.total].map(BigInt)).toEqual([
      ...each.flatMap((cents, at) => [cents, amounts[at]]),
      net,
      net + share(net, tax),
    ]);
    const printed = [...priced, ...(price.extras ?? [])].reduce((sum, { amount }) => sum + amount, 0);
    expect(printed - price.discount + (price.topUp ?? 0) + price.tax).toBe(price.total);
    expect(priced.reduce((sum, { cost }) => sum + cost, 0)).toBe(material + sawing);
  }
});
