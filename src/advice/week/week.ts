// Which day each order is cut on. An order is cut whole on one day, and a day's orders are pooled product by product.
import { sumBy } from "../../model/sum";

/** What some sawing takes. `mm` is its cost as scrap, which decides where the money is equal or not known. */
export interface Costing {
  cents: number;
  mm: number;
  kg: number;
  seconds: number;
}

/** Days are indexes. `first` is when its steel is here, and `last` when it is due. */
export interface WeekOrder {
  products: number[];
  first: number;
  last: number;
}

export interface Week<Cut extends Costing = Costing> {
  orders: WeekOrder[];
  /** The saw's seconds on each day, and those of them that other work takes. */
  days: { seconds: number; busy: number }[];
  /** Plans these orders' pieces of one product together, within a time limit. `near` are plans to start from. */
  cut: (product: number, orders: number[], near: Cut[], seconds: number) => Promise<Cut>;
}

export interface Group {
  day: number;
  product: number;
  orders: number[];
}

export interface Schedule<Cut extends Costing = Costing> {
  /** By order. */
  days: number[];
  groups: (Group & { cut: Cut })[];
  /** By day: the saw's seconds, other work included. */
  load: number[];
  /** The seconds by which days are overloaded. */
  over: number;
  total: Costing;
}

export function groupsOf(orders: readonly WeekOrder[], days: readonly number[]): Group[] {
  const groups = new Map<string, Group>();
  for (const [order, day] of days.entries()) {
    for (const product of orders[order]!.products) {
      const key = `${day} ${product}`;
      (groups.get(key) ?? groups.set(key, { day, product, orders: [] }).get(key)!).orders.push(order);
    }
  }
  return [...groups.values()];
}

export function scheduleOf<Cut extends Costing>(
  week: Week<Cut>,
  days: number[],
  groups: Schedule<Cut>["groups"],
): Schedule<Cut> {
  const load = week.days.map(({ busy }) => busy);
  for (const { day, cut } of groups) load[day]! += cut.seconds;
  const added = (key: keyof Costing): number => sumBy(groups, ({ cut }) => cut[key]);
  return {
    days,
    groups,
    load,
    over: sumBy(week.days, ({ seconds }, day) => Math.max(0, load[day]! - seconds)),
    total: { cents: added("cents"), mm: added("mm"), kg: added("kg"), seconds: added("seconds") },
  };
}

const NOISE = 1e-6;
const beyondNoise = (difference: number): number => (Math.abs(difference) < NOISE ? 0 : difference);

/** Above 0 if `a` is dearer. */
export const byCost = (a: Costing, b: Costing): number => a.cents - b.cents || beyondNoise(a.mm - b.mm);

/** Below 0 if `a` is better: less overloaded, and then cheaper. */
export const byMerit = (a: Schedule, b: Schedule): number => beyondNoise(a.over - b.over) || byCost(a.total, b.total);

/** The most that a day may take: the saw's hours, unless its own orders already need more. */
export const limitOn = ({ days }: Pick<Week, "days">, asDue: Schedule, day: number): number =>
  Math.max(days[day]!.seconds, asDue.load[day]!) + NOISE;

export const isAllowed = (week: Pick<Week, "days">, asDue: Schedule, schedule: Schedule): boolean =>
  byCost(schedule.total, asDue.total) <= 0 && schedule.load.every((load, day) => load <= limitOn(week, asDue, day));
