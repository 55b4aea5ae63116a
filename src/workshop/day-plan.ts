import type { Pattern } from "../model/plan";
import { modelOf } from "./costs";
import { isSound, numbered, stateOf } from "./cutting";
import type { Context } from "./ids";
import { holdingLateBars, lateRows } from "./late-bars";
import { figuresOf } from "./price";
import { allot, isCovered, patternsOf, problemOf, type Problem, type Solver } from "./problem";
import { isPlanFor } from "./quote";
import type { Bundle, Cutting, DayPart, Figures, Settings, Work } from "./records";
import { dropNeedlessPurchases, isLate, lotLevels, type Books } from "./stock";

/** One product of a day plan. */
export interface Pool {
  problem: Problem;
  /** The orders' own work, less any bundle whose delivery has slipped, or that no longer fits the kerf and trim. */
  quoted: Work[];
  figures: (cuttings: readonly Cutting[]) => Figures;
}

/** The orders' pieces, against the free stock and the bars that they hold themselves. */
export function poolOf(settings: Settings, books: Books, orderIds: readonly string[]): Pool {
  const { product, lots } = books;
  const own = books.works.filter((work) => stateOf(work) === "reserved" && orderIds.includes(work.lines[0]!.orderId));
  const supply = { lots: lotLevels({ lots, works: books.works.filter((work) => !own.includes(work)) }) };
  const lines = own.flatMap((work) => work.lines);
  const model = modelOf(settings, product);
  const holds = (work: Work, bundle: Bundle): boolean =>
    !isLate(lots, work, bundle) && isSound({ ...work, saw: model.saw, bundles: [bundle] });
  return {
    problem: problemOf(product.name, model, lines, supply),
    quoted: own.map((work) => ({ ...work, bundles: work.bundles.filter((bundle) => holds(work, bundle)) })),
    figures: (cuttings) => figuresOf(settings, product, cuttings),
  };
}

const stillHolds = ({ problem }: Pool, plan: Cutting): boolean =>
  isPlanFor(plan, problem.lines) && isCovered(problem, plan) && isSound({ ...plan, saw: problem.job.saw });

/** A day plan's part with this plan, or with the quotes' own if there is none or it no longer holds. */
export function partWith(pool: Pool, productId: string, wanted: Cutting | null, finished: boolean): DayPart {
  const plan = wanted && stillHolds(pool, wanted) ? wanted : null;
  const quoted = pool.figures(pool.quoted);
  const planned = plan ? pool.figures([plan]) : quoted;
  return { productId, name: pool.problem.job.name, plan, quoted, planned, finished: finished && plan === wanted };
}

/** More pieces placed, then less money; millimetres decide where money is not known. */
export const isNoDearer = (a: Figures, b: Figures): boolean =>
  (a.unplaced - b.unplaced || a.cents - b.cents || a.mm - b.mm) <= 1e-6;

/**
 * Searches for a pooled plan, and offers each one whose pieces all come in time. The model knows no dates, so if the
 * best plan puts a piece on too late a bar, a second search leaves late bars cut as they were before.
 */
export async function searchPool(
  context: Context,
  { problem, quoted }: Pool,
  before: Cutting | null,
  search: { solve: Solver; seconds: number; offer: (plan: Cutting) => void; stopped: () => boolean },
): Promise<void> {
  const { job } = problem;
  const start = patternsOf(problem, before ? [before] : quoted);
  const pins = patternsOf(problem, before ? [before] : [], true);
  const late = lateRows(problem);
  const seconds = late.includes(true) ? search.seconds / 2 : search.seconds;
  const offer = ({ patterns }: { patterns: Pattern[] }): boolean => {
    const cutting = allot(context, problem, patterns, pins);
    if (cutting) search.offer(cutting);
    return cutting !== null;
  };
  if (offer(await search.solve(job, { seconds, start, pinned: pins, onPlan: offer })) || search.stopped()) return;

  const rest = holdingLateBars(job, late, { patterns: start, pinned: pins });
  const offerRest = ({ patterns }: { patterns: Pattern[] }): boolean => offer({ patterns: rest.complete(patterns) });
  offerRest(await search.solve(rest.job, { seconds, start: rest.start, onPlan: offerRest }));
}

/** Whether a part can be released as it was shown. */
export const isCurrent = (pool: Pool, { plan, quoted }: DayPart): boolean =>
  plan ? stillHolds(pool, plan) : pool.figures(pool.quoted).unplaced === quoted.unplaced;

/** Moves the orders' reservations to the pooled plan, if there is one, and sends the work to the saw. */
export function release(context: Context, books: Books, { quoted }: Pool, plan: Cutting | null): Work[] {
  const works = plan ? [{ ...plan, id: context.newId(), productId: books.product.id }] : quoted;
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
  books.works = [...books.works.filter((work) => !quoted.some(({ id }) => id === work.id)), ...released];
  dropNeedlessPurchases(context, books);
  return released;
}
