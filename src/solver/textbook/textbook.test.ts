import { expect, it } from "vitest";
import { parseJob } from "../../model/job-file";
import { solveHere } from "../testing/solve";

const listed = (lengths, stock = [{ length: 100 }]) =>
  parseJob({ stock, pieces: lengths.map((length) => ({ length, quantity: 1 })) });

/** Each bar as its pieces' lengths, longest first. */
async function barsBy(method, lengths, options = {}) {
  const { patterns } = await solveHere(listed(lengths), { method, ...options });
  return patterns.map(({ pieces }) => pieces.map((piece) => lengths[piece]).join("+")).sort();
}

// Six bars are open, with rests of 30, 45, 20, 40, 25 and 22, when the last piece comes.
const SIX_RESTS = [70, 55, 80, 60, 75, 78, 10];
const hostOfLast = async (method, options) =>
  (await barsBy(method, SIX_RESTS, options)).find((bar) => bar.endsWith("+10"));

it.each([
  ["next-fit", 78],
  ["next-k-fit", 75],
  ["first-fit", 70],
  ["best-fit", 80],
  ["worst-fit", 55],
  ["almost-worst-fit", 60],
  ["first-fit-decreasing", 80],
  ["worst-fit-decreasing", 55],
])("%s cuts the last piece from the bar of the %d", async (method, host) => {
  expect(await hostOfLast(method)).toBe(`${host}+10`);
});

it("Next Fit never goes back, and Next-k Fit goes back k bars", async () => {
  expect(await barsBy("next-fit", [50, 95, 40])).toEqual(["40", "50", "95"]);
  expect(await hostOfLast("next-k-fit", { settings: { recentBars: 3 } })).toBe("60+10");
});

it.each([
  ["any-fit", [55, 60, 70, 75, 78, 80]],
  ["any-fit-decreasing", [55, 60, 70, 75, 78, 80]],
  ["almost-any-fit", [60, 70, 75, 78, 80]],
])("%s picks among the bars of %j", async (method, hosts) => {
  const picked = await Promise.all(Array.from({ length: 50 }, (_, seed) => hostOfLast(method, { seed })));
  expect(new Set(picked)).toEqual(new Set(hosts.map((host) => `${host}+10`)));
});

it("Iterated Lowest Fit starts again with a bar more, and spreads the pieces", async () => {
  expect(await barsBy("iterated-lowest-fit-decreasing", [50, 49, 34, 33, 32])).toEqual(["34+33", "49+32", "50"]);
});

it("Modified First Fit gives the roomiest bar the shortest and the longest middling piece that fit", async () => {
  expect(await barsBy("modified-first-fit", [90, 70, 51, 28, 25, 20, 9, 8, 7])).toEqual([
    "51+28+20",
    "70+25",
    "8+7",
    "90+9",
  ]);
});

it("opens the longest bar, and ends on the cheapest that holds the pieces", async () => {
  const job = listed([60, 30, 40], [{ length: 45, quantity: 1 }, { length: 100 }, { length: 92 }]);
  const { patterns } = await solveHere(job, { method: "first-fit" });
  expect(patterns.map(({ stock, pieces }) => [stock, pieces])).toEqual([
    [2, [0, 1]],
    [0, [2]],
  ]);
});

it("annealing finds the perfect packing that First Fit Decreasing misses", async () => {
  const job = listed([51, 27, 22, 44, 30, 26, 48, 29, 23]);
  expect((await solveHere(job, { method: "first-fit-decreasing" })).cost).toBe(100);
  expect((await solveHere(job, { method: "annealing" })).cost).toBe(0);
});

it("cuts what found no room from a bar that the move to cheaper stock sets free", async () => {
  const job = listed(
    [40, 90],
    [
      { length: 100, quantity: 1 },
      { length: 45, quantity: 1 },
    ],
  );
  expect(await solveHere(job, { method: "first-fit" })).toMatchObject({ unplaced: [], cost: 15 });
});
