import { expect, it } from "vitest";
import { below, seededRandom } from "../../solver/random";
import { adviseReorder, byCalendar } from "./reorder";
import { pointFor, quantityFor, ruleFrom } from "./rule";
import { daysLasting, tryRule } from "./trial";

const terms = { leadDays: 5, pack: 5, service: 0.9, perOrder: 40, perBarYear: 48 };
const ON_NEED = { point: 0, quantity: 1 };

/** Mostly nothing, and now and then a large order. */
function lumpy(seed, days) {
  const random = seededRandom(seed);
  return Array.from({ length: days }, () => (random() < 0.3 ? 1 + below(random, random() < 0.15 ? 20 : 3) : 0));
}

it("plays a rule as worked out on paper", () => {
  // It starts with 3 + 2 bars. Day 1 orders 4 for day 3, and day 2 two more packs for day 4.
  const trial = tryRule([1, 2, 9, 0, 1, 0], 0, { point: 3, quantity: 3 }, { ...terms, leadDays: 2, pack: 2 });
  expect(trial).toMatchObject({ levels: [4, 2, -7, -7, -4, 4], deliveries: 2, ranOut: 2, meanBars: 10 / 6 });
  expect(trial.cost).toBeCloseTo((10 / 6) * 48 + (2 * 40 * 365) / 6);
});

it("buys the economic quantity in whole packs, and not for years ahead", () => {
  // The square root of 2 × 365 × 40 / 48 is 24.7.
  expect(quantityFor([1], { ...terms, pack: 1 })).toBe(25);
  expect(quantityFor([1], { ...terms, pack: 10 })).toBe(30);
  expect(quantityFor([1], { ...terms, perBarYear: 0.01 })).toBe(180);
});

it("covers the undershoot as well as the lead time", () => {
  // Every tenth day takes 8 bars, and the lead time never holds another.
  const use = Array.from({ length: 400 }, (_, day) => (day % 10 === 0 ? 8 : 0));
  expect(pointFor(use, 20, { ...terms, service: 0.99 })).toBe(8);
  expect(pointFor(use, 20, { ...terms, service: 0.7 })).toBe(6);
});

it.each([0.8, 0.95])("gives a service of %f on days that it has not seen, with little to spare", (service) => {
  const asked = { ...terms, service };
  const served = (less) => {
    let [deliveries, ranOut] = [0, 0];
    for (let seed = 1; seed <= 30; seed++) {
      const { point, quantity } = ruleFrom(lumpy(seed, 730), asked);
      const trial = tryRule(lumpy(100 + seed, 1500), 50, { point: point - less, quantity }, asked);
      [deliveries, ranOut] = [deliveries + trial.deliveries, ranOut + trial.ranOut];
    }
    return 1 - ranOut / deliveries;
  };
  expect(served(0)).toBeGreaterThan(service - 0.02);
  expect(served(4)).toBeLessThan(service);
});

it("chooses without the last third, and reports on it alone", () => {
  const use = lumpy(1, 360);
  const [calm, wild] = [0, 30].map((bars) => adviseReorder(use.fill(bars, 240), ON_NEED, terms));
  expect(wild.rule).toEqual(calm.rule);
  expect(wild.most).toBeCloseTo(40 / 41);
  expect(wild.advised.levels).toHaveLength(120);
  expect(wild.advised.ranOut).toBeGreaterThan(100);
  expect(calm.advised.deliveries).toBeLessThanOrEqual(1);
});

it("advises nothing from thin history", () => {
  expect(adviseReorder(lumpy(1, 360), ON_NEED, terms)).not.toBeNull();
  expect(adviseReorder(lumpy(1, 360), ON_NEED, { ...terms, leadDays: 45 })).toBeNull();
  expect(adviseReorder(lumpy(1, 40), ON_NEED, { ...terms, leadDays: 1 })).toBeNull();
  expect(adviseReorder([], ON_NEED, terms)).toBeNull();
});

it("counts the days without orders too", () => {
  const use = byCalendar(["2026-02-27", "2026-03-02", "2026-03-03"], [4, 5, 1]);
  expect(use).toEqual([4, 0, 0, 5, 1]);
  expect([daysLasting(use, 9), daysLasting([0, 0], 9), byCalendar([], [])]).toEqual([4, null, []]);
});
