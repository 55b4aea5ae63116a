// An amendment is worked out on copies of the books: once for the agent to see, and again by the command.
import * as z from "zod/mini";
import { t } from "../../../words/t";
import { loadBooks } from "../../books";
import type { Context } from "../../ids";
import { isClosed } from "../../delivery/follow";
import { deliveredOf } from "../../delivery/standing";
import { pricePerMm } from "../../plans/costs";
import { needsPlanning, owedBy, shapeOf } from "../../plans/cutting";
import type { Problem } from "../../plans/problem";
import { count, day, id, time } from "../../records";
import type { Cutting, Price, Product, Quote, QuoteLine, QuotePart, Settings, Work } from "../../records";
import { found, Refusal } from "../../refusal";
import { faultInLines } from "../../stock/section";
import { lotIn, refuseOnTablet, type Books } from "../../stock/stock";
import { idsOf, one, settingsIn, type Reader } from "../../store";
import { pricedFrom, worthsOf, type Worth } from "../agreed-price";
import { quoteIn, typedParts } from "../drafts";
import { priceOf } from "../price";
import { newPart, quoteProblem } from "../quote";
import { refuseUnlisted } from "../stand-ins";
import { isOrder, partsFrom, versionsOf, type ProductLines } from "../versions";
import { everOrdered, identified, refuseDelivered, settled } from "./lines";
import { takeBack, type Target } from "./take-back";

/** What the customer wants now. */
export const amendmentShape = {
  id,
  /** How often the order had been amended when this was begun. */
  over: count,
  due: day,
  parts: typedParts,
  /** By new line, in cents, where the agent overrules today's price. */
  unitPrices: z.optional(z.record(id, time)),
};
export type Amendment = z.infer<z.ZodMiniObject<typeof amendmentShape>>;

/** Some bars of one kind that a product's work takes more of, or fewer if `bars` is below 0. */
export interface StockChange {
  length: number;
  offcut: boolean;
  toBuy: boolean;
  bars: number;
}

export interface Prepared {
  order: Quote;
  settings: Settings;
  /** What was asked for, with the ids that its lines get. */
  wanted: ProductLines[];
  shares: Share[];
}

/** One product of an amendment. */
export interface Share {
  product: Product;
  target: Target;
  workIds: string[];
  /** The product's lines on the amended order. */
  lines: QuoteLine[];
  /** Its pieces that need bars, and the problem that they make. Null if there are none. */
  rest: { part: QuotePart; problem: Problem; before: Cutting | null } | null;
  /** The bars that the product's work had, and the books once the order's bundles are given up. */
  held: StockChange[];
  books: Books;
  /** Other orders that lose pieces off their bars, since a bundle that they share is stopped. */
  displaced: string[];
}

export const barsOf = (books: Books, cuttings: readonly Cutting[], sign: number): StockChange[] =>
  cuttings.flatMap(({ bundles }) =>
    bundles.flatMap(({ length, offcut, bars }) =>
      bars.map(({ lotId }) => ({ length, offcut, toBuy: lotIn(books, lotId)?.toBuy ?? true, bars: sign })),
    ),
  );

function owedToOthers(works: readonly Work[], orderId: string): Map<string, number> {
  const owed = new Map<string, number>();
  for (const work of works.filter(needsPlanning)) {
    for (const [at, pieces] of owedBy(work).entries()) {
      const { order, orderId: whose } = work.lines[at]!;
      if (whose !== orderId && pieces > 0) owed.set(order, (owed.get(order) ?? 0) + pieces);
    }
  }
  return owed;
}

async function orderToAmend(store: Reader, { id: orderId, over }: Amendment): Promise<Quote> {
  const order = await quoteIn(store, orderId);
  const { number, status, amended } = order;
  if (status === "cancelled") throw new Refusal(t("{number} has been cancelled. Duplicate it instead.", { number }));
  if (!isOrder(order)) throw new Refusal(t("Only an accepted order is amended. Revise the quote instead."));
  if ((amended?.times ?? 0) !== over)
    throw new Refusal(t("{number} has been amended meanwhile. Start again from the order as it is now.", { number }));
  return order;
}

