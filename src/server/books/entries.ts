// Running one entry of a push: a command, or a step that the saw has taken.
import { LIMITS, stepSchema, type Outcome, type Person, type REQUESTS, type StepResult } from "../../sync/protocol";
import { t } from "../../words/t";
import { COMMANDS, execute, rolesFor, type CommandName } from "../../workshop/commands";
import { idAt, idPrefix, tickAfter } from "../../workshop/ids";
import { Refusal, valid } from "../../workshop/refusal";
import { SAWYERS } from "../../workshop/roles";
import type { Action, Report } from "../../workshop/saw/records";
import { TABLE_NAMES, type Identity, type Receipt, type Store } from "../../workshop/store";
import { first, type Sql } from "../sql/database";
import { isHeld, type Enrolled } from "./devices";
import { storeOn, type Head } from "./store";

export type SentEntry = ReturnType<(typeof REQUESTS)["push"]["parse"]>["entries"][number];

export interface Turn {
  sql: Sql;
  head: Head;
  person: Person;
  device: Enrolled;
  now: number;
}

const RECORDED_AS: Record<Action["kind"], CommandName> = {
  finish: "finishBundle",
  undo: "undoBundle",
  correct: "correctOffcut",
  spoil: "spoilPiece",
  missing: "reportMissingBar",
  replan: "replanWork",
};

/** Offcuts are numbered under the server's code, while the record names who sent the command, and from where. */
async function run(turn: Turn, id: string, name: CommandName, args: unknown, recordedAs = name): Promise<unknown> {
  const { sql, head, person, device, now } = turn;
  const books = storeOn(sql, head);
  const signed = (receipt: Receipt): Receipt =>
    receipt.id === id ? { ...receipt, name: recordedAs, device: device.code, by: person.name } : receipt;
  const store: Store = {
    ...books,
    async meta(key) {
      const value = await books.meta(key);
      return key === "identity" ? { ...value!, lastStamp: head.stamp } : value;
    },
    setMeta(key, value) {
      if (key === "identity") head.stamp = Math.max(head.stamp, (value as Identity).lastStamp);
      return books.setMeta(key, value);
    },
    put: (table, records) =>
      books.put(table, table === "commands" ? ((records as readonly Receipt[]).map(signed) as never[]) : records),
  };
  const { code } = (await books.meta("device"))!;
  const result = await execute(store, { id, name, at: now, device: code }, args);
  head.stamp = Math.max(head.stamp + 1, now);
  return result;
}

/** A step is a report of one action. */
async function takeStep(turn: Turn, step: unknown): Promise<StepResult> {
  const { sql, head, device, now } = turn;
  const { action, work } = valid(stepSchema, step, t("The saw's step"));
  const store = storeOn(sql, head);
  const { id: office, seen } = (await store.meta("identity"))!;
  let { by = device.code } = action;
  if (action.at <= (seen[by] ?? 0)) return { changed: false, conflicts: 0 };
  // No device may move another's cursor, which would make that one's steps pass for repeats.
  if (by !== device.code && (await isHeld(sql, by))) by = device.code;
  const basis = action.basis && Math.min(action.basis, head.stamp);
  const report: Report = { office, tablet: by, after: 0, actions: [{ ...action, by, basis }], works: work && [work] };
  // The id is the server's, so that no fact is refused for a tablet's clock.
  const id = idAt(tickAfter((await store.meta("device"))!.lastTick ?? 0, now));
  const { changed, conflicts } = (await run(turn, id, "takeReport", report, RECORDED_AS[action.kind])) as StepResult;
  return { changed, conflicts };
}

/** All ids have one length, so those that a command gives out can clash only with ids that start with its own. */
const isUsed = async (sql: Sql, id: string): Promise<boolean> =>
  (await first(
    sql,
    `select id from records where tbl in (${TABLE_NAMES.map(() => "?").join()}) and id >= ? and id < ? limit 1`,
    ...TABLE_NAMES,
    id,
    `${id}~`,
  )) !== undefined;

const wrongRole = (): Outcome => ({ ok: false, code: "wrong-role", message: t("Your role does not allow this.") });

/** Throws what the command throws. */
export async function runEntry(turn: Turn, entry: SentEntry): Promise<Outcome> {
  const { role } = turn.person;
  if ("step" in entry)
    return SAWYERS.includes(role) ? { ok: true, result: await takeStep(turn, entry.step) } : wrongRole();
  if (!Object.hasOwn(COMMANDS, entry.name))
    return { ok: false, code: "unknown-command", message: t("The server does not know this command. Update sawplan.") };
  const name = entry.name as CommandName;
  if (!rolesFor(name, entry.args).includes(role)) return wrongRole();
  if (name === "takeWork") throw new Refusal(t("This file is for the saw's tablet. Open it there."));
  // Ids sort by age, so one from the future would pass for the newest for ever.
  if (entry.id > idPrefix(tickAfter(0, turn.now + LIMITS.clockAheadMs)))
    return { ok: false, code: "bad-id", message: t("This device's clock is ahead. Correct it, and try again.") };
  if (await isUsed(turn.sql, entry.id))
    return { ok: false, code: "bad-id", message: t("This change is already in the books.") };
  return { ok: true, result: await run(turn, entry.id, name, entry.args) };
}
