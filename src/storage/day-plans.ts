import { isCurrent, isNoDearer, partWith, poolOf, release, searchPool, type Pool } from "../workshop/day-plan";
import type { Cutting, DayPart, DayPlan } from "../workshop/records";
import { found, Refusal } from "../workshop/refusal";
import type { Database } from "./database";
import { PAGE_SIZE, type Page } from "./paging";
import { cuttingFrom, editable, type Editable, type Edited } from "./quotes";
import { solverOf, type Solving } from "./solving";
import { changeBooks, getSettings, loadBooks, planningContext, present, read, write } from "./transaction";

const DAY_SECONDS = 6;

/** The plan that is being worked on. There is at most one. */
export const getDayPlan = async (db: Database): Promise<DayPlan | null> =>
  (await db.dayPlans.reverse().limit(1).toArray()).find((plan) => plan.releasedAt === null) ?? null;

/** Newest first, the one being worked on included. */
export const listDayPlans = (db: Database, { offset = 0, limit = PAGE_SIZE }: Page = {}): Promise<DayPlan[]> =>
  db.dayPlans.reverse().offset(offset).limit(limit).toArray();

const openPlan = async (db: Database): Promise<DayPlan> => found(await getDayPlan(db), "The day plan");

const loadPool = async (db: Database, orderIds: string[], productId: string): Promise<Pool> =>
  poolOf(await getSettings(db), await loadBooks(db, productId), orderIds);

async function choose(db: Database, plan: DayPlan, wanted: string[]): Promise<DayPlan> {
  const orders = present(await db.quotes.bulkGet([...new Set(wanted)])).filter(({ status }) => status === "accepted");
  const orderIds = orders.map(({ id }) => id);
  const parts: DayPart[] = [];
  for (const productId of new Set(orders.flatMap((order) => order.productIds))) {
    const before = plan.parts.find((part) => part.productId === productId);
    const part = partWith(
      await loadPool(db, orderIds, productId),
      productId,
      before?.plan ?? null,
      before?.finished ?? false,
    );
    parts.push({ ...part, finished: part.finished && part.quoted.mm === before?.quoted.mm });
  }
  const next = { ...plan, orderIds, parts: parts.sort((a, b) => b.quoted.cents - a.quoted.cents) };
  await db.dayPlans.put(next);
  return next;
}

/** Starts the day plan with these orders, or changes its orders. Products that this leaves alone keep their plans. */
export function chooseOrders(db: Database, orderIds: string[]): Promise<DayPlan> {
  return write(db, async ({ newId, now }) => {
    const plan = (await getDayPlan(db)) ?? { id: newId(), createdAt: now, releasedAt: null, orderIds: [], parts: [] };
    return choose(db, plan, orderIds);
  });
}

export const discardDayPlan = (db: Database): Promise<void> =>
  write(db, async () => db.dayPlans.delete((await getDayPlan(db))?.id ?? ""));

async function changePart(
  db: Database,
  productId: string,
  change: (pool: Pool, part: DayPart) => DayPart,
): Promise<boolean> {
  const plan = await getDayPlan(db);
  const part = plan?.parts.find((one) => one.productId === productId);
  if (!plan || !part) return false;
  const next = change(await loadPool(db, plan.orderIds, productId), part);
  await db.dayPlans.put({ ...plan, parts: plan.parts.map((one) => (one === part ? next : one)) });
  return true;
}

/** Stores a plan that a search found, unless it is dearer in money than the one in hand, or no longer holds. */
function offerPlan(db: Database, productId: string, plan: Cutting | null, finished: boolean): Promise<boolean> {
  return write(db, () =>
    changePart(db, productId, (pool, part) => {
      const [held, offered] = [
        partWith(pool, productId, part.plan, finished),
        partWith(pool, productId, plan, finished),
      ];
      return offered.plan && isNoDearer(offered.planned, held.planned) ? offered : held;
    }),
  );
}

export interface DayRun extends Solving {
  /** Products to search again. By default, those that are not finished. */
  productIds?: string[];
  /** How many products are searched at once. */
  lanes?: number;
  /** Called as a product's search starts, with its time limit, and without one as it ends. */
  onSearch?: (productId: string, seconds?: number) => void;
}

async function searchPart(
  db: Database,
  run: DayRun,
  orderIds: string[],
  part: DayPart,
  seconds: number,
  cores?: number,
): Promise<void> {
  const { productId } = part;
  const pool = await read(db, () => loadPool(db, orderIds, productId));
  let best: { plan: Cutting; figures: DayPart["planned"] } | undefined;
  let [saving, queued] = [Promise.resolve(true), false];
  const save = (finished: boolean): Promise<boolean> => offerPlan(db, productId, best?.plan ?? null, finished);
  const offer = (plan: Cutting): void => {
    const figures = pool.figures([plan]);
    if (best && !isNoDearer(figures, best.figures)) return;
    best = { plan, figures };
    if (queued) return;
    queued = true;
    // A failure to save shows in the save state, and the last save below throws it.
    saving = saving.then(() => ((queued = false), save(false))).catch(() => false);
  };
  const stopped = (): boolean => run.signal?.aborted ?? false;
  run.onSearch?.(productId, seconds);
  try {
    await searchPool(planningContext(), pool, part.plan, { solve: solverOf(run, cores), seconds, offer, stopped });
  } catch (error) {
    if (!stopped()) throw error;
  } finally {
    await saving;
  }
  await save(!stopped());
  run.onSearch?.(productId);
}

