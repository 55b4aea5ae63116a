import * as z from "zod/mini";
import { sumBy } from "../../model/sum";
import { later, t } from "../../words/t";
import { loadBooks } from "../books";
import { command } from "../command";
import type { Workshop } from "../commands";
import { planningContext } from "../ids";
import { modelOf } from "../plans/costs";
import { piecesFrom } from "../plans/cutting";
import { cuttingOf } from "../plans/patterns";
import { barsToBuy, problemOf } from "../plans/problem";
import { QUICK_SECONDS, solverOf, type Solving } from "../plans/solving";
import { id, quoteLine, type Cutting, type Line, type Product, type Quote, type QuotePart } from "../records";
import { found, Refusal } from "../refusal";
import { faultInLines } from "../stock/section";
import { barsByLot, lotLevels } from "../stock/stock";
import { one, settingsIn, type Store } from "../store";
import { pricedFrom, worthsOf } from "./agreed-price";
import { putQuote, unsettled } from "./drafts";
import { newPart } from "./quote";
import { unitPricesAfter, withoutStandIn, withStandIn, type Moved, type StandIn } from "./stand-in-lines";
import type { ProductLines } from "./versions";

const piecesSchema = z.array(z.object({ lineId: id, quantity: quoteLine.shape.quantity }));

/** Its pieces are those that the stand-in's free stock holds. */
export interface StandInOffer extends StandIn {
  /** How many pieces are short in all. */
  short: number;
}

/** A plan's pieces that lie on bars to buy, or on none. A stand-in has no stand-in of its own. */
function shortIn(plan: Cutting, { lines }: ProductLines): Line[] {
  const stocked = plan.bundles.filter((bundle) => barsToBuy({ ...plan, bundles: [bundle] }).length === 0);
  const made = piecesFrom(plan.lines, stocked);
  const own = new Set(lines.flatMap((line) => (line.insteadOf ? [] : line.id)));
  return plan.lines.flatMap((line, at) =>
    own.has(line.id) && line.quantity > made[at]! ? { ...line, quantity: line.quantity - made[at]! } : [],
  );
}

/** For each product that is short, the listed grade whose free stock holds most of the short pieces. */
export async function standInOffers(
  workshop: Workshop,
  parts: readonly Pick<QuotePart, "productId" | "lines" | "plan">[],
  solving: Solving,
): Promise<StandInOffer[]> {
  const planned = barsByLot(parts.flatMap(({ plan }) => plan?.bundles ?? []));
  const offers: StandInOffer[] = [];
  for (const part of parts) {
    const lines = part.plan ? shortIn(part.plan, part) : [];
    if (lines.length === 0) continue;
    const { asked, settings, stocks } = await workshop.read(async (store) => {
      const product = found(await one(store, "products", part.productId), t("That product"));
      const listed = (await store.get("products", product.standIns ?? [])).filter((other) => !other.archived);
      const all = await Promise.all(listed.map((other) => loadBooks(store, other.id)));
      return { asked: product, settings: await settingsIn(store), stocks: all };
    });
    let best: StandInOffer | undefined;
    const held = (offer?: StandInOffer): number => sumBy(offer?.pieces ?? [], ({ quantity }) => quantity);
    for (const books of stocks.filter(({ product }) => !faultInLines(product, lines))) {
      const standIn = books.product;
      const lots = lotLevels(books).map((lot) => ({ ...lot, free: lot.free - (planned.get(lot.id) ?? 0) }));
      const problem = problemOf(standIn.name, modelOf(settings, standIn, lines), lines, { lots });
      if (problem.sources.length === 0) continue;
      const { patterns } = await solverOf(solving)(problem.job, { seconds: solving.seconds ?? QUICK_SECONDS });
      const made = piecesFrom(lines, cuttingOf(planningContext(), problem, patterns).bundles);
      const pieces = lines.flatMap((line, at) => (made[at]! > 0 ? { lineId: line.id, quantity: made[at]! } : []));
      const offer = { asked, standIn, pieces, short: sumBy(lines, ({ quantity }) => quantity) };
      if (held(offer) > held(best)) best = offer;
    }
    if (best) offers.push(best);
  }
  return offers;
}

export function refuseUnlisted(asked: Product, standIn: Product): void {
  if (!asked.standIns?.includes(standIn.id))
    throw new Refusal(
      t("{substitute} is not listed as a substitute for {product}. Add it to that product in Stock.", {
        substitute: standIn.name,
        product: asked.name,
      }),
    );
}

/** An issued quote keeps its price. A draft is priced by the steel that it takes. */
async function putMoved(store: Store, quote: Quote, after: Moved): Promise<Quote> {
  const parts = after.parts.map(({ productId, lines }) => ({
    ...(quote.parts.find((part) => part.productId === productId) ?? newPart(productId)),
    lines,
  }));
  const products = await store.get(
    "products",
    parts.map(({ productId }) => productId),
  );
  if (products.length < parts.length) throw new Refusal(t("The product that was asked for no longer exists."));
  const [settings, worths] = [await settingsIn(store), worthsOf(quote)];
  const price =
    quote.price &&
    pricedFrom(
      settings,
      products,
      parts,
      (line) => after.sources.get(line.id)!.map(([from, pieces]) => [worths.get(from)!, pieces]),
      quote.price,
    );
  const unitPrices = unitPricesAfter(quote, after);
  return putQuote(store, { ...quote, parts, price, ...(unitPrices && { unitPrices }) });
}

export const standInCommands = {
  /** Has some pieces of a draft or an issued quote cut from a better grade. */
  allowStandIn: command(
    later("The substitute"),
    { id, productId: id, standInId: id, pieces: piecesSchema },
    async ({ store }, { pieces, ...args }) => {
      const quote = await unsettled(store, args.id, false);
      const asked = found(await one(store, "products", args.productId), t("That product"));
      const standIn = found(await one(store, "products", args.standInId), t("That product"));
      refuseUnlisted(asked, standIn);
      return putMoved(store, quote, withStandIn(quote.parts, { asked, standIn, pieces }));
    },
  ),

  withdrawStandIn: command(later("The substitute"), { id, standInId: id }, async ({ store }, args) => {
    const quote = await unsettled(store, args.id, false);
    return putMoved(store, quote, withoutStandIn(quote.parts, args.standInId));
  }),
};
