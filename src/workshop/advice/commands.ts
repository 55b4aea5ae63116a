import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { changeBooks } from "../books";
import { command } from "../command";
import { groupBy } from "../plans/cutting";
import { id, productSchema, sawing, text } from "../records";
import { found, Refusal } from "../refusal";
import { productKey } from "../stock/product-name";
import { productNamed, putNamed, putProduct } from "../stock/products";
import { book, lotIn, lotLevels, refuseOnTablet } from "../stock/stock";
import { one } from "../store";
import { undoable } from "../undo/undoable";
import { offerOf } from "./offer";
import { pastRow, SCRAPPED, type PastOrders } from "./records";

const policy = z.object({
  lengths: productSchema.shape.tradeLengths.check(z.minLength(1, later("are missing"))),
  ...z.pick(sawing, { minOffcut: true, offcutRate: true, offcutUse: true }).shape,
});

export const adviceCommands = {
  /** Orders from before the books, for advice alone: they take no stock. `product` is a name in any spelling. */
  importPastOrders: undoable(
    command(
      later("The list"),
      { name: text, rows: z.array(z.object({ ...pastRow.shape, product: text })) },
      async (run, { name, rows }) => {
        const records: PastOrders[] = [];
        for (const same of groupBy(rows, (row) => productKey(row.product)).values()) {
          const named = same[0]!.product;
          const product = (await productNamed(run.store, named)) ?? (await putNamed(run, named, {}));
          const own = same.map(({ day, length, quantity, tight }) => ({ day, length, quantity, tight }));
          records.push({ id: run.newId(), productId: product.id, at: run.now, name, rows: own });
        }
        await run.store.put("pastOrders", records);
        return records.map((record) => ({ id: record.id, productId: record.productId }));
      },
    ),
  ),

  removePastOrders: undoable(
    command(later("The past orders"), { id }, async ({ store }, args) => {
      found(await one(store, "pastOrders", args.id), t("That list"));
      await store.remove("pastOrders", [args.id]);
    }),
  ),

  /** Sets the trade lengths and what steers offcuts, but no cost that enters a price. Lengths dropped stay on offer. */
  adoptAdvice: undoable(
    command(
      later("The advice"),
      { productId: id, policy },
      async ({ store }, { productId, policy: { lengths, ...rule } }) => {
        const product = found(await one(store, "products", productId), t("That product"));
        const overrides = { ...product.overrides, ...rule };
        await putProduct(store, { ...product, offer: offerOf(product), tradeLengths: lengths, overrides });
      },
    ),
  ),

  /** Takes offcuts off the rack. Refused if one is gone, or promised to an order. */
  scrapOffcuts: undoable(
    command(later("The offcuts"), { productId: id, lotIds: z.array(id) }, (run, { productId, lotIds }) =>
      changeBooks(run, productId, {}, (books) => {
        refuseOnTablet(books);
        const levels = new Map(lotLevels(books).map((level) => [level.id, level]));
        for (const lotId of new Set(lotIds)) {
          const level = levels.get(lotId);
          if (!level?.offcut || level.arrives !== null)
            throw new Refusal(t("One of the offcuts is no longer on the rack."));
          if (level.reserved > 0)
            throw new Refusal(
              t("Offcut {number} is reserved for order {order}.", { order: level.orders[0], number: level.number }),
            );
          book(run, books, lotIn(books, lotId)!, -level.count, SCRAPPED);
        }
      }),
    ),
  ),
};
