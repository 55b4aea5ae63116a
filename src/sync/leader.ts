// The leading tab keeps the connection. Whatever goes wrong ends it, and the next one starts from what is stored.
import { codeOf, type Api } from "./api";
import { Bell, pause } from "./bell";
import { greet, noteSession } from "./greeting";
import { pushAll } from "./push";
import { startPulling, type Pulling } from "./replication";
import { changeLink, linkOf, onChange, type Link, type Replica } from "./replica";

const SESSION_MS = 30_000;
const SUSPICIONS = ["restored", "gap", "number-taken", "role-changed"];

/** `onWorking` is called whenever the device has come into step. */
async function connect(
  db: Replica,
  api: Api,
  link: Link,
  life: AbortController,
  { retryMs, onWorking }: { retryMs: number; onWorking: () => void },
): Promise<void> {
  const { signal } = life;
  let [pulling, isFull] = [undefined as Pulling | undefined, false];
  const working = (): Promise<unknown> =>
    changeLink(db, ({ turn }) => (turn === link.turn ? { condition: "online", message: "" } : {}));

  async function push(): Promise<void> {
    try {
      await pushAll(db, api, signal, () => (pulling?.poke(), isFull && ((isFull = false), working())));
    } catch (error) {
      if (codeOf(error) !== "disk-full") throw error;
      isFull = true;
      await changeLink(db, { condition: "disk-full", message: (error as Error).message });
      pulling?.poke();
      await pause(signal, 4 * retryMs);
    }
  }

  const outbox = new Bell();
  async function keepPushing(): Promise<void> {
    while (!signal.aborted) await outbox.sleep(signal, isFull ? 4 * retryMs : undefined).then(push);
  }

  /** A role can change, and a session that is in use stays open. */
  async function keepSession(): Promise<void> {
    for (await pause(signal, SESSION_MS); !signal.aborted; await pause(signal, SESSION_MS)) {
      const { me } = await noteSession(db, await api.call("session", {}, signal));
      if (me?.role !== link.me?.role) return;
    }
  }

  const stop = onChange(db, ["outbox"], outbox.ring);
  const tasks: Promise<void>[] = [];
  try {
    await changeLink(db, ({ condition }) => (condition === "failed" ? {} : { condition: "connecting", message: "" }));
    // Pushing first spares doing a whole shift again on top of each page.
    await push();
    const { poke, ended } = (pulling = startPulling(db, api, link, signal, () => (onWorking(), isFull || working())));
    const following = api.follow(({ epoch, head }) => poke(epoch === link.books!.epoch ? head : undefined), signal);
    tasks.push(ended, following, keepPushing(), keepSession());
    await Promise.race(tasks);
  } finally {
    stop();
    life.abort();
    await Promise.allSettled(tasks);
  }
}

function conditionAfter(error: unknown, { me, condition }: Link): Partial<Link> {
  const message = error instanceof Error ? error.message : String(error);
  switch (codeOf(error)) {
    case "offline":
    case "unavailable":
      return me || condition === "connecting" ? { condition: "offline", message: "" } : {};
    case "unsigned":
      return { me: null, message: "", condition: me?.tablet || condition === "revoked" ? "revoked" : "signed-out" };
    case "outdated":
    case "server-outdated":
      return { condition: "outdated", message };
    case "disk-full":
      return { condition: "disk-full", message };
    case "too-frequent":
      return {};
    default:
      return { condition: "failed", message };
  }
}

/** Runs until the signal aborts. `retryMs` is the first wait after a fault, and a quarter of the longest. */
export async function lead(db: Replica, api: Api, signal: AbortSignal, retryMs: number): Promise<void> {
  let [life, turn, faults] = [new AbortController(), -1, 0];
  let suspicion: string | null = null;
  const wake = new Bell();
  const end = (): void => life.abort();
  signal.addEventListener("abort", end);
  const stop = onChange(db, ["link"], () => {
    const restart = (link: Link): unknown => link.turn > turn && ((turn = link.turn), end(), wake.ring());
    linkOf(db).then(restart, () => undefined);
  });
  while (!signal.aborted) {
    life = new AbortController();
    let isHalted = false;
    try {
      ({ turn } = await changeLink(db, {}));
      const link = await greet(db, api, life.signal, suspicion);
      suspicion = null;
      await connect(db, api, link, life, { retryMs, onWorking: () => (faults = 0) });
    } catch (error) {
      const code = codeOf(error);
      const isInterrupted = signal.aborted || wake.hasRung || (error as Error).name === "AbortError";
      if (code && SUSPICIONS.includes(code)) suspicion = code;
      else if (!isInterrupted) {
        isHalted = code === "unsigned";
        await changeLink(db, (link) => (link.turn === turn ? conditionAfter(error, link) : {})).catch(() => undefined);
      }
    }
    await wake.sleep(signal, isHalted ? undefined : retryMs * Math.min(4, faults++));
  }
  stop();
}
