import type { Product, Quote } from "../workshop/records";
import type { Receipt } from "../workshop/store";
import type { Database } from "./database";
import { present } from "./runner";

/** A command, or the last of several that one person sent in a row about the same thing. */
export interface Deed extends Receipt {
  times: number;
  quotes: Quote[];
  products: Product[];
}

/** The solver's doing, and nobody's decision. */
const UNLISTED = ["offerQuotePlan", "offerDayPlan", "finishDayPart"];
const REPEATED = ["setLines", "updateQuote", "updatePart", "chooseOrders", "finishBundle"];

const isRepeat = (a: Receipt, b: Receipt): boolean =>
  a.name === b.name &&
  REPEATED.includes(a.name) &&
  a.by === b.by &&
  JSON.stringify(a.about) === JSON.stringify(b.about);

/** Newest first. */
export async function listHistory(db: Database, limit: number): Promise<Deed[]> {
  const runs: (Receipt & { times: number })[] = [];
  await db.commands
    .reverse()
    .until(() => runs.length > limit)
    .each((receipt) => {
      const last = runs.at(-1);
      if (last && isRepeat(last, receipt)) last.times++;
      else if (!UNLISTED.includes(receipt.name)) runs.push({ ...receipt, times: 1 });
    });
  const deeds = runs.slice(0, limit).map(async (run) => ({
    ...run,
    quotes: present(await db.quotes.bulkGet(run.about?.quotes ?? [])),
    products: present(await db.products.bulkGet(run.about?.products ?? [])),
  }));
  return Promise.all(deeds);
}

/** The books have no product and no quote. */
export const isBlank = async (db: Database): Promise<boolean> =>
  !(await db.products.limit(1).primaryKeys()).length && !(await db.quotes.limit(1).primaryKeys()).length;
