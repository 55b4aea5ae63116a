// The books in SQL, as the store that commands run on. Every change to a record takes the next position.
import type { Store, TableName, Tables } from "../../workshop/store";
import { first, inTurns, type Sql } from "../sql/database";
import { escaped, INDEXES, lookupRows, storedKey, unescaped, urgentUntil } from "./indexes";

/** How far the books have come. */
export interface Head {
  /** Changes when the books are replaced. */
  epoch: string;
  /** Changes when a server starts, which tells a database that was copied back from the one that it replaced. */
  era: string;
  /** The position of the last change. */
  seq: number;
  /** Rises with every command, and so orders stock-takes and the saw's steps without any device's clock. */
  stamp: number;
}

export const headIn = async (sql: Sql): Promise<Head> =>
  (await first<Head>(sql, "select epoch, era, seq, stamp from head"))!;

export const saveHead = (sql: Sql, { epoch, era, seq, stamp }: Head): Promise<unknown> =>
  sql.run("update head set epoch = ?, era = ?, seq = ?, stamp = ?", epoch, era, seq, stamp);

/** No device gets this table, so none needs to hear what is removed from it. */
export const UNSENT: TableName = "undos";

const IDS_AT_ONCE = 2000;
const RECORDS = "records (seq, tbl, id, urgent_until, json)";
const LOOKUP_ROWS = "lookups (name, key, id)";

/** Adds records whose ids are new. Returns false if one is not. */
export async function addRecords(
  sql: Sql,
  head: Head,
  table: string,
  records: readonly { id: string }[],
): Promise<boolean> {
  const ids = records.map(({ id }) => escaped(id));
  if (new Set(ids).size < ids.length || (await jsonOf(sql, table, ids)).size > 0) return false;
  await sql.insert(
    RECORDS,
    records.map((record, at) => [++head.seq, table, ids[at]!, urgentUntil(table, record), JSON.stringify(record)]),
  );
  await sql.insert(
    LOOKUP_ROWS,
    records.flatMap((record, at) => lookupRows(table, ids[at]!, record)),
  );
  return true;
}

async function jsonOf(sql: Sql, table: string, ids: string[]): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const rows = await sql.all<{ id: string; json: string }>(
    `select id, json from records where tbl = ? and id in ${sql.listed} and json is not null`,
    table,
    JSON.stringify(ids),
  );
  return new Map(rows.map(({ id, json }) => [id, json]));
}

async function idsIn(sql: Sql, table: string): Promise<string[]> {
  const query = "select id from records where tbl = ? and id > ? and json is not null order by id limit ?";
  for (const ids: string[] = []; ;) {
    const page = await sql.all<{ id: string }>(query, table, ids.at(-1) ?? "", IDS_AT_ONCE);
    ids.push(...page.map(({ id }) => id));
    if (page.length < IDS_AT_ONCE) return ids.map(unescaped).sort();
    // SQLite answers at once, and years of quotes would leave no turn for other requests.
    await new Promise(setImmediate);
  }
}

/** `changes` has each id's JSON, or null to remove it. */
async function change(sql: Sql, head: Head, table: string, changes: Map<string, string | null>): Promise<void> {
  const stored = await jsonOf(sql, table, [...changes.keys()]);
  const [rows, added] = [[] as (string | number | null)[][], [] as string[][]];
  for (const [id, json] of changes) {
    const before = stored.get(id) ?? null;
    if (json === before) continue;
    const record: unknown = json && JSON.parse(json);
    if (json === null && table === UNSENT) await sql.run("delete from records where tbl = ? and id = ?", table, id);
    else rows.push([++head.seq, table, id, json ? urgentUntil(table, record) : 0, json]);
    const stale = new Map((before ? lookupRows(table, id, JSON.parse(before)) : []).map((row) => [row.join(), row]));
    for (const row of json ? lookupRows(table, id, record) : []) if (!stale.delete(row.join())) added.push(row);
    for (const row of stale.values())
      await sql.run("delete from lookups where name = ? and key = ? and id = ?", ...row);
  }
  await sql.insert(
    RECORDS,
    rows,
    "on conflict (tbl, id) do update set seq = excluded.seq, urgent_until = excluded.urgent_until, json = excluded.json",
  );
  await sql.insert(LOOKUP_ROWS, added, "on conflict do nothing");
}

/** Writing moves `head` on, which the caller then saves. */
export function storeOn(sql: Sql, head: Head): Store {
  // Commands ask several things at once, and count on the answers in that order.
  const turn = inTurns();
  const parsed = (rows: { json: string }[]): never[] => rows.map(({ json }) => JSON.parse(json) as never);

  const get = (table: string, keys: readonly string[]): Promise<never[]> =>
    turn(async () => {
      const ids = keys.map(escaped);
      const stored = await jsonOf(sql, table, ids);
      return ids.flatMap((id) => (stored.has(id) ? [JSON.parse(stored.get(id)!) as never] : []));
    });

  const find = (name: string, key: string): Promise<never[]> =>
    turn(() =>
      sql.all<{ json: string }>(
        `select (select json from records where tbl = ? and records.id = lookups.id) as json
          from lookups where name = ? and key = ? order by id`,
        INDEXES[name]!.table,
        name,
        storedKey(key),
      ),
    ).then(parsed);

  function write(table: string, records: (readonly [string, object | null])[]): Promise<void> {
    const changes = new Map(records.map(([id, record]) => [escaped(id), record && JSON.stringify(record)]));
    return turn(() => change(sql, head, table, changes));
  }

  const ids = (table: string): Promise<string[]> => turn(() => idsIn(sql, table));

  return {
    meta: async (key) => (await get("meta", [key]))[0],
    get,
    ids,
    find,
    // A server has actions only if it was given a tablet's backup.
    async actionsAfter(stamp) {
      const actions: Tables["actions"][] = await get("actions", await ids("actions"));
      return actions.filter(({ at }) => at > stamp).sort((a, b) => a.at - b.at);
    },
    openDayPlan: async () => (await find("openDayPlans", "")).at(-1),
    setMeta: (key, value) => write("meta", [[key, value]]),
    put: (table, records) =>
      write(
        table,
        records.map((record) => [record.id, record]),
      ),
    remove: (table, keys) =>
      write(
        table,
        keys.map((id) => [id, null]),
      ),
  };
}
