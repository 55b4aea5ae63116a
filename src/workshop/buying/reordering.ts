// The advice on reordering, in a product's own terms.
import { adviseReorder, byCalendar, type Reorder } from "../../advice/reorder/reorder";
import type { Terms } from "../../advice/reorder/rule";
import { daysLasting } from "../../advice/reorder/trial";
import { sum, sumBy } from "../../model/sum";
import type { ProductHistory } from "../advice/history";
import { planningOf } from "../planning";
import { pricePerMm } from "../plans/costs";
import type { Product, Settings, Supply } from "../records";
import type { LotLevel } from "../stock/stock";
import { freeBars, ruleFor, supplyOf, type LengthRule } from "./supply";

/** Stands in for a price, to weigh ordering against holding. */
const USUAL_PER_MM = 0.02;

export function termsFor(settings: Settings, product: Product, length: number): Terms {
  const [{ leadDays, service }, { orderCost, holdingPercent }] = [supplyOf(product), planningOf(settings)];
  const perBarYear = ((pricePerMm(product) || USUAL_PER_MM) * length * holdingPercent) / 100;
  return { leadDays, service, pack: ruleFor(product, length).pack, perOrder: orderCost, perBarYear };
}

export interface LengthAdvice {
  now: LengthRule;
  free: number;
  /** The days until the free bars are gone, at the mean rate of use. */
  lasts: number | null;
  perDay: number;
  /** Null where the history is too thin. */
  advice: Reorder | null;
}

/** `bars` is the replay's: by day, and by trade length. */
export function adviseLengths(
  settings: Settings,
  lots: readonly LotLevel[],
  { product, dates, policy }: Pick<ProductHistory, "product" | "dates" | "policy">,
  bars: readonly number[][],
): LengthAdvice[] {
  return policy.lengths.map((length, at) => {
    const use = byCalendar(
      dates,
      bars.map((day) => day[at]!),
    );
    const [now, free] = [ruleFor(product, length), freeBars(lots, length)];
    const advice = adviseReorder(use, now, termsFor(settings, product, length));
    return { now, free, lasts: daysLasting(use, free), perDay: sum(use) / use.length, advice };
  });
}

/** Over today's rules: ordering and holding for a year, and the steel that lies on the rack. Null is not known. */
export function savingBy(product: Product, rows: readonly LengthAdvice[]): { cents: number | null; kg: number | null } {
  const less = (of: (trial: Reorder["today"], length: number) => number): number =>
    sumBy(rows, ({ now, advice }) => (advice ? of(advice.today, now.length) - of(advice.advised, now.length) : 0));
  return {
    cents: pricePerMm(product) ? Math.round(100 * less(({ cost }) => cost)) : null,
    kg: product.kgPerM && (product.kgPerM * less(({ meanBars }, length) => meanBars * length)) / 1000,
  };
}

/** A product's rules with the advice taken. Lengths without advice keep theirs. */
export function rulesWith(product: Product, rows: readonly LengthAdvice[]): Supply["lengths"] {
  const rules = new Map(supplyOf(product).lengths.map((rule) => [rule.length, rule]));
  for (const { now, advice } of rows) {
    if (advice) rules.set(now.length, { ...rules.get(now.length), length: now.length, ...advice.rule });
  }
  return [...rules.values()];
}
