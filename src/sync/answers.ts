// What becomes of an entry once the server has answered it, and the wait for that.
import { later, said } from "../words/t";
import { Refusal } from "../workshop/refusal";
import { Bell } from "./bell";
import type { Outcome } from "./protocol";
import { linkOf, onChange, type Answer, type Link, type Pending, type Replica } from "./replica";

const HINDRANCES: Partial<Record<Link["condition"], string>> = {
  offline: later("This needs the server, which cannot be reached. Nothing was changed. You can still draft and saw."),
  "signed-out": later("You are signed out. Nothing was changed. Sign in, and try again."),
  revoked: later("This tablet is no longer paired with the workshop. Nothing was changed."),
  outdated: later("The server runs another version of sawplan. Nothing was changed. Update, and try again."),
};
const UNANSWERED = later(
  "The server has not answered yet. Do not repeat this: it will be handled once, as soon as the server can be reached.",
);

/** Why nothing can be asked of the server now. */
export const hindranceIn = ({ condition }: Pick<Link, "condition">): string | undefined =>
  HINDRANCES[condition] && said(HINDRANCES[condition]);

/** The sender gets the reply to a promise. Of the others, only a refusal is news. */
export async function settle(db: Replica, pending: Pending, outcome: Outcome): Promise<void> {
  await db.outbox.delete(pending.place!);
  const isAwaited = pending.kind === "promise" && pending.until > db.now();
  const isPlan = pending.kind !== "step" && pending.name.startsWith("offer");
  if (isAwaited || (!outcome.ok && !isPlan)) await db.answers.put({ ...pending, outcome });
}

export const refusing = (message: string): Outcome => ({ ok: false, code: "refused", message });

/** Settles the entries whose receipts and rows have both come. */
export async function retire(db: Replica, taken: number): Promise<void> {
  for (const pending of await db.outbox.where("n").belowOrEqual(taken).toArray())
    if (pending.outcome) await settle(db, pending, pending.outcome);
}

/** Refusals that no sender is there to show. */
export async function unseenRefusals(db: Replica): Promise<Answer[]> {
  const answers = await db.answers.toArray();
  return answers.filter((answer) => !answer.outcome.ok && (answer.kind !== "promise" || answer.until <= db.now()));
}

/** The outcome of a promise, if there is one by now. One that has not left is taken back when it cannot leave. */
const collect = (db: Replica, id: string, isLate: boolean): Promise<Outcome | null> =>
  db.transaction("rw", db.link, db.outbox, db.answers, async () => {
    const answer = await db.answers.get(id);
    if (answer) return db.answers.delete(id).then(() => answer.outcome);
    const [pending, hindrance] = [await db.outbox.get({ id }), hindranceIn(await linkOf(db))];
    if (pending && pending.n === undefined && (hindrance || isLate)) {
      await db.outbox.delete(pending.place!);
      return refusing(hindrance ?? said(HINDRANCES.offline!));
    }
    if (!isLate) return null;
    // A receipt is the truth, even if its rows are held up.
    if (pending?.outcome) await db.outbox.delete(pending.place!);
    return pending?.outcome ?? refusing(said(UNANSWERED));
  });

/** The result of a promise, once its rows are in the tables. */
export async function resultOf(db: Replica, id: string, patienceMs: number, signal: AbortSignal): Promise<unknown> {
  const bell = new Bell();
  const stop = onChange(db, ["link", "answers"], bell.ring);
  bell.ring();
  const deadline = performance.now() + patienceMs;
  try {
    for (;;) {
      await bell.sleep(signal, Math.max(0, deadline - performance.now()));
      const outcome = await collect(db, id, signal.aborted || performance.now() >= deadline);
      if (outcome?.ok) return outcome.result;
      if (outcome) throw new Refusal(outcome.message);
    }
  } finally {
    stop();
  }
}
