// One search over the books. Each kind of record is asked through an index, and for a few hits only.
import type { Customer } from "../workshop/customers/records";
import { deliveryNumber, heatKey, type Delivery } from "../workshop/delivery/records";
import { offcutNumberOf } from "../workshop/ids";
import type { Lot, Product, Quote } from "../workshop/records";
import { listCustomers } from "./customers";
import { wordsOf, type Database } from "./database";
import { findQuotes, quoteNumbered } from "./find-quotes";
import { idsMatching } from "./paging";
import { findProduct } from "./products";
import { present } from "./runner";

/** An exact hit is the very name or number that was typed. */
export type Hit = { exact: boolean } & (
  | { kind: "customer"; customer: Customer }
  | { kind: "quote"; quote: Quote; marks: string[] }
  | { kind: "product"; product: Product }
  | { kind: "offcut"; lot: Lot; product: string }
  | { kind: "heat"; heat: string }
  | { kind: "note"; note: Delivery }
);

const FEW = 4;
const QUOTES = 8;
const PRODUCTS_READ = 40;

const isSame = (a: string, b: string): boolean => wordsOf(a).join("") === wordsOf(b).join("");

async function quoteHits(db: Database, text: string): Promise<Hit[]> {
  const [, letter, serial] = /^(q)?[\s-]*0*(\d+)(?:-[a-z]*)?$/i.exec(text) ?? [];
  const numbered = serial ? await quoteNumbered(db, serial) : undefined;
  const others = numbered && letter ? [] : await findQuotes(db, text, QUOTES);
  const wanted = wordsOf(text);
  const fits = (mark: string): boolean =>
    mark !== "" && wanted.some((_, at) => wordsOf(mark).join(" ").startsWith(wanted.slice(at).join(" ")));
  return present([numbered, ...others.filter(({ id }) => id !== numbered?.id)]).map((quote) => {
    const marks = [...new Set(quote.parts.flatMap(({ lines }) => lines.map(({ mark }) => mark)))].filter(fits);
    const exact = quote === numbered || [quote.number, quote.reference].some((own) => isSame(own, text));
    return { kind: "quote", quote, marks: marks.slice(0, FEW), exact };
  });
}

async function customerHits(db: Database, search: string): Promise<Hit[]> {
  const customers = await listCustomers(db, { search, limit: FEW });
  return customers.map((customer) => ({ kind: "customer", customer, exact: isSame(customer.name, search) }));
}

async function productHits(db: Database, search: string): Promise<Hit[]> {
  const [same, ids] = await Promise.all([findProduct(db, search), idsMatching(db.products, search)]);
  const some = present(await db.products.bulkGet([...ids!].slice(0, PRODUCTS_READ))).filter(
    ({ archived }) => !archived,
  );
  const like = some.sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1)).slice(0, FEW);
  const products = present([same, ...like.filter(({ id }) => id !== same?.id)]);
  return products.map((product) => ({ kind: "product", product, exact: product === same }));
}

async function offcutHits(db: Database, text: string): Promise<Hit[]> {
  const number = offcutNumberOf(text);
  const lots = await db.lots
    .where("number")
    .startsWith(number)
    .limit(2 * FEW)
    .toArray();
  // An offcut whose length was corrected has left its old lot.
  const latest = lots.filter(({ movedTo }) => !movedTo).slice(0, FEW);
  const products = await db.products.bulkGet(latest.map(({ productId }) => productId));
  return latest.map((lot, at) => ({
    kind: "offcut",
    lot,
    product: products[at]?.name ?? "",
    exact: lot.number === number,
  }));
}

/** Lots hold a heat as it was typed. So its likely spellings are tried: with and without a gap after its letters. */
async function heatHits(db: Database, text: string): Promise<Hit[]> {
  const bare = text.replace(/[\s-]/g, "");
  const gapped = ["-", " "].map((gap) => bare.replace(/(?<=^\p{L}+)(?=\d)/u, gap));
  const spellings = new Set([text, bare, ...gapped].flatMap((one) => [one, one.toUpperCase(), one.toLowerCase()]));
  const found = await Promise.all(
    [...spellings].map((start) => db.lots.where("heat").startsWith(start).limit(FEW).uniqueKeys()),
  );
  const heats = new Map((found.flat() as string[]).sort().map((heat) => [heatKey(heat), heat]));
  const hits = [...heats].map(([key, heat]): Hit => ({ kind: "heat", heat, exact: key === heatKey(text) }));
  return exactFirst(hits).slice(0, FEW);
}

async function noteHits(db: Database, text: string): Promise<Hit[]> {
  const [, letter, serial] = /^(d)?[\s-]*(\d{1,9})$/i.exec(text) ?? [];
  const notes = serial ? await db.deliveries.where({ number: deliveryNumber(Number(serial)) }).toArray() : [];
  return notes.map((note) => ({ kind: "note", note, exact: letter !== undefined }));
}

const exactFirst = (hits: Hit[]): Hit[] => hits.toSorted((a, b) => Number(b.exact) - Number(a.exact));

export async function searchBooks(db: Database, typed: string): Promise<Hit[]> {
  const text = typed.trim().slice(0, 200);
  if (wordsOf(text).length === 0) return [];
  const kinds = [noteHits, customerHits, productHits, quoteHits, heatHits, offcutHits];
  return exactFirst((await Promise.all(kinds.map((hits) => hits(db, text)))).flat());
}
