import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { command } from "../command";
import { groupBy } from "../plans/cutting";
import { id, productSchema, text, type Product } from "../records";
import { found, Refusal } from "../refusal";
import { one, type Import } from "../store";
import { bookLots, newLotSchema } from "./lots";
import { productKey } from "./product-name";
import { productNamed, putNamed, putProduct } from "./products";
import { bookReversals, inEffect } from "./reversals";

/** A row of a price list, of a stock list, or of both. `product` is a name in any spelling. */
const rowSchema = z.object({
  ...z.partial(z.pick(productSchema, { kgPerM: true, price: true, tradeLengths: true })).shape,
  product: text,
  lot: z.optional(newLotSchema),
});
export type ImportRow = z.infer<typeof rowSchema>;

/** Sets back what the import changed, except for what has been changed again since. */
function restored(now: Product, before: Product, after: Product): Product {
  const untouched = (["kgPerM", "price", "tradeLengths"] as const).filter(
    (key) => JSON.stringify(now[key]) === JSON.stringify(after[key]),
  );
  return { ...now, ...Object.fromEntries(untouched.map((key) => [key, before[key]])) };
}

export const importCommands = {
  /** Adds the rows' lots to stock, and makes or updates their products. */
  importRows: command(later("The list"), { name: text, rows: z.array(rowSchema) }, async (run, { name, rows }) => {
    const record: Import = { id: run.newId(), at: run.now, name, products: [], undone: false };
    for (const same of groupBy(rows, (row) => productKey(row.product)).values()) {
      const last = <Key extends keyof ImportRow>(key: Key): ImportRow[Key] | undefined =>
        same.findLast((row) => row[key] !== undefined)?.[key];
      const before = await productNamed(run.store, same[0]!.product);
      const fields = { kgPerM: last("kgPerM"), price: last("price"), tradeLengths: last("tradeLengths") };
      const after = await putNamed(run, same[0]!.product, fields);
      record.products.push({ before: before ? productSchema.parse(before) : null, after: productSchema.parse(after) });
      const lots = same.flatMap((row) => row.lot ?? []);
      if (lots.length > 0) await bookLots(run, after.id, lots, { cause: "import", ref: record.id, note: name });
    }
    await run.store.put("imports", [record]);
    return record;
  }),

  /** Refused once any of its bars is reserved or gone. Products that it made are archived if unused. */
  undoImport: command(later("The import"), { id }, async (run, args) => {
    const { store } = run;
    const record = found(await one(store, "imports", args.id), t("That import"));
    if (record.undone) return;
    const booked = await Promise.all(
      (await store.find("entriesFor", record.id)).map((entry) => inEffect(store, entry)),
    );
    for (const [productId, entries] of groupBy(booked.flat(), (entry) => entry.productId)) {
      const [order] = await bookReversals(run, productId, entries);
      if (order) throw new Refusal(t("The import cannot be undone: order {order} holds some of its bars.", { order }));
    }
    for (const { before, after } of record.products) {
      const now = await one(store, "products", after.id);
      if (!now) continue;
      const used =
        (await store.find("lotsInStock", now.id)).length > 0 || (await store.find("quotesOf", now.id)).length > 0;
      const archived = (before?.archived ?? true) && !used;
      const blank = used ? after : { ...after, kgPerM: null, price: null };
      await putProduct(store, { ...restored(now, before ?? blank, after), archived });
    }
    await store.put("imports", [{ ...record, undone: true }]);
  }),
};
