import type { Supply } from "../records";
import { all, idsOf, type Store } from "../store";

/** Two suppliers, and the generous reorder points of a rule of thumb. */
export const demoSupply = (at: number, tradeLengths: readonly number[]): Supply => ({
  ...(at < 3
    ? { supplier: "Example Sections (demo)", leadDays: 10, pack: 5 }
    : { supplier: "Sample Tubes (demo)", leadDays: 5, pack: 10 }),
  service: 0.95,
  lengths: tradeLengths.map((length) => ({ length, point: 50, quantity: 60 })),
});

/** Takes products that no longer exist off the purchase orders. */
export async function dropPurchasesOfRemoved(store: Store): Promise<void> {
  const products = new Set(await store.ids("products"));
  const changed = (await all(store, "purchases")).flatMap((purchase) => {
    const lines = purchase.lines.filter(({ productId }) => products.has(productId));
    return lines.length < purchase.lines.length ? { ...purchase, lines } : [];
  });
  await store.put("purchases", changed);
  await store.remove("purchases", idsOf(changed.filter(({ lines }) => lines.length === 0)));
}
