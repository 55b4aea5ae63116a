import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadOf, roomLeft, sawBar, sawingOrder } from "./bar";
import { checkPatterns } from "./check";
import { parseJob } from "./job-file";
import { layOut } from "./layout";
import { exact } from "./length";
import { sumBy } from "./sum";
import { smallJobs } from "./testing/jobs";

const shop = (saw, costs = {}) =>
  parseJob({
    stock: [{ length: 1000 }, { length: 1000, offcut: true }],
    pieces: [
      { length: 200, quantity: 9 },
      { length: 300, quantity: 9, tight: true },
      { length: 1000, quantity: 1 },
    ],
    saw,
    costs,
  });

describe("one bar", () => {
  it("decides a fit exactly", () => {
    const job = (length) =>
      parseJob({ stock: [{ length }], pieces: [{ length: 999.9, quantity: 3 }], saw: { kerf: 0.3 } });
    expect(sawBar(job(3000.3), 0, [0, 0, 0])).toMatchObject({ gap: 0, rest: 0, cuts: 2 });
    expect(sawBar(job(3000.299999), 0, [0, 0, 0])).toBeNull();
    expect(roomLeft(job(3000.299999), 0, loadOf(job(1), [0, 0, 0]))).toBe(-1);
  });

  it("needs no cut for a piece as long as its bar", () => {
    expect(sawBar(shop({ kerf: 3 }), 0, [2])).toMatchObject({ cuts: 0, waste: 0 });
  });

  it("trims the raw ends that no normal piece covers", () => {
    const job = shop({ kerf: 3, trim: 40 });
    expect(sawBar(job, 0, [1, 1])).toMatchObject({ trims: 2, head: 40, gap: 357, cuts: 3, loss: 46 });
    expect(sawBar(job, 0, [0, 1])).toMatchObject({ trims: 1, head: 0, gap: 497, cuts: 2 });
    expect(sawBar(job, 0, [0, 1, 0])).toMatchObject({ trims: 0 });
    expect(sawBar(job, 1, [1, 1])).toMatchObject({ trims: 1, head: 0 });
    expect(sawBar(job, 1, [1, 0])).toMatchObject({ trims: 0 });
    expect(sawBar(shop({ kerf: 3, trim: 48 }), 0, [1, 1, 1])).toBeNull();
    expect(sawBar(shop({ kerf: 3, trim: 47 }), 0, [1, 1, 1])).not.toBeNull();
  });

  it("frees kerfs only between normal pieces", () => {
    const job = shop({ kerf: 3, freeKerfs: 4 });
    expect(sawBar(job, 0, [0, 0, 0, 0, 0])).toMatchObject({ kerfs: 0, gap: 0 });
    expect(sawBar(job, 0, [0, 1, 1])).toMatchObject({ kerfs: 2 });
  });

  it("keeps a rest that is long enough and worth its cost", () => {
    const sawn = (costs) => sawBar(shop({}, costs), 0, [0, 0]);
    expect(sawn({ minOffcut: 600, offcutFixed: 100, offcutRate: 0.1 })).toMatchObject({ kept: true, waste: 160 });
    expect(sawn({ minOffcut: 601, offcutFixed: 100 })).toMatchObject({ kept: false, waste: 600 });
    expect(sawn({ minOffcut: 0, offcutFixed: 601 })).toMatchObject({ kept: false, waste: 600 });
    expect(sawn({})).toMatchObject({ kept: false });
  });

  it("lays out any load that fits, in a sound order, over exactly the bar's length", () => {
    let laidOut = 0;
    fc.assert(
      fc.property(smallJobs, (job) => {
        const pieces = sawingOrder(job, 0, [...job.pieces.keys()]);
        const sawn = sawBar(job, 0, pieces);
        if (!sawn) return;
        laidOut++;
        const segments = layOut(job, { stock: 0, pieces });
        expect(checkPatterns(job, [{ stock: 0, pieces, bundles: [1] }])).toEqual([]);
        expect(sumBy(segments, ({ length }) => exact(length))).toBe(exact(job.stock[0].length));
        expect(segments.filter(({ kind }) => kind === "kerf").length + (sawn.head > 0 ? 1 : 0)).toBe(sawn.cuts);
      }),
      { seed: 1, numRuns: 600 },
    );
    expect(laidOut).toBeGreaterThan(100);
  });
});
