// What an amendment does to the work that an order has. A work's lines keep their places and their pieces' shapes,
// since a tablet may still be sawing by them: only quantities and words change, and all that is new goes to a new work.
import { dropNeedlessPurchases } from "../../buying/purchases";
import type { Context } from "../../ids";
import { isOpen, isUncut, numbered, piecesFrom, placesCut, rebundle } from "../../plans/cutting";
import type { Bundle, Cutting, Line, QuoteLine, Work } from "../../records";
import { stopBegun } from "../../saw/booking";
import { arrivesBy, lotIn, type Books } from "../../stock/stock";
import type { Ordered } from "./lines";

/** One product of an order, as it is to be. */
export interface Target {
  orderId: string;
  due: string;
  wanted: QuoteLine[];
  ever: ReadonlyMap<string, Ordered>;
}

export interface TakenBack {
  /** By line, the pieces that are on order now: those wanted, or those sawn if they are more. */
  kept: Map<string, number>;
  /** The pieces to plan afresh. */
  rest: QuoteLine[];
  /** The bundles that were given up, to start a search from. */
  before: Cutting | null;
}

export const worksOf = (books: Books, orderId: string): Work[] =>
  books.works.filter(({ lines }) => lines.some((line) => line.orderId === orderId));

/** By line, an order's good pieces on the first `places` of each bundle. */
function piecesOf(works: readonly Work[], orderId: string, places: (bundle: Bundle) => number): Map<string, number> {
  const pieces = new Map<string, number>();
  for (const { lines, bundles } of works) {
    for (const bundle of bundles) {
      for (const bar of bundle.bars) {
        for (const [place, at] of bar.pieces.slice(0, places(bundle)).entries()) {
          const { id, orderId: whose } = lines[at]!;
          if (whose === orderId && !bar.spoiled.includes(place)) pieces.set(id, (pieces.get(id) ?? 0) + 1);
        }
      }
    }
  }
  return pieces;
}

/** By line, the pieces that are off their bars, also of bundles that are only begun. */
export const cutPieces = (works: readonly Work[], orderId: string): Map<string, number> =>
  piecesOf(works, orderId, (bundle) => (isOpen(bundle) ? placesCut(bundle) : Infinity));

const allPieces = (works: readonly Work[], orderId: string): Map<string, number> =>
  piecesOf(works, orderId, () => Infinity);

/** A begun bundle runs to its end, unless that would cut more than is kept. */
function stopWhereNeeded(context: Context, books: Books, orderId: string, kept: Map<string, number>): void {
  for (const work of worksOf(books, orderId)) {
    stopBegun(context, books, work, (bundle) => {
      const certain = piecesOf(worksOf(books, orderId), orderId, (one) => (isUncut(one) ? 0 : Infinity));
      const here = { ...work, bundles: [bundle] };
      const cut = cutPieces([here], orderId);
      return [...allPieces([here], orderId)].some(
        ([id, pieces]) => pieces > (cut.get(id) ?? 0) && certain.get(id)! > (kept.get(id) ?? 0),
      );
    });
  }
}

/**
 * Work that is not released is planned afresh as a whole. At the saw, only bundles that would cut too much or come too
 * late are touched: the order's own are given up, and those shared with other orders lose just those pieces.
 */
