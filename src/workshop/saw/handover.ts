// The office sends a picture of its books; the tablet sends its actions. A tablet's books are always the office's
// last picture with the tablet's later actions done again on top, so the two agree once the office has them all.
import type { Run } from "../command";
import type { Context } from "../ids";
import { newProduct } from "../plans/costs";
import { isOpen, piecesFrom } from "../plans/cutting";
import type { Bundle, Product, Work } from "../records";
import { book, type Books } from "../stock/stock";
import { naming } from "./change";
import type { Action, Conflict, WorkFile } from "./records";
import { takeIn } from "./take-in";

/**
 * Whether an office with these cursors has taken a step in. Version 1 knows a tablet only by its books' id, which a
 * second tablet shares if it was set up from a backup.
 */
export const isTakenIn = (seen: WorkFile["seen"], tablet: string, { at, by = tablet }: Action): boolean =>
  at <= Math.max(seen[tablet] ?? 0, seen[by] ?? 0);

export const productOnTablet = (office: string, sent: WorkFile["products"][number]): Product => ({
  ...newProduct(sent.id, sent.name),
  kgPerM: sent.kgPerM,
  office,
});

/**
 * Work that is not released only tells a tablet which bars are not free. This tells the same with one square piece on
 * each bar, so that an order which waits in the office does not keep a tablet of version 1 from its plain work.
 */
export function asReservation({ id: workId, productId, saw, costs, lines, bundles }: Work): Work {
  const { kerf, trim, freeKerfs } = saw;
  return {
    id: workId,
    productId,
    releasedAt: null,
    saw: { kerf, trim, freeKerfs },
    costs,
    lines: lines.map(({ angles: _angles, plane: _plane, compound: _compound, barredLots: _lots, ...line }) => ({
      ...line,
      tight: false,
    })),
    bundles: bundles.map(({ angles: _angles, bars, ...bundle }) => ({
      ...bundle,
      bars: bars.map((bar) => ({ ...bar, pieces: bar.pieces.slice(0, 1), keep: 0 })),
    })),
  };
}

/** Work that the office no longer lists keeps what was sawn, but for what is to be done again, and wants nothing more. */
function closed(work: Work, pending: readonly Action[]): Work {
  const again = pending.flatMap(({ kind, put }) => (kind === "finish" ? put.map(({ id }) => id) : []));
  const bundles = work.bundles.filter((bundle) => !isOpen(bundle) && !again.includes(bundle.id));
  const made = piecesFrom(work.lines, bundles);
  return {
    ...work,
    bundles,
    lines: work.lines.map((line, at) => ({ ...line, quantity: Math.min(line.quantity, made[at]!) })),
  };
}

/**
 * Sets a tablet's books to the office's, and does the actions that the office lacks again. What was sawn stays sawn
 * whatever the office has done meanwhile, so that nobody saws it twice. Returns the actions that the office will dispute.
 */
export function rebase(
  context: Context,
  books: Books,
  sent: Pick<Books, "lots" | "works">,
  pending: Action[],
): Conflict[] {
  const isSent = (record: { id: string }): boolean => [...sent.lots, ...sent.works].some((one) => one.id === record.id);
  const draft: Books = {
    product: books.product,
    lots: [...sent.lots, ...books.lots.filter((lot) => !isSent(lot)).map((lot) => ({ ...lot, count: 0 }))],
    works: [
      ...sent.works,
      ...books.works.filter((work) => !isSent(work) && work.releasedAt !== null).map((work) => closed(work, pending)),
    ],
    entries: [],
  };
  const conflicts = pending.flatMap((action): Conflict[] => {
    const own = books.works.find(({ id }) => id === action.workId);
    const { reason } = takeIn(context, draft, action, true, own);
    return reason ? [{ id: action.id, action, reason, state: "open" }] : [];
  });
  const counts = new Map(books.lots.map((lot) => [lot.id, lot.count]));
  books.works = draft.works;
  books.lots = draft.lots.map((target) => {
    const lot = { ...target, count: counts.get(target.id) ?? 0 };
    book(context, books, lot, target.count - lot.count, { cause: "handover" });
    return lot;
  });
  return conflicts;
}

export type Step = Omit<Action, "id" | "at" | "by" | "basis">;

/**
 * The `begun` bundles that this command has booked as sawn so far. They come off the saw for that, so each is a step:
 * by the time that the office hears of them, its books might have let them go on.
 */
export function stoppedBy({ command }: Run, { product, works }: Books, begun: readonly Bundle[]): Step[] {
  return works.flatMap(({ id: workId, bundles }) =>
    bundles.flatMap((bundle): Step | [] => {
      const was = bundle.sawing?.startsWith(command) ? begun.find(({ id }) => id === bundle.id) : undefined;
      if (!was) return [];
      return { kind: "finish", productId: product.id, workId, remove: [naming(was)], put: [bundle], lost: null, was };
    }),
  );
}
