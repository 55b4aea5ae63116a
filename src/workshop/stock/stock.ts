import { sumBy } from "../../model/sum";
import { t } from "../../words/t";
import { isOpen } from "../plans/cutting";
import type { Context } from "../ids";
import type { Bundle, Cutting, Entry, Line, Lot, Product, Work } from "../records";
import { Refusal } from "../refusal";

/** A working copy of one product's books. The rules change it in place, and `changeBooks` writes back what differs. */
export interface Books {
  product: Product;
  lots: Lot[];
  /** All of the product's work that is not closed, and any that is being changed. */
  works: Work[];
  /** Ledger entries made since the copy was taken. */
  entries: Entry[];
}

export type Cause = Pick<Entry, "cause"> & Partial<Pick<Entry, "ref" | "note">>;

export function addLot(books: Books, fields: Pick<Lot, "id" | "length"> & Partial<Lot>): Lot {
  const blank = { offcut: false, number: "", location: "", heat: "", arrives: null, toBuy: false };
  const lot = { ...blank, ...fields, productId: books.product.id, count: 0 };
  books.lots.push(lot);
  return lot;
}

/** The only way that a lot's count changes. A change of 0 gets an entry only if `always`. */
export function book(context: Context, books: Books, lot: Lot, change: number, why: Cause, always = false): void {
  if (change === 0 && !always) return;
  if (lot.count + change < 0) {
    throw new Refusal(
      t("{name}: the lot holds {count, plural, one {# bar} other {# bars}}, so {wanted} cannot be taken from it.", {
        name: books.product.name,
        count: lot.count,
        wanted: -change,
      }),
    );
  }
  lot.count += change;
  const { cause, ref = "", note = "" } = why;
  const { productId, id: lotId } = lot;
  books.entries.push({ id: context.newId(), at: context.now, productId, lotId, change: change || 0, cause, ref, note });
}

export function addBars(
  context: Context,
  books: Books,
  fields: Omit<Parameters<typeof addLot>[1], "id">,
  bars: number,
): Lot {
  const lot = addLot(books, { ...fields, id: context.newId() });
  book(context, books, lot, bars, { cause: "added" });
  return lot;
}

export function barsByLot(bundles: readonly Bundle[]): Map<string, number> {
  const bars = new Map<string, number>();
  for (const { lotId } of bundles.flatMap((bundle) => bundle.bars)) bars.set(lotId, (bars.get(lotId) ?? 0) + 1);
  return bars;
}

export const reservedBy = (works: readonly Cutting[]): Map<string, number> =>
  barsByLot(works.flatMap((work) => work.bundles.filter(isOpen)));

export const arrivesBy = ({ arrives }: Pick<Lot, "arrives">, due: string): boolean =>
  arrives === null || arrives <= due;

/** For bars that leave a lot for a new one, so that whoever bars the old lot bars the new one too. */
export const originsOf = ({ id, from = [] }: Pick<Lot, "id" | "from">): string[] => [...from, id];

export const isBarredBy = ({ barredLots = [] }: Pick<Line, "barredLots">, lot: Pick<Lot, "id" | "from">): boolean =>
  barredLots.length > 0 && originsOf(lot).some((id) => barredLots.includes(id));

/** Whether a line may be cut from a lot: it comes in time, and the line's quote does not bar it. */
export const isOpenTo = (lot: Lot, line: Line): boolean => arrivesBy(lot, line.due) && !isBarredBy(line, lot);

const somePiece =
  (test: (lot: Lot, line: Line) => boolean) =>
  (lots: readonly Lot[], { lines }: Cutting, { bars }: Bundle): boolean =>
    bars.some(({ lotId, pieces }) => {
      const lot = lots.find(({ id }) => id === lotId);
      return lot !== undefined && pieces.some((line) => test(lot, lines[line]!));
    });

/** Whether a piece of the bundle lies on a lot that its quote bars. */
export const isOnBarredLot = somePiece((lot, line) => isBarredBy(line, lot));

