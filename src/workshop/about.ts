import type { Receipt, TableName } from "./store";

const MOST = 3;

/** Adds the quotes and products that these records belong to, for the history to name. */
export function noteAbout(about: NonNullable<Receipt["about"]>, table: TableName, records: readonly object[]): void {
  for (const { id, productId, orderId } of records as { id: string; productId?: string; orderId?: string }[]) {
    const ids = { quotes: table === "quotes" ? id : orderId, products: table === "products" ? id : productId };
    for (const key of ["quotes", "products"] as const) {
      const [known = [], found] = [about[key], ids[key]];
      if (found && known.length < MOST && !known.includes(found)) about[key] = [...known, found];
    }
  }
}
