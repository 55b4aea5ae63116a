// The few quotes that fit a search best, without listing all that hold a common word.
import type { Quote } from "../workshop/records";
import { wordsOf, type Database } from "./database";
import { matches } from "./paging";
import { present } from "./runner";

type Row = Quote & { words: string[] };

const READ_AT_ONCE = 24;
/** However many quotes there are, a search lists no more than this for a word, for so many words, and reads so many. */
const BOUNDS = { listed: 1500, words: 3, read: 96 };
type Bounds = typeof BOUNDS;
/** The quote of a low number is among the oldest that hold that word, and a high number is a rare word. */
const NUMBER_WITHIN = 600;

/** Reads in the order of `ids` until `limit` fit. */
async function firstFitting(db: Database, ids: string[], limit: number, fits: (row: Row) => boolean): Promise<Row[]> {
  const found: Row[] = [];
  for (let at = 0; at < ids.length && found.length < limit; at += READ_AT_ONCE) {
    found.push(...present(await db.quotes.bulkGet(ids.slice(at, at + READ_AT_ONCE))).filter(fits));
  }
  return found.slice(0, limit);
}

export async function quoteNumbered(db: Database, serial: string): Promise<Quote | undefined> {
  const ids = await db.quotes.where({ words: serial }).limit(NUMBER_WITHIN).primaryKeys();
  return (await firstFitting(db, ids, 1, ({ number }) => wordsOf(number).slice(0, 2).join() === `q,${serial}`))[0];
}

/** The quotes with a word that starts so. If they are too many, those with the very word, and failing that null. */
async function holding(db: Database, word: string, most: number): Promise<string[] | null> {
  const whole = await db.quotes.where({ words: word }).limit(most).primaryKeys();
  if (whole.length === most) return null;
  const starting = await db.quotes.where("words").startsWith(word).limit(most).primaryKeys();
  return starting.length < most ? starting : whole.length > 0 ? whole : null;
}

/** Narrows by one word after another. If all are common, the newest quotes are as likely to fit as any. */
async function newestStarting(db: Database, wanted: string[], limit: number, bounds: Bounds): Promise<Row[]> {
  let ids: string[] | undefined;
  for (const word of wanted.slice(0, bounds.words)) {
    const listed = await holding(db, word, bounds.listed);
    if (!listed) continue;
    const own = new Set(listed);
    ids = ids?.filter((id) => own.has(id)) ?? [...own].sort().reverse();
    if (ids.length <= READ_AT_ONCE) break;
  }
  ids ??= await db.quotes.reverse().limit(bounds.read).primaryKeys();
  return firstFitting(db, ids.slice(0, bounds.read), limit, (row) => matches(row, wanted));
}

/** Recent quotes that hold the very words, and then the newest in which each word of the search starts a word. */
export async function findQuotes(db: Database, search: string, limit: number, bounds = BOUNDS): Promise<Quote[]> {
  const newest = await db.quotes.reverse().limit(READ_AT_ONCE).toArray();
  // The newest quotes show which words are common. Of the others, figures and long words are the likeliest to be rare.
  const rarity = (word: string): number =>
    word.length * (/\d/.test(word) ? 3 : 1) - 100 * newest.filter((row) => matches(row, [word])).length;
  const wanted = [...new Set(wordsOf(search))].sort((a, b) => rarity(b) - rarity(a));
  if (wanted.length === 0) return [];
  const recent = await db.quotes.where({ words: wanted[0]! }).reverse().limit(READ_AT_ONCE).toArray();
  const whole = recent.filter(({ words }) => wanted.every((word) => words.includes(word)));
  const fresh = newest.filter((row) => matches(row, wanted));
  const isEnough = Math.max(whole.length, fresh.length) >= limit;
  const others = isEnough ? fresh : await newestStarting(db, wanted, limit, bounds);
  return [...new Map([...whole, ...others].map((row) => [row.id, row])).values()].slice(0, limit);
}
