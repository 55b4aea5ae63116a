import { checksum } from "../checksum";
import type { Reader, TableName } from "../store";

/** The settings count as a table of one row. */
export type RowTable = Exclude<TableName, "commands" | "undos"> | "settings";

export interface ChangedRow {
  table: RowTable;
  id: string;
  /** Null if the command made it. */
  before: object | null;
  /** The fingerprint that the command left it with. */
  after: string;
}

/** What it takes to undo the command of this id. Only the latest are kept, and in no backup. */
export interface Undo {
  id: string;
  rows: ChangedRow[];
}

const sortedKeys = (_: string, value: unknown): unknown =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Equal for equal rows, in whatever order a database gives their keys. */
export const fingerprint = (row: object | null | undefined): string =>
  row ? checksum(JSON.stringify(row, sortedKeys)) : "";

/** Those of these rows that exist, by id. */
export async function rowsIn(store: Reader, table: RowTable, ids: readonly string[]): Promise<Map<string, object>> {
  if (table !== "settings") return new Map((await store.get(table, ids)).map((row) => [row.id, row]));
  const settings = await store.meta("settings");
  return new Map(settings ? [["settings", settings]] : []);
}
