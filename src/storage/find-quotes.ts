// The few quotes that fit a search best, without listing all that hold a common word.
import type { Quote } from "../workshop/records";
import { wordsOf, type Database } from "./database";
import { matches } from "./paging";
import { present } from "./runner";

type Row = Quote & { words: string[] };

const READ_AT_ONCE = 24;
/** Reading this many quotes takes about as long as listing those that hold a common word. */
const WORTH_READING = 144;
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

/** Narrows by one word after another, and stops once the newest of what is left give enough. */
async function newestStarting(db: Database, wanted: string[], limit: number): Promise<Row[]> {
  let ids: string[] | undefined;
  for (const [at, word] of wanted.entries()) {
    const holding = new Set(await db.quotes.where("words").startsWith(word).primaryKeys());
    ids = ids?.filter((id) => holding.has(id)) ?? [...holding].sort().reverse();
    const reach = at === wanted.length - 1 ? ids.length : WORTH_READING;
    const found = await firstFitting(db, ids.slice(0, reach), limit, (row) => matches(row, wanted));
    if (found.length === limit || ids.length <= reach) return found;
  }
  return [];
}

/** Recent quotes that hold the very words, and then the newest in which each word of the search starts a word. */
export async function findQuotes(db: Database, search: string, limit: number): Promise<Quote[]> {
  const newest = await db.quotes.reverse().limit(READ_AT_ONCE).toArray();
  // The newest quotes show which words are common. Of the others, figures and long words are the likeliest to be rare.
  const rarity = (word: string): number =>
    word.length * (/\d/.test(word) ? 3 : 1) - 100 * newest.filter((row) => matches(row, [word])).length;
  const wanted = [...new Set(wordsOf(search))].sort((a, b) => rarity(b) - rarity(a));
  if (wanted.length === 0) return [];
  const holding = await db.quotes.where({ words: wanted[0]! }).reverse().limit(READ_AT_ONCE).toArray();
  const whole = holding.filter(({ words }) => wanted.every((word) => words.includes(word)));
  const fresh = newest.filter((row) => matches(row, wanted));
  const isEnough = Math.max(whole.length, fresh.length) >= limit;
  const others = isEnough ? fresh : await newestStarting(db, wanted, limit);
  return [...new Map([...whole, ...others].map((row) => [row.id, row])).values()].slice(0, limit);
}
