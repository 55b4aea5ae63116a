// The coming week, from the books. Each order brings the bars that it holds and an equal share of the free ones, so
// whichever days the orders are cut on, no bar is planned twice.
import { planWeek, type WeekPlan } from "../../advice/week/search";
import { byCost, type Costing, type Week, type WeekOrder } from "../../advice/week/week";
import { sumBy } from "../../model/sum";
import { loadBooks } from "../books";
import { dayAfter } from "../buying/supply";
import { planningContext } from "../ids";
import { groupBy, isOpen } from "../plans/cutting";
import { cuttingOf, patternsOf, restrapped } from "../plans/patterns";
import type { Solver } from "../plans/problem";
import { solverOf, type Solving } from "../plans/solving";
import { planningOf } from "../planning";
import { sawSeconds } from "../quotes/price";
import type { Cutting, Quote, Settings, Work } from "../records";
import { lotIn, lotLevels, reservedBy, type Books } from "../stock/stock";
import { idsOf, settingsIn, type Reader } from "../store";
import { poolOf } from "./day-plan";

const DAYS = 7;
export const WEEK_SECONDS = 10;

export interface Waiting extends WeekOrder, Pick<Quote, "id" | "number" | "customer" | "due"> {
  /** Why it cannot be moved or pooled: its steel comes after its last day, or it has pieces without a bar. */
  stuck?: "late" | "owed";
}

export interface WeekBooks {
  settings: Settings;
  /** The working days among the next seven. */
  dates: string[];
  days: Week["days"];
  books: Books[];
  orders: Waiting[];
  stuck: Waiting[];
}

const orderOf = (work: Work): string => work.lines[0]!.orderId;

export async function loadWeek(store: Reader, today: string): Promise<WeekBooks> {
  const settings = await settingsIn(store);
  const { hours, weekdays } = planningOf(settings);
  const dates = Array.from({ length: DAYS }, (_, at) => dayAfter(today, at)).filter((date) =>
    weekdays.includes(new Date(date).getUTCDay()),
  );
  const [reserved, released] = [await store.find("worksIn", "reserved"), await store.find("worksIn", "released")];
  const byOrder = groupBy(reserved, orderOf);
  const quotes = (await store.get("quotes", [...byOrder.keys()])).filter(
    ({ status, due }) => status === "accepted" && due < dayAfter(today, DAYS),
  );
  const productIds = [...new Set(quotes.flatMap(({ id }) => byOrder.get(id)!.map((work) => work.productId)))];
  const books = await Promise.all(productIds.map((productId) => loadBooks(store, productId)));
  const products = await store.get("products", [...new Set([...productIds, ...released.map((one) => one.productId)])]);
  const secondsLeft = (work: Work): number =>
    sawSeconds(
      settings,
      products.find(({ id }) => id === work.productId)!,
      {
        ...work,
        bundles: work.bundles.filter(isOpen),
      },
    );

  // What is at the saw already is cut first.
  let backlog = sumBy(released, secondsLeft);
  const days = dates.map((_, day) => {
    const busy = day === dates.length - 1 ? backlog : Math.min(backlog, hours * 3600);
    backlog -= busy;
    return { seconds: hours * 3600, busy };
  });
  const week: WeekBooks = { settings, dates, days, books, orders: [], stuck: [] };
  for (const { id, number, customer, due } of quotes.sort((a, b) => a.due.localeCompare(b.due))) {
    const works = byOrder.get(id)!;
    const own = [...new Set(works.map(({ productId }) => productIds.indexOf(productId)))];
    const lots = { lots: own.flatMap((at) => books[at]!.lots) };
    const arrivals = [...reservedBy(works).keys()].map((lotId) => lotIn(lots, lotId)?.arrives ?? "");
    const arrives = arrivals.sort().at(-1) ?? "";
    const first = dates.filter((date) => date < arrives).length;
    const last = Math.max(0, dates.filter((date) => date <= due).length - 1);
    const order = { id, number, customer, due, products: own, first, last };
    const isShort = own.some((at) => {
      const pool = poolOf(settings, { ...books[at]!, works: books[at]!.works.filter((w) => orderOf(w) === id) }, [id]);
      return pool.figures(pool.quoted).unplaced > 0;
    });
    if (first <= last && !isShort) {
      week.orders.push(order);
      continue;
    }
    const day = Math.max(first, last);
    week.stuck.push({ ...order, last: day, stuck: first > last || arrives > due ? "late" : "owed" });
    if (days[day]) days[day].busy += sumBy(works, secondsLeft);
  }
  return week;
}

