import type { Job } from "../model/job";
import { parseJob, type JobFile } from "../model/job-file";
import { later } from "../words/later";

/** A worked example of the thesis. The job's name is its title. */
export interface Example {
  section: string;
  /** What to look for, in a sentence. */
  lesson: string;
  /** The cost, in millimetres, that the thesis reaches with each of these methods. */
  costs: Record<string, number>;
  job: Job;
}

/** From [metres, quantity]. */
const rows = (...lines: [number, number][]): { length: number; quantity: number }[] =>
  lines.map(([metres, quantity]) => ({ length: Math.round(metres * 1000), quantity }));

const example = (section: string, lesson: string, costs: Example["costs"], file: JobFile): Example => ({
  section,
  lesson,
  costs,
  job: parseJob(file),
});

const saw = { kerf: 10, freeKerfs: 2 };
const twoLengths = { stock: rows([14, 3], [9, 3]), pieces: rows([6, 3], [4, 8]), saw };

export const EXAMPLES: readonly Example[] = [
  example(
    "III.2.1",
    later("Five short bars lose less to the blade than one long bar, as they take fewer cuts."),
    { "dp-exact": 50 },
    {
      name: later("Fewer cuts"),
      stock: rows([10.09, 1], [2.01, 5]),
      pieces: rows([1, 10]),
      saw: { kerf: 10 },
    },
  ),
  example(
    "V.2.3.3",
    later("Longest piece first wastes 3 m; the other order wastes 1 m."),
    { "greedy-ffd": 1000 },
    {
      name: later("Order matters"),
      stock: rows([10, 2], [18, 2]),
      pieces: rows([10, 1], [7, 1]),
    },
  ),
  example(
    "V.2.3.5",
    later("One pattern without waste is cut three times, and a longer bar takes the rest."),
    { "greedy-ffd": 3000 },
    {
      name: later("Repeating a pattern"),
      stock: rows([10, 3], [15, 3]),
      pieces: rows([6, 3], [4, 6]),
      saw,
    },
  ),
  example(
    "V.2.4.3",
    later("Tree search finds the mix of 6 m and 4 m that fills a 14 m bar."),
    { "greedy-tree": 1000 },
    {
      name: later("Searching one bar"),
      ...twoLengths,
    },
  ),
  example(
    "V.2.5.3",
    later("Bundles of seven, three and three bars cut the whole order."),
    { "local-tree": 13_000 },
    {
      name: later("Local bundles"),
      stock: rows([15, 10], [23, 10]),
      pieces: rows([6, 19], [4, 23]),
      saw,
    },
  ),
  example(
    "V.2.6.4",
    later("Thinking in bundles avoids the tempting first bar, and saves 0.9 m."),
    { "greedy-ffd": 1300, "global-ffd": 400 },
    {
      name: later("Bundles can save steel"),
      stock: rows([12.1, 3], [11.2, 2]),
      pieces: rows([6, 2], [5, 2]),
      saw: { kerf: 10 },
    },
  ),
  example(
    "V.2.8",
    later("The best first bar leads to a poor second; look-ahead or an exact finish avoids it."),
    { "greedy-ffd": 1200, "dp-exact": 200 },
    {
      name: later("The greedy trap"),
      stock: rows([5.1, 1], [6.1, 1], [10.2, 1]),
      pieces: [{ length: 5000, quantity: 2, tight: true }],
      saw: { kerf: 10, trim: 50 },
    },
  ),
  example(
    "V.3.4.3",
    later("Setups and cuts have a price here, and all the dynamic programmes reach the same plan."),
    { dp1: 1062, dp2: 1062, dp3: 1062, dp4: 1062, dp5: 1062, "dp-exact": 1062 },
    {
      name: later("Pricing the saw's time"),
      ...twoLengths,
      costs: { setup: 10, cut: { 1: 5, 2: 6, 4: 8, 6: 10 } },
    },
  ),
];
