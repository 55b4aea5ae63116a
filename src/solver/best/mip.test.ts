import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { parseJob } from "../../model/job-file";
import { smallJobs } from "../../model/testing/jobs";
import { bruteForce } from "../testing/brute-force";
import { searchOf } from "../testing/search";
import { host } from "../testing/solve";
import { openMaster } from "./master";
import { Mips } from "./mip";
import { buildPool } from "./pool";

async function poolOf(search, columns) {
  const master = openMaster(search);
  return buildPool(search, master, await master.relax({ rounds: Infinity }), search.cost, columns);
}

it("proves no more than is true from part of the columns, and does not solve a pool twice", async () => {
  const highs = await host.loadHighs();
  const proved = new Set();
  const roomy = smallJobs.filter(({ stock }) => stock.some((row) => row.quantity === null && row.length >= 65));
  const property = fc.asyncProperty(roomy, fc.constantFrom(2, 8, 1000), async (job, columns) => {
    const search = searchOf(job);
    const pool = await poolOf(search, columns);
    const mips = new Mips(search);
    expect(mips.run(highs, pool)).toBe(true);
    expect(search.bound).toBeLessThanOrEqual(bruteForce(job).cost + 1e-3);
    proved.add(search.proved);

    const withModel = vi.fn();
    mips.run({ ...highs, withModel }, pool);
    expect(withModel).not.toHaveBeenCalled();
  });
  await fc.assert(property, { seed: 1, numRuns: 50, endOnFailure: true });
  expect(proved.size).toBe(2);
});

it("gives unfinished runs more time up to two minutes, and each a new seed", async () => {
  const { constants } = await host.loadHighs();
  const search = searchOf(parseJob({ stock: [{ length: 1000 }], pieces: [{ length: 400, quantity: 3 }] }));
  const pool = await poolOf(search, 10);
  const runs = [];
  const unfinished = {
    options: { set: (run) => runs.push(run) },
    setSolution() {},
    run() {},
    getModelStatus: () => null,
  };
  const mips = new Mips(search);
  for (let run = 0; run < 1000; run++) mips.run({ constants, withModel: (_, work) => work(unfinished) }, pool);
  expect(runs[1].time_limit).toBeGreaterThan(runs[0].time_limit);
  expect(runs.at(-1).time_limit).toBe(120);
  expect(new Set(runs.map((run) => run.random_seed)).size).toBe(1000);
});
