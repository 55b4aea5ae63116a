import { expect, it } from "vitest";
import { checked, checkPlan } from "./check";
import { parseJob } from "./job-file";
import { planOf } from "./plan";

const job = parseJob({
  stock: [
    { length: 1000, quantity: 3 },
    { length: 500, quantity: 1, offcut: true },
  ],
  pieces: [
    { length: 400, quantity: 4 },
    { length: 545, quantity: 2, tight: true },
    { length: 95, quantity: 1, tight: true },
  ],
  saw: { kerf: 5, trim: 20 },
  costs: { setup: 10, cut: { 1: 1, 2: 2 } },
});
const bars = (stock, pieces, ...bundles) => ({ stock, pieces, bundles });
const whole = planOf(job, "test", [bars(0, [0, 1], 2), bars(0, [0, 2], 1), bars(1, [0], 1)]);
const short = planOf(job, "test", whole.patterns.slice(1));

it("passes a whole, a proved and a short plan", () => {
  expect(whole).toMatchObject({ status: "feasible", cost: 2 * 55 + 14 + (505 + 12) + (100 + 11) });
  expect(short.status).toBe("short");
  for (const plan of [whole, { ...whole, status: "optimal", lowerBound: whole.cost }, short]) {
    expect(checkPlan(job, plan)).toEqual([]);
  }
});

it.each([
  ["pattern 1 names no stock row", bars(2, [0], 1)],
  ["pattern 1 names no piece row", bars(0, [3], 1)],
  ["pattern 1 does not fit its bar", bars(0, [], 1)],
  ["pattern 1 does not fit its bar", bars(0, [1, 1], 1)],
  ["pattern 1 has no bundle", bars(0, [0])],
  ["pattern 1 has a bundle of 3, which the saw cannot hold", bars(0, [0], 3)],
  ["pattern 1 has a bundle of 0, which the saw cannot hold", bars(0, [0], 0)],
  ["pattern 1 has a bundle of 1.5, which the saw cannot hold", bars(0, [0], 1.5)],
  ["pattern 1 has a tight piece at a raw end", bars(0, [1, 0], 1)],
  ["pattern 1 has a tight piece at a raw end", bars(1, [0, 2], 1)],
  ["piece row 3 is cut 2 times but ordered 1 times", bars(0, [0, 2], 2)],
  ["stock row 2 holds 1 bars, not 2", bars(1, [0], 1, 1)],
])("finds that %s", (fault, pattern) => {
  expect(checkPlan(job, { ...whole, patterns: [pattern] })).toEqual([fault]);
});

it.each([
  ["the unplaced pieces are not", { ...short, unplaced: [] }],
  ["the unplaced pieces are not", { ...short, unplaced: short.unplaced.map((row) => ({ ...row, quantity: 1 })) }],
  ["the unplaced pieces are not", { ...whole, unplaced: [{ piece: 0, quantity: 1 }] }],
  ['the status "feasible" disagrees', { ...short, status: "feasible" }],
  ['the status "short" disagrees', { ...whole, status: "short" }],
  ["has a reason", { ...short, reason: undefined }],
  ["has a reason", { ...whole, reason: "stock" }],
  ["the cost is 752, not 751.99", { ...whole, cost: 751.99 }],
  ["the cost is 752, not NaN", { ...whole, cost: NaN }],
  ["the lower bound is above the cost", { ...whole, lowerBound: 752.01 }],
  ["the lower bound is above the cost", { ...whole, lowerBound: NaN }],
  ["optimal without a bound", { ...whole, status: "optimal" }],
  ["optimal without a bound", { ...whole, status: "optimal", lowerBound: 751.99 }],
])("finds a false claim: %s", (fault, plan) => {
  expect(checkPlan(job, plan)).toEqual([expect.stringContaining(fault)]);
});

it("decides a fit to the millionth of a millimetre", () => {
  const faultsOn = (length) => {
    const close = parseJob({ stock: [{ length }], pieces: [{ length: 999.9, quantity: 3 }], saw: { kerf: 0.3 } });
    return checkPlan(close, { ...whole, cost: 0.6, patterns: [bars(0, [0, 0, 0], 1)] });
  };
  expect(faultsOn(3000.3)).toEqual([]);
  expect(faultsOn(3000.299999)).toEqual(["pattern 1 does not fit its bar"]);
});

it("throws on a faulty plan, naming its method", () => {
  expect(() => checked(job, { ...whole, cost: 0 })).toThrow('The plan from "test" failed its check: the cost is 752');
});
