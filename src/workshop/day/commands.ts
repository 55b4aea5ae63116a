import * as z from "zod/mini";
import type { Job } from "../../model/job";
import { barCount, patternKey } from "../../model/plan";
import { later, t } from "../../words/t";
import { changeBooks, loadBooks } from "../books";
import { checksum } from "../checksum";
import { command } from "../command";
import { cuttingFrom, editedSchema, jobSchema, planSchema } from "../plans/editing";
import { patternsOf } from "../plans/patterns";
import type { Problem } from "../plans/problem";
import { day, id, type Cutting, type DayPart, type DayPlan } from "../records";
import { found, Refusal } from "../refusal";
import { idsOf, settingsIn, type Reader, type Store } from "../store";
import { undoable } from "../undo/undoable";
import { isCurrent, isNoDearer, partWith, poolOf, release, type Pool } from "./day-plan";

export const openPlan = async (store: Reader): Promise<DayPlan> => found(await store.openDayPlan(), t("The day plan"));

export const loadPool = async (
  store: Reader,
  { orderIds, cutOn }: Pick<DayPlan, "orderIds" | "cutOn">,
  productId: string,
): Promise<Pool> => poolOf(await settingsIn(store), await loadBooks(store, productId), orderIds, cutOn);

async function choose(
  store: Store,
  plan: DayPlan,
  wanted: string[],
  plans: Pick<DayPart, "productId" | "plan">[] = [],
): Promise<DayPlan> {
  const orders = (await store.get("quotes", [...new Set(wanted)])).filter(({ status }) => status === "accepted");
  const orderIds = idsOf(orders);
  const parts: DayPart[] = [];
  for (const productId of new Set(orders.flatMap((order) => order.parts.map((part) => part.productId)))) {
    const pool = await loadPool(store, { ...plan, orderIds }, productId);
    if (pool.quoted.length + pool.apart.length === 0) continue;
    const before = plan.parts.find((part) => part.productId === productId);
    const given = plans.find((part) => part.productId === productId);
    const part = partWith(pool, productId, (given ?? before)?.plan ?? null, !given && (before?.finished ?? false));
    parts.push({ ...part, proof: before?.proof, finished: part.finished && part.quoted.mm === before?.quoted.mm });
  }
  const next = { ...plan, orderIds, parts: parts.sort((a, b) => b.quoted.cents - a.quoted.cents) };
  await store.put("dayPlans", [next]);
  return next;
}

/** Version 1 could leave several open, under a clock that went back. */
async function discardOpen(store: Store): Promise<void> {
  for (let plan = await store.openDayPlan(); plan; plan = await store.openDayPlan())
    await store.remove("dayPlans", [plan.id]);
}

/** False if the product is not in the day plan. */
async function changePart(
  store: Store,
  productId: string,
  change: (pool: Pool, part: DayPart) => DayPart,
): Promise<boolean> {
  const plan = await store.openDayPlan();
  const part = plan?.parts.find((own) => own.productId === productId);
  if (!plan || !part) return false;
  const next = { proof: part.proof, ...change(await loadPool(store, plan, productId), part) };
  await store.put("dayPlans", [{ ...plan, parts: plan.parts.map((own) => (own === part ? next : own)) }]);
  return true;
}

/** Names a job and a plan's pins: a bound holds for as long as they stay the same. */
export function provedFor(job: Job, problem: Problem, plan: Cutting | null): string {
  const pins = patternsOf(problem, plan ? [plan] : [], true).map((pin) => `${patternKey(pin)}:${barCount(pin)}`);
  return checksum(JSON.stringify([job, pins.sort()]));
}

/** The products that can no longer be released as they were shown. */
export async function changedParts(store: Reader, plan: DayPlan): Promise<string[]> {
  const changed: string[] = [];
  for (const part of plan.parts) {
    if (!isCurrent(await loadPool(store, plan, part.productId), part)) changed.push(part.productId);
  }
  return changed;
}

export type ReleaseResult =
  | { ok: true; workIds: string[] }
  /** Orders or stock have changed. The day plan is brought up to date, and these products are to be run again. */
  | { ok: false; reason: "stock-changed"; productIds: string[] }
  /** These products leave pieces without a bar. With `allowUnplaced` they go to the saw as owed. */
  | { ok: false; reason: "unplaced"; productIds: string[] };