/** A product's books as some of the week's orders may use them. */
function shareOf({ books, orders }: WeekBooks, product: number, chosen: number[]): Books {
  const sharing = [...orders.keys()].filter((order) => orders[order]!.products.includes(product));
  const ids = chosen.map((order) => orders[order]!.id);
  const works = books[product]!.works.filter((work) => work.releasedAt === null && ids.includes(orderOf(work)));
  const held = reservedBy(works);
  let dealt = 0;
  const lots = lotLevels(books[product]!).map((lot) => {
    const [from, free] = [dealt, lot.arrives === null ? lot.free : 0];
    dealt += free;
    // The free bars are dealt round: of the first `bars`, so many go to these orders.
    const got = (bars: number): number =>
      sumBy(chosen, (order) => Math.ceil((bars - sharing.indexOf(order)) / sharing.length));
    return { ...lot, count: (held.get(lot.id) ?? 0) + got(dealt) - got(from) };
  });
  return { ...books[product]!, works, lots };
}

export interface WeekCut extends Costing {
  /** Null keeps the orders' own plans. */
  plan: Cutting | null;
}

function cutter(week: WeekBooks, solve: Solver): Week<WeekCut>["cut"] {
  const context = planningContext();
  return async (product, chosen, near, seconds) => {
    const books = shareOf(week, product, chosen);
    const pool = poolOf(week.settings, books, idsOf(chosen.map((order) => week.orders[order]!)));
    const { problem, quoted, apart } = pool;
    const costed = (plan: Cutting | null): WeekCut & { unplaced: number } => {
      const cuttings = plan ? [plan] : quoted;
      const time = sumBy([...cuttings, ...apart], (cutting) => sawSeconds(week.settings, books.product, cutting));
      return { ...pool.figures(cuttings), seconds: time, plan };
    };
    if (quoted.length === 0) return costed(null);
    const start = patternsOf(problem, [...near.flatMap(({ plan }) => plan ?? []), ...quoted]);
    const found = await solve(problem.job, { seconds, start });
    const plans = [start, found.patterns].map((patterns) =>
      costed(restrapped(context, problem, cuttingOf(context, problem, patterns))),
    );
    return [costed(null), ...plans.filter(({ unplaced }) => unplaced === 0)].sort(byCost)[0]!;
  };
}

export interface WeekRun extends Solving {
  lanes?: number;
  onPlan?: (plan: WeekPlan<WeekCut>) => void;
}

/** Aborting rejects. The last plan that `onPlan` got holds all the same. */
export function searchWeek(week: WeekBooks, run: WeekRun): Promise<WeekPlan<WeekCut>> {
  const { seconds = WEEK_SECONDS, lanes = 2, onPlan } = run;
  const began = Date.now();
  return planWeek(
    { orders: week.orders, days: week.days, cut: cutter(week, solverOf(run, 1)) },
    { seconds, lanes, onPlan, elapsed: () => (run.signal?.throwIfAborted(), (Date.now() - began) / 1000) },
  );
}

/** The first day's orders and their plans, as `chooseOrders` takes them. */
export function firstDayOf(
  { orders, stuck, books, dates }: WeekBooks,
  { best }: WeekPlan<WeekCut>,
): { orderIds: string[]; cutOn: string; plans: { productId: string; plan: Cutting | null }[] } {
  const today = [...orders.filter((_, at) => best.days[at] === 0), ...stuck.filter(({ last }) => last === 0)];
  const groups = best.groups.filter(({ day }) => day === 0);
  return {
    orderIds: idsOf(today),
    cutOn: dates[0]!,
    plans: groups.map(({ product, cut }) => ({ productId: books[product]!.product.id, plan: cut.plan })),
  };
}
