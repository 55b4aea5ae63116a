// Booking a step that was taken on another device, or on an older picture of the books.
import { t } from "../../words/t";
import type { Context } from "../ids";
import { isOpen, isSound, numbered, owedBy, piecesFrom, shapeOf } from "../plans/cutting";
import type { Bundle, Lot, Work } from "../records";
import { Refusal } from "../refusal";
import { addLot, lotIn, offcutLotId, type Books } from "../stock/stock";
import { apply, dropSurplus, objectionTo, type Objection } from "./booking";
import { bundlesAfter, noteMeasured } from "./change";
import { countsAround, noteCounts, type CountQuestion } from "./counts";
import type { Action } from "./records";
import { restate } from "./restate";
import { relabelled } from "./twice";

const damaged = (): Refusal => new Refusal(t("The file is damaged: a bundle does not fit its work."));

/** The work that a step belongs to. If we have lost it, the tablet's is taken up, wanting nothing as yet. */
function workFor(books: Books, action: Action, sent?: Work): Work | undefined {
  const named = [...action.remove, ...action.put].map(({ id }) => id);
  const holder = books.works.find(({ bundles }) => bundles.some(({ id }) => named.includes(id)));
  const known = [holder, ...[action.workId, `${action.workId}~`].map((id) => books.works.find((one) => one.id === id))];
  const fitting = known.find((work) => work && isSound({ ...work, bundles: action.put }));
  if (fitting || (!sent && !known.some(Boolean))) return fitting;
  if (!sent || known[2] || !isSound({ ...sent, bundles: action.put })) throw damaged();
  const lines = sent.lines.map((line) => ({ ...line, quantity: 0 }));
  const id = known[1] ? `${action.workId}~` : action.workId;
  const work = {
    ...sent,
    id,
    productId: books.product.id,
    lines,
    bundles: [],
    releasedAt: sent.releasedAt ?? action.at,
  };
  books.works.push(work);
  return work;
}

/**
 * Pieces that these bundles give beyond their work's lines are taken off other work for the same order, where they are not
 * yet sawn. Returns whether released work lost a bundle by that.
 */
export function claim(context: Context, books: Books, work: Work, bundles: Bundle[]): boolean {
  const surplus = owedBy({ ...work, bundles }).map((owed) => -owed);
  let displaces = false;
  for (const other of surplus.some((pieces) => pieces > 0) ? books.works.filter((one) => one !== work) : []) {
    const sawn = piecesFrom(
      other.lines,
      other.bundles.filter((bundle) => !isOpen(bundle)),
    );
    other.lines.forEach((line, place) => {
      const at = work.lines.findIndex(
        (own) => own.id === line.id && own.orderId === line.orderId && shapeOf(own) === shapeOf(line),
      );
      const pieces = Math.min(surplus[at] ?? 0, line.quantity - sawn[place]!);
      if (pieces <= 0) return;
      line.quantity -= pieces;
      work.lines[at]!.quantity += pieces;
      surplus[at]! -= pieces;
    });
    const before = other.bundles.filter(isOpen).length;
    dropSurplus(context, books, other);
    displaces ||= other.releasedAt !== null && other.bundles.filter(isOpen).length < before;
  }
  return displaces;
}

/** The tablet goes on calling its offcuts by its own lengths, and may have planned on them. */
function linkOffcuts(books: Books, theirs: Bundle, ours: Bundle, twice: boolean): void {
  theirs.bars.forEach(({ keep }, at) => {
    const id = offcutLotId(theirs, at);
    const offcut: Lot | undefined = lotIn(books, offcutLotId(ours, at));
    if (keep === 0 || !offcut || offcut.id === id) return;
    if (twice) offcut.from = [...(offcut.from ?? []), id];
    else (lotIn(books, id) ?? addLot(books, { id, length: keep, offcut: true })).movedTo = offcut.id;
  });
}

export interface Outcome {
  /** Why the books object. The step is then booked only if it was forced. */
  reason: Objection | null;
  /** Of a step that was booked. */
  questions: CountQuestion[];
}

/** Whether a step is booked against an objection. Only "twice" and "once" also say how often its bundle was sawn. */
export type Force = boolean | "twice" | "once";

/** Books a tablet's step, unless the books object to it and it is not forced. `sent` is its work as the tablet has it. */
export function takeIn(context: Context, books: Books, action: Action, force: Force, sent?: Work): Outcome {
  const ours = workFor(books, action, sent);
  if (!ours) return { reason: "cancelled", questions: [] };
  noteMeasured(ours, action);
  const draft = JSON.parse(JSON.stringify(books)) as Books;
  const work = draft.works.find(({ id }) => id === ours.id)!;
  const restated = restate(context, draft, work, action, force === "once");
  if (!restated) return { reason: null, questions: [] };
  const { twice = false } = restated;
  if (twice && force !== "twice") {
    // That is the office's question. Until it answers, a tablet shows what it has sawn as the one sawing.
    if (force && books.product.office !== null) takeIn(context, books, action, "once", sent);
    return { reason: "twice", questions: [] };
  }
  // Two saws that miss a bar of one bundle each strap its other bars anew, under the same labels.
  const staying = bundlesAfter(work, { ...restated.change, put: [] });
  const put = restated.change.put.map((bundle) => {
    if (!isOpen(bundle)) return relabelled(draft, bundle);
    return action.kind === "missing" ? relabelled(draft, bundle, staying) : bundle;
  });
  const change = { ...restated.change, put };
  if (!isSound({ ...work, bundles: change.put })) throw damaged();
  const displaces = claim(context, draft, work, bundlesAfter(work, change));
  const counts = countsAround(draft, work, change, action);
  noteCounts(context, draft, work, change, counts);
  const gone = counts.flatMap((count) => (count.gone ? count.lotId : []));
  // The office has said that there was a second sawing, so its further pieces are no news.
  const isSecond = change.kind !== "replan" && change.kind !== "missing" && action.put[0]!.id !== put[0]!.id;
  const objection = displaces ? "replanned" : objectionTo(draft, work, change, gone);
  const reason = twice ? "twice" : isSecond && objection !== "bar-taken" ? null : objection;
  if (reason && !force) return { reason, questions: [] };
  apply(context, draft, work, change, gone);
  if (change.kind === "finish") {
    linkOffcuts(draft, action.put[0]!, put[0]!, isSecond);
    for (const one of draft.works) {
      one.bundles = one.bundles.map((bundle) => (isOpen(bundle) ? relabelled(draft, bundle) : bundle));
    }
  }
  // Work is at the saw once a step was taken on it, even if these books are from before its release.
  if (work.releasedAt === null) {
    work.releasedAt = context.now;
    work.bundles = work.bundles.map((bundle) => numbered(context, bundle));
  }
  Object.assign(books, draft);
  return { reason, questions: counts.flatMap(({ sure, ...question }) => (sure ? [] : question)) };
}
