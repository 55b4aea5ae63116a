// Every step at the saw goes through `apply`: at once on the device where it is taken, and later in the office.
import { noteSawn } from "../buying/purchases";
import type { Context } from "../ids";
import { isBegun, isOpen, owedBy, piecesFrom } from "../plans/cutting";
import type { Bundle, Lot, Work } from "../records";
import { comesApart, cover, type Displaced } from "../stock/cover";
import { addLot, barsByLot, book, isOnBarredLot, liveLot, lotIn, offcutLotId, originsOf } from "../stock/stock";
import { partsOf, reservedBy, succeed, type Books, type Cause } from "../stock/stock";
import { bundlesAfter, noteMeasured, removedBy, stopping, type Change } from "./change";
import type { Conflict } from "./records";

export type Objection = Exclude<Conflict["reason"], "counted">;

const sawnOnes = (bundles: readonly Bundle[]): Bundle[] => bundles.filter((bundle) => !isOpen(bundle));

const offcutsOf = (bundles: readonly Bundle[]): string[] =>
  sawnOnes(bundles).flatMap((bundle) =>
    bundle.bars.flatMap(({ keep }, at) => (keep > 0 ? offcutLotId(bundle, at) : [])),
  );

interface Movement {
  /** The lot as the bundle names it. */
  lotId: string;
  bars: number;
  /** It is an offcut of the bundle, and not one of its bars. */
  made: boolean;
}

/** What a change does to stock. */
export function movementsOf(work: Work, change: Change): Movement[] {
  const movements = new Map<string, Movement>();
  const add = (lotId: string, bars: number, made: boolean): void =>
    void movements.set(lotId, { lotId, made, bars: (movements.get(lotId)?.bars ?? 0) + bars });
  for (const [bundles, sign] of [[removedBy(work, change), -1] as const, [change.put, 1] as const]) {
    for (const [lotId, bars] of barsByLot(sawnOnes(bundles))) add(lotId, -sign * bars, false);
    for (const lotId of offcutsOf(bundles)) add(lotId, sign, true);
  }
  return [...movements.values()].filter(({ bars }) => bars !== 0);
}

/** The lot whose count a movement changes. A new offcut is itself, whatever became of an earlier one of its id. */
export function holderOf(books: Books, { lotId, bars, made }: Movement): Lot | undefined {
  const named = lotIn(books, lotId);
  return named && !(made && bars > 0) ? liveLot(books, named) : named;
}

/** What a change writes off. */
export function lossOf(books: Books, { lost, wholeLot }: Change): Movement[] {
  if (!lost) return [];
  const one = { lotId: lost, bars: -1, made: false };
  return [wholeLot ? { ...one, bars: -(holderOf(books, one)?.count ?? 0) } : one];
}

/** An undone bundle's bars never left the rack. A stock-take since it was finished has seen that already. */
function isSeenUndone(work: Work, change: Change, { counted, count }: Lot, { made }: Movement): boolean {
  if (change.kind !== "undo" || !counted) return false;
  if (made) return count === 0 && counted.taken.length === 0;
  return !removedBy(work, change).some(({ sawing }) => sawing && counted.taken.includes(sawing));
}

/** Why the books do not allow a change; null if they do. `gone` are lots whose stock-take already lacks its bars. */
export function objectionTo(books: Books, work: Work, change: Change, gone: readonly string[] = []): Objection | null {
  const removed = removedBy(work, change);
  const after = { ...work, bundles: bundlesAfter(work, change) };
  const [owedBefore, owed] = [owedBy(work), owedBy(after)];
  const reopened = piecesFrom(work.lines, change.put.filter(isOpen));
  const surplus = work.lines.filter((_, at) => owed[at]! < 0 && (owed[at]! < owedBefore[at]! || reopened[at]! > 0));
  const wanted = new Set(
    books.works.flatMap(({ lines }) => lines.flatMap((line) => (line.quantity ? line.orderId : []))),
  );
  if (surplus.some(({ orderId }) => !wanted.has(orderId))) return "cancelled";
  const same = change.remove.every((named) => removed.some((b) => b.id === named.id && b.revision === named.revision));
  if (!same && !work.lines.some(({ orderId }) => wanted.has(orderId))) return "cancelled";
  if (!same || surplus.length > 0) return "replanned";

  // A tablet that was sent the work before bars were kept with the lines may have planned on a barred lot.
  if (change.kind === "replan" && change.put.some((bundle) => isOnBarredLot(books.lots, work, bundle)))
    return "bar-taken";

  const counts = new Map(books.lots.map((lot) => [lot.id, lot.count]));
  for (const movement of [...movementsOf(work, change), ...lossOf(books, change)]) {
    const lot = holderOf(books, movement);
    if (lot && (gone.includes(lot.id) || isSeenUndone(work, change, lot, movement))) continue;
    const id = lot?.id ?? movement.lotId;
    counts.set(id, (counts.get(id) ?? 0) + movement.bars);
  }
  if ([...counts.values()].some((count) => count < 0)) return "bar-taken";
  const reserved = reservedBy(books.works.map((other) => (other === work ? after : other)));
  const held = barsByLot(removed);
  const overbooked = [...barsByLot(change.put)].some(([lotId, bars]) => {
    const id = holderOf(books, { lotId, bars, made: false })?.id ?? lotId;
    const promised = (reserved.get(id) ?? 0) + (id === lotId ? 0 : (reserved.get(lotId) ?? 0));
    return bars > (held.get(lotId) ?? 0) && promised > (counts.get(id) ?? 0);
  });
  return overbooked ? "bar-taken" : null;
}

