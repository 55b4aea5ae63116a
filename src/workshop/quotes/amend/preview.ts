import { sumBy } from "../../../model/sum";
import type { Workshop } from "../../commands";
import { planningContext } from "../../ids";
import { groupBy, needsPlanning } from "../../plans/cutting";
import { QUICK_SECONDS, solverOf, type Solving } from "../../plans/solving";
import type { Product, Quote } from "../../records";
import { planFromStockFirst } from "../quote";
import { standInOffers, type StandInOffer } from "../stand-ins";
import { changesBetween, placedIn, type LineChange, type ProductLines } from "../versions";
import { agreedLineOf, amended, barsOf, prepare, type Amendment, type Plans, type StockChange } from "./amendment";

/** What an amendment would do, for the agent to see before confirming it. */
export interface Preview {
  order: Quote;
  after: Quote;
  /** The lines that were asked for, with the ids that they get. */
  wanted: ProductLines[];
  changes: LineChange[];
  /** The lines that have no agreed price. */
  pricedToday: string[];
  stock: (StockChange & { product: Product })[];
  /** Products with pieces that fit no bar. Until there are none, it cannot be confirmed. */
  unplaced: Product[];
  offers: StandInOffer[];
  /** Numbers of other orders whose pieces then need a new bar. */
  displaced: string[];
  products: Product[];
  plans: Plans;
}

/** Changes nothing. To confirm, send `amendOrder` the amendment with the preview's plans and total. */
export async function previewAmendment(workshop: Workshop, amendment: Amendment, solving: Solving): Promise<Preview> {
  const context = planningContext();
  const prepared = await workshop.read((store) => prepare(store, context.now, amendment));
  const { order, wanted, shares } = prepared;
  const plans: Plans = {};
  const planning = shares.map(async ({ product, rest }) => {
    if (!rest) return;
    const seconds = solving.seconds ?? QUICK_SECONDS;
    plans[product.id] = await planFromStockFirst(context, rest.problem, rest.before, solverOf(solving), seconds);
  });
  await Promise.all(planning);
  const after = amended(prepared, amendment, plans);
  const stock = shares.flatMap(({ product, books, held }) => {
    const plan = plans[product.id];
    const bars = [...held, ...barsOf(books, [...books.works, ...(plan ? [plan] : [])], 1)];
    return [...groupBy(bars, ({ length, offcut, toBuy }) => [length, offcut, toBuy].join()).values()]
      .map((equal) => ({ ...equal[0]!, product, bars: sumBy(equal, (one) => one.bars) }))
      .filter((change) => change.bars !== 0);
  });
  const planned = shares.flatMap(({ product, rest }) => (rest ? { ...rest.part, plan: plans[product.id]! } : []));
  const products = shares.map(({ product }) => product);
  return {
    order,
    after,
    wanted,
    changes: changesBetween(order, after),
    pricedToday: placedIn(wanted).flatMap(({ line }) => (agreedLineOf(prepared, line) ? [] : line.id)),
    stock,
    unplaced: products.filter((product) => plans[product.id] && needsPlanning(plans[product.id]!)),
    offers: await standInOffers(workshop, planned, solving),
    displaced: [...new Set(shares.flatMap(({ displaced }) => displaced))],
    products,
    plans,
  };
}
