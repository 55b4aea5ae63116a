import { nanoid } from "nanoid";
import { newId } from "../../workshop/ids";
import { identityIn, TABLE_NAMES } from "../../workshop/store";
import { Fault, messageOf } from "../fault";
import type { Log } from "../log";
import { first, type Database, type Sql } from "../sql/database";
import { migrate, note } from "../sql/schema";
import { renewOwnCode } from "./devices";
import { refreshIndexes } from "./indexes";
import { headIn, saveHead, storeOn } from "./store";

/** A folder for SQLite, or the URL of a PostgreSQL database. */
export type Place = { data: string } | { database: string };

async function prepare(sql: Sql, db: Database, log: Log): Promise<void> {
  await migrate(sql, db);
  if (!(await first(sql, "select seq from head"))) {
    const head = { epoch: nanoid(), era: nanoid(), seq: 0, stamp: 0 };
    const store = storeOn(sql, head);
    await store.setMeta("identity", await identityIn(store, { newId }));
    await renewOwnCode(sql, head);
    await sql.insert("head (epoch, era, seq, stamp)", [[head.epoch, head.era, head.seq, head.stamp]]);
    await note(sql, "secret", nanoid(48));
  }
  await refreshIndexes(sql, log);
}

/** Opens a workshop's database, and makes it or brings it up to date. */
export async function openBooks(place: Place, log: Log): Promise<Database> {
  const db =
    "database" in place
      ? (await import("../sql/postgres")).openPostgres(place.database)
      : (await import("../sql/sqlite")).openSqlite(place.data);
  try {
    await db.write((sql) => prepare(sql, db, log));
    return db;
  } catch (error) {
    await db.close();
    throw error instanceof Fault ? new Error(`Cannot open ${db.name}: ${messageOf(error.cause)}`) : error;
  }
}

/** A server does this as it starts. */
export async function beginEra(sql: Sql): Promise<void> {
  const head = await headIn(sql);
  await sql.insert("eras (id, last_seq)", [[head.era, head.seq]]);
  await renewOwnCode(sql, head);
  await saveHead(sql, { ...head, era: nanoid() });
}

/** Settings alone are no books. */
export async function isEmpty(sql: Sql): Promise<boolean> {
  const query = "select id from records where tbl = ? and json is not null limit 1";
  for (const table of TABLE_NAMES) if (table !== "commands" && (await first(sql, query, table))) return false;
  return true;
}
