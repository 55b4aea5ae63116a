import { createStore, type StoreApi } from "zustand/vanilla";
import { unseenRefusals } from "./answers";
import { Bell } from "./bell";
import { linkOf, onChange, type Answer, type Link, type Replica } from "./replica";

export interface Status extends Pick<Link, "condition" | "message" | "me" | "hasOwner" | "ready" | "complete"> {
  restoredAt: number | null;
  /** Steps at the saw that are not yet in the server's books. */
  steps: number;
  /** Other changes that are not. */
  changes: number;
  /** What the server has refused while nobody was waiting for it. */
  refused: Answer[];
}

const statusOf = (db: Replica): Promise<Status> =>
  db.transaction("r", db.link, db.outbox, db.answers, async () => {
    const { condition, message, me, hasOwner, ready, complete, restoredAt = null } = await linkOf(db);
    const [all, steps] = [await db.outbox.count(), await db.outbox.where({ kind: "step" }).count()];
    const refused = await unseenRefusals(db);
    return { condition, message, me, hasOwner, ready, complete, restoredAt, steps, changes: all - steps, refused };
  });

/** The same in every tab. Null until it is first read. */
export function followStatus(db: Replica, signal: AbortSignal): StoreApi<Status | null> {
  const store = createStore<Status | null>(() => null);
  const bell = new Bell();
  const stop = onChange(db, ["link", "outbox", "answers"], bell.ring);
  async function follow(): Promise<void> {
    for (; !signal.aborted; await bell.sleep(signal)) {
      // A database that does not open shows in the save state.
      const status = await statusOf(db).catch(() => store.getState());
      if (JSON.stringify(status) !== JSON.stringify(store.getState())) store.setState(status, true);
    }
  }
  void follow().finally(stop);
  return store;
}
