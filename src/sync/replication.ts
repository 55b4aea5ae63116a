// Rows come down through RxDB's replication protocol, which asks by checkpoint whenever the server says that the books
// have changed. Its documents are whole pages, and its storage is the app's own tables, so that a page is one
// transaction across all of them.
import { cancelRxStorageReplication, defaultConflictHandler, fillWithDefaultSettings } from "rxdb/plugins/core";
import { getRxReplicationMetaInstanceSchema, replicateRxStorageInstance } from "rxdb/plugins/core";
import type { RxStorageInstance } from "rxdb/plugins/core";
import { NEVER, Subject } from "rxjs";
import type { Api } from "./api";
import { Bell } from "./bell";
import { unpackSome } from "./crates";
import { storePage } from "./pages";
import type { Page } from "./protocol";
import type { Link, Replica } from "./replica";

/** Storing a page holds up every query, so history comes in small ones. */
const ROWS = { first: 1000, later: 300, news: 60 };
/** For the first screen to read its records. */
const FIRST_REST_MS = 300;

interface Pulled {
  id: string;
  from: string | null;
  page: Page;
}
type Checkpoint = { at: string | null };

const SCHEMA = fillWithDefaultSettings<{ id: string }>({
  version: 0,
  primaryKey: "id",
  type: "object",
  properties: { id: { type: "string", maxLength: 20 } },
});

/** As much of a storage as pulling calls on. */
function storage<Doc extends { id: string }>(
  schema: object,
  write: (document: Doc) => unknown,
  read: (id: string) => Doc | undefined = () => undefined,
): RxStorageInstance<Doc, unknown, unknown> {
  return {
    databaseName: "sawplan",
    collectionName: "pages",
    schema,
    changeStream: () => NEVER,
    getChangedDocumentsSince: async () => ({ documents: [] }),
    findDocumentsById: async (ids: string[]) => ids.flatMap((id) => read(id) ?? []),
    async bulkWrite(rows: { document: Doc }[]) {
      for (const { document } of rows) await write(document);
      return { error: [] };
    },
  } as never;
}

export interface Pulling {
  /** There may be news. With `head`, only if the books are beyond what was pulled. */
  poke: (head?: number) => void;
  /** Resolves once the signal has ended it. At the first fault it rejects, and a new one goes on from the stored checkpoint. */
  ended: Promise<void>;
}

export function startPulling(
  db: Replica,
  api: Api,
  link: Link,
  signal: AbortSignal,
  onCurrent: () => unknown,
): Pulling {
  const [pokes, bell, checkpoints] = [new Subject<"RESYNC">(), new Bell(), new Map<string, { id: string }>()];
  let [isDue, isUrgent, wasCurrent, head, pages, restMs] = [true, true, false, -1, 0, 0];
  let [stored, onStored] = [Promise.resolve(), (): void => undefined];
  const faults: unknown[] = [];
  const end = new Bell();
  // RxDB would skip a page that could not be stored, and never ask again after a request that failed.
  const fail = (error: unknown): void => (faults.push(error), end.ring());

  const ask = (checkpoint: string | null, limit: number): Promise<Page> =>
    api.call("pull", { epoch: link.books!.epoch, device: link.device, checkpoint, limit }, signal);

  /** What can wait leaves the screens half of the time. */
  async function timed<T>(work: () => Promise<T>): Promise<T> {
    const began = performance.now();
    return work().finally(() => (restMs = performance.now() - began));
  }

  async function pull(from: string | null): Promise<Pulled | null> {
    await stored;
    if (!isDue || faults.length > 0) return null;
    for (let isLeft = true; isLeft && !isUrgent && !signal.aborted;) {
      await bell.sleep(signal, restMs);
      isLeft = !isUrgent && (await timed(() => unpackSome(db)));
    }
    // History fills the room that news leaves in a page, and must not hold the news up.
    const limit = from === null ? ROWS.first : isUrgent && wasCurrent ? ROWS.news : ROWS.later;
    [isDue, isUrgent] = [false, false];
    let page = await ask(from, limit);
    // A new device stores all that it needs to start as one page.
    for (const rows = page.rows; from === null && !page.current; page.rows = rows) {
      page = await ask(page.checkpoint, ROWS.first);
      rows.push(...page.rows);
    }
    wasCurrent = page.current;
    isUrgent ||= !page.current;
    if (page.current) head = page.head;
    stored = new Promise((resolve) => (onStored = resolve));
    return { id: String(pages++), from, page };
  }

  async function store({ from, page }: Pulled): Promise<void> {
    try {
      const { complete } = await timed(() => storePage(db, from, page));
      if (page.more || !complete) isDue = true;
      if (page.current) await onCurrent();
    } catch (error) {
      fail(error);
    }
    if (from === null) restMs = FIRST_REST_MS;
    onStored();
  }

  const state = replicateRxStorageInstance<Pulled>({
    identifier: "pages",
    pullBatchSize: 1,
    pushBatchSize: 1,
    skipStoringPullMeta: true,
    // The default needs `crypto.subtle`, which plain HTTP lacks.
    hashFunction: async (text) => text as string,
    conflictHandler: defaultConflictHandler,
    forkInstance: storage(SCHEMA, store),
    metaInstance: storage(
      getRxReplicationMetaInstanceSchema(SCHEMA, false),
      (document) => checkpoints.set(document.id, document),
      (id) => checkpoints.get(id),
    ) as never,
    replicationHandler: {
      masterChangeStream$: pokes,
      masterWrite: async () => [],
      async masterChangesSince({ at }: Checkpoint = { at: link.checkpoint }) {
        const pulled = await pull(at).catch(fail);
        const documents = pulled ? [{ ...pulled, _deleted: false }] : [];
        return { documents, checkpoint: { at: pulled ? pulled.page.checkpoint : at } };
      },
    },
  });

  return {
    poke(at) {
      if (at === head) return;
      [isDue, isUrgent] = [true, true];
      bell.ring();
      pokes.next("RESYNC");
    },
    ended: end.sleep(signal).then(async () => {
      await cancelRxStorageReplication(state);
      if (faults.length > 0) throw faults[0];
    }),
  };
}
