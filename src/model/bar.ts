import type { Costs, Job, Saw } from "./job";
import { exact, toMm } from "./length";

/** All that the rules need to know of the pieces on one bar. */
export interface Load {
  count: number;
  /** How many of them are not tight. */
  normal: number;
  /** Their total length, in exact millionths. */
  total: number;
}

/** What sawing one bar gives. Lengths are millimetres. */
export interface Sawn {
  /** Raw ends that must be trimmed. */
  trims: number;
  head: number;
  /** Kerfs between pieces that take booked length. */
  kerfs: number;
  /** What follows the last piece. */
  gap: number;
  rest: number;
  loss: number;
  cuts: number;
  kept: boolean;
  /** The loss, plus the rest or the cost of keeping it. */
  waste: number;
}

export function loadOf(job: Job, pieces: readonly number[]): Load {
  const load = { count: pieces.length, normal: 0, total: 0 };
  for (const piece of pieces) {
    const row = job.pieces[piece]!;
    load.total += exact(row.length);
    if (!row.tight) load.normal++;
  }
  return load;
}

/** Normal pieces cover the raw ends; the ends left over are trimmed if any piece is tight. */
export const trimsFor = (offcut: boolean, count: number, normal: number): number =>
  normal === count ? 0 : Math.max(0, (offcut ? 1 : 2) - normal);

export const kerfsFor = (saw: Saw, count: number, normal: number): number =>
  count - 1 - Math.min(saw.freeKerfs, Math.max(0, normal - 1));

export const keepingCost = (costs: Costs, rest: number): number => costs.offcutFixed + costs.offcutRate * rest;

export const isKept = (costs: Costs, rest: number): boolean =>
  costs.minOffcut !== null && rest > 0 && rest >= costs.minOffcut && keepingCost(costs, rest) <= rest;

/** The length, in exact millionths, that a load leaves to spare on a stock row's bar; negative if it does not fit. */
export function roomLeft(job: Job, stock: number, { count, normal, total }: Load): number {
  const bar = job.stock[stock]!;
  const trimmed = trimsFor(bar.offcut, count, normal) * exact(job.saw.trim);
  return exact(bar.length) - total - trimmed - kerfsFor(job.saw, count, normal) * exact(job.saw.kerf);
}

/** Saws a load from one bar of a stock row; null if it is empty or does not fit. */
export function sawLoad(job: Job, stock: number, load: Load): Sawn | null {
  const room = roomLeft(job, stock, load);
  if (load.count === 0 || room < 0) return null;
  const bar = job.stock[stock]!;
  const trims = trimsFor(bar.offcut, load.count, load.normal);
  const head = trims === 2 ? job.saw.trim : 0;
  const gap = room + (trims > 0 ? exact(job.saw.trim) : 0);
  const exactRest = Math.max(0, gap - exact(job.saw.kerf));
  const rest = toMm(exactRest);
  const loss = toMm(exact(bar.length) - load.total - exactRest);
  const kept = isKept(job.costs, rest);
  return {
    trims,
    head,
    kerfs: kerfsFor(job.saw, load.count, load.normal),
    gap: toMm(gap),
    rest,
    loss,
    cuts: load.count - 1 + (head > 0 ? 1 : 0) + (gap > 0 ? 1 : 0),
    kept,
    waste: loss + (kept ? keepingCost(job.costs, rest) : rest),
  };
}

export const sawBar = (job: Job, stock: number, pieces: readonly number[]): Sawn | null =>
  sawLoad(job, stock, loadOf(job, pieces));

/** Puts pieces in sawing order: longest first, except that normal pieces take the raw ends. */
export function sawingOrder(job: Job, stock: number, pieces: readonly number[]): number[] {
  const sorted = pieces.toSorted((a, b) => job.pieces[b]!.length - job.pieces[a]!.length || a - b);
  if (job.saw.trim === 0) return sorted;
  const normal = sorted.filter((piece) => !job.pieces[piece]!.tight);
  const tight = sorted.filter((piece) => job.pieces[piece]!.tight);
  const leading = job.stock[stock]!.offcut ? 0 : 1;
  return normal.slice(0, leading).concat(tight, normal.slice(leading));
}
