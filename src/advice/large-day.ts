// A day too large for the table is planned by the optimiser's first fit and its annealing, for a set count of moves.
import type { Job } from "../model/job";
import type { Bars } from "../model/plan";
import { anneal } from "../solver/best/anneal/anneal";
import { toBars } from "../solver/best/column";
import { firstFit } from "../solver/best/first-fit";
import { floorOf } from "../solver/best/floor";
import { arrange, toCallersRows } from "../solver/best/instance";
import { Search, type Clock } from "../solver/best/search";
import { seededRandom } from "../solver/random";
import type { Rack } from "./rack";

/** Of a larger rack a day sees an even spread, so that its time does not grow with the rack. */
const OFFCUT_ROWS = 60;
/** Of annealing: for each bundle, and in all. */
const ROUNDS = 12;
const MOST_ROUNDS = 600;

const timeless = (): Clock => ({
  random: seededRandom(1),
  elapsed: () => 0,
  remaining: () => Infinity,
  expired: () => false,
  exchange() {},
  breathe: () => Promise.resolve(),
});

function rowsSeen(job: Job, rack: Rack): number[] {
  const from = rack.atLeast(job.pieces.reduce((least, row) => Math.min(least, row.length), Infinity));
  const useful = rack.rows.length - from;
  const seen = Math.min(useful, OFFCUT_ROWS);
  return Array.from({ length: rack.first + seen }, (_, at) =>
    at < rack.first ? at : from + Math.floor(((at - rack.first) * useful) / seen),
  );
}

/** For a job whose stock is the rack's rows. Pieces that fit no bar are left out. */
export async function planLargeDay(job: Job, rack: Rack): Promise<Bars[]> {
  const rows = rowsSeen(job, rack);
  const instance = arrange({ ...job, stock: rows.map((row) => job.stock[row]!) });
  if (instance.pieces === 0) return [];
  const search = new Search(instance, timeless(), firstFit(instance, instance, true));
  const bundles = search.solution.reduce((count, { times }) => count + times, 0);
  const rounds = Math.min(ROUNDS, MOST_ROUNDS / bundles);
  await anneal(search, { start: search.solution, prices: floorOf(instance).prices, rounds, tidying: 0.2 });
  const bars = toCallersRows(instance, toBars(instance, search.solution));
  return bars.map((one) => ({ ...one, stock: rows[one.stock]! }));
}
