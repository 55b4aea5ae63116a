import fc from "fast-check";
import { expect, it } from "vitest";
import { matchList, NOTHING_MADE, takeList } from "./reissue";
import { partsFrom, placedIn } from "./versions";

/** From rows of [mark, quantity, length, product, more]. */
const listOf = (prefix, rows) =>
  partsFrom(
    rows.map(([mark, quantity, length, productId = "P", more = {}], at) => ({
      productId,
      line: { id: prefix + at, mark, quantity, length, tight: false, note: "", ...more },
    })),
    [],
  );

function reissue(before, after, made = NOTHING_MADE, keepGone = false) {
  const present = listOf("old", before);
  const matches = matchList(present, listOf("new", after), made);
  const taken = placedIn(takeList(present, matches, made, keepGone));
  return {
    matches,
    kinds: matches.map(({ kind }) => kind),
    taken,
    lines: taken.map(({ line }) => `${line.id} ${line.quantity}×${line.length}`),
  };
}

it("tells new, changed, gone and sawn lines by their marks, in any case and spacing", () => {
  const made = { sawn: new Map([["old2", 3]]), delivered: new Map() };
  const { matches, kinds, lines } = reissue(
    [
      ["B1", 2, 1000],
      ["B2", 2, 2000],
      ["B3", 4, 3000],
    ],
    [
      ["b 2", 2, 2100],
      ["B4", 4, 3000],
      ["B1", 2, 1000],
    ],
    made,
  );
  expect(kinds).toEqual(["changed", "new", "same", "gone"]);
  expect(matches.map(({ sawn }) => sawn)).toEqual([0, 0, 0, 3]);
  expect(lines).toEqual(["old1 2×2100", "new1 4×3000", "old0 2×1000"]);
});

it("adds up a repeated mark, and pairs its lengths by nearness", () => {
  expect(
    reissue(
      [
        ["A", 2, 1000],
        ["A", 3, 1000],
      ],
      [["A", 5, 1000]],
    ).kinds,
  ).toEqual(["same"]);
  expect(
    reissue(
      [
        ["A", 1, 1000],
        ["A", 1, 3000],
      ],
      [
        ["A", 1, 2950],
        ["A", 1, 1050],
        ["A", 1, 5000],
      ],
    ).lines,
  ).toEqual(["old1 1×2950", "old0 1×1050", "new2 1×5000"]);
});

it("matches lines without a mark by their length alone, and keeps a mark that the list leaves out", () => {
  const { kinds, taken } = reissue(
    [
      ["", 2, 1000],
      ["", 2, 2000],
      ["C", 1, 500],
    ],
    [
      ["", 3, 1000],
      ["", 2, 2001],
      ["", 2, 500],
    ],
  );
  expect(kinds).toEqual(["changed", "new", "changed", "gone"]);
  expect(taken[2].line).toMatchObject({ id: "old2", mark: "C", quantity: 2 });
});

it("follows a mark to another product, and keeps the office's tight tolerance", () => {
  const { kinds, taken } = reissue(
    [
      ["A", 1, 900],
      ["B", 1, 800, "P", { tight: true }],
    ],
    [
      ["A", 1, 900, "Q"],
      ["B", 2, 800],
    ],
  );
  expect(kinds).toEqual(["changed", "changed"]);
  expect(taken).toMatchObject([{ productId: "P", line: { tight: true, quantity: 2 } }, { productId: "Q" }]);
});

it("counts a stand-in's pieces with the grade that was asked for, and takes them off first", () => {
  const split = [
    ["A", 4, 900],
    ["A", 2, 900, "Q", { insteadOf: { productId: "P", name: "P", lineId: "old0" } }],
  ];
  expect(reissue(split, [["A", 6, 900]]).kinds).toEqual(["same"]);
  expect(reissue(split, [["A", 5, 900]]).lines).toEqual(["old0 4×900", "old1 1×900"]);
  const sawn = new Map([["old1", 2]]);
  expect(reissue(split, [["A", 5, 900]], { sawn, delivered: new Map() }).lines).toEqual(["old0 3×900", "old1 2×900"]);
});

it("keeps delivered pieces, and on request all that the list lacks", () => {
  const delivered = new Map([
    ["old0", 1],
    ["old1", 2],
  ]);
  const present = [
    ["A", 3, 900],
    ["B", 3, 800],
  ];
  expect(reissue(present, [["A", 3, 950]], { sawn: delivered, delivered }).lines).toEqual([
    "old0 1×900",
    "old0~new0 3×950",
    "old1 2×800",
  ]);
  expect(reissue(present, [["A", 3, 950]], NOTHING_MADE, true).lines).toEqual(["old0 3×950", "old1 3×800"]);
});

it("ends with exactly the pieces of the list, on lines with ids of their own", () => {
  const row = fc.tuple(
    fc.constantFrom("", "A", "B", "C"),
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom(500, 600, 700),
    fc.constantFrom("P", "Q"),
  );
  const pieces = (placed) =>
    placed.flatMap(({ productId, line }) => Array(line.quantity).fill(productId + line.length)).sort();
  fc.assert(
    fc.property(fc.array(row), fc.array(row), (before, after) => {
      const { taken } = reissue(before, after);
      expect(pieces(taken)).toEqual(pieces(placedIn(listOf("", after))));
      expect(new Set(taken.map(({ line }) => line.id)).size).toBe(taken.length);
      expect(reissue(before, before).kinds.filter((kind) => kind !== "same")).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
