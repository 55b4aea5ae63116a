// Orders after the saw: how far they are, their delivery notes, and where their steel came from.
import { accountRows, type AccountRow } from "../workshop/delivery/accounts";
import { heatKey, type Delivery } from "../workshop/delivery/records";
import { standingOf, tallyOf, type LineStanding, type Tally } from "../workshop/delivery/standing";
import { originsOn, traceOf, type Origin, type Trace } from "../workshop/delivery/trace";
import { progressOf } from "../workshop/quotes/quote";
import type { Lot, Quote } from "../workshop/records";
import { stageWord, wordsOf, type Database } from "./database";
import { idsMatching, matches, PAGE_SIZE, startingWith } from "./paging";
import { listQuotes } from "./quotes";
import { present, read } from "./runner";

type Stage = NonNullable<Quote["delivery"]>;

/** An order is in a view by its status or by its stage. */
interface View {
  statuses?: Quote["status"][];
  stages?: Stage[];
  /** Only those that were due before today. */
  overdue?: true;
}

const OPEN: Required<Omit<View, "overdue">> = {
  statuses: ["accepted", "released"],
  stages: ["ready", "part", "part-ready", "doubted"],
};

const VIEWS = {
  open: OPEN,
  late: { ...OPEN, overdue: true },
  toPlan: { statuses: ["accepted"] },
  atSaw: { statuses: ["released"] },
  ready: { stages: ["ready", "part-ready"] },
  part: { stages: ["part", "part-ready"] },
  delivered: { stages: ["delivered"] },
  all: { statuses: ["accepted", "released", "done", "cancelled"] },
  cancelled: { statuses: ["cancelled"] },
} satisfies Record<string, View>;
export type OrderView = keyof typeof VIEWS;

export const isLate = ({ status, delivery, due }: Quote, today: string): boolean =>
  due < today && (OPEN.statuses.includes(status) || OPEN.stages.some((stage) => stage === delivery));

export interface OrderQuery {
  view: OrderView;
  today: string;
  search?: string;
  limit?: number;
}

async function idsIn(db: Database, { view, today }: OrderQuery, newest = Infinity): Promise<string[]> {
  const { statuses = [], stages = [], overdue }: View = VIEWS[view];
  const found = overdue
    ? [
        ...statuses.map((one) => db.quotes.where("[status+due]").between([one, ""], [one, today])),
        ...stages.map((one) => db.quotes.where("words").between(stageWord(one, ""), stageWord(one, today))),
      ]
    : [
        ...statuses.map((one) => db.quotes.where("[status+id]").between(...startingWith(one))),
        ...stages.map((one) => db.quotes.where({ words: stageWord(one) })),
      ].map((all) => all.reverse().limit(newest));
  const ids = found.map((some) => some.primaryKeys());
  return [...new Set((await Promise.all(ids)).flat())].sort().reverse();
}

export const countOrders = async (db: Database, query: OrderQuery): Promise<number> => (await idsIn(db, query)).length;

/** So many orders are quicker to read than to look up by a common word. */
const FEW = 500;

/** Newest first. */
export async function ordersIn(db: Database, query: OrderQuery): Promise<Quote[]> {
  const { view, search = "", limit = PAGE_SIZE } = query;
  const { statuses, stages }: View = VIEWS[view];
  if (!stages) return listQuotes(db, { search, statuses, limit });
  if (view === "delivered" && search) {
    // Nearly all of a year is in this view, so the newest that match will mostly do.
    const sawn = await listQuotes(db, { search, statuses: ["done"], limit: 2 * limit });
    const gone = sawn.filter(({ delivery }) => delivery === "delivered");
    if (gone.length >= limit || sawn.length < 2 * limit) return gone.slice(0, limit);
  }
  const ids = await idsIn(db, query, search ? Infinity : limit);
  if (search && ids.length <= FEW) {
    const wanted = wordsOf(search);
    return present(await db.quotes.bulkGet(ids))
      .filter((quote) => matches(quote, wanted))
      .slice(0, limit);
  }
  const hits = await idsMatching(db.quotes, search);
  return present(await db.quotes.bulkGet(ids.filter((id) => hits?.has(id) ?? true).slice(0, limit)));
}

