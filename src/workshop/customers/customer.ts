// Finding a customer, and what a quote takes from one. A quote holds copies, so its papers never change with the record.
import { t } from "../../words/t";
import type { Run } from "../command";
import type { Quote } from "../records";
import { found, Refusal, valid } from "../refusal";
import { one, type Reader, type Store } from "../store";
import { customerIdOf, customerKey } from "./names";
import { customerSchema, newCustomer, type Customer } from "./records";

/** The customer that an id means today. */
export async function customerIn(store: Reader, id: string | undefined): Promise<Customer | undefined> {
  const record = id === undefined ? undefined : await one(store, "customers", id);
  return record?.mergedInto ? one(store, "customers", record.mergedInto) : record;
}

export const existingCustomer = async (store: Reader, id: string): Promise<Customer> =>
  found(await customerIn(store, id), t("That customer"));

export const customerOf = (store: Reader, quote: Quote): Promise<Customer | undefined> =>
  customerIn(store, customerIdOf(quote));

/** Also by the name of a twin that was merged into it. */
export async function customerNamed(store: Reader, name: string): Promise<Customer | undefined> {
  const named = await store.find("customersNamed", customerKey(name));
  return named.find(({ mergedInto }) => !mergedInto) ?? customerIn(store, named[0]?.mergedInto);
}

export async function putCustomer(store: Store, data: Customer): Promise<Customer> {
  const customer = valid(customerSchema, data, t("The customer"));
  await store.put("customers", [customer]);
  return customer;
}

/** With those of its merged twins, newest first. */
export async function quotesOfCustomer(store: Reader, customer: Customer): Promise<Quote[]> {
  const quotes: Quote[] = [];
  for (const { id, earlier = [] } of [customer, ...(await store.get("customers", customer.merged ?? []))]) {
    const named = (await store.get("quotes", earlier)).filter((quote) => !quote.customerId);
    quotes.push(...named.filter((quote) => customerIdOf(quote) === id), ...(await store.find("quotesFor", id)));
  }
  return quotes.sort((a, b) => (a.id < b.id ? 1 : -1));
}

/** The keys that a quote copies, as they are without a customer. */
const NOBODY = {
  customerId: undefined as string | undefined,
  customer: "",
  address: "",
  contact: undefined as string | undefined,
  language: undefined as Quote["language"],
  taxNumber: undefined as string | undefined,
  terms: undefined as string | undefined,
  taxPercent: undefined as number | undefined,
  discountPercent: 0,
};
type Copied = typeof NOBODY;
const COPIED = Object.keys(NOBODY) as (keyof Copied)[];

const copiedFrom = (customer: Customer | undefined): Copied =>
  customer
    ? {
        customerId: customer.id,
        customer: customer.name,
        address: customer.address,
        contact: customer.contact || undefined,
        language: customer.language ?? undefined,
        taxNumber: customer.taxNumber || undefined,
        terms: customer.terms || undefined,
        taxPercent: customer.taxPercent ?? undefined,
        discountPercent: customer.discountPercent,
      }
    : NOBODY;

/** A quote with what it took from one customer replaced by another's. What was typed on it stays, and so does a fixed price. */
export function following(quote: Quote, from: Customer | undefined, to: Customer | undefined): Quote {
  const [was, now] = [copiedFrom(from), copiedFrom(to)];
  // What was emptied by hand stays so only for the same customer.
  const isTyped = (key: keyof Copied): boolean =>
    quote[key] !== was[key] && (from?.id === to?.id || quote[key] !== NOBODY[key]);
  const isKept = (key: keyof Copied): boolean =>
    (quote.price !== null && (key === "taxPercent" || key === "discountPercent")) ||
    (key !== "customer" && key !== "customerId" && isTyped(key));
  const next: Record<string, unknown> = { ...quote };
  for (const key of COPIED.filter((own) => !isKept(own))) {
    if (now[key] === undefined) delete next[key];
    else next[key] = now[key];
  }
  if (from?.id !== to?.id && from?.deliveries.includes(quote.deliverTo?.trim() ?? "")) delete next.deliverTo;
  return next as Quote;
}

/** What a copy of a quote keeps of its customer and its charges. Overruled prices are not among them. */
export function termsOf(quote: Quote): Partial<Quote> {
  const keys = [...COPIED, "deliverTo", "extras", "perCut", "minimumCharge"] as const;
  const kept = { ...quote, customerId: customerIdOf(quote) };
  return Object.fromEntries(keys.flatMap((key) => (kept[key] === undefined ? [] : [[key, kept[key]]])));
}

/** Gives a quote to the customer of this name, who is made if there is none. A name that was only mistyped leaves no record. */
async function givenTo(run: Run, quote: Quote, name: string, language: Customer["language"]): Promise<Quote> {
  const { store } = run;
  const from = await customerOf(store, quote);
  const known = name === "" ? undefined : await customerNamed(store, name);
  const isSlip = from?.typedOn === quote.id && (await store.find("quotesFor", from.id)).length === 1;
  if (isSlip && name !== "" && (!known || known.id === from.id)) {
    return following(quote, from, await putCustomer(store, { ...from, name }));
  }
  if (isSlip) await store.remove("customers", [from.id]);
  if (known || name === "") return following(quote, from, known);
  const made = await putCustomer(store, { ...newCustomer(run.newId(), name, run.now), language, typedOn: quote.id });
  return following(quote, from, made);
}

/**
 * A quote with some fields changed. Its customer is picked by name, and learns an address that it lacked.
 * A new one gets the language that is `spoken`.
 */
export async function addressed(
  run: Run,
  before: Quote,
  fields: Partial<Quote>,
  spoken: Customer["language"] = null,
): Promise<Quote> {
  const { customer: name, ...others } = fields;
  const isAltered = (key: "customer" | "address"): boolean =>
    before[key] !== "" && fields[key] !== undefined && fields[key] !== before[key];
  if (before.status !== "draft" && (isAltered("customer") || isAltered("address"))) {
    throw new Refusal(
      t("{number} keeps the name and address that it was issued with. Revise it to change them.", {
        number: before.number,
      }),
    );
  }
  const quote = { ...(name === undefined ? before : await givenTo(run, before, name.trim(), spoken)), ...others };
  const customer = await customerOf(run.store, quote);
  if (!customer || (name === undefined && !fields.address && !fields.deliverTo)) return quote;
  const site = quote.deliverTo?.trim();
  const isNewSite = site && !customer.deliveries.includes(site);
  const address = customer.address || quote.address.trim();
  const deliveries = isNewSite ? [...customer.deliveries, site] : customer.deliveries;
  if (address !== customer.address || deliveries !== customer.deliveries) {
    await putCustomer(run.store, { ...customer, address, deliveries });
  }
  return quote;
}
