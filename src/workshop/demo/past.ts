// The demonstration's past: a year of imported orders for advice, and some months in the books for the owner's report.
import { sumBy } from "../../model/sum";
import { below, seededRandom, type Random } from "../../solver/random";
import type { PastOrders } from "../advice/records";
import { partWith, poolOf, release, searchPool } from "../day/day-plan";
import { dayOf, idPrefix, type Context } from "../ids";
import type { Solver } from "../plans/problem";
import { asOrder, reserve } from "../quotes/quote";
import type { Cutting, DayPart, DayPlan, Quote, QuoteLine, Settings } from "../records";
import { apply } from "../saw/booking";
import { finishing } from "../saw/change";
import { addBars, type Books } from "../stock/stock";

const DAY_MS = 86_400_000;
const MONTHS = 4;
const ORDERS_POOLED = 2;
const SECONDS_PER_POOL = 0.02;
/** By product: offcuts that are too short for any order, and so lie there still. */
const STUBS = [[1310, 1480, 1725], [1240, 1365], [790]];

const isWeekday = (at: number): boolean => new Date(at).getDay() % 6 !== 0;

/** Up to two orders on each working day of the last year. */
export function pastOrdersOf(
  { now, newId }: Context,
  productId: string,
  random: Random,
  order: (random: Random) => Pick<QuoteLine, "length" | "quantity" | "tight">[],
): PastOrders {
  const moments = Array.from({ length: 365 }, (_, day) => now - (365 - day) * DAY_MS).filter(isWeekday);
  const rows = moments.flatMap((at) =>
    Array.from({ length: [0, 1, 1, 1, 2][below(random, 5)]! }, () => order(random))
      .flat()
      .map(({ length, quantity, tight }) => ({ day: dayOf(at), length, quantity, tight })),
  );
  return { id: newId(), productId, at: now, name: "Last year's orders (demo)", rows };
}

/** An earlier moment, whose ids sort where they would have. */
function contextAt(context: Context, now: number): Context {
  let tick = 36 * now;
  return { ...context, now, newId: () => idPrefix(tick++) + context.newId().slice(idPrefix(0).length) };
}

export interface Making {
  context: Context;
  settings: Settings;
  solve: Solver;
  /** A draft for some products, by their places, due in so many days. */
  draft: (context: Context, random: Random, products: number[], days: number) => Quote;
  /** Plans, prices and numbers it. */
  issue: (draft: Quote, serial: string, context: Context) => Promise<Quote>;
}

/** Bars come in for a few orders, which are accepted, pooled and sawn. Now and then a quote is lost. */
async function sawnDay(making: Making, books: Books, at: number, month: number): Promise<[Quote[], DayPart]> {
  const { context, settings, solve, draft, issue } = making;
  const random = seededRandom(100 * month + at);
  const drafts = Array.from({ length: ORDERS_POOLED }, () => draft(context, random, [at], 0));
  const length = books.product.tradeLengths[0]!;
  const lines = drafts.flatMap(({ parts }) => parts[0]!.lines);
  const needed = sumBy(lines, (line) => Math.ceil(line.quantity / Math.floor(length / (line.length + 100))));
  const held = sumBy(books.lots, (lot) => (lot.offcut ? 0 : lot.count));
  if (needed > held) addBars(context, books, { length, heat: `DEMO0${month}${at}0`, location: "Yard" }, needed - held);

  const quotes: Quote[] = [];
  const number = (): string => `P${MONTHS + 1 - month}${at}${quotes.length}`;
  for (const one of drafts) {
    const issued = await issue(one, number(), context);
    reserve(context, books, issued, issued.parts[0]!, issued.parts[0]!.plan!);
    quotes.push({ ...asOrder(issued), status: "done", acceptedAt: context.now });
  }
  const pool = poolOf(
    settings,
    books,
    quotes.map(({ id }) => id),
  );
  let pooled: Cutting | null = null;
  await searchPool(context, pool, null, {
    solve,
    seconds: SECONDS_PER_POOL,
    seed: 1,
    offer: (plan) => (pooled = plan),
  });
  const part = partWith(pool, books.product.id, pooled, true);
  for (const work of release(context, books, pool, part.plan))
    for (const bundle of work.bundles) apply(context, books, work, finishing(context, bundle));

  for (const short of month === MONTHS ? (STUBS[at] ?? []) : []) {
    const stub = { length: short, offcut: true, heat: "DEMO0000", location: "Offcut rack" };
    addBars(context, books, { ...stub, number: context.newOffcutNumber() }, 1);
  }
  if ((at + month) % 3 === 0) {
    const issued = await issue(draft(context, random, [at], 0), number(), context);
    quotes.push({ ...issued, status: "lost", lost: { at: context.now, reason: "Price" } });
  }
  return [quotes, { ...part, plan: null }];
}

/** One day's work in each of the last months, booked into `books`. */
export async function pastMonths(making: Making, books: Books[]): Promise<{ quotes: Quote[]; dayPlans: DayPlan[] }> {
  const past = { quotes: [] as Quote[], dayPlans: [] as DayPlan[] };
  const today = new Date(making.context.now);
  for (let month = MONTHS; month > 0; month--) {
    const context = contextAt(making.context, new Date(today.getFullYear(), today.getMonth() - month, 12, 9).getTime());
    const days = await Promise.all(books.map((own, at) => sawnDay({ ...making, context }, own, at, month)));
    const quotes = days.flatMap(([some]) => some);
    const orderIds = quotes.filter(({ status }) => status === "done").map(({ id }) => id);
    const parts = days.map(([, part]) => part);
    past.quotes.push(...quotes);
    past.dayPlans.push({ id: context.newId(), createdAt: context.now, releasedAt: context.now, orderIds, parts });
  }
  return past;
}
