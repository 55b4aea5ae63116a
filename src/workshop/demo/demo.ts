// A made-up workshop. Its ids end in one mark, by which its records are told from the user's.
import { below, seededRandom, type Random } from "../../solver/random";
import { following } from "../customers/customer";
import type { PastOrders } from "../advice/records";
import { newProduct } from "../plans/costs";
import { dayOf, type Context } from "../ids";
import { priceOf } from "../quotes/price";
import type { Solver } from "../plans/problem";
import { asOrder, newPart, newQuote, planFromStockFirst, quoteProblem, reserve } from "../quotes/quote";
import type { DayPlan, Quote, QuoteLine, Settings } from "../records";
import { addBars, type Books } from "../stock/stock";
import { DEMO_CUSTOMERS } from "./customers";
import { pastMonths, pastOrdersOf } from "./past";
import { demoSupply } from "./supply";

const MARK = "-demo";
export const isDemo = (id: string): boolean => id.endsWith(MARK);

const ORDERS = 100;
const SECONDS_PER_PLAN = 0.03;

/** Name, kg/m, price per kg, trade lengths, and the lengths that its customers often ask for. */
const PRODUCTS: [string, number, number, number[], number[]][] = [
  ["IPE 200 S235JR", 22.4, 1.05, [12000, 6000], [1850, 2400, 2950, 3600, 4200, 5150]],
  ["HEA 140 S355J2", 24.7, 1.18, [12000], [1400, 2250, 2700, 3150, 3800, 4650]],
  ["UPN 100 S235JR", 10.6, 1.1, [12000, 6000], [850, 1200, 1650, 2100, 2750, 3300]],
  ["SHS 60x60x4 S355J2H", 6.71, 1.42, [6000], [450, 780, 1100, 1450, 1900, 2350]],
  ["L 50x50x5 S235JR", 3.77, 1.15, [6000], [350, 600, 925, 1250, 1750, 2200]],
  ["Round 40 C45", 9.86, 1.6, [6000], [180, 320, 475, 640, 900, 1280]],
];
/** By order: frames and braces of box section, and a channel that is mitred across its flanges. */
const MITRED: [number, Omit<QuoteLine, "id" | "tight" | "note">[]][] = [
  [3, [{ length: 1530, quantity: 4, mark: "F1", angles: [45, -45] }]],
  [
    9,
    [
      { length: 1200, quantity: 4, mark: "F2", angles: [45, -45] },
      { length: 1410, quantity: 2, mark: "D1", angles: [45, 45] },
    ],
  ],
  [2, [{ length: 2100, quantity: 2, mark: "K1", angles: [0, 30], plane: "flange" }]],
];

export const pick = <T>(random: Random, items: readonly T[]): T => items[below(random, items.length)]!;

/** By the longest trade length: what else the suppliers offer, and its price beside the product's. */
const OFFERS: Record<number, [number, number][]> = {
  12000: [
    [6000, 1],
    [8000, 1.02],
    [10000, 1.01],
    [14000, 1],
    [15000, 1.01],
  ],
  6000: [
    [4000, 1.03],
    [6400, 1],
    [7000, 1.01],
    [7500, 1.01],
  ],
};

function emptyBooks(context: Context, at: number): Books {
  const [name, kgPerM, amount, tradeLengths] = PRODUCTS[at]!;
  const overrides = { hourlyRate: 60, offcutHandling: 4, minOffcut: tradeLengths[0]! / 10 };
  const price = { amount, per: "kg" } as const;
  const supply = demoSupply(at, tradeLengths);
  const product = { ...newProduct(context.newId(), `${name} (demo)`), kgPerM, price, tradeLengths, overrides, supply };
  const offer = OFFERS[tradeLengths[0]!]!.map(([length, factor]) => ({ length, factor }));
  return { product: { ...product, offer }, lots: [], works: [], entries: [] };
}

