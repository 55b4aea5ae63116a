// Starts from each order on its due day, and takes only what `isAllowed`, so its result is never dearer than that.
// The due days get the longer solves, so that luck in the many short ones does not pass for a saving.
import { sumBy } from "../../model/sum";
import { seededRandom } from "../../solver/random";
import { blocks, countSchedules, everySchedule, gatherings, moveTo, singles, swaps, type Move } from "./moves";
import { byMerit, groupsOf, isAllowed, limitOn, scheduleOf } from "./week";
import type { Costing, Group, Schedule, Week } from "./week";

export interface WeekPlan<Cut extends Costing = Costing> {
  asDue: Schedule<Cut>;
  best: Schedule<Cut>;
}

export interface WeekRun<Cut extends Costing> {
  seconds: number;
  /** Seconds since the start. */
  elapsed: () => number;
  /** How many groups are planned at once. */
  lanes: number;
  onPlan?: (plan: WeekPlan<Cut>) => void;
}

/** With no more schedules than this, all are tried. */
const FEW = 256;
const SOLVE_SECONDS = { least: 0.03, quick: 0.06, most: 0.3 };
/** Of the time, for costing the due days. */
const DUE_SHARE = 0.3;
/** Pooling hardly ever takes more than this share off an order's saw time. */
const MOST_SAVED = 0.6;

async function inLanes<T>(lanes: number, items: Iterator<T>, work: (item: T) => Promise<unknown>): Promise<void> {
  const lane = async (): Promise<void> => {
    for (let next = items.next(); !next.done; next = items.next()) await work(next.value);
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}

/** With its first work moved whole to an idle first day, so that a search that is stopped has a day to adopt. */
function startedAtOnce<Cut extends Costing>(week: Week<Cut>, asDue: Schedule, now: Schedule<Cut>): Schedule<Cut> {
  const next = Math.min(...now.days);
  if (week.orders.some(({ first }, order) => first > 0 && now.days[order] === next)) return now;
  const moved = (day: number): number => (day === next ? 0 : day);
  const groups = now.groups.map((group) => ({ ...group, day: moved(group.day) }));
  const early = scheduleOf(week, now.days.map(moved), groups);
  return byMerit(early, now) <= 0 && isAllowed(week, asDue, early) ? early : now;
}

/** If `week.cut` rejects, so does this. The last plan given to `onPlan` holds all the same. */
export async function planWeek<Cut extends Costing>(week: Week<Cut>, run: WeekRun<Cut>): Promise<WeekPlan<Cut>> {
  const { orders } = week;
  const known = new Map<string, Promise<Cut>>();
  function cutOf({ product, orders: own }: Group, from: Schedule<Cut> | null, seconds: number): Promise<Cut> {
    const key = `${product}:${own.join()}`;
    if (!known.has(key)) {
      const near = from?.groups.filter((one) => one.product === product && one.orders.some((at) => own.includes(at)));
      known.set(key, week.cut(product, own, near?.map(({ cut }) => cut) ?? [], seconds));
    }
    return known.get(key)!;
  }
  async function costed(days: number[], from: Schedule<Cut> | null): Promise<Schedule<Cut>> {
    const groups: Schedule<Cut>["groups"] = [];
    for (const group of groupsOf(orders, days)) {
      groups.push({ ...group, cut: await cutOf(group, from, SOLVE_SECONDS.quick) });
    }
    return scheduleOf(week, days, groups);
  }

  const dueDays = orders.map(({ last }) => last);
  const dueGroups = groupsOf(orders, dueDays);
  const each = (DUE_SHARE * run.seconds * run.lanes) / dueGroups.length;
  const careful = Math.max(SOLVE_SECONDS.least, Math.min(SOLVE_SECONDS.most, each));
  await inLanes(run.lanes, dueGroups.values(), (group) => cutOf(group, null, careful));
  const asDue = await costed(dueDays, null);
  let best = asDue;
  // A slow computer takes longer, rather than trying nothing.
  const until = Math.max(run.seconds, run.elapsed() + (1 - DUE_SHARE) * run.seconds);
  const report = (): void => run.onPlan?.({ asDue, best: startedAtOnce(week, asDue, best) });
  report();

  const secondsOf = (order: number): number =>
    sumBy(best.groups, (group) => (group.orders.includes(order) ? group.cut.seconds / group.orders.length : 0));
  /** Spares the solver a move that can hardly pay or fit. */
  function isHopeless(move: Move): boolean {
    const day = move[0]![1];
    if (move.some(([, to]) => to !== day)) return false;
    const added = sumBy(move, ([order]) => secondsOf(order));
    return best.load[day]! + (1 - MOST_SAVED) * added > limitOn(week, asDue, day);
  }

  async function attempt(wanted: Move, { always = false, ties = false } = {}): Promise<void> {
    // Another lane may have moved on meanwhile. The groups that were planned are then mostly used again.
    for (let from; from !== best;) {
      from = best;
      const move = wanted.filter(([order, day]) => best.days[order] !== day);
      if (move.length === 0 || (!always && isHopeless(move))) return;
      const days = [...from.days];
      for (const [order, day] of move) days[order] = day;
      const next = await costed(days, from);
      const merit = byMerit(next, best);
      if (from !== best || merit > 0 || (merit === 0 && !ties) || !isAllowed(week, asDue, next)) continue;
      best = next;
      return report();
    }
  }
  function* inTime(moves: Iterable<Move>): Generator<Move> {
    for (const move of moves) {
      if (run.elapsed() >= until) return;
      yield move;
    }
  }

  const random = seededRandom(1);
  const kinds = [gatherings, blocks, singles, swaps];
  for (let kind = 0; kind < kinds.length;) {
    const before = best;
    await inLanes(run.lanes, inTime(kinds[kind]!(orders, best, random)), (move) => attempt(move));
    kind = best === before ? kind + 1 : 0;
  }
  if (countSchedules(orders) <= FEW) {
    await inLanes(run.lanes, inTime(everySchedule(orders)), (move) => attempt(move, { always: true }));
  }
  // A saw that would stand idle today starts on the next work, where that costs nothing.
  const next = Math.min(...best.days);
  const waiting = [...orders.keys()].filter((order) => best.days[order] === next);
  await attempt(moveTo(orders, waiting, 0), { ties: true });
  return { asDue, best };
}