/**
 * Pools each product, storing every better plan as it is found. `seconds` is for the whole run. Aborting stops it and
 * resolves; calling it again, also after a reload, goes on from the stored plans.
 */
export async function runDayPlan(db: Database, run: DayRun): Promise<void> {
  const { orderIds, parts } = await openPlan(db);
  const deadline = Date.now() + 1000 * (run.seconds ?? DAY_SECONDS);
  // Small products first: they are soon proved, and leave their time to the large ones.
  const waiting = parts
    .filter((part) => run.productIds?.includes(part.productId) ?? !part.finished)
    .sort((a, b) => a.quoted.bars - b.quoted.bars);
  const lanes = Math.min(run.lanes ?? 2, waiting.length);
  const shareOf = (products: number): number => (deadline - Date.now()) / 1000 / Math.ceil(products / lanes);
  // On a busy machine searches overrun, and the largest products, which come last, must not be left without time.
  const least = shareOf(waiting.length) / 2;
  const lane = async (): Promise<void> => {
    for (let part = waiting.shift(); part && !run.signal?.aborted; part = waiting.shift()) {
      const seconds = Math.max(0.05, least, shareOf(waiting.length + 1));
      await searchPart(db, run, orderIds, part, seconds, lanes > 1 ? 1 : undefined);
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}

export interface DayJob extends Editable {
  /** The plan in hand, with each piece's order: the pooled one, or each of the quotes' own. */
  cuttings: Cutting[];
}

export function getDayJob(db: Database, productId: string): Promise<DayJob> {
  return read(db, async () => {
    const { orderIds, parts } = await openPlan(db);
    const pool = await loadPool(db, orderIds, productId);
    const plan = parts.find((part) => part.productId === productId)?.plan;
    const cuttings = plan ? [plan] : pool.quoted;
    return { ...editable(pool.problem, cuttings), cuttings };
  });
}

/** Takes patterns as a product's plan, whatever they cost. Null goes back to the quotes' own plans. */
export function setDayPatterns(db: Database, productId: string, edited: Edited | null): Promise<void> {
  return write(db, async () => {
    const taken = await changePart(db, productId, (pool) =>
      partWith(pool, productId, edited && cuttingFrom(pool.problem, edited), true),
    );
    if (!taken) throw new Refusal("That product is no longer in the day plan.");
  });
}

async function changedParts(db: Database, { orderIds, parts }: DayPlan): Promise<string[]> {
  const changed: string[] = [];
  for (const part of parts) {
    if (!isCurrent(await loadPool(db, orderIds, part.productId), part)) changed.push(part.productId);
  }
  return changed;
}

/** Whether an order of the day plan was cancelled, or a bar that it takes has gone. `chooseOrders` mends that. */
export function isDayPlanOutdated(db: Database): Promise<boolean> {
  return read(db, async () => {
    const plan = await getDayPlan(db);
    if (!plan) return false;
    const orders = await db.quotes.bulkGet(plan.orderIds);
    return orders.some((order) => order?.status !== "accepted") || (await changedParts(db, plan)).length > 0;
  });
}

export type ReleaseResult =
  | { ok: true; workIds: string[] }
  /** Orders or stock have changed. The day plan is brought up to date, and these products are to be run again. */
  | { ok: false; reason: "stock-changed"; productIds: string[] }
  /** These products leave pieces without a bar. With `allowUnplaced` they go to the saw as owed. */
  | { ok: false; reason: "unplaced"; productIds: string[] };

export function releaseDayPlan(db: Database, { allowUnplaced = false } = {}): Promise<ReleaseResult> {
  return write(db, async (context) => {
    const plan = await openPlan(db);
    const changed = await changedParts(db, plan);
    const { orderIds, parts } = await choose(db, plan, plan.orderIds);
    if (changed.length > 0) return { ok: false, reason: "stock-changed", productIds: changed };
    if (parts.length === 0) throw new Refusal("The day plan has no accepted order.");
    const short = parts.filter((part) => part.planned.unplaced > 0).map((part) => part.productId);
    if (short.length > 0 && !allowUnplaced) return { ok: false, reason: "unplaced", productIds: short };
    const settings = await getSettings(db);
    const workIds: string[] = [];
    for (const part of parts) {
      const works = await changeBooks(db, part.productId, {}, (books) =>
        release(context, books, poolOf(settings, books, orderIds), part.plan),
      );
      workIds.push(...works.map(({ id }) => id));
    }
    const kept = parts.map((part) => ({ ...part, plan: null }));
    await db.dayPlans.put({ ...plan, orderIds, parts: kept, releasedAt: context.now });
    return { ok: true, workIds };
  });
}
