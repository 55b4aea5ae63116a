import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { cleared, command, given } from "../command";
import { putQuote, quoteIn } from "../quotes/drafts";
import { copyOf, newQuote } from "../quotes/quote";
import { id, language, quoteSchema } from "../records";
import { Refusal, valid } from "../refusal";
import { one, type Store } from "../store";
import { undoable, type UndoCheck } from "../undo/undoable";
import { customerNamed, customerOf, existingCustomer, following, putCustomer, quotesOfCustomer } from "./customer";
import { customerKey } from "./names";
import { customerDetails, newCustomer, NO_DETAILS, type Customer, type CustomerDetails } from "./records";

const someDetails = z.partial(customerDetails);
const namedDetails = z.object({ ...someDetails.shape, name: customerDetails.shape.name });

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)].filter((text) => text !== "");

/** Drafts follow their customer's record. Whatever has been issued stays as it was. */
async function passOn(store: Store, from: Customer, to: Customer): Promise<void> {
  for (const customerId of [from.id, ...(from.merged ?? [])]) {
    const drafts = (await store.find("draftsFor", customerId)).filter(({ number }) => number === "");
    await store.put(
      "quotes",
      drafts.map((draft) => valid(quoteSchema, following(draft, from, to), t("The quote"))),
    );
  }
}

async function edit(store: Store, before: Customer, fields: Partial<CustomerDetails>): Promise<Customer> {
  const namesake = fields.name === undefined ? undefined : await customerNamed(store, fields.name);
  if (namesake && namesake.id !== before.id) {
    throw new Refusal(
      t("“{name}” is already a customer. Merge the two, or add the town to the name.", { name: namesake.name }),
    );
  }
  const deliveries = distinct(fields.deliveries ?? before.deliveries);
  const after = await putCustomer(store, cleared({ ...before, ...given(fields), deliveries }, ["typedOn"]));
  await passOn(store, before, after);
  return after;
}

/** What a twin knows and the customer who stays does not. */
function filledFrom(kept: Customer, twin: Customer): Customer {
  const lacking = (Object.keys(NO_DETAILS) as (keyof typeof NO_DETAILS)[]).filter(
    (key) => kept[key] === NO_DETAILS[key],
  );
  const filled = { ...kept, ...Object.fromEntries(lacking.map((key) => [key, twin[key]])) };
  const others = distinct([
    ...kept.deliveries,
    ...twin.deliveries,
    twin.address === filled.address ? "" : twin.address,
  ]);
  return { ...filled, deliveries: others };
}

/** No quote may lose its customer by an undo, and no name may come to stand twice. */
const checkUndo: UndoCheck = async ({ store }, rows) => {
  for (const row of rows.filter(({ table }) => table === "customers")) {
    const before = row.before as Customer | null;
    const [quote] = before ? [] : await store.find("quotesFor", row.id);
    if (quote)
      throw new Refusal(t("That cannot be undone: {customer} has been quoted since.", { customer: quote.customer }));
    const namesakes = before ? await store.find("customersNamed", customerKey(before.name)) : [];
    if (namesakes.filter(({ mergedInto }) => !mergedInto).length > 1) {
      throw new Refusal(t("That cannot be undone: there is another customer “{name}” now.", { name: before!.name }));
    }
  }
};

export const customerCommands = {
  createCustomer: command(later("The customer"), { fields: namedDetails }, (run, { fields }) =>
    edit(run.store, newCustomer(run.newId(), fields.name, run.now), fields),
  ),

  updateCustomer: command(later("The customer"), { id, fields: someDetails }, async ({ store }, args) =>
    edit(store, await existingCustomer(store, args.id), args.fields),
  ),

  /** A new draft of the same pieces, on the customer's terms of today and without the old reference and due day. */
  repeatQuote: command(later("The quote"), { id }, async (run, args) => {
    const old = await quoteIn(run.store, args.id);
    const customer = await customerOf(run.store, old);
    const copy = copyOf(run, old);
    if (!customer) return putQuote(run.store, copy);
    const { parts, note, extras, deliverTo } = copy;
    const fresh = { ...newQuote(run), parts, note, ...given({ extras, deliverTo }) };
    return putQuote(run.store, following(fresh, undefined, customer));
  }),

  deleteCustomer: undoable(
    command(later("The customer"), { id }, async ({ store }, args) => {
      const customer = await existingCustomer(store, args.id);
      if ((await quotesOfCustomer(store, customer)).length > 0) {
        throw new Refusal(
          t("{name} has quotes, and cannot be deleted. If it is a duplicate, merge it instead.", {
            name: customer.name,
          }),
        );
      }
      await store.remove("customers", [customer.id, ...(customer.merged ?? [])]);
    }),
    checkUndo,
  ),

  /** The twin's record stays, and points to the one that is kept. So no issued quote is written again. */
  mergeCustomers: undoable(
    command(later("The customers"), { keep: id, twin: id }, async ({ store }, args) => {
      const [kept, twin] = [await existingCustomer(store, args.keep), await existingCustomer(store, args.twin)];
      if (kept.id === twin.id) throw new Refusal(t("These two are one customer already."));
      const gone = [twin, ...(await store.get("customers", twin.merged ?? []))];
      for (const record of gone) {
        await putCustomer(store, cleared({ ...record, mergedInto: kept.id }, ["merged", "typedOn"]));
      }
      const merged = [...(kept.merged ?? []), ...gone.map((record) => record.id)];
      const after = await putCustomer(store, cleared({ ...filledFrom(kept, twin), merged }, ["typedOn"]));
      await passOn(store, kept, after);
      await passOn(store, twin, after);
      return after;
    }),
    checkUndo,
  ),

  /** Two customers only look like twins. */
  keepApart: undoable(
    command(later("The customers"), { id, other: id }, async ({ store }, args) => {
      const customer = await existingCustomer(store, args.id);
      if (!(await one(store, "customers", args.other))) return;
      const unlike = distinct([...(customer.unlike ?? []), args.other]);
      await putCustomer(store, cleared({ ...customer, unlike }, ["typedOn"]));
    }),
    checkUndo,
  ),

  /** A known name is brought up to date, and keeps its spelling and whatever the list leaves empty. */
  importCustomers: undoable(
    command(
      later("The list"),
      { rows: z.array(namedDetails), spoken: z.optional(language) },
      async (run, { rows, spoken = null }) => {
        const [made, known] = [new Map<string, Customer>(), new Set<string>()];
        for (const { name, ...row } of rows) {
          const key = customerKey(name);
          const stored = made.has(key) ? undefined : await customerNamed(run.store, name);
          const before = stored ?? made.get(key) ?? { ...newCustomer(run.newId(), name, run.now), language: spoken };
          const fields = { ...given(row), deliveries: distinct([...before.deliveries, ...(row.deliveries ?? [])]) };
          if (stored) known.add((await edit(run.store, stored, fields)).id);
          else made.set(key, { ...before, ...fields });
        }
        await run.store.put("customers", [...made.values()]);
        return { made: made.size, updated: known.size };
      },
    ),
    checkUndo,
  ),
};
