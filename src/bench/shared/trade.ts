// Orders without a search: each piece has a bar to itself.
import { toPatterns } from "../../model/plan";
import type { Workshop } from "../../workshop/commands";
import { newId, planningContext } from "../../workshop/ids";
import { DEFAULT_SETTINGS } from "../../workshop/plans/costs";
import { cuttingOf } from "../../workshop/plans/patterns";
import { quoteProblem } from "../../workshop/quotes/quote";
import type { Lot, Product, Settings } from "../../workshop/records";
import { times } from "./case";

export type Sender = Pick<Workshop, "send">;

export interface Rack {
  product: Product;
  lot: Lot;
}

export const BAR = 12_000;

export async function newRack(planner: Sender, name: string, count: number): Promise<Rack> {
  const fields = { price: { amount: 20, per: "m" } } as const;
  const [product] = await planner.send("ensureProducts", { names: [name], fields });
  return {
    product: product!,
    lot: await planner.send("addStock", { productId: product!.id, fields: { length: BAR, count } }),
  };
}

/** Three commands. The plan takes the lot's bars, whether or not they are still free. */
export async function plannedDraft(
  agent: Sender,
  { product, lot }: Rack,
  bars = 1,
  settings: Settings = DEFAULT_SETTINGS,
): Promise<string> {
  const productId = product.id;
  const lines = times(bars, (at) => ({
    id: newId(),
    length: 7000 + at,
    quantity: 1,
    tight: false,
    mark: "",
    note: "",
  }));
  const { id } = await agent.send("createQuote", {});
  const quote = await agent.send("setLines", { id, parts: [{ productId, lines }] });
  const books = { product, lots: [{ ...lot, count: bars }], works: [], entries: [] };
  const problem = quoteProblem(settings, books, quote, quote.parts[0]!);
  const patterns = toPatterns(
    problem.job,
    times(bars, (at) => ({ stock: 0, pieces: [at], count: 1 })),
  );
  await agent.send("offerQuotePlan", { id, productId, plan: cuttingOf(planningContext(), problem, patterns) });
  return id;
}

export async function order(agent: Sender, rack: Rack, bars = 1, settings?: Settings): Promise<string> {
  const id = await plannedDraft(agent, rack, bars, settings);
  const result = await agent.send("acceptQuote", { id });
  if (!result.ok) throw new Error(`An order was not accepted: ${JSON.stringify(result)}`);
  return id;
}

export async function release(planner: Sender, orderIds: string[]): Promise<void> {
  await planner.send("chooseOrders", { orderIds });
  if (!(await planner.send("releaseDayPlan", {})).ok) throw new Error("The day plan was not released");
}
