import type { Job } from "../../model/job";
import { mitreOfRow } from "../../model/planes";
import { sumBy } from "../../model/sum";
import { t } from "../../words/t";
import { termsOf } from "../customers/customer";
import { modelOf, pricePerMm } from "../plans/costs";
import { groupBy, isOpen, needsPlanning, numbered, piecesFrom, rebundle, shapeOf, stateOf } from "../plans/cutting";
import { stopBegun } from "../saw/booking";
import { dayOf, type Context } from "../ids";
import { cuttingOf, isCovered, patternsOf } from "../plans/patterns";
import { barsToBuy, bookStandIns, problemOf, type Problem, type Solver } from "../plans/problem";
import type { Cutting, Line, Product, Quote, QuoteLine, QuotePart, Settings, Work } from "../records";
import { Refusal } from "../refusal";
import { faultInLines } from "../stock/section";
import { lotLevels, type Books } from "../stock/stock";
import { withoutStandIn } from "./stand-in-lines";
import { wantedOf } from "./versions";

const DAYS_TO_DELIVER = 7;

export const newQuote = ({ now, newId }: Pick<Context, "now" | "newId">): Quote => ({
  id: newId(),
  status: "draft",
  number: "",
  customer: "",
  address: "",
  reference: "",
  note: "",
  due: dayOf(now, DAYS_TO_DELIVER),
  marginPercent: null,
  discountPercent: 0,
  parts: [],
  createdAt: now,
  issuedAt: null,
  price: null,
});

export const quoteNumber = (serial: number): string => `Q-${String(serial).padStart(5, "0")}`;

export const newPart = (productId: string, lines: QuoteLine[] = []): QuotePart => ({
  productId,
  lines,
  barred: [],
  spares: [],
  buy: false,
  plan: null,
});

/** A new draft for the same customer, pieces and barred lots, to be planned and priced afresh in the grades asked for. */
export function copyOf(context: Context, quote: Quote): Quote {
  const { reference, note, marginPercent } = quote;
  const parts = withoutStandIn(wantedOf(quote)).parts.map(({ productId, lines }) => ({
    ...newPart(
      productId,
      lines.map((line) => ({ ...line, id: context.newId() })),
    ),
    barred: quote.parts.find((part) => part.productId === productId)?.barred ?? [],
  }));
  const copy = { ...newQuote(context), ...termsOf(quote), reference, note, marginPercent, parts };
  return quote.due >= dayOf(context.now) ? { ...copy, due: quote.due } : copy;
}

export const linesOfJob = (context: Context, job: Job): QuoteLine[] =>
  job.pieces.map((row) => {
    const { length, quantity, tight, mark } = row;
    return { id: context.newId(), length, quantity, tight, mark, note: "", ...mitreOfRow(job, row) };
  });

const linesOf = ({ id: orderId, number: order, customer, due }: Quote, part: QuotePart): Line[] =>
  part.lines.map(({ insteadOf: _insteadOf, surplus: _surplus, ...line }) => ({
    ...line,
    orderId,
    order,
    customer,
    due,
    ...(part.barred.length > 0 && { barredLots: part.barred }),
  }));

/** One product of a quote, against the stock that is free by its due date, its spares and the trade lengths. */
export function quoteProblem(settings: Settings, books: Books, quote: Quote, part: QuotePart): Problem {
  const { product } = books;
  const fault = faultInLines(product, part.lines);
  if (fault) throw new Refusal(`${product.name}: ${fault}.`);
  const supply = { lots: lotLevels(books), spares: part.spares, tradeLengths: product.tradeLengths };
  return problemOf(product.name, modelOf(settings, product, part.lines), linesOf(quote, part), supply);
}

/** Plans from stock and spares alone, and only if they fall short with bars to buy. Keeps the pins of `before`. */
export async function planFromStockFirst(
  context: Context,
  problem: Problem,
  before: Cutting | null,
  solve: Solver,
  seconds: number,
): Promise<Cutting> {
  const attempt = async (open: Problem): Promise<Cutting> => {
    const pinned = patternsOf(open, before ? [before] : [], true);
    const start = patternsOf(open, before ? [before] : []);
    const plan = await solve(open.job, { seconds, pinned, start: start.length > 0 ? start : undefined });
    return cuttingOf(context, open, plan.patterns, pinned);
  };
  const sources = problem.sources.filter(({ kind }) => kind !== "buy");
  const pinsPurchase = before && barsToBuy({ ...before, bundles: before.bundles.filter(({ pinned }) => pinned) });
  if (sources.length > 0 && sources.length < problem.sources.length && !pinsPurchase?.length) {
    const job = { ...problem.job, stock: problem.job.stock.slice(0, sources.length) };
    const cutting = await attempt({ ...problem, job, sources });
    if (!needsPlanning(cutting)) return cutting;
  }
  return attempt(problem);
}

/** Whether a plan was made for these very lines, their marks and notes aside. */
export function isPlanFor(plan: Cutting, lines: readonly (QuoteLine & { orderId?: string })[]): boolean {
  // Copies that version 1 made share their lines' ids with the original.
  if (lines.some(({ orderId }, at) => orderId !== undefined && orderId !== plan.lines[at]?.orderId)) return false;
  const key = (line: QuoteLine): string => [line.id, shapeOf(line), line.quantity].join();
  return plan.lines.map(key).join(";") === lines.map(key).join(";");
}

