import * as z from "zod/mini";
import { later } from "../../words/t";
import { count, day, id, lotSchema, productSchema, text, time } from "../records";

export const bars = count.check(z.gte(1, later("must be at least 1")));

/** Bars of one heat that were put on one rack. */
export const receipt = z.object({ at: time, count: bars, heat: text, location: text, lotId: id });

export const purchaseLine = z.object({
  /** Also the id of the lot that it began as. Its bars are in the lots that come `from` that one. */
  id,
  productId: id,
  name: text,
  length: lotSchema.shape.length,
  count: bars,
  /** One bar's weight. */
  kg: z.nullable(z.number()),
  price: productSchema.shape.price,
  /** The lot that the last receipt left to come. */
  lotId: id,
  receipts: z.array(receipt),
  /** Bars that were no longer waited for when the order was closed. */
  struck: count,
});
export type PurchaseLine = z.infer<typeof purchaseLine>;

/** What a purchase order prints of its supplier. `account` is the workshop's number in the supplier's books. */
export const supplierDetails = z.partial(z.object({ address: text, contact: text, account: text }));

/** A purchase order. Prices paid are here alone, as the saw gets the lots and the ledger. */
export const purchaseSchema = z.object({
  id,
  number: text,
  state: z.enum(["open", "received", "closed", "cancelled"]),
  supplier: text.check(z.trim(), z.minLength(1, later("is missing"))),
  ...supplierDetails.shape,
  note: text,
  currency: text,
  createdAt: time,
  /** The day of delivery that was asked for. The lots have the day that is expected now. */
  due: day,
  lines: z.array(purchaseLine),
});
export type Purchase = z.infer<typeof purchaseSchema>;

export const purchaseNumber = (serial: number): string => `P-${String(serial).padStart(5, "0")}`;

export const isPurchaseNumber = (typed: string): boolean => /^P-\d{5,}$/.test(typed);

/** What so many bars of a line cost. Null without a price, or with a price by weight and no weight. */
export function centsOf(
  { price, kg, length }: Pick<PurchaseLine, "price" | "kg" | "length">,
  of: number,
): number | null {
  const units = price?.per === "m" ? length / 1000 : kg;
  return price && units !== null ? Math.round(Number((100 * price.amount * units * of).toFixed(6))) : null;
}
