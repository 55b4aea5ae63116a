import type { Job } from "../model/job";
import type { Pattern } from "../model/plan";
import { changedParts, loadPool, openPlan, provedFor } from "../workshop/day/commands";
import { editable, type Editable } from "../workshop/plans/editing";
import { unbarred } from "../workshop/plans/problem";
import type { Cutting, DayPlan, Work } from "../workshop/records";
import type { Database } from "./database";
import { PAGE_SIZE, type Page } from "./paging";
import { read, storeOver } from "./runner";

/** The plan that is being worked on. There is at most one. */
export const getDayPlan = async (db: Database): Promise<DayPlan | null> => (await storeOver(db).openDayPlan()) ?? null;

/** Newest first, the one being worked on included. */
export const listDayPlans = (db: Database, { offset = 0, limit = PAGE_SIZE }: Page = {}): Promise<DayPlan[]> =>
  db.dayPlans.reverse().offset(offset).limit(limit).toArray();

export interface DayJob extends Editable {
  /** The plan in hand, with each piece's order: the pooled one, or each of the quotes' own. */
  cuttings: Cutting[];
  /** The same plan with one row for equal pieces, as it is bundled at the saw. */
  shown: { job: Job; patterns: Pattern[]; pinned: Pattern[] };
  /** No plan of the job that keeps the pins costs less. Null until a search of this very job has proved one. */
  lowerBound: number | null;
  /** Orders that are mitred in the other plane, and keep their own plans. */
  apart: Work[];
}

export function getDayJob(db: Database, productId: string): Promise<DayJob> {
  return read(db, async (store) => {
    const day = await openPlan(store);
    const { problem, quoted, apart } = await loadPool(store, day, productId);
    const { plan = null, proof } = day.parts.find((part) => part.productId === productId) ?? {};
    const cuttings = plan ? [plan] : quoted;
    const lowerBound = proof?.of === provedFor(problem.job, problem, plan) ? proof.lowerBound : null;
    return {
      ...editable(problem, cuttings),
      cuttings,
      shown: editable(unbarred(problem), cuttings),
      lowerBound,
      apart,
    };
  });
}

/** Whether an order of the day plan was cancelled, or a bar that it takes has gone. `chooseOrders` mends that. */
export function isDayPlanOutdated(db: Database): Promise<boolean> {
  return read(db, async (store) => {
    const plan = await getDayPlan(db);
    if (!plan) return false;
    const orders = await db.quotes.bulkGet(plan.orderIds);
    return orders.some((order) => order?.status !== "accepted") || (await changedParts(store, plan)).length > 0;
  });
}
