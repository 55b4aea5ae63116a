import { beforeAll, expect, it } from "vitest";
import { linesOf, solving } from "./testing/workshop";
import { memoryWorkshop } from "../workshop/memory";
import { planQuote } from "../workshop/quotes/planning";
import { all, one } from "../workshop/store";

const shop = memoryWorkshop(Date.now);
let id, productId, plan;

beforeAll(async () => {
  const fields = { price: { amount: 2, per: "m" } };
  [{ id: productId }] = await shop.send("ensureProducts", { names: ["IPE 200"], fields });
  await shop.send("addStock", { productId, fields: { length: 6000, count: 5 } });
  ({ id } = await shop.send("createQuote", {}));
  await shop.send("setLines", {
    id,
    parts: [
      {
        productId,
        lines: linesOf([
          [4000, 1],
          [4100, 1],
        ]),
      },
    ],
  });
  await planQuote(shop, id, solving);
  [{ plan }] = (await shop.read((store) => one(store, "quotes", id))).parts;
});

const bar = (bundle, fields) => ({ ...bundle, bars: [{ ...bundle.bars[0], ...fields }] });
const LIES = {
  "a bar longer than its lot's": ([first, second]) => [{ ...first, length: 12_000 }, second],
  "a rest longer than is left": ([first, second]) => [bar(first, { keep: 5000 }), second],
  "two bundles of one id": ([first, second]) => [first, { ...second, id: first.id }],
  "a bundle that is begun": ([first, second]) => [{ ...first, cut: 1 }, second],
  "pieces that do not fit": ([first]) => [bar(first, { pieces: [0, 1] })],
  "a line that is not there": ([first, second]) => [bar(first, { pieces: [7] }), second],
  "a lot that is not there": ([first, second]) => [bar(first, { lotId: "none" }), second],
};

const unlessRefused = (sending) => sending.catch((error) => expect(error.name).toBe("Refusal"));

it.each(Object.keys(LIES))("makes no order of a plan with %s", async (name) => {
  const lie = { ...plan, bundles: LIES[name](plan.bundles) };
  const copy = await shop.send("duplicateQuote", { id });
  const [part] = copy.parts;
  const lines = plan.lines.map((line, at) => ({ ...line, id: part.lines[at].id, orderId: copy.id }));
  await unlessRefused(shop.send("offerQuotePlan", { id: copy.id, productId, plan: { ...lie, lines } }));
  expect(await shop.send("acceptQuote", { id: copy.id })).toMatchObject({ ok: false });
  await shop.send("deleteDraft", { id: copy.id });
  await shop.send("restoreDraft", { draft: { ...copy, parts: [{ ...part, plan: { ...lie, lines } }] } });
  expect(await shop.send("acceptQuote", { id: copy.id })).toMatchObject({ ok: false });
});

it("plans work again with none of them, but with the honest plan", async () => {
  expect(await shop.send("acceptQuote", { id })).toMatchObject({ ok: true });
  const [work] = await shop.read((store) => all(store, "works"));
  const replan = (bundles) => shop.send("replanWork", { workId: work.id, remove: work.bundles, bundles });
  const honest = work.bundles.map((bundle) => ({ ...bundle, id: `${bundle.id}x` }));
  for (const lie of Object.values(LIES)) await expect(replan(lie(honest))).rejects.toMatchObject({ name: "Refusal" });
  await replan(honest);
});
