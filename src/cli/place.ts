import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { openBooks, type Place } from "../server/books/open";
import { logToConsole } from "../server/log";
import { SQLITE_FILE, type Database } from "../server/sql/database";

export const PLACE_FLAGS = { data: { type: "string" }, database: { type: "string" } } as const;

/** The usual folder does not depend on where the command is run. */
export function placeOf({ data, database }: { data?: string; database?: string }): Place {
  if (data !== undefined && database !== undefined) throw new Error("Give --data or --database, not both");
  if (data === "") throw new Error("--data must name a folder");
  if (database === undefined) return { data: resolve(data ?? join(homedir(), ".sawplan")) };
  if (!/^postgres(ql)?:\/\//.test(database)) throw new Error("--database must be a URL that starts with postgres://");
  return { database };
}

/** A mistyped folder must not pass for a workshop with empty books. */
export function existing(place: Place): Place {
  if ("data" in place && !existsSync(join(place.data, SQLITE_FILE)))
    throw new Error(`There is no workshop in ${place.data}. Name its folder with --data`);
  return place;
}

export async function withBooks<T>(place: Place, work: (db: Database) => Promise<T>): Promise<T> {
  const db = await openBooks(place, logToConsole);
  return work(db).finally(() => db.close());
}
