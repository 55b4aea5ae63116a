// A product's history, from its orders in the books and those imported from before them.
import { t } from "../../words/t";
import { pooled, ruleOf, type Day, type History, type Policy } from "../../advice/history";
import { isTight } from "../../model/mitre";
import { modelOf } from "../plans/costs";
import { groupBy } from "../plans/cutting";
import type { Product, Quote } from "../records";
import { found } from "../refusal";
import { one, settingsIn, type Reader } from "../store";
import type { PastRow } from "./records";

export interface ProductHistory extends History {
  product: Product;
  /** The date of each of `days`, ascending. Days without orders are in neither. */
  dates: string[];
  /** What the product is planned with today. */
  policy: Policy;
}

/** An order counts on its due day, once that has come or it is sawn. */
function rowsOf({ status, due, parts }: Quote, productId: string, today: string): PastRow[] {
  if (status !== "done" && !(["accepted", "released"].includes(status) && due <= today)) return [];
  const lines = parts.flatMap((part) => (part.productId === productId ? part.lines : []));
  const day = due < today ? due : today;
  return lines.map((line) => ({ day, length: line.length, quantity: line.quantity, tight: isTight(line) }));
}

export async function historyOf(store: Reader, productId: string, today: string): Promise<ProductHistory> {
  const product = found(await one(store, "products", productId), t("That product"));
  const { saw, costs } = modelOf(await settingsIn(store), product);
  const imports = (await store.find("pastOrdersOf", productId)).sort((a, b) => (a.id < b.id ? -1 : 1));
  // A day that is imported again replaces the earlier one, so that lists which overlap count no order twice.
  const imported = new Map(imports.flatMap(({ rows }) => [...groupBy(rows, ({ day }) => day)]));
  const own = (await store.find("quotesOf", productId)).flatMap((quote) => rowsOf(quote, productId, today));
  const byDate = groupBy([...[...imported.values()].flat(), ...own], ({ day }) => day);
  const dates = [...byDate.keys()].filter((date) => date <= today).sort();
  const days = dates.map((date): Day => pooled(byDate.get(date)!));
  const lengths = [...new Set(product.tradeLengths)].sort((a, b) => a - b);
  return { product, dates, days, saw, costs, policy: { lengths, ...ruleOf(costs) } };
}