/** Whether a plan was made for the saw and section as they are now, and the stock still covers it. */
export const holdsFor = (problem: Problem, plan: Cutting): boolean =>
  JSON.stringify([problem.job.saw, problem.job.section]) === JSON.stringify([plan.saw, plan.section]) &&
  isCovered(problem, plan);

export interface Obstacle {
  kind: "empty" | "impossible" | "unplanned" | "unplaced" | "shortage" | "unpriced";
  productId: string | null;
  message: string;
}

/** What keeps a quote from being issued or accepted. */
export function obstaclesTo(products: readonly Product[], quote: Quote): Obstacle[] {
  const parts = quote.parts.filter((part) => part.lines.length > 0);
  if (parts.length === 0) return [{ kind: "empty", productId: null, message: t("The quote has no lines.") }];
  return parts.flatMap(({ productId, lines, plan, buy }) => {
    const product = products.find(({ id }) => id === productId);
    const obstacles: Obstacle[] = [];
    const name = product?.name ?? t("A product");
    const add = (kind: Obstacle["kind"], message: string): void => void obstacles.push({ kind, productId, message });
    const impossible = product && faultInLines(product, lines);
    if (impossible) add("impossible", t("{name} cannot be cut: {fault}.", { name, fault: impossible }));
    else if (!plan || !isPlanFor(plan, lines)) add("unplanned", t("{name} is not planned yet.", { name }));
    else if (needsPlanning(plan))
      add("unplaced", t("{name} has pieces that fit no bar in stock and no trade length.", { name }));
    else if (!buy && barsToBuy(plan).length > 0)
      add("shortage", t("{name} is short in stock: agree to buy the missing bars.", { name }));
    if (!quote.price && (!product || pricePerMm(product) === null)) {
      add("unpriced", t("{name} needs a price per metre, or a price per kg and a weight.", { name }));
    }
    return obstacles;
  });
}

/** Turns a part's plan, which the stock must cover, into work that holds its bars. */
export function reserve(context: Context, books: Books, quote: Quote, part: QuotePart, plan: Cutting): Work {
  const bundles = bookStandIns(context, books, plan.bundles, quote.due, quote.id);
  const { productId } = part;
  const work = { ...plan, lines: linesOf(quote, part), bundles, id: context.newId(), productId, releasedAt: null };
  books.works.push(work);
  return work;
}

/** Takes an order's pieces off every bar that is not yet sawn. Other orders' pieces stay on their bars. */
export function withdraw(context: Context, books: Books, orderId: string): void {
  for (const work of books.works) {
    const isKept = (line: number): boolean => work.lines[line]!.orderId !== orderId;
    stopBegun(context, books, work, ({ bars }) => !bars.every((bar) => bar.pieces.every(isKept)));
    work.lines = work.lines.map((line, at) => (isKept(at) ? line : { ...line, quantity: 0 }));
    work.bundles = work.bundles.flatMap((bundle) => {
      if (!isOpen(bundle) || bundle.bars.every((bar) => bar.pieces.every(isKept))) return [bundle];
      const stays = (bar: number, place: number): boolean => isKept(bundle.bars[bar]!.pieces[place]!);
      return rebundle(context, work, bundle, stays).map((left) => numbered(context, left));
    });
  }
}

/** An issued quote once its plans have become work. */
export const asOrder = (quote: Quote): Quote => ({
  ...quote,
  status: "accepted",
  parts: quote.parts.map((part) => ({ ...part, plan: null })),
});

export interface LineProgress {
  productId: string;
  line: Line;
  sawn: number;
  /** On a bar that is still to be sawn. Any more that are wanted need re-planning. */
  planned: number;
}

/** A line's pieces may be spread over several works, whose quantities add up. */
export function progressOf(works: readonly Work[], orderId: string): LineProgress[] {
  const shares = works.flatMap(({ productId, lines, bundles }) => {
    const [all, planned] = [piecesFrom(lines, bundles), piecesFrom(lines, bundles.filter(isOpen))];
    return lines
      .map((line, at) => ({ productId, line, sawn: all[at]! - planned[at]!, planned: planned[at]! }))
      .filter(({ line }) => line.orderId === orderId);
  });
  return [...groupBy(shares, ({ productId, line }) => `${productId} ${line.id}`).values()].map((same) => ({
    productId: same[0]!.productId,
    line: { ...same[0]!.line, quantity: sumBy(same, ({ line }) => line.quantity) },
    sawn: sumBy(same, ({ sawn }) => sawn),
    planned: sumBy(same, ({ planned }) => planned),
  }));
}

/** Where an accepted order stands, from all the work that holds its pieces. */
export function statusFrom(works: readonly Work[], orderId: string): Quote["status"] {
  if (works.some((work) => stateOf(work) === "reserved")) return "accepted";
  return progressOf(works, orderId).every(({ line, sawn }) => sawn >= line.quantity) ? "done" : "released";
}
