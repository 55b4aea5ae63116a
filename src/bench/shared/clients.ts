// Two kinds of client: the app's own, and a light one for crowds, as twenty of the app's would measure this process.
import "fake-indexeddb/auto";
import { setTimeout as sleep } from "node:timers/promises";
import { nanoid } from "nanoid";
import { differingTables } from "../../server/testing/differing";
import type { Backup } from "../../storage/backup-file";
import { codeOf } from "../../sync/api";
import { openShared, type SharedWorkshop } from "../../sync/client";
import type { Page } from "../../sync/protocol";
import { Replica } from "../../sync/replica";
import type { Workshop } from "../../workshop/commands";
import { newId } from "../../workshop/ids";
import type { Setting } from "./case";
import type { Login } from "./site";

export interface LightClient extends Pick<Workshop, "send"> {
  page(limit?: number): Promise<Page>;
  /** Pulls whenever the server says so, until the case ends. */
  follow(onPage: (page: Page) => void): void;
}

/** `onSend` gets each command's id as it leaves. */
export async function lightClient(
  { after }: Setting,
  { api }: Login,
  onSend?: (id: string) => void,
): Promise<LightClient> {
  const device = nanoid();
  let { next, epoch } = await api.call("enrol", { device });
  let checkpoint: string | null = null;

  /** One client that never waits can pass the limit on requests. */
  async function patiently<T>(request: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await request();
      } catch (error) {
        if (codeOf(error) !== "too-frequent") throw error;
        await sleep(100);
      }
    }
  }

  async function page(limit?: number): Promise<Page> {
    const pulled: Page = await patiently(() => api.call("pull", { epoch, device, checkpoint, limit }));
    ({ checkpoint } = pulled);
    return pulled;
  }

  return {
    page,
    async send(name, args) {
      const entry = { n: next++, id: newId(), name, args };
      onSend?.(entry.id);
      const [receipt] = (await patiently(() => api.call("push", { epoch, device, entries: [entry] }))).receipts;
      if (!receipt!.ok) throw new Error(`${name}: ${receipt!.message}`);
      return receipt!.result as never;
    },
    follow(onPage) {
      const life = new AbortController();
      let [isDue, pulling] = [false, Promise.resolve()];
      async function pull(): Promise<void> {
        isDue = false;
        for (let more = true; more && !life.signal.aborted;) {
          const pulled = await page();
          onPage(pulled);
          ({ more } = pulled);
        }
      }
      api.follow(() => isDue || ((isDue = true), (pulling = pulling.then(pull))), life.signal).catch(() => undefined);
      after(() => (life.abort(), pulling));
    },
  };
}

export type AppClient = SharedWorkshop & { db: Replica };

/** The app's own engine, on an IndexedDB in memory. */
export async function appClient({ after }: Setting, login: Login, send = login.fetch): Promise<AppClient> {
  const db = new Replica(nanoid());
  const client = openShared(db, { url: login.url, fetch: send, retryMs: 50 });
  after(() => client.stop());
  await client.inStep();
  return { ...client, db };
}

/** Checks that a client comes to hold just the server's records. */
export async function checkEqual({ check }: Setting, client: AppClient, books: Backup): Promise<void> {
  await client.inStep();
  const tables = await differingTables(client.db, books);
  check(tables.length === 0, `a client's ${tables.join(", ")} differ from the server's`);
}
