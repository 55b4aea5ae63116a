// Changes to a plan by hand. Each gives the new bars, or says why it cannot be made.
import { loadOf, roomLeft, sawingOrder } from "./bar";
import type { Job } from "./job";
import { toMm } from "./length";
import { barsOf, patternKey, toPatterns, unplacedBy, type Bars, type Pattern, type Unplaced } from "./plan";
import { sumBy } from "./sum";

/** Equal bars. Unlike a plan's patterns, two groups may be alike, so that a bar that was split off stays apart. */
export interface Group extends Bars {
  pinned: boolean;
}

/** A piece row, on a group's bars or, with no group, in the tray of unplaced pieces. */
export interface Held {
  piece: number;
  group?: number;
}

export type Target = { group: number } | { newBar: number } | "tray";

export type Edit =
  /** `count` bars or pieces were concerned, and `at` is the group that took them. */
  | { groups: Group[]; count: number; at?: number }
  /** Millimetres that the bar is too short. */
  | { over: number }
  /** Bars that the stock row has left, which is too few. */
  | { barsLeft: number };

export function groupsOf(patterns: readonly Pattern[], pinned: readonly Pattern[]): Group[] {
  const pins = pinned.map(barsOf);
  return patterns.map(barsOf).flatMap((bars) => {
    const wanted = sumBy(pins, (pin) => (patternKey(pin) === patternKey(bars) ? pin.count : 0));
    const count = Math.min(bars.count, wanted);
    return [
      { ...bars, count, pinned: true },
      { ...bars, count: bars.count - count, pinned: false },
    ].filter((group) => group.count > 0);
  });
}

export const planFrom = (job: Job, groups: readonly Group[]): { patterns: Pattern[]; pinned: Pattern[] } => ({
  patterns: toPatterns(job, groups),
  pinned: toPatterns(
    job,
    groups.filter((group) => group.pinned),
  ),
});

export const trayOf = (job: Job, groups: readonly Group[]): Unplaced[] =>
  unplacedBy(
    job,
    groups.map(({ stock, pieces, count }) => ({ stock, pieces: [...pieces], bundles: [count] })),
  );

export const barsLeft = (job: Job, groups: readonly Group[], stock: number): number =>
  (job.stock[stock]!.quantity ?? Infinity) - sumBy(groups, (group) => (group.stock === stock ? group.count : 0));

const excess = (job: Job, { stock, pieces }: Group): number =>
  pieces.length === 0 ? 0 : Math.max(0, -toMm(roomLeft(job, stock, loadOf(job, pieces))));

const holding = (job: Job, group: Group, pieces: readonly number[], count: number): Group => ({
  ...group,
  pieces: sawingOrder(job, group.stock, pieces),
  count,
});

/** Moves a piece on as many bars as both sides have. The other bars of the larger side stay as they are. */
export function movePiece(job: Job, groups: readonly Group[], { piece, group: from }: Held, to: Target): Edit {
  const source = from === undefined ? undefined : groups[from]!;
  const into = to !== "tray" && "group" in to ? groups[to.group] : undefined;
  if (source && source === into) return { groups: [...groups], count: 0, at: from };
  const offered = source?.count ?? trayOf(job, groups).find((row) => row.piece === piece)?.quantity ?? 0;
  const fresh = to !== "tray" && "newBar" in to ? { stock: to.newBar, pieces: [], count: 1, pinned: false } : undefined;
  if (fresh && barsLeft(job, groups, fresh.stock) < 1) return { barsLeft: 0 };
  const target = into ?? fresh;
  const count = Math.min(offered, target?.count ?? Infinity);
  const giving = source && holding(job, source, source.pieces.toSpliced(source.pieces.indexOf(piece), 1), count);
  const taking = target && holding(job, target, [...target.pieces, piece], count);
  // The bar that gives can fail too: without a normal piece at its end, a tight one needs a trim.
  const over = Math.max(...[giving, taking].map((group) => (group ? excess(job, group) : 0)));
  if (over > 0) return { over };
  const next = (fresh ? [...groups, fresh] : groups)
    .flatMap((group) => {
      const changed = group === source ? giving : group === target ? taking : undefined;
      return changed ? [{ ...group, count: group.count - count }, changed] : group;
    })
    .filter((group) => group.count > 0 && group.pieces.length > 0);
  return { groups: next, count, at: taking && next.indexOf(taking) };
}

export const splitOne = (groups: readonly Group[], at: number): Group[] =>
  groups.flatMap((group, index) =>
    index === at && group.count > 1
      ? [
          { ...group, count: group.count - 1 },
          { ...group, count: 1 },
        ]
      : group,
  );

export function changeStock(job: Job, groups: readonly Group[], at: number, stock: number): Edit {
  const { pieces, count } = groups[at]!;
  const moved = holding(job, { ...groups[at]!, stock }, pieces, count);
  const [over, left] = [excess(job, moved), barsLeft(job, groups.toSpliced(at, 1), stock)];
  if (over > 0) return { over };
  return left < count ? { barsLeft: left } : { groups: groups.with(at, moved), count, at };
}
