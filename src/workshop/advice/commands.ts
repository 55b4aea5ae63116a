import * as z from "zod/mini";
import { command } from "../command";
import { groupBy } from "../plans/cutting";
import { id, text } from "../records";
import { productKey } from "../stock/product-name";
import { productNamed, putNamed } from "../stock/products";
import { pastRow, type PastOrders } from "./records";

export const adviceCommands = {
  /** Orders from before the books, for advice alone: they take no stock. `product` is a name in any spelling. */
  importPastOrders: command(
    "The list",
    { name: text, rows: z.array(z.object({ ...pastRow.shape, product: text })) },
    async (run, { name, rows }) => {
      const records: PastOrders[] = [];
      for (const same of groupBy(rows, (row) => productKey(row.product)).values()) {
        const named = same[0]!.product;
        const product = (await productNamed(run.store, named)) ?? (await putNamed(run, named, {}));
        const own = same.map(({ product: _, ...row }) => row);
        records.push({ id: run.newId(), productId: product.id, at: run.now, name, rows: own });
      }
      await run.store.put("pastOrders", records);
      return records.map((record) => ({ id: record.id, productId: record.productId }));
    },
  ),

  removePastOrders: command("The past orders", { ids: z.array(id) }, async ({ store }, { ids }) => {
    await store.remove("pastOrders", ids);
  }),
};
