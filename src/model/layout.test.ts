import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJob } from "./job-file";
import { layOut } from "./layout";
import { sumBy } from "./sum";
import { sharesOf, summarise } from "./summary";
import { mitredBars, runOf } from "./testing/mitred-bars";

const EDGES = ["top", "bottom"];
const forBars = (check) => fc.assert(fc.property(mitredBars, check), { seed: 3, numRuns: 500 });

/** A piece's true corners, from its place on the bar and trigonometry alone. */
function cornersOf({ start, length, angles: [head, tail] }, depth) {
  const [a, b] = [runOf(depth, head), runOf(depth, tail)];
  return {
    top: [start + Math.max(0, -a), start + length - Math.max(0, b)],
    bottom: [start + Math.max(0, a), start + length - Math.max(0, -b)],
  };
}

test("mitred pieces lie inside the bar, with room for the blade between them", () => {
  forBars(({ job, laid, sawn }) => {
    const pieces = layOut(job, laid).filter(({ kind, angles }) => kind === "piece" && angles);
    const { kerf } = job.saw;
    pieces.forEach((piece, place) => {
      const corners = cornersOf(piece, job.section.depth);
      expect([piece.length, piece.angles]).toEqual([job.pieces[place].length, laid.angles[place]]);
      for (const edge of EDGES) {
        for (const end of [0, 1]) expect(Math.abs(piece.ends[end][edge] - corners[edge][end])).toBeLessThan(0.1);
        expect(corners[edge][0]).toBeGreaterThanOrEqual(sawn.head - 1e-6);
        expect(corners[edge][1]).toBeLessThanOrEqual(job.stock[0].length - sawn.rest + 1e-6);
        if (place === 0) continue;
        const before = pieces[place - 1];
        const free = place <= pieces.length - 1 - sawn.kerfs ? kerf : 0;
        const apart = corners[edge][0] - cornersOf(before, job.section.depth)[edge][1] + free;
        for (const angle of [before.angles[1], piece.angles[0]])
          expect(apart * Math.cos((angle * Math.PI) / 180)).toBeGreaterThanOrEqual(kerf - 1e-6);
      }
    });
  });
});

test("the segments cover a mitred bar once, and its steel adds up as the summary says", () => {
  forBars(({ job, laid }) => {
    const segments = layOut(job, laid);
    if (!segments[0].ends) return;
    const { length } = job.stock[0];
    expect(segments.map(({ ends }) => ends[0])).toEqual([
      { top: 0, bottom: 0 },
      ...segments.slice(0, -1).map(({ ends }) => ends[1]),
    ]);
    expect(segments.at(-1).ends[1]).toEqual({ top: length, bottom: length });
    for (const { ends } of segments)
      for (const edge of EDGES) expect(ends[1][edge]).toBeGreaterThanOrEqual(ends[0][edge]);
    const steel = (...kinds) =>
      sumBy(segments, ({ kind, ends: [a, b] }) =>
        kinds.includes(kind) ? (b.top - a.top + b.bottom - a.bottom) / 2 : 0,
      );
    const summary = summarise(job, [{ ...laid, bundles: [1] }]);
    expect(summary.pieceLength).toBeCloseTo(steel("piece"), 5);
    expect(summary.parts.scrap).toBeCloseTo(steel("kerf", "trim", "wedge", "scrap"), 5);
    expect(summary.offcutLengthMade).toBeCloseTo(steel("offcut"), 5);
    const shares = sharesOf(summary);
    expect(shares.pieces + shares.offcuts + shares.scrap).toBe(1000);
    expect(Math.abs(shares.pieces - (1000 * steel("piece")) / length)).toBeLessThan(0.501);
    expect(Math.abs(shares.scrap - (1000 * steel("kerf", "trim", "wedge", "scrap")) / length)).toBeLessThan(0.501);
  });
});

test("a frame that is longer than its bar overall counts by its steel", () => {
  const pieces = [{ length: 1530, quantity: 4, angles: [45, -45] }];
  const job = parseJob({ stock: [{ length: 6000 }], pieces, saw: { kerf: 3 }, section: { depth: 60, turns: "all" } });
  const angles = [1, -1, 1, -1].map((sign) => [45 * sign, -45 * sign]);
  const summary = summarise(job, [{ stock: 0, pieces: [0, 0, 0, 0], angles, bundles: [1] }]);
  expect(sharesOf(summary)).toEqual({ pieces: 980, offcuts: 0, scrap: 20 });
});