/** Makes the lots that a sawn bundle names. Returns each offcut with the lot that the books had for the same steel. */
function addLotsFor(books: Books, bundle: Bundle, before: Bundle | undefined): [Lot, Lot][] {
  return bundle.bars.flatMap(({ lotId, keep, number, rack }, at): [Lot, Lot][] => {
    const named = lotIn(books, lotId) ?? addLot(books, { id: lotId, length: bundle.length, offcut: bundle.offcut });
    const id = offcutLotId(bundle, at);
    const formerId = before?.bars[at]?.keep ? offcutLotId(before, at) : undefined;
    const former = lotIn(books, formerId);
    if (id === formerId && former && number !== before!.bars[at]!.number) liveLot(books, former).number = number;
    // A rack that was given before does not undo a move by the office.
    const racked = former && rack === before!.bars[at]!.rack ? undefined : rack;
    if (id === formerId && former && racked) liveLot(books, former).location = racked;
    if (keep === 0 || id === formerId) return [];
    // Someone may have entered it from its label before the saw's report came.
    const same = former
      ? liveLot(books, former)
      : books.lots.find((lot) => number && lot.number === number && lot.count);
    const source = same ?? liveLot(books, named);
    const [heat, location] = [source.heat, racked ?? source.location];
    const from = [...new Set([...originsOf(liveLot(books, named)), ...originsOf(source)])].filter((one) => one !== id);
    const offcut = lotIn(books, id) ?? addLot(books, { id, length: keep, offcut: true });
    delete Object.assign(offcut, { number, heat, location, from }).movedTo;
    delete offcut.counted;
    return same && same !== offcut ? [[same, offcut]] : [];
  });
}

/** Bars that a lot lacks came out of the rest of its delivery, if that has any. */
function drawOnDelivery(context: Context, books: Books, lot: Lot, wanted: number, ref?: string): void {
  const why: Cause = { cause: "counted", ref, note: "delivery" };
  for (const part of lot.offcut || lot.counted ? [] : partsOf(books, originsOf(lot)[0]!, lot)) {
    const bars = Math.min(part.count, wanted - lot.count);
    if (part === lot || bars <= 0) continue;
    book(context, books, part, -bars, why);
    book(context, books, lot, bars, why);
  }
}

/** The saw's entry goes on the lot as the bundle names it, so bars that were corrected since pass through that. */
function bookMovement(context: Context, books: Books, movement: Movement, why: Cause): void {
  const [named, holder, { bars }] = [lotIn(books, movement.lotId)!, holderOf(books, movement)!, movement];
  const passing: Cause = { cause: "counted", ref: why.ref, note: "the length was corrected" };
  const pass = named === holder ? 0 : bars;
  drawOnDelivery(context, books, holder, -bars, why.ref);
  book(context, books, holder, Math.max(0, -bars - holder.count), { cause: "found", ref: why.ref });
  for (const [lot, change, cause] of [
    [holder, pass, passing] as const,
    [named, -pass, passing] as const,
    [named, bars, why] as const,
  ].sort((a, b) => b[1] - a[1])) {
    book(context, books, lot, change, cause);
  }
}

export const alreadyCounted = (work: Work): Cause => ({
  cause: "counted",
  ref: work.id,
  note: "as the stock-take found",
});

/** Notes bars that a lot's stock-take already lacked, so that they come off if it is reversed. */
export function noteGone(lot: Lot, bars: number): void {
  if (lot.counted) lot.counted = { ...lot.counted, gone: (lot.counted.gone ?? 0) + bars };
}

