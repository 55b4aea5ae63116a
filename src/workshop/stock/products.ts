import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { changeBooks, loadBooks } from "../books";
import { cleared, command, given, type Run } from "../command";
import { newProduct, refuseShortTrim, sawingOf } from "../plans/costs";
import { id, ownSection, productSchema, sawing, settingsSchema, text, type Product, type Settings } from "../records";
import { found, Refusal, valid } from "../refusal";
import { refit } from "../saw/refit";
import { all, one, settingsIn, type Reader, type Store } from "../store";
import { undoable } from "../undo/undoable";
import { refuseUnfitStandIn } from "./better-grade";
import { productKey } from "./product-name";
import { faultInLines, weightByName } from "./section";
import { refuseOnTablet } from "./stock";

const productFields = z.partial(z.omit(productSchema, { id: true, office: true }));
export type ProductFields = z.infer<typeof productFields>;

/** Finds a product in any spelling of its name, archived or not. */
export const productNamed = async (store: Reader, name: string): Promise<Product | undefined> =>
  (await store.find("productsNamed", productKey(name))).find(({ office }) => office === null);

export async function putProduct(store: Store, data: Product): Promise<Product> {
  const product = valid(productSchema, data, data.name || t("The product"));
  refuseOnTablet({ product });
  refuseShortTrim(sawingOf(await settingsIn(store), product), product.name);
  const named = await store.find("productsNamed", productKey(product.name));
  if (product.standIns?.includes(product.id))
    throw new Refusal(t("{name} cannot stand in for itself.", { name: product.name }));
  const namesake = named.find((other) => other.office === null && other.id !== product.id);
  if (namesake) throw new Refusal(t('There is already a product "{name}".', { name: namesake.name }));
  await store.put("products", [product]);
  return product;
}

/** A new product has the weight that its name gives. Fields that are undefined stay as they are, and so does the spelling of a known name. */
export async function putNamed({ store, newId }: Run, name: string, fields: ProductFields): Promise<Product> {
  const known = await productNamed(store, name);
  if (known && !known.archived && Object.keys(given(fields)).length === 0) return known;
  const product = known ?? { ...newProduct(newId(), name), kgPerM: weightByName(name) };
  return putProduct(store, { ...product, archived: false, ...given(fields), name: product.name });
}

async function refitProduct(run: Run, productId: string): Promise<void> {
  const settings = await settingsIn(run.store);
  await changeBooks(run, productId, {}, (books) => refit(run, books, settings));
}

/** Stores a changed product, unless its stock or open orders forbid that, and brings its released work to it. */
export async function setProduct(run: Run, product: Product): Promise<Product> {
  const { lots, works } = await loadBooks(run.store, product.id);
  if (product.archived && (lots.length > 0 || works.length > 0)) {
    throw new Refusal(t("{name} still has stock or open orders, so it cannot be archived.", { name: product.name }));
  }
  for (const { lines } of works) {
    const fault = faultInLines(product, lines);
    if (fault)
      throw new Refusal(
        t("Order {order} could not be cut from that section: {fault}.", { order: lines[0]!.order, fault }),
      );
  }
  const stored = await putProduct(run.store, product);
  await refitProduct(run, product.id);
  return stored;
}

async function changeProduct(run: Run, productId: string, changeOf: (now: Product) => ProductFields): Promise<Product> {
  const before = found(await one(run.store, "products", productId), t("That product"));
  const fields = changeOf(before);
  // A weight that came from the name follows it.
  const follows = fields.name !== undefined && [null, weightByName(before.name)].includes(before.kgPerM);
  const kgPerM = (follows ? weightByName(fields.name!) : null) ?? before.kgPerM;
  const product = { ...before, kgPerM, ...fields };
  const added = fields.standIns?.filter((other) => !before.standIns?.includes(other)) ?? [];
  for (const standIn of await run.store.get("products", added)) refuseUnfitStandIn(product, standIn);
  return setProduct(run, product);
}

/** Refuses a saw that does not suit some product, and brings released work to it. */
export async function applySaw(run: Run, settings: Settings): Promise<void> {
  const { store } = run;
  for (const product of await all(store, "products")) refuseShortTrim(sawingOf(settings, product), product.name);
  const atSaw = new Set((await store.find("worksIn", "released")).map(({ productId }) => productId));
  for (const productId of atSaw) await refitProduct(run, productId);
}

const clear = z.optional(z.array(text));
const settingsFields = z.partial(
  z.object({ ...settingsSchema.shape, company: z.partial(settingsSchema.shape.company), sawing: z.partial(sawing) }),
);

export const productCommands = {
  /** Only what is named changes, so that two quick changes both hold. `clear` names saw settings. */
  updateSettings: undoable(
    command(later("Settings"), { fields: settingsFields, clear }, async (run, args) => {
      const { store } = run;
      const [before, fields] = [await settingsIn(store), given(args.fields)];
      const company = { ...before.company, ...fields.company };
      const own = cleared({ ...before.sawing, ...fields.sawing }, args.clear);
      const settings = valid(settingsSchema, { ...before, ...fields, company, sawing: own }, t("Settings"));
      refuseShortTrim(settings.sawing, t("Settings"));
      await store.setMeta("settings", settings);
      if (fields.sawing || args.clear) await applySaw(run, settings);
    }),
  ),

  /** The products of these names, in their order, made if they are new, with these fields set. */
  ensureProducts: command(
    later("The product"),
    { names: z.array(text), fields: z.optional(productFields) },
    async (run, { names, fields = {} }) => {
      const products: Product[] = [];
      for (const name of names) {
        const product = await putNamed(run, name, fields);
        if (fields.overrides ?? fields.section) await refitProduct(run, product.id);
        products.push(product);
      }
      return products;
    },
  ),

  updateProduct: undoable(
    command(later("The product"), { id, fields: productFields }, (run, args) =>
      changeProduct(run, args.id, () => given(args.fields)),
    ),
  ),

  /** Sets some of a product's own saw settings. Those in `clear` go back to the workshop's. */
  overrideSawing: undoable(
    command(later("The saw"), { id, fields: z.partial(sawing), clear }, (run, args) =>
      changeProduct(run, args.id, ({ overrides }) => ({
        overrides: cleared({ ...overrides, ...args.fields }, args.clear),
      })),
    ),
  ),

  /** Overrules some of what a product's name says of its section. Those in `clear` go back to the name. */
  overrideSection: undoable(
    command(later("The section"), { id, fields: ownSection, clear }, (run, args) =>
      changeProduct(run, args.id, ({ section }) => {
        const own = cleared({ ...section, ...args.fields }, args.clear);
        return { section: Object.keys(own).length > 0 ? own : undefined };
      }),
    ),
  ),
};
