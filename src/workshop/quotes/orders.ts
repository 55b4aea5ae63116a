import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { changeBooks } from "../books";
import { changeIdentity, command, type Run } from "../command";
import { refuseCancelling, withStage } from "../delivery/follow";
import { dayOf } from "../ids";
import { id, type Quote } from "../records";
import { Refusal } from "../refusal";
import { creditSawn } from "../saw/lost-work";
import { idsOf, settingsIn } from "../store";
import { undoable } from "../undo/undoable";
import { problemFor, putQuote, quoteIn } from "./drafts";
import { priceOf } from "./price";
import { asOrder, holdsFor, obstaclesTo, quoteNumber, reserve, withdraw, type Obstacle } from "./quote";
import { VALID_DAYS } from "./versions";

export type QuoteResult =
  | { ok: true; quote: Quote }
  /** Plan these products again, show the result, and try once more. */
  | { ok: false; reason: "stock-changed"; productIds: string[] }
  | { ok: false; reason: "not-ready"; obstacles: Obstacle[] };

async function nextNumber(run: Run): Promise<string> {
  return quoteNumber((await changeIdentity(run, ({ lastQuote }) => ({ lastQuote: lastQuote + 1 }))).lastQuote);
}

/** `total` is the price that the sender's books show. A colleague may change the quote or the prices meanwhile. */
const atPrice = { id, total: z.optional(z.number()) };

async function issue(run: Run, quote: Quote, total: number | undefined): Promise<QuoteResult> {
  const { store } = run;
  const products = await store.get(
    "products",
    quote.parts.map(({ productId }) => productId),
  );
  const obstacles = obstaclesTo(products, quote);
  if (obstacles.length > 0) return { ok: false, reason: "not-ready", obstacles };
  const parts = quote.parts.filter(({ lines }) => lines.length > 0);
  const productIds: string[] = [];
  for (const { productId, plan } of parts) {
    const { problem } = await problemFor(store, quote, productId);
    if (!holdsFor(problem, plan!)) productIds.push(productId);
  }
  if (productIds.length > 0) return { ok: false, reason: "stock-changed", productIds };
  const settings = await settingsIn(store);
  const price = priceOf(settings, products, quote);
  if (total !== undefined && total !== price.total)
    throw new Refusal(t("The quote's price has just changed. Check it, and press again."));
  if (quote.status !== "draft") return { ok: true, quote };
  const number = quote.number || (await nextNumber(run));
  const validUntil = quote.validUntil ?? dayOf(run.now, settings.validDays ?? VALID_DAYS);
  return {
    ok: true,
    quote: await putQuote(store, { ...quote, parts, status: "issued", number, issuedAt: run.now, validUntil, price }),
  };
}

export const orderCommands = {
  /** Numbers a draft and freezes its price. */
  issueQuote: command(later("The quote"), atPrice, async (run, args): Promise<QuoteResult> => {
    const quote = await quoteIn(run.store, args.id);
    return quote.status === "draft" ? issue(run, quote, args.total) : { ok: true, quote };
  }),

  /** Makes a quote an order and reserves its bars, issuing it first if it is a draft. Accepting twice is harmless. */
  acceptQuote: undoable(
    command(later("The quote"), atPrice, async (run, args): Promise<QuoteResult> => {
      const quote = await quoteIn(run.store, args.id);
      if (quote.status === "cancelled")
        throw new Refusal(t("{number} has been cancelled. Duplicate it instead.", { number: quote.number }));
      if (quote.status === "lost")
        throw new Refusal(t("{number} is marked as lost. Reopen it first.", { number: quote.number }));
      if (quote.status !== "draft" && quote.status !== "issued") return { ok: true, quote };
      const result = await issue(run, quote, args.total);
      if (!result.ok) return result;
      for (const part of result.quote.parts) {
        await changeBooks(run, part.productId, {}, (books) => reserve(run, books, result.quote, part, part.plan!));
      }
      await putQuote(run.store, { ...asOrder(result.quote), acceptedAt: run.now });
      await creditSawn(run, quote.id);
      return { ok: true, quote: await quoteIn(run.store, quote.id) };
    }),
  ),

  /** Cancels an issued quote or an order, and frees the bars that are not yet cut. */
  cancelOrder: command(later("The order"), { id }, async (run, args) => {
    const quote = await quoteIn(run.store, args.id);
    if (quote.status === "draft") throw new Refusal(t("A draft is deleted, not cancelled."));
    if (quote.status === "lost")
      throw new Refusal(t("{number} is marked as lost, so there is nothing to cancel.", { number: quote.number }));
    await refuseCancelling(run.store, quote);
    if (quote.status === "done")
      throw new Refusal(t("{number} has been sawn, so it cannot be cancelled.", { number: quote.number }));
    await putQuote(run.store, await withStage(run, { ...quote, status: "cancelled" }));
    const workIds = idsOf(await run.store.find("worksOfOrder", quote.id));
    for (const { productId } of quote.parts) {
      await changeBooks(run, productId, { workIds }, (books) => withdraw(run, books, quote.id));
    }
  }),
};
