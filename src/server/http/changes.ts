// Tells devices that the books have moved. It watches the database, and so sees what other processes write.
import type { ServerResponse } from "node:http";
import { LIMITS, type Change } from "../../sync/protocol";
import { t } from "../../words/t";
import { headIn } from "../books/store";
import { Fault } from "../fault";
import type { Database } from "../sql/database";

const WATCH_MS = 100;
const HEARTBEAT_MS = 20_000;

interface Listener {
  person: string;
  isAsAdmitted: () => Promise<boolean>;
  response: ServerResponse;
  told: string;
}

export interface Changes {
  listen(listener: Omit<Listener, "told">): void;
  /** Ends the streams of those who are signed in no more, or have another role. Their devices then ask who they are. */
  review(): Promise<void>;
  close(): void;
}

export function watchChanges(db: Database): Changes {
  const listeners = new Set<Listener>();
  let looking = false;

  function end(listener: Listener): void {
    listeners.delete(listener);
    listener.response.end();
  }

  async function look(): Promise<void> {
    if (looking || listeners.size === 0) return;
    looking = true;
    const head = await db.read(headIn).catch(() => null);
    looking = false;
    if (!head) return listeners.forEach(end);
    const news = `data: ${JSON.stringify({ epoch: head.epoch, head: head.seq } satisfies Change)}\n\n`;
    for (const listener of listeners) {
      if (listener.told !== news && !listener.response.writableNeedDrain)
        listener.response.write((listener.told = news));
    }
  }

  async function review(): Promise<void> {
    for (const listener of listeners) {
      if (await listener.isAsAdmitted().catch(() => false)) listener.told = "";
      else end(listener);
    }
  }

  const timers = [setInterval(() => void look(), WATCH_MS), setInterval(() => void review(), HEARTBEAT_MS)];
  return {
    listen({ person, isAsAdmitted, response }) {
      if ([...listeners].filter((other) => other.person === person).length >= LIMITS.streamsPerPerson)
        throw new Fault("too-frequent", t("You have sawplan open on too many devices. Close some."));
      if (response.destroyed) return;
      const listener = { person, isAsAdmitted, response, told: "" };
      // The last header keeps nginx from holding messages back.
      response.writeHead(200, {
        "Content-Type": "text/event-stream",
        "Cache-Control": "no-store",
        "X-Accel-Buffering": "no",
      });
      response.on("close", () => listeners.delete(listener));
      listeners.add(listener);
      void look();
    },
    review,
    close() {
      timers.forEach(clearInterval);
      listeners.forEach(end);
    },
  };
}
