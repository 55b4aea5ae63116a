import pg from "pg";
import { codeOf, diskFull, unavailable } from "../fault";
import { ended, inTurns, PATIENCE_MS, type Database, type Sql, type Value } from "./database";

/** Any number that every process agrees on. */
const WRITERS_LOCK = 4870;
const VALUES_AT_ONCE = 10_000;

/** Only faults in the data or the statement are the sender's: with any other, the same request may work later. */
function explained(error: unknown): unknown {
  const code = codeOf(error);
  if (code === "53100") return diskFull(error);
  return /^(2[123]|42(?!501)|54)/.test(code) ? error : unavailable(error);
}

function numbered(text: string): string {
  let count = 0;
  return text.replaceAll("?", () => `$${++count}`);
}

export function openPostgres(url: string): Database {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ connectionString: url, types, connectionTimeoutMillis: PATIENCE_MS, keepAlive: true });
  // A connection that breaks fails its query, or is dropped if it was idle.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));

  async function transact<T>(begin: string, work: (sql: Sql) => Promise<T>): Promise<T> {
    const client = await pool.connect().catch((error: unknown) => Promise.reject(unavailable(error)));
    const turn = inTurns();
    const send = (text: string, values?: Value[]): Promise<pg.QueryResult> =>
      turn(() => client.query(text, values)).catch((error: unknown) => Promise.reject(explained(error)));
    let [open, broken] = [true, false];
    const query = (text: string, values: Value[]): Promise<pg.QueryResult> =>
      open ? send(numbered(text), values) : Promise.reject(ended());
    try {
      await send(begin);
      const result = await work({
        listed: "(select json_array_elements_text(?::json))",
        all: async (text, ...values) => (await query(text, values)).rows,
        run: async (text, ...values) => (await query(text, values)).rowCount ?? 0,
        async insert(into, rows, onConflict = "") {
          const step = Math.floor(VALUES_AT_ONCE / (rows[0]?.length ?? 1));
          for (let at = 0; at < rows.length; at += step) {
            const some = rows.slice(at, at + step);
            const places = some.map((row) => `(${row.map(() => "?").join()})`).join();
            await query(`insert into ${into} values ${places} ${onConflict}`, some.flat());
          }
        },
      });
      open = false;
      // After a failed statement, PostgreSQL answers a commit by rolling back.
      if ((await send("commit")).command !== "COMMIT") throw unavailable(ended());
      return result;
    } catch (error) {
      open = false;
      await send("rollback").catch(() => (broken = true));
      throw error;
    } finally {
      client.release(broken);
    }
  }

  const [turn, slowTurn] = [inTurns(), inTurns()];
  // A process that hangs with the lock loses its connection, and so holds up the others for a minute at most.
  const writing = `begin isolation level read committed; set local lock_timeout = ${PATIENCE_MS};
    set local idle_in_transaction_session_timeout = 60000; select pg_advisory_xact_lock(${WRITERS_LOCK})`;
  const reading = "begin isolation level repeatable read read only";
  const { host, pathname } = URL.canParse(url) ? new URL(url) : { host: "", pathname: "" };
  return {
    dialect: "postgres",
    name: `PostgreSQL at ${host}${pathname}`,
    write: (work) => turn(() => transact(writing, work)),
    read: (work) => transact(reading, work),
    snapshot: (work) => slowTurn(() => transact(reading, work)),
    close: () => pool.end(),
  };
}
