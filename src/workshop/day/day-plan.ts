import type { Plan } from "../../model/plan";
import { planeFor } from "../../model/planes";
import { modelOf } from "../plans/costs";
import { isUncut, needsPlanning, numbered, refitted, sawnPlane, stateOf } from "../plans/cutting";
import type { Context } from "../ids";
import { figuresOf } from "../quotes/price";
import { cuttingOf, isCovered, patternsOf, restrapped } from "../plans/patterns";
import { problemOf, type Problem, type Solver } from "../plans/problem";
import { isPlanFor } from "../quotes/quote";
import type { Bundle, Cutting, DayPart, Figures, Settings, Work } from "../records";
import { arrivesBy, isLate, isOnBarredLot, lotLevels, reservedBy, type Books } from "../stock/stock";

/** One product of a day plan. */
export interface Pool {
  problem: Problem;
  /** The orders' own work, less any bundle whose lot is late or barred, or that no longer fits the saw and section. */
  quoted: Work[];
  /** Orders that nest in the other plane than the pool's. Pooling would undo that, so they keep their own plans, as work under way does. */
  apart: Work[];
  /** Of these cuttings, together with the work that is apart. */
  figures: (cuttings: readonly Cutting[]) => Figures;
}

/** The orders' pieces, against the free stock and the bars that they hold themselves. */
export function poolOf(settings: Settings, books: Books, orderIds: readonly string[], cutOn?: string): Pool {
  const { product, lots } = books;
  const chosen = books.works.filter(
    (work) => stateOf(work) === "reserved" && orderIds.includes(work.lines[0]!.orderId),
  );
  // Version 1 left work unreleased when it booked a report on it.
  const isUnderWay = (work: Work): boolean => !work.bundles.every(isUncut);
  const holding = chosen.map((work) => {
    if (isUnderWay(work)) return work;
    const bundles = work.bundles.filter((bundle) => !isLate(lots, work, bundle) && !isOnBarredLot(lots, work, bundle));
    return refitted({ ...work, bundles }, modelOf(settings, product, work.lines));
  });
  const plane = planeFor(chosen.flatMap((work) => work.lines));
  const apart = holding.filter(
    (work) => isUnderWay(work) || (work.section && sawnPlane(work) !== plane && !needsPlanning(work)),
  );
  const quoted = holding.filter((work) => !apart.includes(work));
  const others = books.works.filter((work) => !quoted.some(({ id }) => id === work.id));
  const lines = quoted.flatMap((work) => work.lines);
  const held = reservedBy(quoted);
  return {
    problem: problemOf(product.name, modelOf(settings, product, lines), lines, {
      lots: lotLevels({ lots, works: others }).map((lot) =>
        cutOn === undefined || arrivesBy(lot, cutOn) ? lot : { ...lot, free: held.get(lot.id) ?? 0 },
      ),
    }),
    quoted,
    apart,
    figures: (cuttings) => figuresOf(settings, product, [...cuttings, ...apart]),
  };
}

const stillHolds = ({ problem }: Pool, plan: Cutting): boolean =>
  isPlanFor(plan, problem.lines) &&
  isCovered(problem, plan) &&
  refitted(plan, problem.job).bundles.length === plan.bundles.length;

/** A day plan's part with this plan, or with the quotes' own if there is none or it no longer holds. */
export function partWith(pool: Pool, productId: string, wanted: Cutting | null, finished: boolean): DayPart {
  const plan = wanted && stillHolds(pool, wanted) ? refitted(wanted, pool.problem.job) : null;
  const quoted = pool.figures(pool.quoted);
  const planned = plan ? pool.figures([plan]) : quoted;
  return {
    productId,
    name: pool.problem.job.name,
    plan,
    quoted,
    planned,
    finished: finished && (plan === null) === (wanted === null),
  };
}

/** More pieces placed, then less money; millimetres decide where money is not known. */
export const isNoDearer = (a: Figures, b: Figures): boolean =>
  (a.unplaced - b.unplaced || a.cents - b.cents || a.mm - b.mm) <= 1e-6;

/** Searches for a pooled plan, from the one in hand and keeping its pins. Offers each better one with its bound. */
export async function searchPool(
  context: Context,
  { problem, quoted }: Pool,
  before: Cutting | null,
  {
    solve,
    offer,
    ...limits
  }: { solve: Solver; seconds: number; seed: number; offer: (cutting: Cutting, plan: Plan) => void },
): Promise<Plan> {
  const start = patternsOf(problem, before ? [before] : quoted);
  const pinned = patternsOf(problem, before ? [before] : [], true);
  const onPlan = (plan: Plan): void =>
    offer(restrapped(context, problem, cuttingOf(context, problem, plan.patterns, pinned)), plan);
  const last = await solve(problem.job, { ...limits, start, pinned, onPlan });
  onPlan(last);
  return last;
}

/** Whether a part can be released as it was shown. */
export const isCurrent = (pool: Pool, { plan, quoted }: DayPart): boolean =>
  plan ? stillHolds(pool, plan) : pool.figures(pool.quoted).unplaced === quoted.unplaced;

/** Moves the orders' reservations to the pooled plan, if there is one, and sends the work to the saw. */
export function release(context: Context, books: Books, pool: Pool, plan: Cutting | null): Work[] {
  const { problem, quoted, apart } = pool;
  const pooled = plan && { ...plan, lines: problem.lines, id: context.newId(), productId: books.product.id };
  const works = [...(pooled ? [pooled] : quoted), ...apart];
  // The saw starts with bars that are here.
  const arrivals = new Map(books.lots.map(({ id, arrives }) => [id, arrives ?? ""]));
  const arrival = ({ bars }: Bundle): string => arrivals.get(bars[0]!.lotId) ?? "";
  const released = works.map((work) => ({
    ...work,
    bundles: work.bundles
      .toSorted((a, b) => arrival(a).localeCompare(arrival(b)))
      .map((bundle) => numbered(context, bundle)),
    releasedAt: context.now,
  }));
  books.works = [...books.works.filter((work) => ![...quoted, ...apart].some(({ id }) => id === work.id)), ...released];
  return released;
}
