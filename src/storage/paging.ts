import type { Table } from "dexie";
import { wordsOf } from "./database";

export interface Page {
  offset?: number;
  limit?: number;
}

export const PAGE_SIZE = 50;

export const pageOf = <T>(all: T[], { offset = 0, limit = PAGE_SIZE }: Page): T[] => all.slice(offset, offset + limit);

/** Ids of the rows in which every word of a search starts some word; null for an empty search. Reads only the index. */
export async function idsMatching<Row>(table: Table<Row, string>, search: string): Promise<Set<string> | null> {
  const hits = await Promise.all(wordsOf(search).map((word) => table.where("words").startsWith(word).primaryKeys()));
  if (hits.length === 0) return null;
  return hits.map((ids) => new Set(ids)).reduce((both, next) => new Set([...both].filter((id) => next.has(id))));
}

/** Bounds for every key of a compound index that starts with `first`. */
export const startingWith = (first: string): [string[], string[]] => [
  [first, ""],
  [first, "\uffff"],
];
