// The start of each connection: who is signed in, and whether the books are still those that this device knew.
import { nanoid } from "nanoid";
import { storeOver } from "../storage/runner";
import { later, said } from "../words/t";
import { tickAfter } from "../workshop/ids";
import { refusing, settle } from "./answers";
import { ServerError, type Api } from "./api";
import { LIMITS, type Session } from "./protocol";
import { atOnce, changeLink, forgetRows, linkOf, type Link, type Pending, type Replica } from "./replica";

/** Longer than the server keeps its daily backups. */
const STEPS_KEPT_MS = 35 * 86_400_000;
const RESTORED = later(
  "The server has been restored from a backup. Check whether this change is there, and repeat it if not.",
);

/** Notes who is signed in. The saw sees other rows than the office. */
export const noteSession = (db: Replica, { me, hasOwner, now }: Session): Promise<Link> =>
  atOnce(db, async () => {
    const before = await linkOf(db);
    if (me && before.me && (me.role === "saw") !== (before.me.role === "saw")) await forgetRows(db);
    const skew = now - db.now();
    return changeLink(db, {
      hasOwner,
      ...(me && { me }),
      skew: Math.abs(skew - before.skew) > 2000 ? skew : before.skew,
    });
  });

/** The server has lost what this device sent, or some of it. The saw's steps go again, oldest first, before the rest. */
async function startAgain(db: Replica, books: string, next: number): Promise<void> {
  const pendings = await db.outbox.toArray();
  const waiting = new Set(pendings.map(({ id }) => id));
  const kept = await db.steps.orderBy("at").toArray();
  const queue = kept.flatMap(({ id, at, books: of, step }): Pending[] =>
    of === books && !waiting.has(id) ? [{ kind: "step", id, at, step, again: true }] : [],
  );
  for (const pending of pendings) {
    const { place: _place, n, outcome: _outcome, ...unsent } = pending;
    if (pending.kind === "promise" && n !== undefined) await settle(db, pending, refusing(said(RESTORED)));
    else queue.push(unsent);
  }
  // The server books a device's steps only in the order of their stamps.
  const order = (pending: Pending): number => (pending.kind === "step" ? pending.step.action.at : Number.MAX_VALUE);
  await db.outbox.clear();
  await db.outbox.bulkAdd(queue.sort((a, b) => order(a) - order(b)));
  await forgetRows(db);
  await changeLink(db, { next, answered: next - 1, taken: 0 });
}

/** `suspicion` is the refusal that ended the last connection, if it says that this device is mistaken about the books. */
export async function greet(db: Replica, api: Api, signal: AbortSignal, suspicion: string | null): Promise<Link> {
  const session = await api.call("session", {}, signal);
  const known = await noteSession(db, session);
  if (!session.books) throw new ServerError("unsigned", "");
  const { id } = session.books;
  const store = storeOver(db);
  const isCopy = suspicion === "number-taken";
  const device = isCopy ? nanoid() : known.device;
  const { code, next, epoch } = await api.call("enrol", { device, code: (await store.meta("device"))?.code }, signal);
  if (next > known.next && epoch === known.books?.epoch && suspicion === null)
    throw new ServerError("number-taken", "Another copy of this browser has sent changes.");
  return atOnce(db, async () => {
    const { lastTick = 0, ...counters } = (await store.meta("device")) ?? {};
    // Ids that a wrong clock has taken into the future would have every command refused until then.
    const isAhead = lastTick > tickAfter(0, session.now + LIMITS.clockAheadMs / 2);
    await store.setMeta("device", { lastOffcut: 0, ...counters, code, lastTick: isAhead ? 0 : lastTick });
    const isLost = epoch !== known.books?.epoch || next <= known.answered || ["restored", "gap"].includes(suspicion!);
    // Moving in replaces empty books, which loses nothing.
    if (isLost && !isCopy && (id === known.books?.id || (await db.products.count()) > 0))
      await changeLink(db, { restoredAt: session.now });
    if (isLost || isCopy) await startAgain(db, id, next);
    else if (suspicion === "role-changed") await forgetRows(db);
    const old = db.steps.where("at").below(session.now - STEPS_KEPT_MS);
    await old.delete();
    await db.answers.filter((one) => one.outcome.ok && one.at < session.now - 3_600_000).delete();
    return changeLink(db, { device, books: { id, epoch } });
  });
}