export async function prepare(store: Reader, now: number, amendment: Amendment): Promise<Prepared> {
  const [order, settings] = [await orderToAmend(store, amendment), await settingsIn(store)];
  const ever = everOrdered(order);
  const placed = identified(ever, amendment.parts);
  const wanted = partsFrom(placed, amendment.parts);
  const works = await store.find("worksOfOrder", order.id);
  const productIds = new Set([...order.parts, ...wanted, ...works].map(({ productId }) => productId));
  let ids = 0;
  const context: Context = { now, newId: () => `trial${ids++}`, newOffcutNumber: () => "" };
  const shares: Share[] = [];
  for (const productId of productIds) {
    const workIds = idsOf(works.filter((work) => work.productId === productId));
    const books = await loadBooks(store, productId, { workIds });
    const { product } = books;
    const isOurs = (record: { productId: string }): boolean => record.productId === productId;
    const lines = wanted.find(isOurs)?.lines ?? [];
    refuseOnTablet(books);
    const fault = faultInLines({ name: "" }, lines);
    if (fault) throw new Refusal(`${product.name}: ${fault}.`);
    for (const { insteadOf } of lines.filter((line) => !ever.has(line.id.split("~")[0]!))) {
      if (insteadOf) refuseUnlisted(found(await one(store, "products", insteadOf.productId), insteadOf.name), product);
    }
    const [held, owed] = [barsOf(books, books.works, -1), owedToOthers(books.works, order.id)];
    const target = { orderId: order.id, due: amendment.due, wanted: lines, ever };
    const { kept, rest, before } = takeBack(context, books, target);
    const former = [...ever.values()].filter(isOurs).map(({ line }) => line);
    const barred =
      versionsOf(order)
        .flatMap(({ parts }) => parts.filter(isOurs))
        .at(-1)?.barred ?? [];
    const part = { ...newPart(productId, rest), barred, buy: true };
    shares.push({
      product,
      target,
      workIds,
      lines: settled(lines, former, kept),
      rest:
        rest.length > 0
          ? { part, before, problem: quoteProblem(settings, books, { ...order, due: amendment.due }, part) }
          : null,
      held,
      books,
      displaced: [...owedToOthers(books.works, order.id)].flatMap(([other, pieces]) =>
        pieces > (owed.get(other) ?? 0) ? other : [],
      ),
    });
  }
  const nameOf = (productId: string): string => shares.find(({ product }) => product.id === productId)!.product.name;
  refuseDelivered(order, placed, await deliveredOf(store, order.id), nameOf);
  // No note says which pieces have left, so the next one would deliver and charge them again.
  if (isClosed(order) && shares.some(({ rest }) => rest)) {
    throw new Refusal(
      t(
        "{number} is closed, so no pieces can be added. Quote them as a new order, or first make a delivery note for the pieces that have left.",
        { number: order.number },
      ),
    );
  }
  if (shares.every(({ lines }) => lines.length === 0))
    throw new Refusal(t("Nothing would be left of {number}. Cancel the order instead.", { number: order.number }));
  return { order, settings, wanted, shares };
}

/** By product. */
export type Plans = Record<string, Cutting>;

/** The line whose agreed price a line keeps: itself if it has been on the order, or the one that it stands in for. */
export function agreedLineOf({ shares }: Prepared, line: QuoteLine): string | undefined {
  const { ever } = shares[0]!.target;
  const origin = (ever.get(line.id) ?? ever.get(line.insteadOf?.lineId ?? ""))?.line;
  return origin && shapeOf(origin) === shapeOf(line) ? origin.id : undefined;
}

/** Any other line costs what its plan does today, on the order's terms. */
function amendedPrice(prepared: Prepared, parts: QuotePart[], plans: Plans, overruled: Quote["unitPrices"]): Price {
  const { order, settings, shares } = prepared;
  const agreed = new Map(
    versionsOf(order)
      .filter(isOrder)
      .flatMap((version) => [...worthsOf(version)]),
  );
  const { marginPercent, perCut = 0 } = order.price!;
  const products = shares.map(({ product }) => product);
  const planned = shares.flatMap(({ product, rest }) => (rest ? { ...rest.part, plan: plans[product.id]! } : []));
  const quote = { ...order, parts: planned, price: null, marginPercent, perCut: perCut / 100, unitPrices: overruled };
  const today = worthsOf({ parts: planned, price: priceOf(settings, products, quote) });
  function worthOf(line: QuoteLine): Worth {
    const known = agreed.get(agreedLineOf(prepared, line) ?? "");
    if (known) return known;
    const { product } = shares.find(({ lines }) => lines.includes(line))!;
    if (pricePerMm(product) === null)
      throw new Refusal(t("{name} needs a price per metre, or a price per kg and a weight.", { name: product.name }));
    return today.get(line.id)!;
  }
  return pricedFrom(settings, products, parts, (line) => [[worthOf(line), line.quantity]], order.price!);
}

/** The order as it is with these plans, not yet marked as amended. */
export function amended(prepared: Prepared, amendment: Amendment, plans: Plans): Quote {
  const { order, shares } = prepared;
  const parts = shares.flatMap(({ product, lines, rest }) => {
    const part = order.parts.find(({ productId }) => productId === product.id);
    return lines.length > 0 ? { ...(part ?? rest?.part ?? newPart(product.id)), lines } : [];
  });
  const price = amendedPrice(prepared, parts, plans, amendment.unitPrices);
  const overruled = price.parts.flatMap(({ lines }) => lines.filter(({ list }) => list !== undefined));
  const unitPrices = Object.fromEntries(overruled.map((line) => [line.id, line.each!]));
  return { ...order, due: amendment.due, parts, price, ...((order.unitPrices ?? overruled[0]) && { unitPrices }) };
}
