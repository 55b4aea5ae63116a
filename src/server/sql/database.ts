// What the server asks of a database. SQLite and PostgreSQL both stand behind it.
export type Value = string | number | null;

/** One transaction. A `?` stands for a value. */
export interface Sql {
  all<Row>(text: string, ...values: Value[]): Promise<Row[]>;
  /** Gives the number of rows that it changed. */
  run(text: string, ...values: Value[]): Promise<number>;
  /** `into` names a table and its columns. */
  insert(into: string, rows: readonly Value[][], onConflict?: string): Promise<void>;
  /** A query for the texts in one value, which is a JSON list. */
  readonly listed: string;
}

export type Transact = <T>(work: (sql: Sql) => Promise<T>) => Promise<T>;

export interface Database {
  readonly dialect: "sqlite" | "postgres";
  /** Where it is, without any password. */
  readonly name: string;
  /** Writers take turns, across processes too, so the order of their commits is the order in which they ran. */
  write: Transact;
  /** Sees the database as it stands at one moment. */
  read: Transact;
  /** As `read`, for as long as it takes, and holding up nobody. */
  snapshot: Transact;
  close(): Promise<void>;
}

export const first = async <Row>(sql: Sql, text: string, ...values: Value[]): Promise<Row | undefined> =>
  (await sql.all<Row>(text, ...values))[0];

/** Gives a function that runs each task once the one before it has ended. */
export function inTurns(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const running = last.then(task);
    last = running.then(
      () => undefined,
      () => undefined,
    );
    return running;
  };
}

/** In the data folder. */
export const SQLITE_FILE = "workshop.sqlite";

/** How long a writer waits for its turn. */
export const PATIENCE_MS = 10_000;

/** A command that throws may leave queries behind it, which must not run in the next transaction. */
export const ended = (): Error => new Error("The transaction has ended.");
