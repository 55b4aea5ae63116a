// Version 1 had a name and an address on each quote, and no customers. The quotes are left exactly as they are: a year
// of them takes a minute to write again, and their papers must not change.
import type { Quote } from "../records";
import { idOfName } from "./names";
import { newCustomer, type Customer } from "./records";

export type Named = Pick<Quote, "id" | "customer" | "address" | "createdAt">;

export const namedOn = ({ id, customer, address, createdAt }: Quote): Named => ({ id, customer, address, createdAt });

/** A customer for each name, in whatever order the quotes come. It is spelled and addressed as it last was. */
export function customersFrom(quotes: readonly Named[]): Customer[] {
  const customers = new Map<string, Customer & { earlier: string[] }>();
  const oldestFirst = quotes.toSorted((a, b) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1));
  for (const quote of oldestFirst) {
    const name = quote.customer.trim();
    if (name === "") continue;
    const id = idOfName(name);
    const customer = customers.get(id) ?? { ...newCustomer(id, name, quote.createdAt), earlier: [] };
    customer.earlier.push(quote.id);
    customers.set(id, Object.assign(customer, { name, address: quote.address.trim() || customer.address }));
  }
  return [...customers.values()];
}
