import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { loadBooks } from "../books";
import { command, given } from "../command";
import { addressed } from "../customers/customer";
import { withParts } from "../customers/overruled";
import { cuttingFrom, editedSchema, planSchema } from "../plans/editing";
import type { Problem } from "../plans/problem";
import { count, id, language, quoteLine, quotePart, quoteSchema } from "../records";
import type { Cutting, Quote, QuotePart } from "../records";
import { found, Refusal, valid } from "../refusal";
import { faultInLines } from "../stock/section";
import { refuseOnTablet } from "../stock/stock";
import { one, settingsIn, type Reader, type Store } from "../store";
import { fieldClashes, mergeLines, withClashes } from "./merge";
import { copyOf, isPlanFor, newPart, newQuote, quoteProblem } from "./quote";
import { isRevising } from "./versions";

const quoteFields = z.partial(
  z.pick(quoteSchema, {
    customer: true,
    address: true,
    deliverTo: true,
    reference: true,
    note: true,
    due: true,
    validUntil: true,
    marginPercent: true,
    discountPercent: true,
  }),
);
export type QuoteFields = z.infer<typeof quoteFields>;

/** Its angles are checked where the line can be named. */
const typedLine = z.object({ ...quoteLine.shape, angles: z.optional(z.tuple([z.number(), z.number()])) });

export const typedParts = z.array(z.object({ productId: id, lines: z.array(typedLine) }));

export const quoteIn = async (store: Reader, quoteId: string): Promise<Quote> =>
  found(await one(store, "quotes", quoteId), t("That quote"));

export async function putQuote(store: Store, data: Quote): Promise<Quote> {
  const quote = valid(quoteSchema, data, t("The quote"));
  await store.put("quotes", [quote]);
  return quote;
}

/** Once a quote is issued, only what leaves its price alone can change; once accepted, nothing. */
export async function unsettled(store: Reader, quoteId: string, changesPrice: boolean): Promise<Quote> {
  const quote = await quoteIn(store, quoteId);
  if (quote.status === "draft" || (quote.status === "issued" && !changesPrice)) return quote;
  const { number, status } = quote;
  if (status === "issued") throw new Refusal(t("{number} has been issued. Revise it to make changes.", { number }));
  if (status === "lost") throw new Refusal(t("{number} is marked as lost. Reopen or revise it first.", { number }));
  if (status === "cancelled")
    throw new Refusal(t("{number} has been cancelled. Duplicate it to make changes.", { number }));
  throw new Refusal(t("{number} has been accepted. Amend the order to make changes.", { number }));
}

export async function problemFor(
  store: Reader,
  quote: Quote,
  productId: string,
): Promise<{ part: QuotePart; problem: Problem }> {
  const part = found(
    quote.parts.find((own) => own.productId === productId),
    t("That product of the quote"),
  );
  return { part, problem: quoteProblem(await settingsIn(store), await loadBooks(store, productId), quote, part) };
}

const putPart = (store: Store, quote: Quote, productId: string, fields: Partial<QuotePart>): Promise<Quote> =>
  putQuote(store, {
    ...quote,
    parts: quote.parts.map((part) => (part.productId === productId ? { ...part, ...fields } : part)),
  });