function giveUp(context: Context, books: Books, { orderId, due }: Target, kept: Map<string, number>): Cutting | null {
  const works = worksOf(books, orderId).sort((a, b) => Number(a.releasedAt !== null) - Number(b.releasedAt !== null));
  const made = allPieces(works, orderId);
  const isOver = ({ id }: Line): boolean => made.get(id)! > (kept.get(id) ?? 0);
  const isLate = (lotId: string): boolean => !arrivesBy(lotIn(books, lotId) ?? { arrives: null }, due);
  let before: Cutting | null = null;
  for (const work of works) {
    const given: Bundle[] = [];
    const isOurs = (at: number): boolean => work.lines[at]!.orderId === orderId;
    const takeOff = (at: number): void => void made.set(work.lines[at]!.id, made.get(work.lines[at]!.id)! - 1);
    for (const bundle of work.bundles.filter(isUncut).reverse()) {
      const pieces = bundle.bars.flatMap((bar) => bar.pieces);
      const leaves = (lotId: string, at: number): boolean => isOurs(at) && (isLate(lotId) || isOver(work.lines[at]!));
      const isTouched = bundle.bars.some((bar) => bar.pieces.some((at) => leaves(bar.lotId, at)));
      let put: Bundle[] = [];
      if (pieces.every(isOurs) && (isTouched || work.releasedAt === null)) {
        pieces.forEach(takeOff);
        given.unshift(bundle);
      } else if (isTouched) {
        const stays = bundle.bars.map(({ lotId, pieces: own }) =>
          own.map((at) => {
            if (!leaves(lotId, at)) return true;
            takeOff(at);
            return false;
          }),
        );
        put = rebundle(context, work, bundle, (bar, place) => stays[bar]![place]!).map((left) =>
          numbered(context, left),
        );
      } else continue;
      work.bundles = work.bundles.flatMap((other) => (other === bundle ? put : other));
    }
    if (given.length > 0) before ??= { ...work, bundles: given };
  }
  return before;
}

/** Leaves each work wanting just what its bundles give. Returns, by line, what none of them gives. */
function shareOut(works: readonly Work[], orderId: string, kept: Map<string, number>): Map<string, number> {
  const left = new Map(kept);
  const waits = (work: Work): number => Number(work.bundles.some(isOpen));
  for (const work of works.toSorted((a, b) => waits(b) - waits(a))) {
    const made = piecesFrom(work.lines, work.bundles);
    work.lines = work.lines.map((line, at) => {
      if (line.orderId !== orderId) return line;
      const quantity = Math.min(made[at]!, left.get(line.id) ?? 0);
      left.set(line.id, (left.get(line.id) ?? 0) - quantity);
      return { ...line, quantity };
    });
  }
  return left;
}

/** `books` must hold all of the order's work, closed or not. */
export function takeBack(context: Context, books: Books, target: Target): TakenBack {
  const { orderId, due, wanted, ever } = target;
  const byId = new Map(wanted.map((line) => [line.id, line]));
  const works = worksOf(books, orderId);
  const kept = new Map(wanted.map(({ id, quantity }) => [id, quantity]));
  for (const [id, cut] of cutPieces(works, orderId)) {
    kept.set(id, Math.max(kept.get(id) ?? 0, Math.min(cut, ever.get(id)?.most ?? 0)));
  }
  const more = new Map(kept);
  let isLate = false;
  for (const work of works) {
    const wasDue = work.lines.find((line) => line.orderId === orderId)!.due;
    work.lines = work.lines.map((line) => {
      if (line.orderId !== orderId) return line;
      more.set(line.id, (more.get(line.id) ?? 0) - line.quantity);
      const { mark, note } = byId.get(line.id) ?? line;
      return { ...line, due, mark, note };
    });
    const lots = work.bundles.filter(isUncut).flatMap(({ bars }) => bars.map(({ lotId }) => lotIn(books, lotId)));
    isLate ||= due < wasDue && lots.some((lot) => lot && !arrivesBy(lot, due));
  }
  if (!isLate && [...more.values()].every((pieces) => pieces === 0)) return { kept, rest: [], before: null };

  stopWhereNeeded(context, books, orderId, kept);
  const before = giveUp(context, books, target, kept);
  const left = shareOut(works, orderId, kept);
  dropNeedlessPurchases(context, books);
  const rest = wanted.flatMap((line) => (left.get(line.id)! > 0 ? { ...line, quantity: left.get(line.id)! } : []));
  return { kept, rest, before };
}
