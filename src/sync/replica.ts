// A device's copy of a shared workshop: the app's own tables, and beside them what the server does not have yet.
// It is a database of its own, so books that live in this browser are never touched.
import { Dexie, type ObservabilitySet, type Table } from "dexie";
import { nanoid } from "nanoid";
import { Database } from "../storage/database";
import type { CommandName } from "../workshop/commands";
import type { Lot } from "../workshop/records";
import { TABLE_NAMES, type TableName } from "../workshop/store";
import type { Outcome, Person, Step } from "./protocol";

export type Condition =
  "connecting" | "online" | "offline" | "signed-out" | "revoked" | "outdated" | "disk-full" | "failed";

/** How this device stands with the server. All tabs read it. */
export interface Link {
  condition: Condition;
  /** The server's or the browser's own words for a fault. */
  message: string;
  /** Stays while offline. */
  me: Person | null;
  hasOwner: boolean;
  /** Raised by any tab, to make the leading one connect anew. */
  turn: number;
  device: string;
  books: { id: string; epoch: string } | null;
  /** When this device found that its books had been replaced by a backup, until someone here has read that. */
  restoredAt?: number | null;
  /** The server's clock less this device's. */
  skew: number;
  /** The number for the next entry. */
  next: number;
  /** The last entry that the server has answered. */
  answered: number;
  /** The last entry that the pulled rows show. */
  taken: number;
  checkpoint: string | null;
  /** Settings, stock and open work are here. */
  ready: boolean;
  /** So is all history. */
  complete: boolean;
  /** The `basis` of a step that is taken now. */
  stamp: number;
  /** The stamp of this device's last step. */
  lastStep: number;
}

const NO_ROWS = { checkpoint: null, ready: false, complete: false } satisfies Partial<Link>;

const newLink = (): Link => ({
  ...NO_ROWS,
  condition: "connecting",
  message: "",
  me: null,
  hasOwner: true,
  turn: 0,
  device: nanoid(),
  books: null,
  skew: 0,
  next: 1,
  answered: 0,
  taken: 0,
  stamp: 0,
  lastStep: 0,
});

/** A command or step on its way. It leaves once its receipt and its rows have both come. */
export type Pending = {
  /** Its place in the outbox. */
  place?: number;
  id: string;
  at: number;
  /** Given when it is first sent. From then on it is never changed. */
  n?: number;
  outcome?: Outcome;
} & (
  | { kind: "step"; step: Step; /** The server had it before it was restored. */ again?: true }
  | {
      kind: "draft";
      name: CommandName;
      args: unknown;
      /** The ids that it gave new products here. */ guesses: string[];
    }
  | { kind: "promise"; name: CommandName; args: unknown; /** Its sender waits until then. */ until: number }
);

export type Answer = Pending & { outcome: Outcome };

/** The server's version of a row that something pending has changed. */
export interface Shadow {
  table: TableName | "meta";
  id: string;
  row: unknown;
}

export class Replica extends Database {
  declare link: Table<Link, "link">;
  declare outbox: Table<Pending, number>;
  /** The outcomes that a sender waits for, and refusals that nobody has seen yet. */
  declare answers: Table<Answer, string>;
  declare shadows: Table<Shadow, [string, string]>;
  /** The saw's recent steps, for a server that is restored to before them. */
  declare steps: Table<{ id: string; at: number; books: string; step: Step }, string>;
  declare crates: Table<{ productId: string; lots: Lot[] }, string>;

  constructor(name = "sawplan-shared", options?: { now?: () => number }) {
    super(name, options);
    this.version(2).stores({
      link: "",
      outbox: "++place, id, kind, n",
      answers: "id",
      shadows: "[table+id]",
      steps: "id, at",
      crates: "productId",
    });
  }
}

export const linkOf = async (db: Replica): Promise<Link> => (await db.link.get("link")) ?? newLink();

/** One transaction over every table. */
export const atOnce = <T>(db: Replica, change: () => Promise<T>): Promise<T> =>
  db.transaction("rw", db.tables, async () => await change());

export const changeLink = (db: Replica, change: Partial<Link> | ((link: Link) => Partial<Link>)): Promise<Link> =>
  db.transaction("rw", db.link, async () => {
    const stored = await db.link.get("link");
    const before = stored ?? newLink();
    const link = { ...before, ...(typeof change === "function" ? change(before) : change) };
    if (JSON.stringify(link) !== JSON.stringify(stored)) await db.link.put(link, "link");
    return link;
  });

/** The outbox, the kept steps and the device's counters stay. */
export const forgetRows = (db: Replica): Promise<void> =>
  atOnce(db, async () => {
    await Promise.all([...TABLE_NAMES, "shadows", "crates"].map((name) => db.table(name).clear()));
    await db.table("meta").where(":id").notEqual("device").delete();
    await changeLink(db, NO_ROWS);
  });

/** Calls back after any tab has changed one of these tables. Returns the way to stop. */
export function onChange(db: Replica, tables: string[], callback: () => void): () => void {
  const prefixes = tables.map((table) => `idb://${db.name}/${table}/`);
  function listener(parts: ObservabilitySet): void {
    const isOurs = (part: string): boolean => part === "all" || prefixes.some((prefix) => part.startsWith(prefix));
    if (Object.keys(parts).some(isOurs)) Dexie.ignoreTransaction(callback);
  }
  Dexie.on("storagemutated", listener);
  return () => Dexie.on.storagemutated.unsubscribe(listener);
}
