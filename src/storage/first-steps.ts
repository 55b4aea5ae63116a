import { isDemo } from "../workshop/demo/demo";
import { DEFAULT_SETTINGS } from "../workshop/plans/costs";
import type { Sawing } from "../workshop/records";
import type { Database } from "./database";
import { getSettings } from "./products";

export type FirstStep = "company" | "saw" | "margin" | "prices" | "stock" | "quote";

export interface FirstSteps {
  done: Record<FirstStep, boolean>;
  /** It has issued so many quotes that it needs no guide, whatever it has left out. */
  established: boolean;
}

const ESTABLISHED_AT = 10;
/** More than the demonstration has. */
const QUOTES_READ = 500;
const PAST_DRAFT = ["issued", "lost", "accepted", "released", "done", "cancelled"];

/** How far a workshop is set up. The demonstration's records do not count. */
export async function firstSteps(db: Database): Promise<FirstSteps> {
  const { company, sawing, marginPercent, taxPercent } = await getSettings(db);
  const priced = await db.products.filter(({ id, price }) => price !== null && !isDemo(id)).first();
  const lot = await db.lots.filter(({ productId, toBuy }) => !toBuy && !isDemo(productId)).first();
  const issued = await db.quotes
    .where("[status+id]")
    .inAnyRange(PAST_DRAFT.map((status) => [[status], [status, "\uFFFF"]]))
    .limit(QUOTES_READ)
    .primaryKeys();
  const quotes = issued.filter((id) => !isDemo(id)).length;
  const isChanged = (key: keyof Sawing): boolean =>
    JSON.stringify(sawing[key]) !== JSON.stringify(DEFAULT_SETTINGS.sawing[key]);
  return {
    done: {
      company: company.name.trim() !== "",
      saw: (Object.keys(sawing) as (keyof Sawing)[]).some(isChanged),
      margin: marginPercent !== 0 || taxPercent !== 0,
      prices: priced !== undefined,
      stock: lot !== undefined,
      quote: quotes > 0,
    },
    established: quotes >= ESTABLISHED_AT,
  };
}
