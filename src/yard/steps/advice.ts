// Someone tries out advice on a product of the demonstration. Nothing of it may stay in the stock.
import { inStock, must, unlessRefused, type World } from "../world";

export async function tryAdvice({ office, clock }: World, productId: string, product: string): Promise<void> {
  const rows = [{ product, day: clock.inDays(-9), length: 1500, quantity: 2, tight: false }];
  const [list] = await must("import past orders", office.send("importPastOrders", { name: "past.csv", rows }));
  await must("remove past orders", office.send("removePastOrders", { id: list!.id }));
  const policy = { lengths: [6000, 7000], minOffcut: 1500, offcutRate: 0.04, offcutUse: 0.5 };
  await must("adopt advice", office.send("adoptAdvice", { productId, policy }));
  for (const lot of inStock((await office.look()).lots).filter((one) => one.productId === productId && one.offcut))
    await unlessRefused(office.send("scrapOffcuts", { productId, lotIds: [lot.id] }));
}