export interface OrderRow {
  quote: Quote;
  tally: Tally;
}

export async function listOrders(db: Database, query: OrderQuery): Promise<OrderRow[]> {
  const quotes = await ordersIn(db, query);
  const [works, notes] = await Promise.all([
    Promise.all(quotes.map(({ id }) => db.works.where({ orderIds: id }).primaryKeys())),
    Promise.all(quotes.map(({ id }) => db.deliveries.where({ orderId: id }).toArray())),
  ]);
  // A pooled work is large, and is read once for all its orders.
  const byId = new Map(present(await db.works.bulkGet([...new Set(works.flat())])).map((work) => [work.id, work]));
  return quotes.map((quote, at) => ({
    quote,
    tally: tallyOf(progressOf(present(works[at]!.map((id) => byId.get(id))), quote.id), notes[at]!),
  }));
}

export interface OrderDeliveries {
  lines: LineStanding[];
  tally: Tally;
  /** Oldest first, void ones too. */
  notes: Delivery[];
}

export const getDeliveries = (db: Database, orderId: string): Promise<OrderDeliveries> =>
  read(db, async (store) => {
    const [lines, notes] = [await standingOf(store, orderId), await store.find("deliveriesOf", orderId)];
    return { lines, notes, tally: tallyOf(lines, notes) };
  });

export const getDelivery = (
  db: Database,
  id: string,
): Promise<{ note: Delivery; origins: Map<string, Origin> } | null> =>
  read(db, async (store) => {
    const [note] = await store.get("deliveries", [id]);
    return note ? { note, origins: await originsOn(store, note) } : null;
  });

/** The notes that the saw has contradicted. */
export async function listDoubted(db: Database): Promise<Delivery[]> {
  const orderIds = await db.quotes.where({ words: stageWord("doubted") }).primaryKeys();
  const notes = await Promise.all(orderIds.map((orderId) => db.deliveries.where({ orderId }).toArray()));
  return notes.flat().filter(({ doubts }) => doubts.length > 0);
}

export interface Period {
  from: string;
  to: string;
}

const inMonthsOf = (db: Database, { from, to }: Period): Promise<string[]> =>
  from > to
    ? Promise.resolve([])
    : db.deliveries
        .where("months")
        .between(from.slice(0, 7), to.slice(0, 7), true, true)
        .primaryKeys()
        .then((ids) => [...new Set(ids)].sort().reverse());

/** The notes that were made or voided in a period, newest first. */
export async function listNotes(db: Database, period: Period, limit = PAGE_SIZE): Promise<Delivery[]> {
  const [ids, notes]: [string[], Delivery[]] = [await inMonthsOf(db, period), []];
  for (let at = 0; at < ids.length && notes.length < limit; at += 4 * limit) {
    const some = present(await db.deliveries.bulkGet(ids.slice(at, at + 4 * limit)));
    notes.push(...some.filter((note) => accountRows([note], period.from, period.to).length > 0));
  }
  return notes.slice(0, limit);
}

export const listAccountRows = async (db: Database, period: Period): Promise<AccountRow[]> =>
  accountRows(present(await db.deliveries.bulkGet(await inMonthsOf(db, period))), period.from, period.to);

/** Heats are stored as they were typed, in either case and perhaps between spaces. */
async function lotsOfHeat(db: Database, key: string): Promise<Lot[]> {
  const exact = await db.lots.where("heat").equalsIgnoreCase(key).toArray();
  const spaced = await db.lots
    .where("heat")
    .startsWithAnyOfIgnoreCase([" ", `${key} `])
    .toArray();
  return key ? [...exact, ...spaced.filter(({ heat }) => heatKey(heat) === key)] : [];
}

export const traceHeat = (db: Database, heat: string): Promise<Trace> =>
  read(db, async (store) => traceOf(store, heat, await lotsOfHeat(db, heatKey(heat))));
