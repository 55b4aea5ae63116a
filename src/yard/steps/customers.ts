// The office keeps its customers and haggles over prices. No issued paper may change by it.
import { Fault } from "../truth/yard";
import { must, type Step } from "../world";

export const CUSTOMER_STEPS = {
  async customers(world, dice) {
    const { office } = world;
    const issued = async (): Promise<string> => {
      const { quotes } = JSON.parse((await office.ask("exportBackup")).text).data as { quotes: { number: string }[] };
      return JSON.stringify(quotes.filter(({ number }) => number !== ""));
    };
    const before = await issued();
    const name = `Example Stairs ${dice.below(1e6)}`;
    const draft = await office.send("createQuote", { fields: { customer: "Example Stairs" } });
    const [id, keep] = [draft.id, draft.customerId!];
    const twin = await must("add a customer", office.send("createCustomer", { fields: { name } }));
    const other = await must("add a customer", office.send("createCustomer", { fields: { name: `${name} North` } }));
    await office.send("keepApart", { id: twin.id, other: other.id });
    await must("delete a customer", office.send("deleteCustomer", { id: other.id }));
    await office.send("importCustomers", { rows: [{ name, address: "1 Mill Lane" }] });
    await office.send("updateCustomer", { id: keep, fields: { discountPercent: dice.below(20) } });
    await must("merge two customers", office.send("mergeCustomers", { keep, twin: twin.id }));
    const [productId, lineId] = [world.productIds[0]!, `${id}P`];
    const lines = [{ id: lineId, length: 1500, quantity: 3, tight: false, mark: "P", note: "" }];
    await office.send("setLines", { id, parts: [{ productId, lines }] });
    await must("overrule a price", office.send("overrulePrice", { id, lineId, each: dice.below(9999) }));
    await office.send("setCharges", { id, fields: { minimumCharge: dice.below(99) } });
    await office.send("setExtra", { id, extraId: `${id}X`, fields: { text: "Delivery", each: 4500 } });
    const again = await must("repeat a quote", office.send("repeatQuote", { id }));
    for (const quote of [draft, again]) await office.send("deleteDraft", { id: quote.id });
    world.say(`${name} turns out to be Example Stairs`);
    if ((await issued()) !== before) throw new Fault("papers", "an issued quote changed with its customer");
  },
} satisfies Record<string, Step>;
