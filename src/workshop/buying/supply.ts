// What to buy: the bars that orders went ahead on, and those that are under their reorder point.
import { sumBy } from "../../model/sum";
import type { Line, Product, Supply } from "../records";
import { lotLevels, type Books, type LotLevel } from "../stock/stock";
import { heldOn, linesOn } from "./delivery";

export const USUAL_SUPPLY: Supply = { supplier: "", leadDays: 7, pack: 1, service: 0.95, lengths: [] };

export const supplyOf = ({ supply }: Pick<Product, "supply">): Supply => supply ?? USUAL_SUPPLY;

export type LengthRule = Required<Supply["lengths"][number]>;

/** A length without a rule, or that is no longer a trade length, has the point 0, which free bars are never under. */
export function ruleFor(product: Product, length: number): LengthRule {
  const { pack, lengths } = supplyOf(product);
  const own = lengths.find((rule) => rule.length === length);
  const point = own && !product.archived && product.tradeLengths.includes(length) ? own.point : 0;
  return { length, point, quantity: own?.quantity ?? 1, pack: own?.pack ?? pack };
}

/** A day, so many days later. It needs no time zone. */
export const dayAfter = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** New bars of a length that no order holds, here or to come. */
export const freeBars = (lots: readonly LotLevel[], length: number): number =>
  sumBy(lots, (lot) => (lot.length === length && !lot.offcut ? lot.free : 0));

export interface Need extends LengthRule {
  /** Bars that orders went ahead on, those orders, and the day that the first is due. */
  wanted: number;
  held: Pick<Line, "order" | "due">[];
  by: string | null;
  free: number;
  /** Whole packs that cover the orders, and bring the free bars up to the point. */
  count: number;
}

export function needsOf(books: Books): Need[] {
  const levels = lotLevels(books);
  const toBuy = levels.filter((lot) => lot.toBuy);
  const lengths = new Set([...toBuy, ...supplyOf(books.product).lengths].map(({ length }) => length));
  const needs = [...lengths].map((length): Need => {
    const rule = ruleFor(books.product, length);
    const inPacks = (bars: number): number => rule.pack * Math.ceil(bars / rule.pack);
    const held = heldOn(
      books,
      toBuy.filter((lot) => lot.length === length),
    );
    const [wanted, free, batch] = [held.length, freeBars(levels, length), inPacks(rule.quantity)];
    const under = Math.max(0, rule.point - (free + inPacks(wanted) - wanted));
    const count = inPacks(wanted) + batch * Math.ceil(under / batch);
    return { ...rule, wanted, held: linesOn(held), by: held[0]?.due ?? null, free, count };
  });
  return needs.filter(({ count }) => count > 0).sort((a, b) => b.length - a.length);
}
