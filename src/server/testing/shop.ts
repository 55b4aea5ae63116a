import { linesOf, solving } from "../../storage/testing/workshop";
import { runDayPlan } from "../../workshop/day/search";
import { executeHere } from "../../workshop/commands";
import { copyOfMemory, storeIn } from "../../workshop/memory";
import { planQuote } from "../../workshop/quotes/planning";
import { all } from "../../workshop/store";

/** No other figure in the books has these digits. */
export const PRICES = { perKg: 1.3717, hourlyRate: 73.19, marginPercent: 21.37 };

export async function stockedProduct(owner, count, name = "IPE 200") {
  const fields = { kgPerM: 10, price: { amount: PRICES.perKg, per: "kg" } };
  const [{ id }] = await owner.send("ensureProducts", { names: [name], fields });
  await owner.send("addStock", { productId: id, fields: { length: 6000, count } });
  return id;
}

/** A planned draft that takes one bar for each piece. */
export async function plannedDraft(agent, productId, pieces = [[4000, 1]]) {
  const { id } = await agent.send("createQuote", { fields: { customer: "Example Stairs" } });
  await agent.send("setLines", { id, parts: [{ productId, lines: linesOf(pieces) }] });
  await planQuote(agent, id, solving);
  return id;
}

export async function releasedOrder(planner, productId, pieces) {
  const id = await plannedDraft(planner, productId, pieces);
  await planner.send("acceptQuote", { id });
  await planner.send("chooseOrders", { orderIds: [id] });
  await runDayPlan(planner, solving);
  await planner.send("releaseDayPlan", {});
  return (await planner.read((store) => store.find("worksOfOrder", id))).find(({ bundles }) => bundles.length > 0);
}

/** The steps that these commands are on a tablet, which has pulled its books and is now offline. */
export async function stepsAt(tablet, commands, now = Date.now()) {
  await tablet.pull();
  const store = storeIn(copyOfMemory(tablet.rows));
  await store.setMeta("device", { code: tablet.code, lastOffcut: 0 });
  for (const [name, args] of commands) await executeHere(store, now, name, args);
  const works = await all(store, "works");
  return (await store.actionsAfter(0)).map((action) => ({
    action: { ...action, basis: tablet.stamp },
    work: { ...works.find(({ id }) => id === action.workId), bundles: [] },
  }));
}

export const finishing = (work) => work.bundles.map(({ id }) => ["finishBundle", { workId: work.id, bundleId: id }]);

export const barsOf = async (device, productId) =>
  (await device.read((store) => store.find("lotsOf", productId))).find(({ offcut }) => !offcut).count;
