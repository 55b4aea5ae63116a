import type { Table } from "dexie";
import { wordsOf } from "./database";

export interface Page {
  offset?: number;
  limit?: number;
}

export const PAGE_SIZE = 50;

export const pageOf = <T>(all: T[], { offset = 0, limit = PAGE_SIZE }: Page): T[] => all.slice(offset, offset + limit);

/** A word with this many hits is common, and cheaper to check on the rows that the other words leave. */
const COMMON = 500;

export const matches = (row: { words: string[] }, wanted: string[]): boolean =>
  wanted.every((start) => row.words.some((word) => word.startsWith(start)));

/** Ids of the rows in which every word of a search starts some word; null for an empty search. */
export async function idsMatching<Row extends { id: string; words: string[] }>(
  table: Table<Row, string>,
  search: string,
): Promise<Set<string> | null> {
  const wanted = wordsOf(search);
  if (wanted.length === 0) return null;
  const hitsOf = (limit: number): Promise<string[][]> =>
    Promise.all(wanted.map((word) => table.where("words").startsWith(word).limit(limit).primaryKeys()));
  const rare = (await hitsOf(COMMON)).filter((ids) => ids.length < COMMON);
  const hits = rare.length > 0 ? rare : await hitsOf(Infinity);
  const shared = hits
    .map((ids) => new Set(ids))
    .reduce((both, next) => new Set([...both].filter((id) => next.has(id))));
  if (hits.length === wanted.length) return shared;
  return new Set((await table.bulkGet([...shared])).flatMap((row) => (row && matches(row, wanted) ? row.id : [])));
}

/** Bounds for every key of a compound index that starts with `first`. */
export const startingWith = (first: string): [string[], string[]] => [
  [first, ""],
  [first, "\uffff"],
];