/** Whether a bar of the bundle arrives after one of its pieces is due. */
export const isLate = somePiece((lot, line) => !arrivesBy(lot, line.due));

export interface LotLevel extends Lot {
  reserved: number;
  free: number;
  /** Numbers of the orders that hold bars of the lot. */
  orders: string[];
  /** Those of them that are due before it arrives. */
  lateFor: string[];
}

export function lotLevels({ lots, works }: Pick<Books, "lots" | "works">): LotLevel[] {
  const levels = new Map<string, LotLevel>();
  for (const lot of lots) {
    if (lot.count > 0) levels.set(lot.id, { ...lot, reserved: 0, free: lot.count, orders: [], lateFor: [] });
  }
  for (const { lines, bundles } of works) {
    for (const { lotId, pieces } of bundles.filter(isOpen).flatMap((bundle) => bundle.bars)) {
      const level = levels.get(lotId);
      if (!level) continue;
      level.reserved++;
      level.free--;
      for (const { order, due } of pieces.map((line) => lines[line]!)) {
        if (!level.orders.includes(order)) level.orders.push(order);
        if (!arrivesBy(level, due) && !level.lateFor.includes(order)) level.lateFor.push(order);
      }
    }
  }
  return [...levels.values()].sort((a, b) => b.length - a.length || (a.id < b.id ? -1 : 1));
}

export type StockTotals = Record<"onHand" | "toCome" | "reserved" | "free", { bars: number; length: number }>;

/** on hand + to come = reserved + free */
export function stockTotals(levels: readonly LotLevel[]): StockTotals {
  const total = (bars: (lot: LotLevel) => number): StockTotals["free"] => ({
    bars: sumBy(levels, bars),
    length: sumBy(levels, (lot) => bars(lot) * lot.length),
  });
  return {
    onHand: total((lot) => (lot.arrives === null ? lot.count : 0)),
    toCome: total((lot) => (lot.arrives === null ? 0 : lot.count)),
    reserved: total((lot) => lot.reserved),
    free: total((lot) => lot.free),
  };
}

export const lotIn = ({ lots }: Pick<Books, "lots">, lotId: string | undefined): Lot | undefined =>
  lots.find(({ id }) => id === lotId);

/** The lot that holds a lot's bars now, after any corrections of their length. */
export function liveLot(books: Pick<Books, "lots">, lot: Lot): Lot {
  const passed = [lot];
  for (let next = lotIn(books, lot.movedTo); next && !passed.includes(next); next = lotIn(books, next.movedTo)) {
    passed.push(next);
  }
  return passed.at(-1)!;
}

/** Notes that an emptied lot's bars are the other's from now on. */
export function succeed(emptied: Lot, by: Lot): void {
  emptied.movedTo = by.id;
  delete by.movedTo;
}

/** Every device derives the same id, so an offcut is one lot wherever it is booked. */
export const offcutLotId = (bundle: Bundle, bar: number): string => `${bundle.id}.${bar}.${bundle.bars[bar]!.keep}`;

/** The lots that bundles take bars from or give offcuts to. */
export const lotIdsOf = (bundles: readonly Bundle[]): string[] =>
  bundles.flatMap((bundle) =>
    bundle.bars.flatMap((bar, at) => (bar.keep > 0 ? [bar.lotId, offcutLotId(bundle, at)] : [bar.lotId])),
  );

/** The lots of equal bars that were split from a lot, itself included. */
export const partsOf = ({ lots }: Books, lotId: string, like: Pick<Lot, "length" | "offcut">): Lot[] =>
  lots.filter((lot) => lot.length === like.length && lot.offcut === like.offcut && originsOf(lot).includes(lotId));

export function refuseOnTablet({ product }: Pick<Books, "product">): void {
  if (product.office !== null)
    throw new Refusal(t("{name} is kept in the office's books. Change it there.", { name: product.name }));
}
