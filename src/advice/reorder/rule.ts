// A length's reorder point and quantity, from the bars that each calendar day took.
import { sum } from "../../model/sum";

/** When the free bars, here or to come, are under `point`, `quantity` is bought as often as it takes to reach it. */
export interface Rule {
  point: number;
  quantity: number;
}

export interface Terms {
  leadDays: number;
  pack: number;
  /** The share of deliveries that are to come before the bars run out. */
  service: number;
  /** What one order costs, and one bar on the rack for a year, in any one unit. */
  perOrder: number;
  perBarYear: number;
}

export const YEAR = 365;

/** The quantity that balances ordering against holding, in whole packs, and for no more than half a year. */
export function quantityFor(use: readonly number[], { pack, perOrder, perBarYear }: Terms): number {
  const yearly = (sum(use) * YEAR) / use.length;
  const costOf = (quantity: number): number => (perOrder * yearly) / quantity + (perBarYear * quantity) / 2;
  let quantity = pack;
  while (quantity + pack <= yearly / 2 && costOf(quantity + pack) < costOf(quantity)) quantity += pack;
  return quantity;
}

/** The worst of `n` separate lead times is outdone by the next once in `n` + 1. So no more than this can be promised. */
export function mostService(use: readonly number[], leadDays: number): number {
  const daysOfUse = use.slice(0, use.length - leadDays).filter(Boolean).length;
  const separate = Math.min(daysOfUse, use.length / (leadDays + 1));
  return separate / (separate + 1);
}

/**
 * Use is lumpy, so no curve is fitted. A day that takes `d` bars sets off an order from `d` of the `quantity` equally
 * likely levels, and leaves the bars 1 to `d` under the point. The point must cover that undershoot and the use of the
 * lead time that followed. It is a quantile of these sums, raised as for a prediction from so few separate lead times.
 */
export function pointFor(use: readonly number[], quantity: number, { leadDays, service }: Terms): number {
  const needs: number[] = [];
  for (let day = 0; day + leadDays < use.length; day++) {
    const taken = use[day]!;
    if (taken === 0) continue;
    const meanwhile = sum(use.slice(day + 1, day + 1 + leadDays));
    for (let above = 0; above < Math.min(taken, quantity); above++) needs.push(taken - above + meanwhile);
  }
  const share = Math.min(1, service / mostService(use, leadDays));
  return needs.sort((a, b) => a - b)[Math.ceil(share * needs.length) - 1] ?? 0;
}

export function ruleFrom(use: readonly number[], terms: Terms): Rule {
  const quantity = quantityFor(use, terms);
  return { point: pointFor(use, quantity, terms), quantity };
}
