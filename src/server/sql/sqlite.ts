import { chmodSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Libsql from "libsql";
import { codeOf, diskFull, messageOf, unavailable } from "../fault";
import {
  ended,
  inTurns,
  PATIENCE_MS,
  SQLITE_FILE,
  type Database,
  type Sql,
  type Transact,
  type Value,
} from "./database";

/** A call of the driver costs more than a row does. Rows go singly or this many at a time, so few statements are prepared. */
const ROWS_AT_ONCE = 25;

function explained(error: unknown): unknown {
  const code = codeOf(error);
  // A quota or a limit on a file's size shows as a failed write.
  if (/^SQLITE_(FULL|IOERR_WRITE|IOERR_SHMSIZE)/.test(code) || /disk is full/.test(messageOf(error)))
    return diskFull(error);
  return /^SQLITE_(BUSY|LOCKED|IOERR|READONLY|CANTOPEN|NOMEM|CORRUPT)/.test(code) ? unavailable(error) : error;
}

function connect(file: string, begin: string): { transact: Transact; close: () => Promise<void> } {
  const connection = new Libsql(file, { timeout: 2000 });
  // A commit waits for the disk.
  connection.exec("pragma journal_mode = wal; pragma synchronous = full; pragma journal_size_limit = 16000000");
  // The driver would wait for a lock with the whole process.
  connection.exec("pragma busy_timeout = 20");
  // In kB. With the default of 2 MB, a large restore writes each page of the indexes many times.
  connection.exec("pragma cache_size = -32000");
  const statements = new Map<string, Libsql.Statement<[Value[]]>>();
  const turn = inTurns();

  function prepared(text: string): Libsql.Statement<[Value[]]> {
    if (!statements.has(text)) statements.set(text, connection.prepare<[Value[]]>(text));
    return statements.get(text)!;
  }

  async function start(deadline: number): Promise<void> {
    for (;;) {
      try {
        return void connection.exec(begin);
      } catch (error) {
        if (!codeOf(error).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw explained(error);
        await sleep(50);
      }
    }
  }

  async function transact<T>(work: (sql: Sql) => Promise<T>, deadline: number): Promise<T> {
    await start(deadline);
    let open = true;
    function query<Result>(text: string, work: (statement: Libsql.Statement<[Value[]]>) => Result): Result {
      if (!open) throw ended();
      try {
        return work(prepared(text));
      } catch (error) {
        // SQLite may have rolled back by itself, and would commit each later statement alone.
        open = connection.inTransaction;
        statements.delete(text);
        throw explained(error);
      }
    }
    try {
      const result = await work({
        listed: "(select value from json_each(?))",
        all: async (text, ...values) => query(text, (statement) => statement.all(values) as never[]),
        run: async (text, ...values) => query(text, (statement) => statement.run(values).changes),
        async insert(into, rows, onConflict = "") {
          for (let at = 0; at < rows.length;) {
            const some = rows.slice(at, (at += rows.length - at < ROWS_AT_ONCE ? 1 : ROWS_AT_ONCE));
            const marks = some.map((row) => `(${row.map(() => "?").join()})`).join();
            query(`insert into ${into} values ${marks} ${onConflict}`, (statement) => statement.run(some.flat()));
          }
        },
      });
      connection.exec("commit");
      return result;
    } catch (error) {
      if (connection.inTransaction) connection.exec("rollback");
      throw explained(error);
    } finally {
      open = false;
    }
  }

  let closed = false;
  return {
    transact(work) {
      const deadline = Date.now() + PATIENCE_MS;
      return turn(() => (closed ? Promise.reject(unavailable(ended())) : transact(work, deadline)));
    },
    close: () =>
      turn(async () => {
        if (closed) return;
        closed = true;
        statements.clear();
        try {
          // The driver keeps the file open for as long as a statement lives, so closing alone leaves the log beside it.
          connection.exec("pragma wal_checkpoint(truncate)");
        } catch {
          // The log stays, and is read at the next start.
        }
        connection.close();
      }),
  };
}

export function openSqlite(folder: string): Database {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const file = resolve(join(folder, SQLITE_FILE));
  const writer = connect(file, "begin immediate");
  chmodSync(file, 0o600);
  const [reader, slowReader] = [connect(file, "begin"), connect(file, "begin")];
  return {
    dialect: "sqlite",
    name: file,
    write: writer.transact,
    read: reader.transact,
    snapshot: slowReader.transact,
    async close() {
      for (const connection of [slowReader, reader, writer]) await connection.close();
    },
  };
}
