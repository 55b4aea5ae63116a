import * as z from "zod/mini";
import { later, t } from "../../../words/t";
import { changeBooks } from "../../books";
import { command, type Run } from "../../command";
import { dayCommands } from "../../day/commands";
import { withStage } from "../../delivery/follow";
import { needsPlanning, numbered, stateOf } from "../../plans/cutting";
import { planSchema } from "../../plans/editing";
import { id, type Cutting, type Notice, type Quote, type QuoteLine } from "../../records";
import { Refusal } from "../../refusal";
import type { Books } from "../../stock/stock";
import { putQuote, quoteIn } from "../drafts";
import { holdsFor, isPlanFor, reserve } from "../quote";
import { changesBetween, versionsOf } from "../versions";
import { amended, amendmentShape, prepare, type Share } from "./amendment";
import { takeBack, worksOf } from "./take-back";

export type AmendResult =
  | { ok: true; quote: Quote }
  /** Stock, the saw's progress or a price is no longer what the preview showed. Preview it again. */
  | { ok: false; reason: "changed" };

function linesChanged(before: QuoteLine[], after: QuoteLine[]): Notice["lines"] {
  const [was, is] = [before, after].map((lines) => new Map(lines.map((line) => [line.id, line])));
  return [...new Map([...was!, ...is!])].flatMap(([key, { mark, length, note }]) => {
    const old = was!.get(key);
    const counts = { before: old?.quantity ?? 0, after: is!.get(key)?.quantity ?? 0 };
    const renamed = old && old.mark !== mark && { markBefore: old.mark };
    return counts.before !== counts.after || renamed || old?.note !== note
      ? { mark, length, ...counts, ...renamed }
      : [];
  });
}

/** New work goes straight to the saw if the order is there, and otherwise waits for the day plan with the rest of it. */
function amendBooks(run: Run, books: Books, [order, after]: [Quote, Quote], share: Share, plan?: Cutting): void {
  const { product, target, rest } = share;
  const atSaw = worksOf(books, order.id).filter((work) => stateOf(work) === "released");
  takeBack(run, books, target);
  if (rest) {
    const work = reserve(run, books, after, rest.part, plan!);
    if (order.status !== "accepted") {
      Object.assign(work, { releasedAt: run.now, bundles: work.bundles.map((bundle) => numbered(run, bundle)) });
      atSaw.push(work);
    }
  }
  const before = order.parts.find(({ productId }) => productId === product.id)?.lines ?? [];
  const lines = linesChanged(before, share.lines);
  const moved = after.due !== order.due && { due: after.due };
  // Sawn pieces may need another mark.
  const sawn = worksOf(books, order.id).findLast(({ releasedAt }) => releasedAt !== null);
  if (atSaw.length === 0 && sawn && lines.some(({ markBefore }) => markBefore !== undefined)) atSaw.push(sawn);
  if (lines.length === 0 && !moved) return;
  const notice = { id: run.newId(), at: run.now, order: order.number, customer: order.customer, lines, ...moved };
  for (const work of atSaw) work.notices = [...(work.notices ?? []), notice];
}

export const amendCommands = {
  /** `plans` and `total` are those of the preview, which is held against the books as they are now. */
  amendOrder: command(
    later("The amendment"),
    { ...amendmentShape, plans: z.record(id, planSchema), total: z.int() },
    async (run, { plans, total, ...amendment }): Promise<AmendResult> => {
      const { store } = run;
      const prepared = await prepare(store, run.now, amendment);
      const { order, shares } = prepared;
      for (const { product, rest } of shares) {
        const plan = plans[product.id];
        if (!rest && !plan) continue;
        if (!rest || !plan || !isPlanFor(plan, rest.problem.lines) || !holdsFor(rest.problem, plan))
          return { ok: false, reason: "changed" };
        if (needsPlanning(plan))
          throw new Refusal(
            t("{name} has pieces that fit no bar in stock and no trade length.", { name: product.name }),
          );
      }
      const after = amended(prepared, amendment, plans);
      if (after.price!.total !== total) return { ok: false, reason: "changed" };
      if (after.due === order.due && changesBetween(order, after).length === 0) return { ok: true, quote: order };
      const times = amendment.over + 1;
      await putQuote(store, { ...after, amended: { times, at: run.now }, earlier: versionsOf(order) });
      // New work comes first, so that the order never looks complete on the way.
      for (const share of shares.toSorted((a, b) => Number(!a.rest) - Number(!b.rest))) {
        const { product, workIds } = share;
        await changeBooks(run, product.id, { workIds }, (books) =>
          amendBooks(run, books, [order, after], share, plans[product.id]),
        );
      }
      const { orderIds = [] } = (await store.openDayPlan()) ?? {};
      if (orderIds.includes(order.id)) await dayCommands.chooseOrders.run(run, { orderIds });
      return { ok: true, quote: await putQuote(store, await withStage(run, await quoteIn(store, order.id))) };
    },
  ),
};
