import { describe, expect, it } from "vitest";
import { checkPatterns } from "../model/check";
import type { Job } from "../model/job";
import { planOf, toPatterns } from "../model/plan";
import { sum } from "../model/sum";
import { below, seededRandom } from "../solver/random";
import { solveHere } from "../solver/testing/solve";
import { pooled } from "./history";
import { planLargeDay } from "./large-day";
import { Rack } from "./rack";
import { replay } from "./replay";
import { planSmallDay } from "./small-day";

const saw = { kerf: 3, trim: 20, freeKerfs: 0 };
const costs = {
  minOffcut: 1000,
  offcutFixed: 300,
  offcutRate: 0.08,
  offcutUse: 0.9,
  setup: 180,
  cut: { 1: 30, 2: 40 },
};
const row = (length, quantity) => ({ length, quantity, tight: false });

function drawn(seed, offcuts, rows = 3) {
  const random = seededRandom(seed);
  const rack = new Rack([6000, 7500]);
  for (let made = 0; made < offcuts; made++) rack.add(1000 + below(random, 4000), 1 + below(random, 2));
  const wanted = Array.from({ length: 1 + below(random, rows) }, () => ({
    length: 600 + below(random, 4000),
    quantity: 1 + below(random, 4),
    tight: random() < 0.2,
  }));
  const job: Job = {
    name: "",
    stock: rack.rows,
    pieces: pooled(wanted).map((piece) => ({ ...piece, mark: "" })),
    saw: { ...saw, freeKerfs: below(random, 2), grip: 100 * below(random, 2) },
    costs: { ...costs, offcutRate: random(), offcutUse: 1 - 0.9 * random(), cut: seed % 4 ? costs.cut : null },
  };
  return { job, rack };
}

describe("a day of a replay", () => {
  it("costs what the optimiser proves to be the least", async () => {
    for (let seed = 1; seed <= 60; seed++) {
      const { job, rack } = drawn(seed, seed % 5);
      const patterns = toPatterns(job, planSmallDay(job, rack)!);
      const [quick, best] = [planOf(job, "", patterns), await solveHere(job)];
      expect(checkPatterns(job, patterns)).toEqual([]);
      expect([best.status, quick.unplaced]).toEqual(["optimal", []]);
      expect(quick.cost, `seed ${seed}`).toBeCloseTo(best.cost, 3);
    }
  });

  it("is whole and sound on a large rack, small or large", async () => {
    for (let seed = 1; seed <= 20; seed++) {
      const { job, rack } = drawn(seed, 400, seed % 2 ? 3 : 12);
      const patterns = toPatterns(job, seed % 2 ? planSmallDay(job, rack)! : await planLargeDay(job, rack));
      expect([checkPatterns(job, patterns), planOf(job, "", patterns).unplaced]).toEqual([[], []]);
    }
  });
});

describe("a replay", () => {
  it("carries the rack along", async () => {
    const days = [[row(3500, 1)], [], [row(2400, 1)], [row(7000, 2)]];
    expect(await replay({ days, saw, costs }, { ...costs, lengths: [6000] })).toEqual({
      bars: [[1], [0], [0], [0]],
      rack: [1, 1, 0, 0],
      waits: [2],
      bought: 6000,
      pieces: 5900,
      left: 0,
      work: 2 * (180 + 30) + 300,
      unplaced: 2,
    });
  });

  it("keeps nothing where no rest is worth keeping", async () => {
    const days = [[row(3500, 1)], [row(2400, 1)]];
    const { bars, rack } = await replay({ days, saw, costs }, { ...costs, lengths: [6000], minOffcut: null });
    expect([sum(bars.flat()), rack]).toEqual([2, [0, 0]]);
  });
});
