import type { Product } from "../records";

export type Offer = NonNullable<Product["offer"]>;

/** The lengths that can be bought, ascending. Those that are stocked are among them. */
export function offerOf({ offer = [], tradeLengths }: Pick<Product, "offer" | "tradeLengths">): Offer {
  const all = [...tradeLengths.map((length) => ({ length, factor: 1 })), ...offer];
  return [...new Map(all.map((one) => [one.length, one])).values()].sort((a, b) => a.length - b.length);
}
