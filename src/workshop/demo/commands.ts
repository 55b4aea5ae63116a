import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { pastOrdersSchema } from "../advice/records";
import { faultIn } from "../audit";
import { changeBooks } from "../books";
import { command, type Run } from "../command";
import { isOpen } from "../plans/cutting";
import { withdraw } from "../quotes/quote";
import {
  dayPlanSchema,
  entrySchema,
  lotSchema,
  productSchema,
  quoteSchema,
  workSchema,
  type DayPlan,
  type Lot,
} from "../records";
import { Refusal } from "../refusal";
import { cover } from "../stock/cover";
import { productKey } from "../stock/product-name";
import { book, originsOf } from "../stock/stock";
import { all, idsOf, one, type Reader, type Store } from "../store";
import { addDemoCustomers, removeDemoCustomers } from "./customers";
import { isDemo } from "./demo";
import { dropPurchasesOfRemoved } from "./supply";

export const demoQuoteIds = async (store: Reader): Promise<string[]> => (await store.ids("quotes")).filter(isDemo);

/** Version 1 did not note where an offcut came from, but gave it its bar's heat. */
const isMadeUp = (lot: Lot): boolean => originsOf(lot).some(isDemo) || /^DEMO\d{4}$/.test(lot.heat);

/** Whether the user has quoted a product, or added stock of their own to it. */
async function isAdopted(store: Reader, productId: string): Promise<boolean> {
  const entries = await store.find("entriesOf", productId);
  if (entries.some(({ id, cause }) => !isDemo(id) && ["added", "import"].includes(cause))) return true;
  return (await store.find("quotesOf", productId)).length > 0;
}

async function removeProduct(store: Store, productId: string): Promise<void> {
  await store.remove("ledger", idsOf(await store.find("entriesOf", productId)));
  await store.remove("lots", idsOf(await store.find("lotsOf", productId)));
  await store.remove("works", idsOf(await store.find("worksOf", productId)));
  await store.remove(
    "conflicts",
    idsOf((await all(store, "conflicts")).filter(({ action }) => action.productId === productId)),
  );
  await store.remove("pastOrders", idsOf(await store.find("pastOrdersOf", productId)));
  await store.remove("products", [productId]);
}

const REMOVED = { cause: "counted", ref: "", note: "the demonstration was removed" } as const;

/** What the made-up sawing did to the lots stays in the ledger, as corrections, so that the counts still add up. */
async function removePast(store: Store, productId: string): Promise<void> {
  const sawing = (await store.find("entriesOf", productId)).filter(({ id, cause }) => isDemo(id) && cause === "saw");
  await store.remove("works", [...new Set(sawing.map(({ ref }) => ref))]);
  await store.put(
    "ledger",
    sawing.map((entry) => ({ ...entry, ...REMOVED })),
  );
  await store.remove("pastOrders", idsOf(await store.find("pastOrdersOf", productId)).filter(isDemo));
}

/** The product stays, without the made-up orders and the made-up steel. */
async function emptyProduct(run: Run, productId: string, quoteIds: string[]): Promise<void> {
  await removePast(run.store, productId);
  await changeBooks(run, productId, {}, (books) => {
    for (const id of quoteIds) withdraw(run, books, id);
    books.works = books.works.filter(
      ({ lines, bundles }) => !bundles.every(isOpen) || lines.some((line) => !isDemo(line.orderId)),
    );
    for (const lot of books.lots.filter(isMadeUp)) {
      book(run, books, lot, -lot.count, REMOVED);
    }
    cover(run, books);
  });
}

/** Years of day plans are too large to read, so it goes back only to one that was released before the first made-up order. */
async function demoDayPlans(store: Reader, since: number): Promise<DayPlan[]> {
  const [plans, ids] = [[] as DayPlan[], await store.ids("dayPlans")];
  for (const id of ids.filter((other) => !isDemo(other)).reverse()) {
    const plan = (await one(store, "dayPlans", id))!;
    if (plan.orderIds.some(isDemo)) plans.push(plan);
    else if ((plan.releasedAt ?? Infinity) < since) break;
  }
  return [...plans, ...(await store.get("dayPlans", ids.filter(isDemo)))];
}

export const demoCommands = {
  /** Adds the demonstration workshop beside the user's own records. Does nothing if it is there. */
  addDemo: command(
    later("The demonstration"),
    {
      products: z.array(productSchema),
      lots: z.array(lotSchema),
      ledger: z.array(entrySchema),
      works: z.array(workSchema),
      quotes: z.array(quoteSchema),
      dayPlans: z._default(z.array(dayPlanSchema), []),
      pastOrders: z._default(z.array(pastOrdersSchema), []),
    },
    async ({ store }, demo) => {
      if ((await demoQuoteIds(store)).length > 0) return;
      // An offcut's id starts with its bundle's.
      const fault = Object.values(demo)
        .flat()
        .every(({ id }) => isDemo(id.split(".")[0]!))
        ? faultIn(demo)
        : "a record is not its own";
      if (fault) throw new Refusal(t("The demonstration cannot be added: {fault}.", { fault }));
      // A product that an earlier demonstration left to the user keeps its name.
      for (const product of demo.products) {
        const { name } = product;
        for (let copy = 2; (await store.find("productsNamed", productKey(product.name))).length > 0; copy++) {
          product.name = `${name.replace(" (demo)", "")} (demo ${copy})`;
        }
      }
      await addDemoCustomers(store);
      const tables = ["products", "lots", "ledger", "works", "quotes", "dayPlans", "pastOrders"] as const;
      await Promise.all(tables.map((table) => store.put(table, demo[table])));
    },
  ),

  /** Removes the demonstration, and whatever was done with it. The user's own records stay. */
  removeDemo: command(later("The demonstration"), {}, async (run) => {
    const { store } = run;
    const quoteIds = await demoQuoteIds(store);
    const since = Math.min(...(await store.get("quotes", quoteIds)).map(({ createdAt }) => createdAt));
    await store.remove("quotes", quoteIds);
    await removeDemoCustomers(store);
    for (const id of quoteIds) await store.remove("deliveries", idsOf(await store.find("deliveriesOf", id)));
    for (const id of (await store.ids("products")).filter(isDemo)) {
      await ((await isAdopted(store, id)) ? emptyProduct(run, id, quoteIds) : removeProduct(store, id));
    }
    await dropPurchasesOfRemoved(store);
    // An undo would bring made-up records back.
    const undos = await all(store, "undos");
    await store.remove("undos", idsOf(undos.filter(({ rows }) => rows.some(({ id }) => isDemo(id)))));
    const products = new Set(await store.ids("products"));
    for (const plan of await demoDayPlans(store, since)) {
      const orderIds = plan.orderIds.filter((id) => !isDemo(id));
      const parts = plan.parts.filter(({ productId }) => products.has(productId));
      await (orderIds.length === 0
        ? store.remove("dayPlans", [plan.id])
        : store.put("dayPlans", [{ ...plan, orderIds, parts }]));
    }
  }),
};
