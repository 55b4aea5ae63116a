// An entry is never edited. It is undone by further entries, together with all that its command did to the stock.
import { later, t } from "../../words/t";
import { changeBooks } from "../books";
import { command, type Run } from "../command";
import { id, type Entry, type Lot } from "../records";
import { found, Refusal } from "../refusal";
import { coverAll } from "../saw/booking";
import { one, type Reader } from "../store";
import { changedSince, putBack } from "../undo/put-back";
import type { Undo } from "../undo/records";
import { undoable } from "../undo/undoable";
import type { Displaced } from "./cover";
import { edit, isByHand, STATE_KEYS } from "./edits";
import { dropCountQuestions } from "./lots";
import { book, liveLot, lotIn, refuseOnTablet, succeed, type Books, type Cause } from "./stock";

/** The entry that carries an entry's effect now: itself, or the reversal of its reversal. None if it is reversed. */
export async function inEffect(store: Reader, entry: Entry): Promise<Entry[]> {
  const [reversal] = await store.find("entriesFor", entry.id);
  if (!reversal) return [entry];
  const [again] = await store.find("entriesFor", reversal.id);
  return again ? inEffect(store, again) : [];
}

/** Sets back what else the entry's command did to the lot, except for what has been changed again since. */
function restore(lot: Lot, { before, after }: NonNullable<Entry["edit"]>): void {
  for (const key of STATE_KEYS) {
    if (!(key in before || key in after) || JSON.stringify(lot[key]) !== JSON.stringify(after[key])) continue;
    if (key in before) Object.assign(lot, { [key]: before[key] });
    else delete lot[key];
  }
}

/** Without its stock-take, a lot loses the bars that the saw had taken before it. They were left on the count. */
function uncount(run: Run, books: Books, lot: Lot, { edit: noted }: Entry): void {
  const { counted } = lot;
  if (!counted || !noted || counted.id !== noted.after.counted?.id) return;
  const why: Cause = { cause: "counted", ref: counted.id, note: "taken before the stock-take that is reversed" };
  book(run, books, lot, -Math.min(counted.gone ?? 0, lot.count), why);
  lot.counted = noted.after.counted;
}

/** Takes bars back to the lot that they were moved from, by a part delivery or a corrected length. */
function moveBack(run: Run, books: Books, entries: Entry[]): void {
  const lotOf = ({ lotId }: Entry): Lot => lotIn(books, lotId)!;
  if (entries.some((entry) => entry.edit && entry.edit.left !== lotOf(entry).count)) {
    throw new Refusal(t("These bars have been sawn or changed since. Correct their lot instead."));
  }
  const [to, from] = [
    lotOf(entries.find(({ change }) => change < 0)!),
    lotOf(entries.find(({ change }) => change > 0)!),
  ];
  for (const entry of entries) {
    book(run, books, lotOf(entry), -entry.change, { cause: "reversal", ref: entry.id });
    if (entry.edit) restore(lotOf(entry), entry.edit);
    // Version 1 noted no edit, but the rest of a delivery still has the day.
    else if (entry.note === "delivery") to.arrives = from.arrives;
  }
  delete to.movedTo;
  if (from.count === 0) succeed(from, to);
}

const isMove = (entries: Entry[]): boolean => entries.length === 2 && entries[0]!.change * entries[1]!.change < 0;

export function bookReversals(run: Run, productId: string, entries: Entry[]): Promise<Displaced> {
  return changeBooks(run, productId, { lotIds: entries.map(({ lotId }) => lotId) }, (books) => {
    refuseOnTablet(books);
    edit(run, books, () => {
      if (isMove(entries)) return moveBack(run, books, entries);
      for (const entry of entries) {
        const lot = liveLot(books, lotIn(books, entry.lotId)!);
        book(run, books, lot, -entry.change, { cause: "reversal", ref: entry.id }, true);
        uncount(run, books, lot, entry);
        if (entry.edit) restore(lot, entry.edit);
      }
    });
    return coverAll(run, books);
  });
}

/** The entries of one command and product. Those of version 1 name no command, but share their moment. */
const bookedWith = async (store: Reader, entry: Entry): Promise<Entry[]> =>
  (await (entry.command ? store.find("entriesBy", entry.command) : store.find("entriesOf", entry.productId))).filter(
    ({ command: by, at, productId }) => by === entry.command && at === entry.at && productId === entry.productId,
  );

/** The two entries of a move, if this is one of them. */
async function withCounterpart(store: Reader, entry: Entry): Promise<Entry[]> {
  if (entry.cause !== "counted" && entry.cause !== "reversal") return [entry];
  const together = (await bookedWith(store, entry)).filter((other) => other.cause === entry.cause && isByHand(other));
  if (!isMove(together)) return [entry];
  const reversals = await Promise.all(together.map((part) => store.find("entriesFor", part.id)));
  return reversals.flat().length === 0 ? together : [entry];
}

/** The record of the entry's command, if all that this did is still as it was left. Bundles that it dropped then return. */
async function wholeChange(store: Reader, { command: commandId = "" }: Entry): Promise<Undo | undefined> {
  const undo = await one(store, "undos", commandId);
  const isOfStock = undo?.rows.every(({ table }) => ["lots", "ledger", "works", "conflicts"].includes(table));
  return undo && isOfStock && !(await changedSince(store, undo)) ? undo : undefined;
}

/** A change by hand can strike bars off the buying list. Such an entry stands for the one that caused it. */
async function causeOf(store: Reader, entry: Entry): Promise<Entry> {
  if (entry.cause !== "purchase" || !entry.command) return entry;
  return (await bookedWith(store, entry)).find((other) => isByHand(other) && other.cause !== "spare") ?? entry;
}

export const reversalCommands = {
  reverseEntry: undoable(
    command(later("The entry"), { entryId: id }, async (run, { entryId }): Promise<Displaced> => {
      const entry = await causeOf(run.store, found(await one(run.store, "ledger", entryId), t("That entry")));
      if (!isByHand(entry))
        throw new Refusal(t("This entry was made by an order or by the saw. Cancel or undo it there."));
      if ((await run.store.find("entriesFor", entry.id)).length > 0) return [];
      await dropCountQuestions(run.store, entry.edit?.after.counted?.id);
      const undo = await wholeChange(run.store, entry);
      return undo ? putBack(run, undo) : bookReversals(run, entry.productId, await withCounterpart(run.store, entry));
    }),
  ),
};