/** Books the begun bundles that `test` picks as sawn so far, so that nobody takes their bars for whole. */
export function stopBegun(context: Context, books: Books, work: Work, test: (bundle: Bundle) => boolean): void {
  const next = (): Bundle | undefined => work.bundles.find((bundle) => isBegun(bundle) && test(bundle));
  for (let bundle = next(); bundle; bundle = next()) apply(context, books, work, stopping(context, work, bundle));
}

/** `cover`, where lengths may have been corrected. Bars that are cut cannot be strapped anew, or return as whole. */
export function coverAll(context: Context, books: Books, spared?: Work): Displaced {
  for (const work of books.works) stopBegun(context, books, work, (bundle) => comesApart(books, work, bundle));
  return cover(context, books, spared);
}

/** Gives up open bundles that would cut more of a line than is wanted: uncut ones first, and those just put in last. */
export function dropSurplus(context: Context, books: Books, work: Work, put: readonly Bundle[] = []): void {
  const isSurplus = (bundle: Bundle): boolean => {
    const owed = owedBy(work);
    return piecesFrom(work.lines, [bundle]).some((made, line) => made > 0 && owed[line]! < 0);
  };
  if (owedBy(work).every((owed) => owed >= 0)) return;
  const uncut = work.bundles.filter((bundle) => isOpen(bundle) && !isBegun(bundle)).reverse();
  for (const bundle of uncut.sort((a, b) => Number(put.includes(a)) - Number(put.includes(b)))) {
    if (isSurplus(bundle)) work.bundles = work.bundles.filter((other) => other !== bundle);
  }
  stopBegun(context, books, work, isSurplus);
}

function bookLoss(context: Context, books: Books, change: Change, ref: string, gone: readonly string[]): void {
  const [loss] = lossOf(books, change);
  const lot = loss && holderOf(books, loss);
  if (!lot) return;
  if (!change.wholeLot) drawOnDelivery(context, books, lot, 1, ref);
  if (gone.includes(lot.id)) return noteGone(lot, -loss.bars);
  if (change.wholeLot) {
    // As in any stock count, bars on a saw are not among those on the rack, and what is reported later was gone by now.
    for (const work of books.works) {
      stopBegun(context, books, work, ({ bars }) => bars.some(({ lotId }) => lotId === lot.id));
    }
    lot.counted = { id: context.newId(), at: context.now, stamp: context.now, taken: [] };
  }
  book(context, books, lot, -Math.min(-loss.bars, lot.count), { cause: "missing", ref });
}

/**
 * Books a change. Against an objection, what happened at the saw stands: a bar that the books lack is booked as
 * found, and open bundles that have lost their bars or their purpose are dropped.
 */
export function apply(context: Context, books: Books, work: Work, change: Change, gone: readonly string[] = []): void {
  if (change.kind === "replan") stopBegun(context, books, work, ({ id }) => change.remove.some((one) => one.id === id));
  noteMeasured(work, change);
  const [removed, ref] = [sawnOnes(removedBy(work, change)), work.id];
  const renewed = sawnOnes(change.put).flatMap((bundle) =>
    addLotsFor(
      books,
      bundle,
      removed.find(({ id }) => id === bundle.id),
    ),
  );
  const sawings = change.kind === "finish" ? change.put.flatMap(({ sawing }) => sawing ?? []) : [];
  for (const movement of movementsOf(work, change)) {
    const lot = holderOf(books, movement);
    if (!lot) continue;
    const isCounted = gone.includes(lot.id) || isSeenUndone(work, change, lot, movement);
    if (isCounted && movement.bars < 0) book(context, books, lot, -movement.bars, alreadyCounted(work));
    bookMovement(context, books, movement, { cause: "saw", ref, note: change.kind });
    if (isCounted && movement.bars > 0) book(context, books, lot, -movement.bars, alreadyCounted(work));
    if (movement.made) continue;
    noteSawn(lot, -movement.bars);
    if (lot.counted && !isCounted) lot.counted = { ...lot.counted, taken: [...lot.counted.taken, ...sawings] };
    if (isCounted) noteGone(lot, -movement.bars);
  }
  for (const [former, offcut] of renewed) {
    book(context, books, former, -former.count, { cause: "counted", ref, note: "the saw's offcut of this number" });
    succeed(former, offcut);
  }
  bookLoss(context, books, change, ref, gone);
  work.bundles = bundlesAfter(work, change);
  dropSurplus(context, books, work, change.put);
  coverAll(context, books, work);
}
