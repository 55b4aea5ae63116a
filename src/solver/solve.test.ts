import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseJob } from "../model/job-file";
import { barCount, comparePlans, patternKey, planOf, unplacedLength } from "../model/plan";
import { sumBy } from "../model/sum";
import { smallJobs } from "../model/testing/jobs";
import { mergePlans } from "./merge";
import { remainderAfter } from "./pins";
import { solve } from "./solve";
import { bruteForce } from "./testing/brute-force";
import { host, solveHere } from "./testing/solve";

const pair = parseJob({ stock: [{ length: 1000 }], pieces: [{ length: 400, quantity: 2 }] });
const apart = [{ stock: 0, pieces: [0], bundles: [1, 1] }];
const together = [{ stock: 0, pieces: [0, 0], bundles: [1] }];

describe("a starting plan", () => {
  it("is never made worse, by any method or with no time at all", async () => {
    const runs = fc.constantFrom({ seconds: 0 }, { seconds: 30 }, { method: "next-fit" });
    let saved = 0;
    const property = fc.asyncProperty(smallJobs, runs, async (job, options) => {
      const start = await solveHere(job);
      const plan = await solveHere(job, { ...options, start: start.patterns });
      expect(comparePlans(job, plan, start)).toBeLessThanOrEqual(0);
      saved += comparePlans(job, plan, await solveHere(job, options)) < 0;
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
    expect(saved).toBeGreaterThan(10);
  });

  it("is improved on", async () => {
    expect(await solveHere(pair, { start: apart })).toMatchObject({ status: "optimal", patterns: together });
  });

  it("is ignored if it lacks a pinned bar", async () => {
    const pinned = [{ stock: 0, pieces: [0], bundles: [1] }];
    expect((await solveHere(pair, { start: together, pinned })).cost).toBe(1200);
  });
});

it("refuses a start or pins that cannot be sawn", () => {
  const surplus = [{ stock: 0, pieces: [0, 0], bundles: [2] }];
  expect(() => solveHere(pair, { start: surplus })).toThrow("The starting plan cannot be used: piece row 1");
  expect(() => solveHere(pair, { pinned: surplus })).toThrow("The pinned patterns cannot be used: piece row 1");
});

it("keeps pinned bars, plans the rest at its best, and claims no proof", async () => {
  const property = fc.asyncProperty(smallJobs, fc.nat(), async (job, mask) => {
    const { patterns } = await solveHere(job, { method: "next-fit" });
    const pinned = patterns.filter((_, at) => (mask >> at) & 1);
    fc.pre(pinned.length > 0);
    const plan = await solveHere(job, { pinned });
    for (const pin of pinned) {
      const same = plan.patterns.filter((pattern) => patternKey(pattern) === patternKey(pin));
      expect(sumBy(same, barCount)).toBeGreaterThanOrEqual(barCount(pin));
    }
    const rest = bruteForce(remainderAfter(job, pinned).job);
    expect(unplacedLength(job, plan.unplaced)).toBe(rest.missing);
    expect(plan.cost).toBeLessThanOrEqual(planOf(job, "pins", pinned).cost + rest.cost + 1e-3);
    expect(plan.lowerBound).toBeNull();
    expect(plan.reason).not.toBe("stock");
  });
  await fc.assert(property, { seed: 2, numRuns: 80 });
});

it("ends a run with no time limit when it is stopped", async () => {
  const pieces = Array.from({ length: 60 }, (_, at) => ({ length: 500 + ((at * 1237) % 4300), quantity: 3 }));
  const job = parseJob({ stock: [{ length: 12_000 }], pieces, costs: { minOffcut: 900, offcutFixed: 90, setup: 50 } });
  let now = 0;
  const stopping = { ...host, now: () => now++, pause: () => host.pause().then(() => solving.stop()) };
  const solving = solve(job, { seconds: Infinity }, stopping);
  expect(await solving.plan).toMatchObject({ status: "feasible", cutShort: true });
});

it("merges the better plan with the higher bound, which may prove it", () => {
  const dear = { ...planOf(pair, "a", apart), lowerBound: 200 };
  const cheap = { ...planOf(pair, "b", together), lowerBound: 50 };
  const proved = { method: "b", cost: 200, lowerBound: 200, status: "optimal" };
  expect(mergePlans(pair, dear, cheap)).toMatchObject(proved);
  expect(mergePlans(pair, cheap, dear)).toMatchObject(proved);
});
