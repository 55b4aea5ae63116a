// A purchase order's line in its product's books. What is still to come is read from the lots, never stored twice.
import { sumBy } from "../../model/sum";
import type { Context } from "../ids";
import type { Lot } from "../records";
import { edit } from "../stock/edits";
import { addLot, book, originsOf, succeed, type Books, type Cause } from "../stock/stock";
import { heldOn, receivePart, type Held, type Part } from "./delivery";
import type { PurchaseLine } from "./records";

/** A line's lots that nobody has booked in: those to come, and those that are here by the saw's word alone. */
export const awaitedFor = ({ lots }: Pick<Books, "lots">, line: PurchaseLine): Lot[] =>
  lots.filter(
    (lot) =>
      !lot.offcut &&
      !lot.toBuy &&
      !lot.movedTo &&
      originsOf(lot).includes(line.id) &&
      (lot.arrives === null ? lot.expected !== undefined : lot.count > 0),
  );

/** Bars that were sawn before the delivery note was entered are on that note too. */
export const barsAwaited = (lots: readonly Lot[]): number =>
  sumBy(lots, (lot) => lot.count + (lot.expected?.sawn ?? 0));

/** Makes one lot to come. It takes the place of bars to buy, the most urgent first, and keeps their reservations. */
export function orderBars(
  context: Context,
  books: Books,
  { length, count, due }: { length: number; count: number; due: string },
  why: Cause,
): Lot {
  const wanted = books.lots.filter((lot) => lot.toBuy && lot.count > 0 && lot.length === length);
  const lot = addLot(books, { id: context.newId(), length, arrives: due });
  book(context, books, lot, count, why);
  const taken = heldOn(books, wanted).slice(0, count);
  for (const old of wanted) {
    const own = taken.filter(({ bar }) => bar.lotId === old.id);
    if (own.length === 0) continue;
    for (const { bar } of own) bar.lotId = lot.id;
    book(context, books, old, -own.length, why);
    // Either way, a tablet that still names the old lot is led to the new one.
    if (old.count === 0) succeed(Object.assign(old, { toBuy: false }), lot);
    else lot.from = [...(lot.from ?? []), old.id];
  }
  return lot;
}

/** Books one heat of a delivery note. More bars than were ordered are taken in too. */
export function receiveBars(context: Context, books: Books, line: PurchaseLine, part: Part, why: Cause): void {
  const [first] = awaitedFor(books, line).sort((a, b) => Number(!a.expected) - Number(!b.expected));
  const lot = first ?? addLot(books, { id: context.newId(), length: line.length });
  const { expected } = lot;
  const sawn = Math.min(part.count, expected?.sawn ?? 0);
  if (expected) delete Object.assign(lot, { arrives: expected.arrives }).expected;
  const others = barsAwaited(awaitedFor(books, line).filter((other) => other !== lot));
  const count = others > 0 ? Math.min(part.count - sawn, lot.count) : part.count - sawn;
  const later = receivePart(context, books, lot, { ...part, count }, why);
  book(context, books, lot, 0, why, true);
  // The offcuts of bars that were sawn before their heat was known.
  for (const rest of books.lots) if (rest.offcut && !rest.heat && rest.from?.at(-1) === lot.id) rest.heat = part.heat;
  if (later && expected && expected.sawn > sawn) {
    Object.assign(later, { arrives: null, expected: { ...expected, sawn: expected.sawn - sawn } });
  }
  line.receipts.push({ ...part, at: context.now, count: count + sawn, lotId: lot.id });
  line.lotId = (later ?? lot).id;
  const left = part.count - count - sawn;
  if (left > 0) receiveBars(context, books, line, { ...part, count: left }, why);
}

/** Stops waiting for a line's bars. Those that orders hold are to be bought again, and are returned. */
export function strikeBars(context: Context, books: Books, line: PurchaseLine, why: Cause): Held[] {
  return awaitedFor(books, line).flatMap((lot) => {
    if (lot.expected) {
      edit(context, books, () => delete lot.expected, why);
      return [];
    }
    const held = heldOn(books, [lot]);
    line.struck += lot.count;
    book(context, books, lot, held.length - lot.count, why);
    if (held[0]) Object.assign(lot, { toBuy: true, arrives: held[0].due });
    return held;
  });
}
