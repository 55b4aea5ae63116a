import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { cleared, command, given } from "../command";
import { putQuote, unsettled } from "../quotes/drafts";
import { cents, extra, id, quoteSchema } from "../records";
import { found, valid } from "../refusal";

const charges = z.partial(z.pick(quoteSchema, { perCut: true, minimumCharge: true, taxPercent: true }));

export const pricingCommands = {
  /** Sets a draft's own charges. One that is cleared is the workshop's again. */
  setCharges: command(
    later("The price"),
    { id, fields: charges, clear: z.optional(z.array(z.keyof(charges))) },
    async ({ store }, args) =>
      putQuote(store, cleared({ ...(await unsettled(store, args.id, true)), ...given(args.fields) }, args.clear)),
  ),

  /** Sets what one piece of a line costs the customer. Null gives the line its worked-out price again. */
  overrulePrice: command(later("The price"), { id, lineId: id, each: z.nullable(cents) }, async ({ store }, args) => {
    const { lineId, each } = args;
    const quote = await unsettled(store, args.id, true);
    found(
      quote.parts.find(({ lines }) => lines.some((line) => line.id === lineId)),
      t("That line"),
    );
    const others = cleared(quote.unitPrices ?? {}, [lineId]);
    return putQuote(store, { ...quote, unitPrices: each === null ? others : { ...others, [lineId]: each } });
  }),

  /** Adds or changes a free line. Null removes it. */
  setExtra: command(
    later("The extra charge"),
    { id, extraId: id, fields: z.nullable(z.partial(z.omit(extra, { id: true }))) },
    async ({ store }, { extraId, fields, ...args }) => {
      const quote = await unsettled(store, args.id, true);
      const extras = new Map(quote.extras?.map((one) => [one.id, one]));
      const before = extras.get(extraId) ?? { id: extraId, text: "", quantity: 1, each: 0 };
      if (fields === null) extras.delete(extraId);
      else extras.set(extraId, valid(extra, { ...before, ...given(fields) }, t("The extra charge")));
      return putQuote(store, { ...quote, extras: [...extras.values()] });
    },
  ),
};
