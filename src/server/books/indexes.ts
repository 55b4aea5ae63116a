// How records are found: by the workshop's lookups, by two of the store's own, and by how soon a new device needs them.
import { createHash } from "node:crypto";
import { version } from "../../../package.json";
import { groupBy, stateOf } from "../../workshop/plans/cutting";
import { idsOf, LOOKUPS, TABLE_NAMES, type TableName, type Tables } from "../../workshop/store";
import type { Log } from "../log";
import type { Sql } from "../sql/database";
import { note, noted } from "../sql/schema";

interface Index {
  table: TableName;
  keysOf: (record: never) => string[];
}

export const INDEXES: Record<string, Index> = {
  ...LOOKUPS,
  openDayPlans: {
    table: "dayPlans",
    keysOf: ({ releasedAt }: Tables["dayPlans"]) => (releasedAt === null ? [""] : []),
  },
};

const indexesOf = (table: string): [string, Index][] =>
  Object.entries(INDEXES).filter(([, index]) => index.table === table);

const digest = (text: string): string => createHash("sha256").update(text).digest("base64url");

/** Text as any database can hold it: JSON's escapes stand for NUL and for half a surrogate pair. */
export const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);
export const unescaped = (text: string): string => (text.includes("\\") ? (JSON.parse(`"${text}"`) as string) : text);

/** PostgreSQL indexes no long text. */
export const storedKey = (key: string): string => (key.length > 200 ? `\\#${digest(escaped(key))}` : escaped(key));

/** A record's rows in the table of lookups. */
export const lookupRows = (table: string, id: string, record: unknown): string[][] =>
  indexesOf(table).flatMap(([name, { keysOf }]) =>
    [...new Set(keysOf(record as never))].map((key) => [name, storedKey(key), id]),
  );

const ALWAYS = Number.MAX_SAFE_INTEGER;
const RECENT_MS = 14 * 86_400_000;
const when = (urgent: boolean): number => (urgent ? ALWAYS : 0);

const URGENCY: { [Name in TableName]?: (record: Tables[Name]) => number } = {
  lots: ({ count }) => when(count > 0),
  works: (work) => when(stateOf(work) !== "closed"),
  quotes: ({ status, createdAt, issuedAt, delivery = "delivered" }) =>
    status === "draft" || status === "issued"
      ? Math.min(ALWAYS, (issuedAt ?? createdAt) + RECENT_MS)
      : when(status === "accepted" || status === "released" || delivery !== "delivered"),
  dayPlans: ({ releasedAt }) => when(releasedAt === null),
  conflicts: ({ state }) => when(state === "open"),
  purchases: ({ state }) => when(state === "open"),
  deliveries: ({ day, doubts }) => (doubts.length > 0 ? ALWAYS : Math.max(0, Date.parse(day) + RECENT_MS)),
  ledger: () => 0,
  imports: () => 0,
  pastOrders: () => 0,
  commands: () => 0,
  undos: () => 0,
};

/** Until this moment a new device gets the record before it starts work. After it, the record is history. */
export const urgentUntil = (table: string, record: unknown): number =>
  URGENCY[table as TableName]?.(record as never) ?? ALWAYS;

/** A table's records in the order of their ids, some at a time. */
export async function* pagesOf(sql: Sql, table: string): AsyncGenerator<{ id: string; json: string }[]> {
  const query = "select id, json from records where tbl = ? and id > ? and json is not null order by id limit 500";
  for (let after = ""; ;) {
    const page = await sql.all<{ id: string; json: string }>(query, table, after);
    if (page.length === 0) return;
    yield page;
    after = page.at(-1)!.id;
    // SQLite answers at once, and would otherwise leave no turn for requests, or for freeing its rows.
    await new Promise(setImmediate);
  }
}

/** Indexes each table anew whose rules have changed. What a rule calls cannot be seen, so a new version counts too. */
export async function refreshIndexes(sql: Sql, log: Log): Promise<void> {
  for (const table of TABLE_NAMES) {
    const indexes = indexesOf(table);
    const rules = digest([version, URGENCY[table], ...indexes.flatMap(([name, { keysOf }]) => [name, keysOf])].join());
    const before = JSON.parse((await noted(sql, `indexes ${table}`)) ?? "{}") as { rules?: string; names?: string[] };
    if (before.rules === rules) continue;
    await sql.run(`delete from lookups where name in ${sql.listed}`, JSON.stringify(before.names ?? []));
    let count = 0;
    for await (const page of pagesOf(sql, table)) {
      const records = page.map(({ id, json }) => ({ id, record: JSON.parse(json) as unknown }));
      await sql.insert(
        "lookups (name, key, id)",
        records.flatMap(({ id, record }) => lookupRows(table, id, record)),
      );
      for (const [until, ids] of groupBy(records, ({ record }) => String(urgentUntil(table, record)))) {
        await sql.run(
          `update records set urgent_until = ? where tbl = ? and urgent_until <> ? and id in ${sql.listed}`,
          Number(until),
          table,
          Number(until),
          JSON.stringify(idsOf(ids)),
        );
      }
      count += page.length;
    }
    await note(sql, `indexes ${table}`, JSON.stringify({ rules, names: indexes.map(([name]) => name) }));
    if (count > 0) log(`Indexed ${count} records of ${table}`);
  }
}
