import { later, t } from "../../words/t";
import { cleared, command } from "../command";
import { id, quoteSchema, text, type Quote } from "../records";
import { found, Refusal } from "../refusal";
import { one } from "../store";
import { putQuote, quoteIn } from "./drafts";
import { isOrder, isRevising, revisedNumber, versionsOf } from "./versions";

/** Why a quote that is not waiting for its answer cannot be treated as one that is. */
function notWaiting(quote: Quote): Refusal {
  const { number, status } = quote;
  if (isOrder(quote))
    return new Refusal(t("{number} has been accepted. Amend or cancel the order instead.", { number }));
  if (status === "cancelled") return new Refusal(t("{number} has been cancelled. Duplicate it instead.", { number }));
  if (isRevising(quote))
    return new Refusal(t("{number} is being revised. Issue or discard the revision first.", { number }));
  return new Refusal(t("This draft has not been issued. Change or delete it instead."));
}

export const revisionCommands = {
  /** Makes an issued or lost quote a draft again, under its next letter. Doing so twice is harmless. */
  reviseQuote: command(later("The quote"), { id }, async ({ store }, args) => {
    const quote = await quoteIn(store, args.id);
    if (isRevising(quote)) return quote;
    if (quote.status !== "issued" && quote.status !== "lost") throw notWaiting(quote);
    return putQuote(store, {
      ...cleared(quote, ["validUntil", "lost"]),
      status: "draft",
      number: revisedNumber(quote),
      price: null,
      earlier: versionsOf(quote),
    });
  }),

  /** Goes back to the last issue. Returns the revision, for `resumeRevision`. */
  discardRevision: command(later("The quote"), { id }, async ({ store }, args) => {
    const quote = await quoteIn(store, args.id);
    if (!isRevising(quote)) throw new Refusal(t("This quote is not being revised."));
    const earlier = quote.earlier!.slice(0, -1);
    await putQuote(store, { ...quote.earlier!.at(-1)!, ...(earlier.length > 0 && { earlier }) });
    return quote;
  }),

  /** Undoes `discardRevision`, unless the quote has moved on since. */
  resumeRevision: command(later("The quote"), { revision: quoteSchema }, async ({ store }, { revision }) => {
    const quote = await quoteIn(store, revision.id);
    if (quote.status !== "issued" && quote.status !== "lost") throw notWaiting(quote);
    if (!isRevising(revision) || revision.number !== revisedNumber(quote))
      throw new Refusal(t("{number} has been issued since. Revise it again.", { number: quote.number }));
    for (const { productId } of revision.parts)
      found(await one(store, "products", productId), t("A product of the revision"));
    return putQuote(store, { ...revision, price: null, earlier: versionsOf(quote) });
  }),

  /** Marking it again changes only the reason. */
  loseQuote: command(later("The quote"), { id, reason: text }, async ({ store, now }, args) => {
    const quote = await quoteIn(store, args.id);
    if (quote.status !== "issued" && quote.status !== "lost") throw notWaiting(quote);
    const lost = { at: quote.lost?.at ?? now, reason: args.reason.trim() };
    return putQuote(store, { ...quote, status: "lost", lost });
  }),

  /** A lost quote waits for its answer again, at the price that it had. */
  reopenQuote: command(later("The quote"), { id }, async ({ store }, args) => {
    const quote = await quoteIn(store, args.id);
    return quote.status === "lost" ? putQuote(store, { ...cleared(quote, ["lost"]), status: "issued" }) : quote;
  }),
};