export const draftCommands = {
  createQuote: command(later("The quote"), { fields: z.optional(quoteFields) }, async (run, { fields = {} }) =>
    putQuote(run.store, await addressed(run, newQuote(run), given(fields))),
  ),

  duplicateQuote: command(later("The quote"), { id }, async (run, args) =>
    putQuote(run.store, copyOf(run, await quoteIn(run.store, args.id))),
  ),

  /** `was` has those fields as the sender saw them, and `spoken` is the sender's language. */
  updateQuote: command(
    later("The quote"),
    { id, fields: quoteFields, was: z.optional(z.looseObject({})), spoken: z.optional(language) },
    async (run, args) => {
      const [{ store }, fields] = [run, given(args.fields)];
      const quote = await unsettled(store, args.id, "marginPercent" in fields || "discountPercent" in fields);
      return putQuote(
        store,
        withClashes(await addressed(run, quote, fields, args.spoken), fieldClashes(quote, fields, args.was)),
      );
    },
  ),

  /** Sets the stock that one product of a quote may use. That leaves an issued price alone. */
  updatePart: command(
    later("The quote"),
    { id, productId: id, fields: z.partial(z.pick(quotePart, { barred: true, spares: true, buy: true })) },
    async ({ store }, args) =>
      putPart(store, await unsettled(store, args.id, false), args.productId, given(args.fields)),
  ),

  /**
   * Sets all of a draft's products and lines at once, or with `base` only what differs from that. A product keeps its
   * plan, spares and barred lots.
   */
  setLines: command(
    later("The quote"),
    { id, parts: typedParts, base: z.optional(typedParts) },
    async ({ store }, args) => {
      const quote = await unsettled(store, args.id, true);
      const parts: QuotePart[] = [];
      const merged = args.base ? mergeLines(args.base, args.parts, quote.parts) : { ...args, clashes: [] };
      for (const { productId, lines } of merged.parts) {
        const product = found(await one(store, "products", productId), t("That product"));
        refuseOnTablet({ product });
        // A line that only the section rules out is stored, as the section may be what is wrong.
        const fault = faultInLines({ name: "" }, lines);
        if (fault) throw new Refusal(`${product.name}: ${fault}.`);
        const part = quote.parts.find((own) => own.productId === productId) ?? newPart(productId);
        parts.push({ ...part, lines, plan: lines.length > 0 ? part.plan : null });
      }
      return putQuote(store, withClashes(withParts(quote, parts), merged.clashes));
    },
  ),

  /** The oldest `count` have been seen to. */
  dismissClashes: command(later("The quote"), { id, count }, async ({ store }, args) => {
    const { clashes = [], ...quote } = await quoteIn(store, args.id);
    await putQuote(store, withClashes(quote, clashes.slice(args.count)));
  }),

  /** Returns the draft, for `restoreDraft`. */
  deleteDraft: command(later("The quote"), { id }, async ({ store }, args) => {
    const quote = await quoteIn(store, args.id);
    if (quote.status !== "draft")
      throw new Refusal(t("{number} has been issued, so it can only be cancelled.", { number: quote.number }));
    if (isRevising(quote))
      throw new Refusal(t("{number} revises an issued quote. Discard the revision instead.", { number: quote.number }));
    await store.remove("quotes", [quote.id]);
    return quote;
  }),

  restoreDraft: command(later("The quote"), { draft: quoteSchema }, async ({ store }, { draft }) => {
    if (draft.status !== "draft" || (await one(store, "quotes", draft.id))) return;
    for (const { productId } of draft.parts)
      found(await one(store, "products", productId), t("A product of the draft"));
    const parts = draft.parts.map((part) => (planSchema.safeParse(part.plan).success ? part : { ...part, plan: null }));
    await putQuote(store, { ...draft, parts });
  }),

  /** Stores the solver's plan for one product, unless the quote or its lines were changed meanwhile. */
  offerQuotePlan: command(later("The plan"), { id, productId: id, plan: planSchema }, async ({ store }, args) => {
    const [quote, plan]: [Quote | undefined, Cutting] = [await one(store, "quotes", args.id), args.plan];
    const part = quote?.parts.find(({ productId }) => productId === args.productId);
    if (quote && ["draft", "issued"].includes(quote.status) && part && isPlanFor(plan, part.lines)) {
      await putPart(store, quote, args.productId, { plan });
    }
  }),

  setQuotePatterns: command(later("The plan"), { id, productId: id, edited: editedSchema }, async (run, args) => {
    const quote = await unsettled(run.store, args.id, false);
    const { problem } = await problemFor(run.store, quote, args.productId);
    return putPart(run.store, quote, args.productId, { plan: cuttingFrom(run, problem, args.edited) });
  }),
};
