import { later } from "../words/later";
import { sawBar, sawingOrder, type Sawn } from "./bar";
import { bundleCost, splitIntoBundles } from "./bundles";
import type { Angles, Job } from "./job";
import { exact } from "./length";
import { anglesOf, isMitred, swingsOf } from "./mitre";
import { remark } from "./remark";
import { sum, sumBy } from "./sum";

/** Equal bars: a stock row, the piece rows in sawing order, and the size of each bundle. */
export interface Pattern {
  stock: number;
  pieces: number[];
  /** How each piece lies; as ordered if absent. Only a bar with a mitred piece needs them. */
  angles?: Angles[];
  bundles: number[];
}

export interface Unplaced {
  piece: number;
  quantity: number;
}

export interface Plan {
  method: string;
  status: "optimal" | "feasible" | "short";
  cost: number;
  /** Proved: no plan that places as much costs less. */
  lowerBound: number | null;
  seconds: number;
  /** The time limit, or a stop, ended the method. */
  cutShort: boolean;
  patterns: Pattern[];
  unplaced: Unplaced[];
  /** Why a plan is short: `stock` is proved, `no-room-found` is not. */
  reason?: "stock" | "no-room-found";
  /** What went wrong on the way. The plan and its bound hold all the same. */
  warnings?: string[];
  /** Planned around pinned bars. The bound, and `optimal`, then speak only of the plans that keep them. */
  pinned?: true;
}

/** `count` equal bars, before they are bundled. Their pieces' order counts only where one is mitred. */
export interface Bars {
  stock: number;
  pieces: readonly number[];
  angles?: Angles[];
  count: number;
}

/** One bar and its pieces. */
export type Laid = Omit<Bars, "count">;

export const barCount = (pattern: Pattern): number => sum(pattern.bundles);

export const barsOf = ({ bundles, ...laid }: Pattern): Bars => ({ ...laid, count: sum(bundles) });

/** Spells out the angles of a bar with a mitred piece, and drops those of any other. */
export function withAngles<T extends Laid>(job: Job, laid: T): T {
  const rows = laid.pieces.map((piece) => job.pieces[piece]!);
  if (rows.some(isMitred)) return laid.angles ? laid : { ...laid, angles: rows.map(anglesOf) };
  const square = { ...laid };
  delete square.angles;
  return square;
}

/** Equal for bars that are sawn from the same stock row into the same pieces: in any order, or with `angles` alike. */
export const patternKey = ({ stock, pieces, angles }: Laid): string =>
  angles ? `${stock}:${pieces.join()}:${angles.join()}` : `${stock}:${pieces.toSorted((a, b) => a - b).join()}`;

/** For bars that are known to fit. */
export function sawnOf(job: Job, { stock, pieces, angles }: Laid): Sawn {
  const sawn = sawBar(job, stock, pieces, angles);
  if (!sawn) throw new Error(remark(later("The pieces of a pattern do not fit a bar of stock row {0}"), stock + 1));
  return sawn;
}

/** Merges equal bars, orders square pieces and bundles them at the least cost. Long stock comes first. */
export function toPatterns(job: Job, bars: Iterable<Bars>): Pattern[] {
  const merged = new Map<string, Bars>();
  for (const given of bars) {
    const group = withAngles(job, given);
    const key = patternKey(group);
    if (group.count > 0) merged.set(key, { ...group, count: group.count + (merged.get(key)?.count ?? 0) });
  }
  const lengthOf = (group: Bars): number => job.stock[group.stock]!.length;
  return [...merged.values()]
    .sort((a, b) => lengthOf(b) - lengthOf(a) || a.stock - b.stock || b.count - a.count)
    .map((group) => ({
      stock: group.stock,
      pieces: group.angles ? [...group.pieces] : sawingOrder(job, group.stock, group.pieces),
      ...(group.angles && { angles: group.angles }),
      bundles: splitIntoBundles(job.costs, sawnOf(job, group).cuts, group.count),
    }));
}

function patternCost(job: Job, pattern: Pattern): number {
  const sawn = sawnOf(job, pattern);
  return sumBy(pattern.bundles, (size) => bundleCost(job, pattern.stock, sawn, size));
}

export const planCost = (job: Job, patterns: readonly Pattern[]): number =>
  sumBy(patterns, (pattern) => patternCost(job, pattern));

/** How many pieces of each row the patterns make, and how many bars of each stock row they take. */
export function tally(job: Job, patterns: readonly Pattern[]): { made: number[]; taken: number[] } {
  const made = job.pieces.map(() => 0);
  const taken = job.stock.map(() => 0);
  for (const pattern of patterns) {
    const count = barCount(pattern);
    taken[pattern.stock]! += count;
    for (const piece of pattern.pieces) made[piece]! += count;
  }
  return { made, taken };
}

export function unplacedBy(job: Job, patterns: readonly Pattern[]): Unplaced[] {
  const { made } = tally(job, patterns);
  return job.pieces
    .map((row, piece) => ({ piece, quantity: row.quantity - made[piece]! }))
    .filter(({ quantity }) => quantity > 0);
}

/** In exact millionths. */
export const unplacedLength = (job: Job, unplaced: readonly Unplaced[]): number =>
  sumBy(unplaced, ({ piece, quantity }) => exact(job.pieces[piece]!.length) * quantity);

/** The plan that these patterns make, with nothing claimed about how good it is. */
export function planOf(job: Job, method: string, patterns: Pattern[]): Plan {
  const unplaced = unplacedBy(job, patterns);
  const cost = Number(planCost(job, patterns).toFixed(6));
  const plan: Plan = {
    method,
    status: "feasible",
    cost,
    lowerBound: null,
    seconds: 0,
    cutShort: false,
    patterns,
    unplaced,
  };
  return unplaced.length > 0 ? { ...plan, status: "short", reason: "no-room-found" } : plan;
}

/** Costs closer than this differ only by rounding. */
export const costTolerance = (cost: number): number => 1e-5 + 1e-11 * Math.abs(cost);

function offcutsMade(job: Job, plan: Plan): { count: number; squares: number } {
  const made = { count: 0, squares: 0 };
  for (const pattern of plan.patterns) {
    const { kept, rest } = sawnOf(job, pattern);
    if (!kept) continue;
    made.count += barCount(pattern);
    made.squares += barCount(pattern) * rest * rest;
  }
  return made;
}

const swingsIn = (job: Job, plan: Plan): number =>
  sumBy(plan.patterns, (pattern) =>
    pattern.angles ? pattern.bundles.length * swingsOf(pattern.angles, sawnOf(job, pattern).kept) : 0,
  );

/**
 * Negative if `a` is the better plan: more placed, then cheaper, then fewer swings of the saw, then fewer patterns,
 * then fewer and longer offcuts.
 */
export function comparePlans(job: Job, a: Plan, b: Plan): number {
  const missing = unplacedLength(job, a.unplaced) - unplacedLength(job, b.unplaced);
  if (missing !== 0) return missing;
  if (Math.abs(a.cost - b.cost) > costTolerance(a.cost)) return a.cost - b.cost;
  const swings = swingsIn(job, a) - swingsIn(job, b);
  if (swings !== 0) return swings;
  if (a.patterns.length !== b.patterns.length) return a.patterns.length - b.patterns.length;
  const [ofA, ofB] = [offcutsMade(job, a), offcutsMade(job, b)];
  return ofA.count - ofB.count || Math.round(ofB.squares - ofA.squares);
}
