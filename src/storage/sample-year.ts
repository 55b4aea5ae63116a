import { toPatterns } from "../model/plan";
import { below, seededRandom, type Random } from "../solver/random";
import { DEFAULT_SETTINGS, newProduct } from "../workshop/plans/costs";
import { numbered } from "../workshop/plans/cutting";
import { following } from "../workshop/customers/customer";
import { idOfName } from "../workshop/customers/names";
import { newCustomer, type Customer } from "../workshop/customers/records";
import { pick } from "../workshop/demo/demo";
import { idPrefix, type Context } from "../workshop/ids";
import { priceOf } from "../workshop/quotes/price";
import { cuttingOf } from "../workshop/plans/patterns";
import { asOrder, newPart, newQuote, quoteNumber, quoteProblem, reserve } from "../workshop/quotes/quote";
import type { Quote, Settings, Work } from "../workshop/records";
import { apply } from "../workshop/saw/booking";
import { setSawn } from "../workshop/saw/saw-actions";
import { addBars, type Books } from "../workshop/stock/stock";
import type { Backup } from "./backup";
import { seal } from "./envelope";

const YEAR_MS = 365 * 24 * 3600 * 1000;
const BAR = 12000;
const OPEN_ORDERS = 100;
const SETTINGS: Settings = {
  ...DEFAULT_SETTINGS,
  taxPercent: 20,
  marginPercent: 15,
  sawing: { ...DEFAULT_SETTINGS.sawing, hourlyRate: 60 },
};

const CUSTOMERS: Customer[] = ["Stairs", "Sheds", "Gates", "Halls"].flatMap((trade) =>
  Array.from({ length: 200 }, (_, at) => ({
    ...newCustomer(idOfName(`Sample ${trade} ${at + 1}`), `Sample ${trade} ${at + 1}`, 0),
    address: `${at + 1} ${trade} Road\nExampleton`,
  })),
);

/** Three lengths that fit one bar, some bars over: the history needs plans that are sound, not good ones. */
function order(context: Context, random: Random, books: Books, serial: number): { quote: Quote; work: Work } {
  const count = 1 + below(random, 3);
  addBars(context, books, { length: BAR, location: `Rack ${below(random, 40) + 1}`, heat: `H${serial}` }, count);
  const lines = [1000, 2200, 3400].map((least, at) => {
    const length = least + 10 * below(random, 110);
    return { id: context.newId(), length, quantity: count, tight: false, mark: `P${at + 1}`, note: "" };
  });
  const part = newPart(books.product.id, lines);
  const customer = CUSTOMERS[200 * below(random, 4) + below(random, 200)];
  const quote = {
    ...following(newQuote(context), undefined, customer),
    number: quoteNumber(serial),
    reference: `PO ${60_000 + serial}`,
    issuedAt: context.now,
    parts: [part],
  };
  const problem = quoteProblem(SETTINGS, books, quote, part);
  const stock = problem.job.stock.findIndex(({ length }) => length === BAR);
  part.plan = cuttingOf(context, problem, toPatterns(problem.job, [{ stock, pieces: [0, 1, 2], count }]));
  const price = priceOf(SETTINGS, [books.product], quote);
  return { quote: asOrder({ ...quote, price }), work: reserve(context, books, quote, part, part.plan) };
}

/** A backup file of a made-up year that ends at `now`, for measuring. All but the last hundred orders are sawn. */
export function sampleYear({ orders = 25_000, products = 2_000, seed = 1, now = Date.now() } = {}): string {
  const random = seededRandom(seed);
  let [ids, offcuts] = [0, 0];
  const context: Context = {
    now: now - YEAR_MS,
    newId: () => idPrefix(context.now * 36) + idPrefix(ids++),
    newOffcutNumber: () => `YEAR${++offcuts}`,
  };
  const all = Array.from({ length: products }, (_, at): Books => {
    const name = `${["IPE", "HEA", "HEB", "UPN"][at % 4]} ${80 + Math.floor(at / 4)} S235JR`;
    const product = {
      ...newProduct(context.newId(), name),
      kgPerM: 6 + below(random, 60),
      price: { amount: 1.1, per: "kg" } as const,
    };
    return { product, lots: [], works: [], entries: [] };
  });
  const [quotes, sawn]: [Quote[], Work[]] = [[], []];
  for (let serial = 1; serial <= orders; serial++) {
    context.now = now - Math.round(YEAR_MS * (1 - serial / orders));
    const books = pick(random, all);
    const { quote, work } = order(context, random, books, serial);
    const done = serial <= orders - OPEN_ORDERS;
    quotes.push(done ? { ...quote, status: "done" } : quote);
    if (!done) continue;
    work.releasedAt = context.now;
    for (const bundle of work.bundles) apply(context, books, work, setSawn(context, numbered(context, bundle), true)!);
    sawn.push(books.works.pop()!);
  }
  return seal("sawplan-backup", {
    settings: SETTINGS,
    identity: { id: context.newId(), lastQuote: orders, lastStamp: 0, sent: [], sentWork: {}, seen: {}, office: null },
    products: all.map(({ product }) => product),
    lots: all.flatMap(({ lots }) => lots),
    ledger: all.flatMap(({ entries }) => entries),
    customers: CUSTOMERS,
    quotes,
    works: [...sawn, ...all.flatMap(({ works }) => works)],
    dayPlans: [],
    jobs: [],
    imports: [],
    actions: [],
    conflicts: [],
  } satisfies Backup);
}
