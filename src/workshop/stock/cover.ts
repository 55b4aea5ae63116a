// After lots have changed: every open bundle keeps its steel where it can, and is dropped where it cannot.
import type { Context } from "../ids";
import { groupBy, isBegun, isOpen, keepingMeasured, numbered, rebundle, withRests } from "../plans/cutting";
import type { Bar, Bundle, Lot, Work } from "../records";
import { isBarredBy, liveLot, lotIn, partsOf, reservedBy, type Books } from "./stock";

/** Numbers of the orders that lost bars by a change, and now need re-planning. */
export type Displaced = string[];

const ordersOn = ({ lines }: Work, bars: readonly Bar[]): string[] =>
  bars.flatMap(({ pieces }) => pieces.map((line) => lines[line]!.order));

function lotNow(books: Books, bundle: Bundle, { lotId }: Bar): Pick<Lot, "id" | "length" | "offcut"> {
  const named = lotIn(books, lotId);
  return named ? liveLot(books, named) : { ...bundle, id: lotId };
}

/** Whether a corrected length has made a bundle's bars unequal, or too short for its pieces. */
export function comesApart(books: Books, work: Work, bundle: Bundle): boolean {
  const lots = bundle.bars.map((bar) => lotNow(books, bundle, bar));
  const { length, offcut } = lots[0]!;
  if (lots.some((lot) => lot.length !== length || lot.offcut !== offcut)) return true;
  if (length === bundle.length && offcut === bundle.offcut) return false;
  return withRests({ ...work, bundles: [{ ...bundle, length, offcut }] }).bundles.length === 0;
}

/** A bundle on the lots that hold its bars now. Bars that have become unequal are strapped apart. */
function followed(context: Context, books: Books, work: Work, bundle: Bundle, displaced: Displaced): Bundle[] {
  const lotOf = (bar: Bar): ReturnType<typeof lotNow> => lotNow(books, bundle, bar);
  if (!isOpen(bundle) || bundle.bars.every((bar) => lotOf(bar).id === bar.lotId)) return [bundle];
  const groups = [...groupBy(bundle.bars, (bar) => `${lotOf(bar).length} ${lotOf(bar).offcut}`).values()];
  return groups.flatMap((bars) => {
    const { length, offcut } = lotOf(bars[0]!);
    const moved = { ...bundle, length, offcut, bars: bars.map((bar) => ({ ...bar, lotId: lotOf(bar).id })) };
    const isAlike = length === bundle.length && offcut === bundle.offcut;
    const fitting = isAlike
      ? [moved]
      : withRests({ ...work, bundles: [moved] }).bundles.map((part) =>
          keepingMeasured(work, { ...bundle, bars }, part),
        );
    if (fitting.length === 0) displaced.push(...ordersOn(work, bars));
    const strapped = groups.length > 1 ? fitting.flatMap((part) => rebundle(context, work, part, () => true)) : fitting;
    return work.releasedAt === null ? strapped : strapped.map((part) => numbered(context, part));
  });
}

/** Bars that a lot lacks are taken from the rest of its delivery, where that has some free, or uncut for a begun bundle. */
function spill(books: Books, reserved: Map<string, number>): void {
  const free = ({ id, count }: Lot): number => count - (reserved.get(id) ?? 0);
  const begun = books.works.flatMap(({ bundles }) => bundles.filter(isBegun).flatMap(({ bars }) => bars));
  const uncut = ({ id, count }: Lot): number => count - begun.filter(({ lotId }) => lotId === id).length;
  for (const { lines, bundles } of books.works.toReversed()) {
    for (const bar of bundles
      .filter(isOpen)
      .flatMap(({ bars }) => bars)
      .reverse()) {
      const lot = lotIn(books, bar.lotId);
      if (!lot || free(lot) >= 0) continue;
      const parts = partsOf(books, lot.id, lot).filter(
        (part) => !bar.pieces.some((line) => isBarredBy(lines[line]!, part)),
      );
      const mayDisplace = begun.includes(bar) && uncut(lot) < 0;
      const other = parts.find((part) => free(part) > 0) ?? parts.find((part) => mayDisplace && uncut(part) > 0);
      if (!other) continue;
      reserved.set(lot.id, reserved.get(lot.id)! - 1).set(other.id, (reserved.get(other.id) ?? 0) + 1);
      bar.lotId = other.id;
    }
  }
}

/**
 * Leaves no lot promised more bars than it has. The pieces of dropped bundles are then owed. Unreleased and newer work
 * gives way first, then `spared`, and bundles that are begun last.
 */
export function cover(context: Context, books: Books, spared?: Work): Displaced {
  const displaced: Displaced = [];
  if (books.lots.some(({ movedTo }) => movedTo)) {
    for (const work of books.works) {
      work.bundles = work.bundles.flatMap((bundle) => followed(context, books, work, bundle, displaced));
    }
  }
  const counts = new Map(books.lots.map((lot) => [lot.id, lot.count]));
  const reserved = reservedBy(books.works);
  const isShort = (lotId: string): boolean => reserved.get(lotId)! > (counts.get(lotId) ?? 0);
  if ([...reserved.keys()].some(isShort)) spill(books, reserved);
  const rank = (work: Work): number => (work === spared ? 2 : work.releasedAt === null ? 0 : 1);
  const open = books.works
    .toSorted((a, b) => rank(a) - rank(b) || (a.id < b.id ? 1 : -1))
    .flatMap((work) =>
      work.bundles
        .filter(isOpen)
        .reverse()
        .map((bundle) => ({ work, bundle, begun: isBegun(bundle) })),
    );
  for (const { work, bundle } of open.sort((a, b) => Number(a.begun) - Number(b.begun))) {
    if (!bundle.bars.some(({ lotId }) => isShort(lotId))) continue;
    work.bundles = work.bundles.filter((other) => other !== bundle);
    for (const { lotId } of bundle.bars) reserved.set(lotId, reserved.get(lotId)! - 1);
    displaced.push(...ordersOn(work, bundle.bars));
  }
  return [...new Set(displaced)];
}
