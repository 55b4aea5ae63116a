// What a saw did for work that the books no longer have, as after restoring an older backup.
import { changeBooks } from "../books";
import type { Run } from "../command";
import { isOpen, owedBy } from "../plans/cutting";
import type { Bundle } from "../records";
import { cover } from "../stock/cover";
import { addLot, book, liveLot, lotIn, offcutLotId, originsOf, type Books, type Cause } from "../stock/stock";
import { idsOf } from "../store";
import type { Action } from "./records";
import { claim } from "./take-in";
import { touchedBy } from "./work-files";

/** An order's spare pieces, as from work that the books had lost, count for what it still needs or has spoiled since. */
export async function creditSawn(run: Run, orderId: string): Promise<void> {
  const works = await run.store.find("worksOfOrder", orderId);
  for (const { id, productId } of works.filter((work) => owedBy(work).some((owed) => owed < 0))) {
    await changeBooks(run, productId, { workIds: idsOf(works) }, (books) => {
      const work = books.works.find((one) => one.id === id)!;
      claim(run, books, work, work.bundles);
    });
  }
}

/** Leaves in stock the offcuts that a bundle has now, and none that it had before. */
function bookOffcuts(run: Run, books: Books, bundle: Bundle, why: Cause): void {
  bundle.bars.forEach(({ lotId, keep, number, rack }, at) => {
    const id = isOpen(bundle) || keep === 0 ? undefined : offcutLotId(bundle, at);
    for (const lot of books.lots.filter((one) => one.id.startsWith(`${bundle.id}.${at}.`) && one.id !== id)) {
      book(run, books, lot, -lot.count, why);
    }
    if (id === undefined) return;
    const { heat = "", location = "", from } = lotIn(books, lotId) ?? {};
    const fields = {
      id,
      length: keep,
      offcut: true,
      number,
      heat,
      location: rack ?? location,
      from: originsOf({ id: lotId, from }),
    };
    const offcut = lotIn(books, id) ?? addLot(books, fields);
    book(run, books, offcut, 1 - offcut.count, why);
  });
}

/** A report of version 1 does not say whose pieces its bundles hold. Its bars and offcuts can be booked all the same. */
export function bookSteel(run: Run, action: Action): Promise<void> {
  const { kind, put, lost, wholeLot, workId: ref } = action;
  const why: Cause = { cause: "saw", ref, note: "work that the books have lost" };
  return changeBooks(run, action.productId, touchedBy([action]), (books) => {
    const [bundle] = kind === "replan" || kind === "missing" ? [] : put;
    const moved = kind === "finish" || kind === "undo" ? (bundle?.bars ?? []).map(({ lotId }) => lotId) : [];
    for (const lotId of lost ? [lost] : moved) {
      const named = lotIn(books, lotId);
      const lot = named && liveLot(books, named);
      if (lot) book(run, books, lot, kind === "undo" ? 1 : -Math.min(wholeLot ? Infinity : 1, lot.count), why);
    }
    if (bundle && kind !== "spoil") bookOffcuts(run, books, bundle, why);
    cover(run, books);
  });
}
