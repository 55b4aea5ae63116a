// The leading tab numbers what is in the outbox, and sends it in order until each entry has its receipt.
import { t } from "../words/t";
import { SAWYERS } from "../workshop/roles";
import { refusing, retire, settle } from "./answers";
import { codeOf, type Api } from "./api";
import { productsIn } from "./kinds";
import { LIMITS, type Entry, type PushReceipt } from "./protocol";
import { changeLink, linkOf, type Link, type Pending, type Replica } from "./replica";

/** Well under what proxies let through by default. A larger entry goes alone. */
const BATCH_CHARACTERS = 500_000;

const inOutbox = <T>(db: Replica, change: () => Promise<T>): Promise<T> =>
  db.transaction("rw", db.link, db.outbox, db.answers, async () => await change());

function entryOf(pending: Pending): Entry {
  const head = { n: pending.n!, id: pending.id };
  return pending.kind === "step"
    ? { ...head, step: pending.step }
    : { ...head, name: pending.name, args: pending.args };
}

/** Steps wait while someone is signed in who may not saw. */
const nextBatch = (db: Replica, most: number): Promise<{ link: Link; batch: Pending[] }> =>
  inOutbox(db, async () => {
    const link = await linkOf(db);
    const maySaw = link.me !== null && SAWYERS.includes(link.me.role);
    const batch = await db.outbox
      .orderBy("n")
      .filter(({ outcome }) => !outcome)
      .limit(most)
      .toArray();
    if (batch.length > 0) return { link, batch };
    const unsent = db.outbox.filter(({ n, kind }) => n === undefined && (kind !== "step" || maySaw));
    let size = 0;
    for (const pending of await unsent.limit(most).toArray()) {
      if (pending.kind === "promise" && pending.until <= db.now()) {
        await settle(db, pending, refusing(t("It was not sent, because the server could not be reached in time.")));
        continue;
      }
      if ((size += JSON.stringify(pending).length) > BATCH_CHARACTERS && batch.length > 0) break;
      batch.push({ ...pending, n: link.next + batch.length });
      if (pending.kind === "draft" && pending.guesses.length > 0) break;
    }
    if (batch.length === 0) return { link, batch };
    await db.outbox.bulkPut(batch);
    return { link: await changeLink(db, { next: link.next + batch.length }), batch };
  });

/** Where someone else had made a product of the same name, what is still to be sent now means theirs. */
async function correctGuesses(db: Replica, guesses: string[], real: string[]): Promise<void> {
  if (real.every((id, at) => id === guesses[at])) return;
  await db.outbox.toCollection().modify((later) => {
    if (later.kind === "step" || later.n !== undefined) return;
    const text = real.reduce(
      (json, id, at) => json.replaceAll(`"${guesses[at]}"`, `"${id}"`),
      JSON.stringify(later.args),
    );
    later.args = JSON.parse(text);
  });
}

const record = (db: Replica, receipts: PushReceipt[]): Promise<void> =>
  inOutbox(db, async () => {
    for (const { n, id, head: _head, ...outcome } of receipts) {
      const pending = await db.outbox.get({ n });
      if (pending?.id !== id) continue;
      const isHeld = pending.kind === "step" && !outcome.ok && outcome.code === "wrong-role";
      await db.outbox.put(isHeld ? { ...pending, n: undefined } : { ...pending, outcome });
      // Until the session has said what the role is now.
      if (isHeld) await changeLink(db, ({ me, turn }) => ({ me: me && { ...me, role: "agent" }, turn: turn + 1 }));
      if (pending.kind === "draft" && pending.guesses.length > 0 && outcome.ok && outcome.result)
        await correctGuesses(db, pending.guesses, productsIn(pending.name, outcome.result));
    }
    const { taken } = await changeLink(db, ({ answered }) => ({ answered: receipts.at(-1)?.n ?? answered }));
    await retire(db, taken);
  });

/** Takes back the numbers that the server has not used. The entries that `gives` up are refused. */
const takeBack = (db: Replica, next: number, message: string, gives: (pending: Pending) => boolean): Promise<void> =>
  inOutbox(db, async () => {
    for (const pending of await db.outbox.where("n").aboveOrEqual(next).toArray()) {
      if (gives(pending)) await settle(db, pending, refusing(message));
      else await db.outbox.put({ ...pending, n: undefined });
    }
    await changeLink(db, { next });
  });

/** Sends all that waits, and calls `onSent` after each batch. */
export async function pushAll(db: Replica, api: Api, signal: AbortSignal, onSent: () => unknown): Promise<void> {
  let most: number = LIMITS.entriesPerPush;
  for (;;) {
    const { link, batch } = await nextBatch(db, most);
    if (batch.length === 0) return;
    const push = (entries: Entry[]): ReturnType<typeof api.call<"push">> =>
      api.call("push", { epoch: link.books!.epoch, device: link.device, entries }, signal);
    try {
      await record(db, (await push(batch.map(entryOf))).receipts);
      await onSent();
    } catch (error) {
      const isFull = codeOf(error) === "disk-full";
      if (!isFull && codeOf(error) !== "too-large" && codeOf(error) !== "malformed") throw error;
      // One entry that cannot be sent must not hold up those behind it.
      const gives = ({ kind, id }: Pending): boolean =>
        isFull ? kind === "promise" : batch.length === 1 && id === batch[0]!.id;
      await takeBack(db, (await push([])).next, (error as Error).message, gives);
      if (isFull) throw error;
      most = 1;
    }
  }
}