const PLAN = later("The day plan");

export const dayCommands = {
  /**
   * Starts the day plan with these orders, or changes its orders. Products that this leaves alone keep their plans.
   * `plans` take the place of those in hand, where they hold. Its day stays, unless `cutOn` is another or null.
   */
  chooseOrders: command(
    PLAN,
    {
      orderIds: z.array(id),
      cutOn: z.optional(z.nullable(day)),
      plans: z.optional(z.array(z.object({ productId: id, plan: z.nullable(planSchema) }))),
    },
    async ({ store, newId, now }, { orderIds, cutOn, plans }) => {
      const blank = { id: newId(), createdAt: now, releasedAt: null, orderIds: [], parts: [] };
      const { cutOn: before, ...plan }: DayPlan = (await store.openDayPlan()) ?? blank;
      const on = cutOn === undefined ? before : cutOn;
      return choose(store, { ...plan, ...(on && { cutOn: on }) }, orderIds, plans);
    },
  ),

  discardDayPlan: command(PLAN, {}, ({ store }) => discardOpen(store)),

  /** Stores a search's bound, and its plan unless that is dearer in money than the one in hand, or no longer holds. */
  offerDayPlan: command(
    PLAN,
    { productId: id, job: jobSchema, plan: planSchema, lowerBound: z.nullable(z.number()) },
    ({ store }, { productId, job, plan, lowerBound }) =>
      changePart(store, productId, (pool, part) => {
        const [held, offered] = [partWith(pool, productId, part.plan, false), partWith(pool, productId, plan, false)];
        const next = offered.plan && isNoDearer(offered.planned, held.planned) ? offered : held;
        if (lowerBound === null) return next;
        const of = provedFor(job, pool.problem, next.plan);
        const known = part.proof?.of === of ? part.proof.lowerBound : 0;
        return { ...next, proof: { lowerBound: Math.max(known, lowerBound), of } };
      }),
  ),

  /** Notes that a product's search has run to its end. */
  finishDayPart: command(PLAN, { productId: id }, ({ store }, { productId }) =>
    changePart(store, productId, (pool, part) => partWith(pool, productId, part.plan, true)),
  ),

  /** Takes patterns as a product's plan, whatever they cost. Null goes back to the quotes' own plans. */
  setDayPatterns: command(
    PLAN,
    { productId: id, edited: z.nullable(editedSchema) },
    async (run, { productId, edited }) => {
      const taken = await changePart(run.store, productId, (pool) =>
        partWith(pool, productId, edited && cuttingFrom(run, pool.problem, edited), true),
      );
      if (!taken) throw new Refusal(t("That product is no longer in the day plan."));
    },
  ),

  releaseDayPlan: undoable(
    command(PLAN, { allowUnplaced: z.optional(z.boolean()) }, async (run, args): Promise<ReleaseResult> => {
      const { store } = run;
      const plan = await openPlan(store);
      const changed = await changedParts(store, plan);
      const { orderIds, parts } = await choose(store, plan, plan.orderIds);
      if (changed.length > 0) return { ok: false, reason: "stock-changed", productIds: changed };
      if (parts.length === 0) throw new Refusal(t("The day plan has no accepted order."));
      const short = parts.filter((part) => part.planned.unplaced > 0).map((part) => part.productId);
      if (short.length > 0 && !args.allowUnplaced) return { ok: false, reason: "unplaced", productIds: short };
      const settings = await settingsIn(store);
      const workIds: string[] = [];
      for (const part of parts) {
        const works = await changeBooks(run, part.productId, {}, (books) =>
          release(run, books, poolOf(settings, books, orderIds, plan.cutOn), part.plan),
        );
        workIds.push(...idsOf(works));
      }
      const kept = parts.map(({ proof: _proof, ...part }) => ({ ...part, plan: null }));
      await store.put("dayPlans", [{ ...plan, orderIds, parts: kept, releasedAt: run.now }]);
      await discardOpen(store);
      return { ok: true, workIds };
    }),
  ),
};
