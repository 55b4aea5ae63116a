import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unplacedLength } from "../../model/plan";
import { smallJobs } from "../../model/testing/jobs";
import { bruteForce } from "../testing/brute-force";
import { solveHere } from "../testing/solve";

describe("best against brute force", () => {
  it("finds and proves the optimum of small jobs, shortages included", async () => {
    let short = 0;
    await fc.assert(
      fc.asyncProperty(smallJobs, async (job) => {
        const truth = bruteForce(job);
        const plan = await solveHere(job);
        expect(unplacedLength(job, plan.unplaced)).toBe(truth.missing);
        expect(plan.cost).toBeCloseTo(truth.cost, 3);
        expect(plan.lowerBound).toBe(plan.cost);
        expect(plan.status).toBe(truth.missing > 0 ? "short" : "optimal");
        expect(plan.reason).toBe(truth.missing > 0 ? "stock" : undefined);
        if (truth.missing > 0) short++;
      }),
      { seed: 1, numRuns: 400, endOnFailure: true },
    );
    expect(short).toBeGreaterThan(20);
  });
});
