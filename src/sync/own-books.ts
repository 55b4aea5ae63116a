// The workshop that lived in this browser before its address became a server's. Sharing only ever reads it.
import { Dexie } from "dexie";
import { exportBackup } from "../storage/backup";
import { Database } from "../storage/database";
import type { OutFile } from "../storage/envelope";

async function reading<T>(query: (db: Database) => Promise<T>): Promise<T> {
  const db = new Database();
  try {
    return await query(db);
  } finally {
    db.close();
  }
}

/** Null if there is none, or nothing in it. */
export async function countOwnBooks(): Promise<{ products: number; quotes: number } | null> {
  if (!(await Dexie.exists(new Database().name))) return null;
  const [products, quotes, jobs] = await reading((db) =>
    Promise.all([db.products.count(), db.quotes.count(), db.jobs.count()]),
  );
  return products + quotes + jobs > 0 ? { products, quotes } : null;
}

export const ownBackup = (): Promise<OutFile> => reading(exportBackup);
