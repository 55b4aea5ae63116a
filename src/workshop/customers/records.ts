import * as z from "zod/mini";
import { later } from "../../words/t";
import { id, language, percent, text, time } from "../records";

const trimmed = text.check(z.trim(), z.maxLength(2000, later("is too long")));

/** What people say of a customer. */
export const customerDetails = z.object({
  name: text.check(z.trim(), z.minLength(1, later("is missing"))),
  /** Its number in the firm's accounts. */
  account: trimmed,
  /** For the invoice. */
  address: text.check(z.trim()),
  /** Where else its steel goes. */
  deliveries: z.array(text.check(z.trim())),
  contact: trimmed,
  phone: trimmed,
  email: trimmed,
  /** Of its papers. */
  language: z.nullable(language),
  taxNumber: trimmed,
  /** Null takes the workshop's, and so do empty terms. */
  taxPercent: z.nullable(percent),
  terms: trimmed,
  discountPercent: percent,
});
export type CustomerDetails = z.infer<typeof customerDetails>;

export const customerSchema = z.object({
  id,
  ...customerDetails.shape,
  createdAt: time,
  /** Its quotes from before customers were records. They hold only its name. */
  earlier: z.optional(z.array(id)),
  /** The twin that it was merged into. Whatever names this record means that one. */
  mergedInto: z.optional(id),
  /** The records that were merged into it, directly or not. */
  merged: z.optional(z.array(id)),
  /** Customers that only look like its twins. */
  unlike: z.optional(z.array(id)),
  /** The quote on which its name was typed, for as long as nobody has edited it. */
  typedOn: z.optional(id),
});
export type Customer = z.infer<typeof customerSchema>;

export const NO_DETAILS: Omit<CustomerDetails, "name"> = {
  account: "",
  address: "",
  deliveries: [],
  contact: "",
  phone: "",
  email: "",
  language: null,
  taxNumber: "",
  taxPercent: null,
  terms: "",
  discountPercent: 0,
};

export const newCustomer = (key: string, name: string, createdAt: number): Customer => ({
  id: key,
  name,
  ...NO_DETAILS,
  createdAt,
});
