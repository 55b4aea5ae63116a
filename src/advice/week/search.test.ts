import { expect, it } from "vitest";
import { parseJob } from "../../model/job-file";
import { below, seededRandom } from "../../solver/random";
import { bruteForce } from "../../solver/testing/brute-force";
import { solveHere } from "../../solver/testing/solve";
import { planWeek } from "./search";

const PER_PIECE = 60;
const run = { seconds: 100, elapsed: () => 0, lanes: 2 };

function ordersOf(random, count, days, products) {
  return Array.from({ length: count }, () => {
    const last = below(random, days);
    return {
      products: [...new Set([below(random, products), below(random, products)])],
      first: below(random, 3) === 0 ? below(random, last + 1) : 0,
      last,
      length: 100 * (12 + below(random, 30)),
    };
  });
}

/** The cost, and each day's load, of orders on these days. `costOf` prices one product's orders of one day. */
function reckon(orders, days, capacities, costOf) {
  let mm = 0;
  const load = capacities.map(({ busy }, day) => {
    let seconds = busy;
    for (const product of [0, 1, 2]) {
      const own = orders.filter((order, at) => days[at] === day && order.products.includes(product));
      if (own.length > 0) mm += costOf(own);
      seconds += PER_PIECE * own.length;
    }
    return seconds;
  });
  return {
    mm,
    load,
    over: load.reduce((sum, seconds, day) => sum + Math.max(0, seconds - capacities[day].seconds), 0),
  };
}

const weekOf = (orders, days, costOf) => ({
  orders,
  days,
  async cut(_product, chosen) {
    const mm = await costOf(chosen.map((at) => orders[at]));
    return { cents: 0, kg: 0, mm, seconds: PER_PIECE * chosen.length };
  },
});

const jobOf = (own) =>
  parseJob({
    stock: [{ length: 6000 }],
    pieces: own.map(({ length }) => ({ length, quantity: 1 })),
    saw: { kerf: 3 },
    costs: { minOffcut: 1500, offcutFixed: 300, offcutRate: 0.2, setup: 180 },
  });

it.each([1, 2, 3, 4])("finds the best of all schedules of a small week, with seed %i", async (seed) => {
  const random = seededRandom(seed);
  const orders = ordersOf(random, 5, 3, 2);
  const days = [0, 1, 2].map(() => ({ seconds: PER_PIECE * (2 + below(random, 5)), busy: 30 * below(random, 2) }));
  const { best, asDue } = await planWeek(
    weekOf(orders, days, async (own) => (await solveHere(jobOf(own))).cost),
    run,
  );

  const known = new Map();
  function least(own) {
    const key = own.map(({ length }) => length).join();
    return known.get(key) ?? known.set(key, bruteForce(jobOf(own)).cost).get(key);
  }
  const all = orders.reduce(
    (schedules, { first, last }) =>
      schedules.flatMap((some) => [0, 1, 2].filter((day) => first <= day && day <= last).map((day) => [...some, day])),
    [[]],
  );
  const due = reckon(orders, all.at(-1), days, least);
  const [wanted] = all
    .map((schedule) => reckon(orders, schedule, days, least))
    .filter(
      ({ mm, load }) => mm <= due.mm + 1e-6 && load.every((s, day) => s <= Math.max(days[day].seconds, due.load[day])),
    )
    .sort((a, b) => a.over - b.over || a.mm - b.mm);
  expect(asDue.total.mm).toBeCloseTo(due.mm, 3);
  expect(best.over).toBe(wanted.over);
  expect(best.total.mm).toBeCloseTo(wanted.mm, 3);
  expect(reckon(orders, best.days, days, least).mm).toBeCloseTo(wanted.mm, 3);
});

it("is never dearer, late, early for its steel or over the hours, wherever it is stopped", async () => {
  // Whole bars, so that pooling mostly pays, and noise, as of a solver that is cut short.
  const costOf = (own) => {
    const steel = own.reduce((sum, { length }) => sum + length, 0);
    return 6000 * Math.ceil(steel / 6000) - steel + ((steel * 7919) % 2003);
  };
  let saved = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const random = seededRandom(seed);
    const orders = ordersOf(random, 18, 5, 3);
    const days = Array.from({ length: 5 }, () => ({ seconds: PER_PIECE * (4 + below(random, 8)), busy: 0 }));
    const due = reckon(
      orders,
      orders.map(({ last }) => last),
      days,
      costOf,
    );
    const plans = [];
    let ticks = 0;
    await planWeek(weekOf(orders, days, costOf), {
      ...run,
      elapsed: () => ticks++ / 3,
      onPlan: ({ best }) => plans.push(best),
    });
    for (const best of plans) {
      const { mm, load, over } = reckon(orders, best.days, days, costOf);
      expect([best.total.mm, best.load]).toEqual([mm, load]);
      expect(mm).toBeLessThanOrEqual(due.mm);
      expect(over).toBeLessThanOrEqual(due.over);
      expect(load.filter((seconds, day) => seconds > Math.max(days[day].seconds, due.load[day]))).toEqual([]);
      expect(orders.filter(({ first, last }, at) => best.days[at] < first || best.days[at] > last)).toEqual([]);
    }
    saved += due.mm - plans.at(-1).total.mm;
  }
  expect(saved).toBeGreaterThan(0);
});

it("gives an idle first day the next day's work, and no more", async () => {
  const orders = [1, 3].map((last, product) => ({ products: [product], first: 0, last }));
  const days = Array.from({ length: 4 }, () => ({ seconds: 3600, busy: 0 }));
  expect(
    (
      await planWeek(
        weekOf(orders, days, () => 500),
        run,
      )
    ).best.days,
  ).toEqual([0, 3]);
});

it("has a first day to adopt from its first report on", async () => {
  const orders = [1, 3].map((last) => ({ products: [0], first: 0, last }));
  const days = Array.from({ length: 4 }, () => ({ seconds: 3600, busy: 0 }));
  const reports = [];
  await planWeek(
    weekOf(orders, days, () => 500),
    { ...run, onPlan: ({ best }) => reports.push(best.days.join()) },
  );
  expect([...new Set(reports)]).toEqual(["0,3", "0,0"]);
});
