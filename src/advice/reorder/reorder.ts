// Advice for one length: chosen on the earlier two thirds of its days, and reported on the rest.
import { mostService, ruleFrom, YEAR, type Rule, type Terms } from "./rule";
import { tryRule, type Trial } from "./trial";

export interface Reorder {
  rule: Rule;
  /** The first day that the choice did not see. */
  from: number;
  /** The highest service that so much history supports. */
  most: number;
  advised: Trial;
  today: Trial;
}

/** The least that is chosen from: so many lead times, and so many days that took a bar. */
export const ENOUGH_USE = { leadTimes: 8, days: 15 };

const DAY_MS = 86_400_000;
/** Older use says little of next year's. */
const MOST_DAYS = 3 * YEAR;

/** Bars by date, as one figure for each calendar day up to the last date. */
export function byCalendar(dates: readonly string[], bars: readonly number[]): number[] {
  const daysAgo = dates.map((date) => Math.round((Date.parse(dates.at(-1)!) - Date.parse(date)) / DAY_MS));
  const use = Array<number>(Math.min(MOST_DAYS, (daysAgo[0] ?? -1) + 1)).fill(0);
  for (const [at, ago] of daysAgo.entries()) if (ago < use.length) use[use.length - 1 - ago]! += bars[at]!;
  return use;
}

/** Null if the history is too thin for this length and lead time. */
export function adviseReorder(use: readonly number[], today: Rule, terms: Terms): Reorder | null {
  const from = Math.round((2 * use.length) / 3);
  const seen = use.slice(0, from);
  if (from < ENOUGH_USE.leadTimes * terms.leadDays || seen.filter(Boolean).length < ENOUGH_USE.days) return null;
  const rule = ruleFrom(seen, terms);
  return {
    rule,
    from,
    most: mostService(seen, terms.leadDays),
    advised: tryRule(use, from, rule, terms),
    today: tryRule(use, from, today, terms),
  };
}