function stockUp(context: Context, random: Random, books: Books, at: number): void {
  const { tradeLengths } = books.product;
  const heat = (): string => `DEMO${1000 + below(random, 9000)}`;
  for (const [rack, length] of [...tradeLengths, tradeLengths[0]!].entries()) {
    addBars(
      context,
      books,
      { length, heat: heat(), location: `Rack ${"ABCDEF"[at]}${rack + 1}` },
      28 + below(random, 10),
    );
  }
  for (let made = 0; made < 5; made++) {
    const length = 5 * Math.round((tradeLengths[0]! * (0.12 + 0.3 * random())) / 5);
    addBars(
      context,
      books,
      { length, offcut: true, number: context.newOffcutNumber(), heat: heat(), location: "Offcut rack" },
      1,
    );
  }
  if (at === 1) addBars(context, books, { length: 15000, arrives: dayOf(context.now, 3), location: "Yard" }, 6);
}

function linesFor(context: Pick<Context, "newId">, random: Random, at: number): QuoteLine[] {
  const usual = PRODUCTS[at]![4];
  const lengths = new Set(Array.from({ length: 1 + below(random, 3) }, () => pick(random, usual)));
  return [...lengths].map((length, line) => ({
    id: context.newId(),
    length: random() < 0.15 ? length + 5 * below(random, 20) : length,
    quantity: 2 + below(random, 5),
    tight: random() < 0.1,
    mark: `${"BCRPAS"[at]}${line + 1}`,
    note: "",
  }));
}

export interface Demo {
  books: Books[];
  quotes: Quote[];
  dayPlans: DayPlan[];
  pastOrders: PastOrders[];
}

/** A past, stock, a hundred accepted orders and some open quotes, each planned by the solver as a real one would be. */
export async function demoWorkshop(plain: Context, settings: Settings, solve: Solver): Promise<Demo> {
  let offcuts = 0;
  const context = { now: plain.now, newId: () => plain.newId() + MARK, newOffcutNumber: () => `DEMO${++offcuts}` };
  const books = PRODUCTS.map((_, at) => emptyBooks(context, at));
  const products = books.map(({ product }) => product);
  const draftAt = (when: Context, random: Random, rows: number[], days: number): Quote => ({
    ...following(newQuote(when), undefined, pick(random, DEMO_CUSTOMERS)),
    due: dayOf(when.now, days),
    marginPercent: 20,
    parts: rows.map((at) => newPart(products[at]!.id, linesFor(when, random, at))),
  });
  const booksOf = (productId: string): Books => books.find(({ product }) => product.id === productId)!;
  async function planned(quote: Quote, serial?: number | string, when: Context = context): Promise<Quote> {
    for (const part of quote.parts) {
      const problem = quoteProblem(settings, booksOf(part.productId), quote, part);
      part.plan = await planFromStockFirst(when, problem, null, solve, SECONDS_PER_PLAN);
    }
    if (serial === undefined) return quote;
    const price = priceOf(settings, products, quote);
    return { ...quote, status: "issued", number: `DEMO-${serial}`, issuedAt: when.now, price };
  }

  const past = await pastMonths({ context, settings, solve, draft: draftAt, issue: planned }, books);
  const pastOrders = products.map(({ id }, at) =>
    pastOrdersOf(context, id, seededRandom(at), (random) => linesFor({ newId: () => "" }, random, at)),
  );
  const random = seededRandom(1997);
  books.forEach((own, at) => stockUp(context, random, own, at));
  const draft = (rows: number[], days: number): Quote => draftAt(context, random, rows, days);

  const quotes = Array.from({ length: ORDERS }, (_, at) => draft([at % products.length], 1 + below(random, 4)));
  for (const [at, lines] of MITRED) {
    const blank = { tight: false, note: "" };
    quotes[at]!.parts[0]!.lines.push(...lines.map((line) => ({ ...blank, ...line, id: context.newId() })));
  }
  const accepting = books.map(async (own) => {
    for (const [at, quote] of quotes.entries()) {
      const part = quote.parts[0]!;
      if (part.productId !== own.product.id) continue;
      const issued = await planned(quote, at + 1);
      reserve(context, own, issued, part, part.plan!);
      quotes[at] = asOrder(issued);
    }
  });
  await Promise.all(accepting);
  const short = draft([0, 2], 10);
  Object.assign(short.parts[0]!.lines[0]!, { length: 9400, quantity: 60 });
  const open = [planned(draft([0, 3, 4], 7), ORDERS + 1), planned(draft([1], 5), ORDERS + 2), planned(short)];
  return { books, ...past, pastOrders, quotes: [...past.quotes, ...quotes, ...(await Promise.all(open))] };
}
