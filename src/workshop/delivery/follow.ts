// Keeps an order's stage, and its notes, true to its work and its price.
import { sumBy } from "../../model/sum";
import { t } from "../../words/t";
import { given, type Run } from "../command";
import { dayOf } from "../ids";
import { progressOf } from "../quotes/quote";
import { isOrder } from "../quotes/versions";
import type { Quote, Work } from "../records";
import { Refusal } from "../refusal";
import type { Reader } from "../store";
import { moneyDue } from "./amounts";
import type { Delivery } from "./records";
import { lineKey, notesOf, standingFrom, tallyOf, type Tally } from "./standing";

/** It is wholly sawn, and none of it is on a note. */
export const canClose = ({ status, delivery }: Quote): boolean => status === "done" && delivery === "ready";

/** It was closed without a note, or sawn before there were any. */
export const isClosed = ({ status, delivery }: Quote): boolean => status === "done" && !delivery;

function stageOf({ pieces, ready, delivered }: Tally, notes: readonly Delivery[]): Quote["delivery"] {
  if (notes.some(({ doubts }) => doubts.length > 0)) return "doubted";
  if (delivered === 0) return ready > 0 ? "ready" : undefined;
  return delivered >= pieces ? "delivered" : ready > 0 ? "part-ready" : "part";
}

/** By line and heat, the pieces that the notes hold and the saw does not. */
async function shortfalls(
  store: Reader,
  orderId: string,
  works: readonly Work[],
  notes: readonly Delivery[],
): Promise<Map<string, number>> {
  const lines = await standingFrom(store, orderId, works, notes);
  return new Map(
    lines.map(({ productId, line, heats }) => [
      lineKey(productId, line.id),
      sumBy(heats, ({ left }) => Math.max(0, -left)),
    ]),
  );
}

/** Marks the latest notes that hold pieces which were sawn in `before`, and are no longer. */
async function doubt(run: Run, orderId: string, before: Work[], works: Work[], notes: Delivery[]): Promise<void> {
  const was = await shortfalls(run.store, orderId, before, notes);
  for (const [key, short] of await shortfalls(run.store, orderId, works, notes)) {
    let lost = short - (was.get(key) ?? 0);
    for (const note of notes.toReversed()) {
      const line = note.lines.find(({ productId, id }) => lineKey(productId, id) === key);
      if (!line || lost <= 0) continue;
      const doubted = sumBy(note.doubts, ({ lineId, pieces }) => (lineId === line.id ? pieces : 0));
      const pieces = Math.min(lost, line.quantity - doubted);
      if (pieces <= 0) continue;
      note.doubts.push({ command: run.command, lineId: line.id, pieces });
      lost -= pieces;
      await run.store.put("deliveries", [note]);
    }
  }
}

/**
 * An order with the stage that its work and notes give it, for the caller to store. `former` are those of its works
 * that have just changed, as they were. If nothing more is to go, the last note takes what is left of the price.
 */
export async function withStage(run: Run, order: Quote, former: readonly Work[] = []): Promise<Quote> {
  if (!isOrder(order)) return given({ ...order, delivery: undefined });
  const [works, notes] = [await run.store.find("worksOfOrder", order.id), await notesOf(run.store, order.id)];
  if (notes.length > 0 && former.length > 0) {
    const before = [...former, ...works.filter((work) => !former.some(({ id }) => id === work.id))];
    await doubt(run, order.id, before, works, notes);
  }
  const tally = tallyOf(progressOf(works, order.id), notes);
  if (isClosed(order) && notes.length === 0 && tally.sawn === tally.pieces) return order;
  const last = notes.at(-1);
  if (last && order.price && tally.delivered >= tally.pieces) {
    const money = moneyDue(order.price, notes, true);
    const later = [...last.later, { day: dayOf(run.now), ...money }];
    if (money.charges.length > 0 || money.tax !== 0) await run.store.put("deliveries", [{ ...last, later }]);
  }
  return given({ ...order, delivery: stageOf(tally, notes) });
}

/** After a step that someone takes on these very books: they can put the note right first. */
export async function refuseUndelivering({ store, command }: Run, { lines }: Pick<Work, "lines">): Promise<void> {
  for (const orderId of new Set(lines.map((line) => line.orderId))) {
    const note = (await notesOf(store, orderId)).find(({ doubts }) => doubts.some((one) => one.command === command));
    if (!note) continue;
    throw new Refusal(
      t(
        "These pieces went to the customer with delivery note {number}. If they never left, or have come back, void that note on order {order} first.",
        { number: note.number, order: note.order },
      ),
    );
  }
}

export async function refuseCancelling(store: Reader, order: Quote): Promise<void> {
  const numbers = (await notesOf(store, order.id)).map(({ number }) => number);
  if (numbers.length === 0) return;
  throw new Refusal(
    t(
      "{number} cannot be cancelled, as pieces of it have been delivered ({numbers}). Amend the order to drop the rest, or void its delivery notes first.",
      { number: order.number, numbers: numbers.join(", ") },
    ),
  );
}
