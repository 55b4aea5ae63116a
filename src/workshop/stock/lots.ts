import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { changeBooks } from "../books";
import { command, given, type Run } from "../command";
import { offcutNumberOf } from "../ids";
import { id, lotSchema, number as anyNumber, text, type Lot } from "../records";
import { found, Refusal, valid } from "../refusal";
import { coverAll, stopBegun } from "../saw/booking";
import { identityIn, one, type Reader, type Store } from "../store";
import { undoable } from "../undo/undoable";
import type { Displaced } from "./cover";
import { edit } from "./edits";
import { addLot, book, liveLot, lotIn, originsOf, refuseOnTablet, succeed, type Books, type Cause } from "./stock";

/** Its limits are checked as it is booked, where the product can be named. */
export const newLotSchema = z.object({
  length: anyNumber,
  count: anyNumber,
  offcut: z.optional(z.boolean()),
  number: z.optional(text),
  location: z.optional(text),
  heat: z.optional(text),
  arrives: z.optional(z.nullable(text)),
});
export type NewLot = z.infer<typeof newLotSchema>;

/** An offcut by its number, as typed or scanned. A count of 0 says that it has been used. */
export async function offcutNumbered(store: Reader, typed: string): Promise<Lot | undefined> {
  const number = offcutNumberOf(typed);
  const lots = number ? await store.find("lotsNumbered", number) : [];
  return lots.find((lot) => lot.count > 0) ?? lots.findLast((lot) => !lot.movedTo) ?? lots.at(-1);
}

export async function bookLots(run: Run, productId: string, rows: NewLot[], why: Cause): Promise<Lot[]> {
  const numbers = rows.map((row) => offcutNumberOf(row.number ?? ""));
  for (const [at, number] of numbers.entries()) {
    if (number && (numbers.indexOf(number) < at || (await offcutNumbered(run.store, number))?.count)) {
      throw new Refusal(t("Offcut {number} is already in stock.", { number }));
    }
  }
  return changeBooks(run, productId, {}, (books) => {
    refuseOnTablet(books);
    return rows.map(({ length, count, offcut = false, location = "", heat = "", arrives = null }, at) => {
      const number = numbers[at] || (offcut ? run.newOffcutNumber() : "");
      const fields = { id: run.newId(), productId, length, count, offcut, number, location, heat, arrives };
      const lot = addLot(books, valid(lotSchema, { ...fields, toBuy: false }, books.product.name));
      book(run, books, lot, count, why);
      return lot;
    });
  });
}

/** What the ledger says of a change that leaves the count alone. */
const noteOn = ({ arrives }: Lot, expected: Lot["arrives"], counting: boolean): string =>
  arrives === null && expected !== null ? "delivery" : counting ? "" : "details";

/** `counting`: the rack is being counted, so bars that the saw has begun are no longer among the lot's. */
export async function changeLot(
  run: Run,
  lotId: string,
  counting: boolean,
  change: (books: Books, lot: Lot) => void,
  note?: string,
): Promise<Displaced> {
  const { productId } = found(await one(run.store, "lots", lotId), t("That lot"));
  return changeBooks(run, productId, { lotIds: [lotId] }, (books) => {
    refuseOnTablet(books);
    const lot = liveLot(books, lotIn(books, lotId)!);
    for (const work of counting ? books.works : []) {
      stopBegun(run, books, work, ({ bars }) => bars.some((bar) => bar.lotId === lot.id));
    }
    const { arrives } = lot;
    const why: Cause = { cause: "counted", note };
    edit(run, books, () => (change(books, lot), (why.note ??= noteOn(lot, arrives, counting))), why);
    return coverAll(run, books);
  });
}

/** There is nothing to ask about a stock-take that is reversed, or followed by another. */
export async function dropCountQuestions(store: Store, countId: string | undefined): Promise<void> {
  if (countId === undefined) return;
  const moot = (await store.find("conflictsIn", "open")).filter(({ count }) => count?.countId === countId);
  await store.put(
    "conflicts",
    moot.map((conflict) => ({ ...conflict, state: "dismissed" as const })),
  );
}

export const lotCommands = {
  addStock: undoable(
    command(
      later("The bars"),
      { productId: id, fields: newLotSchema, note: z.optional(text) },
      async (run, { productId, fields, note }) =>
        (await bookLots(run, productId, [fields], { cause: "added", note }))[0]!,
    ),
  ),

  /**
   * `arrives: null` receives a delivery, and a date on bars to buy says that they are ordered. A `count` is a
   * stock-take. A new `length` moves the bars to a new lot, and their bundles with them if those still fit.
   */
  updateLot: undoable(
    command(
      later("The bars"),
      { lotId: id, fields: z.partial(z.omit(newLotSchema, { number: true })), note: z.optional(text) },
      async (run, { lotId, fields, note }) => {
        const { lastStamp: stamp } = await identityIn(run.store, run);
        const counting = fields.count !== undefined;
        let lastCount: string | undefined;
        const displaced = await changeLot(
          run,
          lotId,
          counting,
          (books, lot) => {
            if (counting || fields.arrives !== undefined) delete lot.expected;
            const toBuy = lot.toBuy && fields.arrives === undefined;
            const { count, ...next } = valid(lotSchema, { ...lot, ...given(fields), toBuy }, books.product.name);
            if (counting && next.arrives === null) next.counted = { id: run.newId(), at: run.now, stamp, taken: [] };
            if (counting) lastCount = lot.counted?.id;
            const why: Cause = { cause: "counted", note };
            if ((next.length === lot.length && next.offcut === lot.offcut) || count === 0) {
              const { length, offcut } = lot;
              book(run, books, Object.assign(lot, next, { length, offcut }), count - lot.count, why);
              return;
            }
            const number = next.offcut ? next.number || run.newOffcutNumber() : "";
            const corrected = addLot(books, { ...next, number, id: run.newId(), from: originsOf(lot) });
            book(run, books, lot, -lot.count, why);
            book(run, books, corrected, count, why);
            succeed(lot, corrected);
          },
          note,
        );
        await dropCountQuestions(run.store, lastCount);
        return displaced;
      },
    ),
  ),
};
