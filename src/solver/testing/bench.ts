import { benchFor } from "../bar/bench";
import { shareOf } from "../bar/fill";
import { seededRandom } from "../random";
import { DEFAULT_SETTINGS } from "../settings";

/** A bench whose time never runs out, and all the job's pieces as candidates. */
export function setUp(job, settings = {}) {
  const run = { settings: { ...DEFAULT_SETTINGS, ...settings }, random: seededRandom(1), expired: () => false };
  const bench = benchFor(job, run);
  const demand = job.pieces.map((row) => row.quantity);
  return { bench, demand, candidates: shareOf(bench.longestFirst, demand, 1) };
}
