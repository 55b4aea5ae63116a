// What customers and suppliers call our products, as someone has answered on importing a list.
import * as z from "zod/mini";
import { later } from "../../words/t";
import { command } from "../command";
import { text, type Product } from "../records";
import { all } from "../store";
import { productKey } from "./product-name";

const MOST_NAMES = 10_000;

export const nameCommands = {
  /** Each `key` is the `productKey` of their name. Returns those whose product is not in the books. `onlyNew` changes no known one. */
  rememberNames: command(
    later("The names"),
    {
      names: z.array(z.object({ key: text, ours: text })).check(z.maxLength(MOST_NAMES)),
      onlyNew: z.optional(z.boolean()),
    },
    async ({ store }, { names, onlyNew }) => {
      const products = (await all(store, "products")).filter(({ office }) => office === null);
      const byName = new Map(products.map((product) => [productKey(product.name), product]));
      const holders = new Map(products.flatMap((product) => (product.knownAs ?? []).map((key) => [key, product])));
      const changed = new Set<Product>();
      for (const { key, ours } of names) {
        const [holder, meant] = [holders.get(key), byName.get(productKey(ours))];
        if (!meant || holder === meant || (holder && onlyNew)) continue;
        if (holder) changed.add(Object.assign(holder, { knownAs: holder.knownAs!.filter((other) => other !== key) }));
        holders.delete(key);
        // Its own name finds it anyway.
        if (key === productKey(meant.name)) continue;
        changed.add(Object.assign(meant, { knownAs: [...(meant.knownAs ?? []), key] }));
        holders.set(key, meant);
      }
      await store.put("products", [...changed]);
      return names.flatMap(({ key, ours }) => (byName.has(productKey(ours)) ? [] : key));
    },
  ),
};
