// Which part of the optimiser runs when. Effort is counted in moves and steps, not in seconds, wherever the time limit
// is not pressing, so that a search that ends by itself repeats for a seed.
import type { Highs } from "highs";
import type { Lane } from "../run";
import { anneal } from "./anneal";
import { Cover, exhaust } from "./cover";
import { dive } from "./dive";
import { highsLp } from "./highs-lp";
import { Hunt } from "./hunt";
import { openMaster, stockRowsOf, type Master, type Relaxation } from "./master";
import { MIP_COLUMNS, Mips } from "./mip";
import { Parts } from "./rework";
import { buildPool, NARROW_ITEMS, type Pool } from "./pool";
import type { Search } from "./search";

/** Masters with more rows go to HiGHS, whose sparse factors then outrun a dense inverse. */
const DENSE_UP_TO_ROWS = 240;
/** With more rows than this, only the first lane solves the LP. */
const SHARED_LP_UP_TO_ROWS = 240;
const POOL_COLUMNS = 60_000;
/** The first stretch of column generation, in seconds; each later one is twice as long. */
const FIRST_STRETCH = 2;

/** Column generation at the root, until it converges or `seconds` have passed. */
async function relaxRoot(search: Search, master: Master, seconds: number): Promise<Relaxation | null> {
  const stopAt = search.clock.elapsed() + seconds;
  return master.relax({
    rounds: Infinity,
    seconds,
    settled({ bound }) {
      search.raise(bound);
      return search.proved || search.clock.elapsed() >= stopAt;
    },
  });
}

/** Solves the root LP in ever longer stretches, with a plan drawn from each. */
async function findRoot(search: Search, parts: Parts, master: Master): Promise<Relaxation | null> {
  const { clock } = search;
  for (let stretch = FIRST_STRETCH; !(await search.over()); stretch *= 2) {
    const root = await relaxRoot(search, master, Math.min(stretch, Math.max(0.05, 0.5 * clock.remaining())));
    if (search.proved) break;
    if (root)
      await dive(
        search,
        master,
        root,
        30,
        root.converged ? 0.5 * clock.remaining() : Math.min(stretch / 4, 0.3 * clock.remaining()),
      );
    if (root?.converged) return root;
    if (root) master.shed(root.support);
    await parts.rework(root?.prices, Infinity, Math.min(stretch / 8, 0.3 * clock.remaining()));
  }
  return null;
}

/** Closes the gap that the root leaves, in rounds of growing effort. */
async function closeGap(
  search: Search,
  parts: Parts,
  master: Master,
  root: Relaxation,
  lane: Lane,
  loadHighs: () => Promise<Highs>,
): Promise<void> {
  const { instance, clock } = search;
  const narrow = instance.demand.length <= NARROW_ITEMS;
  let [pool, cover, builtAt]: [Pool | null, Cover | null, number] = [null, null, Infinity];
  /** The pool is known to hold no better plan, so searching it again would be idle. */
  let spent = false;
  const mips = new Mips(search);
  const hunt = new Hunt(search, master);
  for (let round = 0; !(await search.over()); round++) {
    const effort = 2 ** Math.min(round, 8);
    const gap = search.target - root.bound;
    // With a coarse lattice, such as whole bars, only a plan at the bound itself is any better.
    const knifeEdge = search.whole && search.cost - search.bound <= 2.5 * instance.lattice.step;
    master.shed(root.support);
    if (knifeEdge) await hunt.run(narrow ? 10 * effort : 300 * Math.min(effort, 16));
    if (await search.over()) return;
    if (gap < builtAt / 2 && (narrow || round >= 2)) {
      pool = buildPool(search, master, root, search.cost, narrow ? POOL_COLUMNS : POOL_COLUMNS / 6);
      [cover, builtAt, spent] = [new Cover(pool), gap, false];
    }
    const telling = pool !== null && pool.reach >= 0.25 * gap;
    if (pool && cover && !spent && (narrow || telling)) {
      if (round <= 6) spent = exhaust(search, pool, cover, 400_000 * effort);
      await anneal(search, pool, cover, 100 * effort);
      const due = round >= (pool.columns.length <= MIP_COLUMNS ? 4 : 7) && lane.index === lane.count - 1;
      if (due && !spent && search.whole && clock.remaining() > 0.4 && !(await search.over())) {
        spent = mips.run(await loadHighs(), pool);
      }
    }
    if (!narrow || !telling || spent) {
      await parts.rework(root.prices, knifeEdge ? 10 : 20 * Math.min(effort, 16));
    }
  }
}

/** Searches until the plan is proved or the time is up. */
export async function schedule(search: Search, lane: Lane, loadHighs: () => Promise<Highs>): Promise<void> {
  if (await search.over()) return;
  const parts = new Parts(search);
  const { rows } = stockRowsOf(search.instance);
  if (lane.index > 0 && rows > SHARED_LP_UP_TO_ROWS) return parts.rework(undefined, Infinity);
  const lp = rows > DENSE_UP_TO_ROWS ? highsLp(await loadHighs(), rows) : undefined;
  try {
    const master = openMaster(search, lp);
    const root = await findRoot(search, parts, master);
    if (root) await closeGap(search, parts, master, root, lane, loadHighs);
  } finally {
    lp?.dispose();
  }
}
