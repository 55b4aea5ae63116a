// Bars to come, and the orders that hold them.
import type { Context } from "../ids";
import { isOpen } from "../plans/cutting";
import type { Bar, Line, Lot } from "../records";
import { addLot, book, originsOf, type Books, type Cause } from "../stock/stock";

export interface Held {
  bar: Bar;
  lines: Line[];
  /** When its first piece is due. */
  due: string;
}

/** The reserved bars of these lots, the most urgent first. */
export function heldOn({ works }: Pick<Books, "works">, lots: readonly Lot[]): Held[] {
  const ids = new Set(lots.map(({ id }) => id));
  const held = works.flatMap((work) =>
    work.bundles
      .filter(isOpen)
      .flatMap(({ bars }) => bars.filter(({ lotId }) => ids.has(lotId)))
      .map((bar) => {
        const lines = bar.pieces.map((line) => work.lines[line]!);
        return { bar, lines, due: lines.map(({ due }) => due).sort()[0]! };
      }),
  );
  return held.sort((a, b) => a.due.localeCompare(b.due));
}

export const linesOn = (held: readonly Held[]): Pick<Line, "order" | "due">[] =>
  held.flatMap(({ lines }) => lines.map(({ order, due }) => ({ order, due })));

/** The numbers of the orders on these bars; with a day, only of those that are due before it. */
export function ordersOn(held: readonly Held[], before?: string): string[] {
  const lines = linesOn(held).filter(({ due }) => before === undefined || due < before);
  return [...new Set(lines.map(({ order }) => order))];
}

export type Part = Pick<Lot, "count" | "heat" | "location">;

/** Takes in `count` bars of a lot to come, which go to the most urgent orders. Returns the lot of any others. */
export function receivePart(context: Context, books: Books, lot: Lot, part: Part, why: Cause): Lot | undefined {
  const { count, heat, location } = part;
  const toCome = lot.count - count;
  const later =
    toCome > 0 ? addLot(books, { ...lot, id: context.newId(), toBuy: false, from: originsOf(lot) }) : undefined;
  if (later) {
    book(context, books, later, toCome, why);
    for (const { bar } of heldOn(books, [lot]).slice(count)) bar.lotId = later.id;
  }
  book(context, books, Object.assign(lot, { heat, location, arrives: null, toBuy: false }), -toCome, why);
  return later;
}
