// A device's entries run in the order of their numbers, each once, and each in one transaction with its receipt.
import type { Outcome, Person, PushReceipt, Replies } from "../../sync/protocol";
import { t } from "../../words/t";
import { Refusal } from "../../workshop/refusal";
import { Fault, restored } from "../fault";
import type { Log } from "../log";
import { first, type Database, type Sql } from "../sql/database";
import { deviceIn } from "./devices";
import { runEntry, type SentEntry, type Turn } from "./entries";
import { headIn, saveHead } from "./store";

const RECEIPTS_KEPT = 1000;

export interface Push {
  epoch: string;
  device: string;
  entries: SentEntry[];
}

async function storedReceipt({ sql, device, person }: Turn, { n, id }: SentEntry): Promise<PushReceipt> {
  const stored = await first<{ id: string; person: string; head: number; outcome: string }>(
    sql,
    "select id, person, head, outcome from receipts where device = ? and n = ?",
    device.id,
    n,
  );
  if (stored?.id !== id) throw new Fault("number-taken", t("Another browser is sending changes in this one's name."));
  const outcome = JSON.parse(stored.outcome) as Outcome;
  // What the office was answered on this device may hold prices.
  if (person.role === "saw" && stored.person !== `${person.id} saw`) {
    const bare: Outcome = outcome.ok ? { ok: true } : { ...outcome, message: t("This change was refused.") };
    return { n, id, head: stored.head, ...bare };
  }
  return { n, id, head: stored.head, ...outcome };
}

async function keepReceipt({ sql, head, device, person }: Turn, { n, id }: SentEntry, outcome: Outcome): Promise<void> {
  await sql.insert("receipts (device, n, id, person, head, outcome)", [
    [device.id, n, id, `${person.id} ${person.role}`, head.seq, JSON.stringify(outcome)],
  ]);
  if (n % 100 === 0) await sql.run("delete from receipts where device = ? and n <= ?", device.id, n - RECEIPTS_KEPT);
  await sql.run("update devices set taken = ? where id = ?", n, device.id);
  await saveHead(sql, head);
}

export async function push(db: Database, person: Person, request: Push, log: Log): Promise<Replies["push"]> {
  let taken = 0;

  async function turnIn(sql: Sql): Promise<Turn> {
    const [head, device] = [await headIn(sql), await deviceIn(sql, request.device)];
    if (!device || head.epoch !== request.epoch) throw restored();
    taken = device.taken;
    return { sql, head, device, person, now: Date.now() };
  }

  const settle = (entry: SentEntry, decide: (turn: Turn) => Promise<Outcome>): Promise<PushReceipt> =>
    db.write(async (sql) => {
      const turn = await turnIn(sql);
      if (entry.n <= taken) return storedReceipt(turn, entry);
      if (entry.n > taken + 1)
        throw new Fault("gap", t("Earlier changes from this device have not arrived yet."), { next: taken + 1 });
      const outcome = await decide(turn);
      await keepReceipt(turn, entry, outcome);
      taken = entry.n;
      return { n: entry.n, id: entry.id, head: turn.head.seq, ...outcome };
    });

  function refusalFor(entry: SentEntry, error: unknown): Outcome {
    if (error instanceof Fault) throw error;
    if (error instanceof Refusal) return { ok: false, code: "refused", message: error.message };
    log(`${"step" in entry ? "A step" : entry.name} from ${person.name} failed: ${(error as Error).stack}`);
    return { ok: false, code: "failed", message: t("The server could not do this, and nothing has changed.") };
  }

  const { entries } = request;
  if (entries.some(({ n }, at) => n !== entries[0]!.n + at))
    throw new Fault("malformed", t("The request's changes are not numbered in a row."));
  if (entries.length === 0) await db.read(turnIn);
  const receipts: PushReceipt[] = [];
  for (const entry of entries) {
    const receipt = await settle(entry, (turn) => runEntry(turn, entry)).catch((error: unknown) => {
      const refusal = refusalFor(entry, error);
      return settle(entry, async () => refusal);
    });
    receipts.push(receipt);
    // SQLite answers at once, so a long push would otherwise keep everyone waiting.
    if (entries.length > 1) await new Promise(setImmediate);
  }
  return { receipts, next: taken + 1 };
}
