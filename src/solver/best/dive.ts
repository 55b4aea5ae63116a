// From the LP to whole numbers: commit to columns that the LP uses, and solve it again for what is left.
import { sum } from "../../model/sum";
import { below } from "../random";
import { barsPossible, bundled, costOf, placedPart, type Column, type Use } from "./column";
import { firstFit } from "./first-fit";
import type { Master, Relaxation } from "./master";
import type { Search } from "./search";

const ROUNDS_PER_STEP = 6;

/** The LP's bundles. Where the saw takes any size, a part of a bundle is a smaller bundle. */
function bundlesOf({ instance }: Search, { support }: Relaxation): Use[] {
  const anySize = instance.job.costs.cut === null && instance.sizes.length > 1;
  return placedPart(support).map(({ column, times }) => {
    const bars = Math.floor(times * column.size + 1e-6);
    if (!anySize || bars === 0 || bars === column.size) return { column, times };
    return bundled(instance, column.stock, column, bars)[0]!;
  });
}

/** The LP's columns, nearest to a whole number of bundles first. */
function candidatesOf(search: Search, relaxation: Relaxation, noise: () => number): Use[] {
  return bundlesOf(search, relaxation)
    .map(({ column, times }) => ({ column, times, distance: Math.max(0, 1 - times) + noise() - 1e-3 * times }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ column, times }) => ({ column, times: Math.max(1, Math.floor(times + 1e-6)) }));
}

/** Columns that are committed to in the master. */
class Commitments {
  uses: Use[] = [];

  constructor(
    private readonly search: Search,
    private readonly master: Master,
  ) {}

  /** As many of `times` as the residual still holds; false if none. */
  add(column: Column, wanted: number): boolean {
    const times = Math.min(wanted, Math.floor(barsPossible(this.master.residual, column.stock, column) / column.size));
    if (times === 0) return false;
    this.master.fix(column, times);
    this.uses.push({ column, times });
    return true;
  }

  release(which: (use: Use, at: number) => boolean): void {
    this.uses = this.uses.filter((use, at) => {
      if (!which(use, at)) return true;
      this.master.fix(use.column, -use.times);
      return false;
    });
  }

  get done(): boolean {
    return sum(this.master.residual.demand) === 0;
  }

  /** Offers the commitments, with the LP rounded down and first fit for the rest. */
  offerRounded(relaxation: Relaxation | null): void {
    const committed = this.uses.length;
    for (const { column, times } of relaxation ? bundlesOf(this.search, relaxation) : []) {
      if (times > 0.5) this.add(column, Math.max(1, Math.floor(times + 1e-6)));
    }
    this.search.offer([...this.uses, ...firstFit(this.search.instance, this.master.residual)]);
    this.release((_, at) => at >= committed);
  }
}

/** One dive to the bottom in about `steps` steps, committing to more at once if `seconds` would not suffice. */
export async function dive(
  search: Search,
  master: Master,
  root: Relaxation,
  steps: number,
  seconds: number,
): Promise<void> {
  const committed = new Commitments(search, master);
  const began = search.clock.elapsed();
  let relaxation: Relaxation | null = root;
  for (let step = 0; relaxation; step++) {
    committed.offerRounded(relaxation);
    const candidates = candidatesOf(search, relaxation, () => 0);
    if (candidates.length === 0 || (await search.over())) break;
    const spent = search.clock.elapsed() - began;
    const affordable = step > 0 && spent > 0 ? ((seconds - spent) * step) / spent : Infinity;
    const batch = Math.ceil(candidates.length / Math.max(2, Math.min(steps, affordable / 2)));
    for (const { column, times } of candidates.slice(0, batch)) committed.add(column, times);
    relaxation = committed.done ? null : await master.relax({ rounds: ROUNDS_PER_STEP });
  }
  committed.offerRounded(null);
  committed.release(() => true);
}

const TRIES = 3;
const NOISE = 0.1;
/** The mean share of commitments released at a dead end, and how often all of them are. */
const RELEASE = 0.3;
const RESTART = 0.1;

/**
 * Dives that keep the LP under the cost to beat. A column that lifts it above is taken back and another tried; after
 * a few such in a row, a random part of the commitments is released. This is what closes a gap of one bar.
 */
export async function hunt(search: Search, master: Master, steps: number): Promise<void> {
  const { random } = search.clock;
  const committed = new Commitments(search, master);
  const relax = async (): Promise<Relaxation | null> => {
    const room = search.target - costOf(committed.uses);
    const relaxation = await master.relax({
      rounds: 200,
      settled: ({ value, bound }) => bound >= room || value < room,
    });
    return relaxation && relaxation.value < room ? relaxation : null;
  };
  let relaxation = await relax();
  for (let step = 0; step < steps && !(await search.over());) {
    let next: Relaxation | null = null;
    if (relaxation) committed.offerRounded(relaxation);
    for (const { column, times } of relaxation
      ? candidatesOf(search, relaxation, () => NOISE * random()).slice(0, TRIES)
      : []) {
      if (!committed.add(column, times > 2 ? times - 1 - below(random, 2) : 1)) continue;
      step++;
      if (committed.done) committed.offerRounded(null);
      else next = await relax();
      if (next) break;
      committed.release((_, at) => at === committed.uses.length - 1);
    }
    if (!next) {
      step++;
      const share = random() < RESTART ? 1 : RELEASE * 2 * random();
      const last = committed.uses.length - 3;
      committed.release((_, at) => at >= last || random() < share);
      next = await relax();
    }
    relaxation = next;
  }
  committed.release(() => true);
}
