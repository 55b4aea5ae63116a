import { checksum } from "../checksum";
import type { Quote } from "../records";

/** Two spellings name one customer if they differ only in case, spaces and punctuation. */
export const customerKey = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "") || name.trim();

const SPELT: Record<string, string> = { œ: "oe", æ: "ae", ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i" };

/** In lower case, with the letters that have no accent to drop as a plain keyboard types them: Œuvray as oeuvray. */
export const speltOut = (text: string): string =>
  text.toLowerCase().replace(/./gu, (letter) => SPELT[letter] ?? letter);

/** The id of the customer that a bare name became. The demonstration's end as its other ids do. */
export function idOfName(name: string): string {
  const key = customerKey(name);
  return `named${checksum(key)}${checksum(`${key.length}${key}${key}`)}${key.endsWith("demo") ? "-demo" : ""}`;
}

/** The record that a quote names, which may since have been merged into another. */
export const customerIdOf = ({ customerId, customer }: Pick<Quote, "customerId" | "customer">): string | undefined =>
  customerId ?? (customer.trim() ? idOfName(customer) : undefined);
