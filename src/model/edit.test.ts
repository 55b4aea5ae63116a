import fc from "fast-check";
import { expect, test } from "vitest";
import { checkPatterns } from "./check";
import { changeStock, groupsOf, movePiece, planFrom, splitOne, trayOf, type Edit, type Group } from "./edit";
import { parseJob } from "./job-file";

const job = parseJob({
  stock: [{ length: 6000, quantity: 4 }, { length: 3000, quantity: 1, offcut: true }, { length: 2410 }],
  pieces: [
    { length: 2400, quantity: 6 },
    { length: 1000, quantity: 3 },
    { length: 2380, quantity: 1, tight: true },
    { length: 10, quantity: 2 },
  ],
  saw: { kerf: 3, trim: 40 },
});
const bars = (stock: number, pieces: number[], count = 1): Group => ({ stock, pieces, count, pinned: false });
const start = [bars(0, [0, 0], 3), bars(1, [1, 1])];

test("a move splits off only as many bars as the other side has", () => {
  expect(movePiece(job, start, { piece: 1, group: 1 }, { group: 0 })).toEqual({
    groups: [bars(0, [0, 0], 2), bars(0, [0, 0, 1]), bars(1, [1])],
    count: 1,
    at: 1,
  });
});

test("the tray takes a piece from each equal bar, and gives them back", () => {
  const { groups } = movePiece(job, start, { piece: 0, group: 0 }, "tray") as { groups: Group[] };
  expect(trayOf(job, groups)).toContainEqual({ piece: 0, quantity: 3 });
  expect(movePiece(job, groups, { piece: 0 }, { group: 0 })).toMatchObject({ groups: start });
});

test("a move that does not fit says by how much, kerfs and trims included", () => {
  expect(movePiece(job, start, { piece: 0, group: 0 }, { group: 1 })).toEqual({ over: 1406 });
  expect(movePiece(job, start, { piece: 2 }, { newBar: 2 })).toEqual({ over: 50 });
  expect(movePiece(job, [bars(2, [3, 2, 3])], { piece: 3, group: 0 }, "tray")).toEqual({ over: 23 });
});

test("a pattern moves to another stock row only if it fits and there are bars enough", () => {
  expect(changeStock(job, start, 1, 0)).toMatchObject({ groups: [start[0], bars(0, [1, 1])] });
  expect(changeStock(job, start, 0, 1)).toEqual({ over: 1803 });
  expect(changeStock(job, [bars(0, [1], 2)], 0, 1)).toEqual({ barsLeft: 1 });
});

test("a pin on some of a pattern's bars survives the way to a plan and back", () => {
  const groups = [{ ...bars(0, [0, 0]), pinned: true }, bars(0, [0, 0], 2)];
  const { patterns, pinned } = planFrom(job, groups);
  expect(patterns).toHaveLength(1);
  expect(groupsOf(patterns, pinned)).toEqual(groups);
});

test("no run of changes makes a plan that fails the check", () => {
  const step = fc.tuple(fc.nat(5), fc.nat(50), fc.nat(50));
  fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), (steps) => {
      let groups = start;
      for (const [kind, a, b] of steps) {
        const held = [
          ...trayOf(job, groups).map(({ piece }) => ({ piece })),
          ...groups.flatMap(({ pieces }, group) => pieces.map((piece) => ({ piece, group }))),
        ];
        const [piece, group] = [held[a % held.length]!, b % groups.length];
        let edit: Edit;
        if (kind === 0 || groups.length === 0) edit = movePiece(job, groups, piece, { newBar: b % 3 });
        else if (kind === 1) edit = movePiece(job, groups, piece, "tray");
        else if (kind === 2) edit = { groups: splitOne(groups, group), count: 1 };
        else if (kind === 3) edit = changeStock(job, groups, group, a % 3);
        else edit = movePiece(job, groups, piece, { group });
        if ("groups" in edit) groups = edit.groups;
        expect(checkPatterns(job, planFrom(job, groups).patterns)).toEqual([]);
      }
    }),
    { seed: 7, numRuns: 200 },
  );
});
