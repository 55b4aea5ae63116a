// A device starts at some position of the books. It gets what was urgent there, then every later change, and in the
// room that is left the history, newest first. A record that changes meanwhile moves past the start, so none is missed.
import * as z from "zod/mini";
import type { Page, Person, RequestOf } from "../../sync/protocol";
import { t } from "../../words/t";
import { idPrefix, tickAfter } from "../../workshop/ids";
import { TABLE_NAMES, type TableName } from "../../workshop/store";
import { Fault, restored } from "../fault";
import { first, type Sql, type Value } from "../sql/database";
import { deviceIn } from "./devices";
import { SAW_VIEW } from "./saw-view";
import { headIn, storeOn, UNSENT, type Head } from "./store";

const USUAL_ROWS = 500;
/** A page ends with the row that takes it past this. */
const PAGE_CHARACTERS = 4_000_000;
/** Each typed line is a command, so a new device gets only those of late. */
const COMMANDS_PULLED_MS = 90 * 86_400_000;

const position = z.int().check(z.gte(0));
const cursorSchema = z.object({
  era: z.string().check(z.regex(/^[\w-]+$/)),
  saw: z.boolean(),
  /** The position and the time at which the device started. */
  start: position,
  at: position,
  /** It has the urgent records up to this, the changes up to this, and the history after this. */
  urgent: position,
  changes: position,
  history: position,
});
type Cursor = z.infer<typeof cursorSchema>;

function cursorOf(checkpoint: string): Cursor {
  try {
    return cursorSchema.parse(JSON.parse(Buffer.from(checkpoint, "base64url").toString()));
  } catch {
    throw new Fault("malformed", t("The request's checkpoint is not one that this server gave."));
  }
}

/** False if the database was put back to before it. */
async function isKnown(sql: Sql, head: Head, { era, changes }: Cursor): Promise<boolean> {
  const ended =
    era === head.era ? head : await first<{ seq: number }>(sql, "select last_seq as seq from eras where id = ?", era);
  return ended !== undefined && changes <= ended.seq;
}

interface Stored {
  seq: number;
  tbl: string;
  id: string;
  json: string | null;
}

const quoted = (tables: string[]): string => tables.map((table) => `'${table}'`).join();
// The concatenation keeps a planner from using the index by table, and then sorting all that it finds.
const FOR_SAW = `tbl || '' in (${quoted(Object.keys(SAW_VIEW))})`;
const FOR_OFFICE = `tbl || '' in (${quoted([...TABLE_NAMES.filter((table) => table !== UNSENT), "meta"])}) and (tbl <> 'meta' or id <> 'device')`;

/** A `Page` as JSON, as its records are that already. */
export async function pull(sql: Sql, person: Person, request: RequestOf<"pull">): Promise<string> {
  const [head, saw] = [await headIn(sql), person.role === "saw"];
  const { era, seq, stamp } = head;
  if (request.epoch !== head.epoch) throw restored();
  const cursor: Cursor =
    request.checkpoint === null
      ? { era, saw, start: seq, at: Date.now(), urgent: 0, changes: seq, history: seq }
      : cursorOf(request.checkpoint);
  const device = request.device === undefined ? { taken: 0 } : await deviceIn(sql, request.device);
  if (!device || !(await isKnown(sql, head, cursor))) throw restored();
  if (cursor.saw !== saw)
    throw new Fault("role-changed", t("Your role has changed, so this device must load the workshop again."));

  const rows: Stored[] = [];
  let [room, characters] = [request.limit ?? USUAL_ROWS, PAGE_CHARACTERS];
  /** Returns the position of the last row if the page is then full, and null if there are no more such rows. */
  async function take(where: string, order: string, ...values: Value[]): Promise<number | null> {
    const query = `select seq, tbl, id, json from records where ${saw ? FOR_SAW : FOR_OFFICE} and ${where}
      order by seq ${order} limit ?`;
    for (const row of await sql.all<Stored>(query, ...values, room)) {
      rows.push(row);
      if (--room === 0 || (characters -= row.json?.length ?? 0) < 0) return row.seq;
    }
    return null;
  }

  let full: number | null = null;
  const { start, at } = cursor;
  if (cursor.urgent < start) {
    full = await take(
      "urgent_until > 0 and urgent_until > ? and seq > ? and seq <= ?",
      "asc",
      at,
      cursor.urgent,
      start,
    );
    cursor.urgent = full ?? start;
  }
  if (full === null && cursor.changes < seq) {
    full = await take("seq > ?", "asc", cursor.changes);
    cursor.changes = full ?? seq;
  }
  const current = cursor.urgent === start && cursor.changes === seq;
  if (full === null && cursor.history > 0) {
    const oldest = idPrefix(tickAfter(0, at - COMMANDS_PULLED_MS));
    const where = "seq <= ? and urgent_until <= ? and json is not null and (tbl <> 'commands' or id >= ?)";
    cursor.history = ((await take(where, "desc", cursor.history, at, oldest)) ?? 1) - 1;
  }

  const office = saw && rows.length > 0 ? (await storeOn(sql, head).meta("identity"))!.id : "";
  const shown = ({ tbl, json }: Stored): string | null =>
    saw && json ? JSON.stringify(SAW_VIEW[tbl as TableName]!(JSON.parse(json), office) ?? null) : json;
  const rest: Omit<Page, "rows"> = {
    checkpoint: Buffer.from(JSON.stringify({ ...cursor, era })).toString("base64url"),
    current,
    more: !current || cursor.history > 0,
    head: seq,
    taken: device.taken,
    stamp,
  };
  const texts = rows.map((row) => `{"table":"${row.tbl}","id":"${row.id}","record":${shown(row)}}`);
  return `{"rows":[${texts.join()}],${JSON.stringify(rest).slice(1)}`;
}
