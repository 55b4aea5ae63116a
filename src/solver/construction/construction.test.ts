import fc from "fast-check";
import { expect, it } from "vitest";
import { parseJob } from "../../model/job-file";
import { comparePlans } from "../../model/plan";
import { smallJobs } from "../../model/testing/jobs";
import { EXAMPLES } from "../examples";
import { solveHere } from "../testing/solve";

const example = (section) => EXAMPLES.find((candidate) => candidate.section === section).job;
const barsIn = (plan) => plan.patterns.map(({ stock, pieces, bundles }) => [stock, pieces.join(), ...bundles]);

it("V.2.2: waste picks the short bar, and yield the long one", async () => {
  const job = parseJob({
    stock: [{ length: 10_000 }, { length: 19_100 }],
    pieces: [{ length: 9000, quantity: 2 }],
  });
  expect((await solveHere(job, { method: "greedy-ffd" })).cost).toBe(2000);
  expect((await solveHere(job, { method: "greedy-ffd-yield" })).cost).toBe(1100);
});

it("V.2.5.3: local bundles end as ten bars of 6 + 4 + 4 and three of 6 + 6 + 6 + 4", async () => {
  expect(barsIn(await solveHere(example("V.2.5.3"), { method: "local-tree" }))).toEqual([
    [1, "0,0,0,1", 3],
    [0, "0,1,1", 10],
  ]);
});

it("a low φ makes a larger bundle worth a little more waste", async () => {
  const job = parseJob({
    stock: [{ length: 1100, quantity: 1 }, { length: 1110 }],
    pieces: [{ length: 1000, quantity: 7 }],
  });
  const costWith = async (bundlePreference) =>
    (await solveHere(job, { method: "local-ffd", settings: { bundlePreference } })).cost;
  expect([await costWith(10), await costWith(10_000)]).toEqual([770, 760]);
});

it("takes the one-bar step that the settings name", async () => {
  const job = parseJob({
    stock: [{ length: 14_000 }],
    pieces: [
      { length: 6000, quantity: 2 },
      { length: 4000, quantity: 4 },
    ],
  });
  const costWith = async (barStep) =>
    (await solveHere(job, { method: "greedy-tree", settings: { barStep, goodEnoughRest: 15 } })).cost;
  expect(await Promise.all(["standard", "ffd", "table", "enumeration"].map(costWith))).toEqual([14_000, 14_000, 0, 0]);
});

it.each(["lookAhead", "exactFinish"])("%s escapes the trap of V.2.8, and never makes a plan worse", async (option) => {
  const settings = { [option]: true };
  for (const method of ["greedy-ffd", "local-tree"])
    expect((await solveHere(example("V.2.8"), { method, settings })).cost).toBe(200);
  const property = fc.asyncProperty(smallJobs, async (job) => {
    const plain = await solveHere(job, { method: "local-ffd" });
    const helped = await solveHere(job, { method: "local-ffd", settings });
    expect(comparePlans(job, { ...helped, patterns: [] }, { ...plain, patterns: [] })).toBeLessThanOrEqual(0);
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

it("V.2.7: moves only the pattern that leaves an offcut to a longer bar", async () => {
  const job = parseJob({
    stock: [{ length: 6000 }, { length: 11_000 }, { length: 15_000, surcharge: 5000 }],
    pieces: [{ length: 3000, quantity: 3 }],
    costs: { minOffcut: 1000, offcutRate: 0.1 },
  });
  const plan = await solveHere(job, { method: "greedy-ffd", settings: { longerOffcuts: true } });
  expect(barsIn(plan)).toEqual([
    [1, "0", 1],
    [0, "0,0", 1],
  ]);
});
