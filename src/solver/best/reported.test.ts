import { expect, it } from "vitest";
import { parseJob } from "../../model/job-file";
import { solveHere } from "../testing/solve";

const unlimited = (...lengths) => lengths.map((length) => ({ length }));

// From public bug reports and samples of CutSolver, packingsolver, OR-Tools and stock-cutting.
// Each is the stock, the pieces as [length, quantity], the kerf and the least cost.
// prettier-ignore
it.each([
  ["cheap bars that run out", [{ length: 6950, quantity: 8, surcharge: 6950 }, { length: 7000, quantity: 2 }],
    [[2408, 8]], 4, 22_536],
  ["eight stock lengths", unlimited(900, 1400, 1900, 2400, 2900, 3400, 3900, 4500), [[2379, 1], [1164, 1]], 4, 257],
  ["forty thousand pieces", unlimited(6000),
    [[837, 820], [1587, 26_640], [1987, 372], [2487, 15_602], [727, 40], [1627, 40], [747, 40]], 4, 4_940_602],
  ["inches, with no surplus", unlimited(2438.4, 609.6), [[177.8, 21], [1930.4, 17], [2032, 7]], 3.175, 7747],
  ["many single pieces", unlimited(100),
    [[80, 1], [77, 1], [67, 1], [48, 1], [45, 2], [44, 1], [42, 2], [38, 1], [36, 3], [33, 5], [30, 2], [27, 2], [24, 1],
      [19, 1]], 0, 142],
  ["a piece as long as its bar", unlimited(1500), [[1500, 1]], 3, 0],
  ["priced stock",
    [{ length: 3000, quantity: 10_000 }, { length: 7000, quantity: 10_000, surcharge: 1008 },
      { length: 10_000, quantity: 10_000 }],
    [[9809, 236], [739, 4], [4624, 241], [3589, 884], [8369, 48], [3236, 348], [3470, 302], [732, 299], [365, 613],
      [2056, 299]], 0, 480_451],
  ["three close lengths", unlimited(4470), [[1490, 11], [1500, 32], [1480, 38]], 0, 9000],
  ["two bars, not three", unlimited(6500), [[3958, 2], [1258, 2]], 20, 2568],
])("proves the optimum for %s", async (_, stock, order, kerf, cost) => {
  const job = parseJob({ stock, pieces: order.map(([length, quantity]) => ({ length, quantity })), saw: { kerf } });
  expect(await solveHere(job)).toMatchObject({ status: "optimal", cost, lowerBound: cost, cutShort: false });
});
