// A purchase order's life: placed, moved, received, and cancelled or closed short.
import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { changeBooks, loadBooks } from "../books";
import { changeIdentity, command, given, type Run } from "../command";
import { day, id, planningSchema, supplySchema, text } from "../records";
import { found, Refusal } from "../refusal";
import { edit } from "../stock/edits";
import { putProduct } from "../stock/products";
import { refuseOnTablet, type Books } from "../stock/stock";
import { all, one, settingsIn } from "../store";
import { undoable } from "../undo/undoable";
import { heldOn, ordersOn } from "./delivery";
import { awaitedFor, orderBars, receiveBars, strikeBars } from "./lines";
import {
  purchaseLine,
  purchaseNumber,
  purchaseSchema,
  receipt,
  supplierDetails,
  type Purchase,
  type PurchaseLine,
} from "./records";
import { dayAfter, supplyOf } from "./supply";

const SUBJECT = later("The purchase order");

async function openPurchase({ store }: Run, purchaseId: string): Promise<Purchase> {
  const purchase = found(await one(store, "purchases", purchaseId), t("That purchase order"));
  if (purchase.state !== "open") throw new Refusal(t("{number} is no longer open.", { number: purchase.number }));
  return purchase;
}

/** The details on the latest order to a supplier that has any. */
async function detailsOf({ store }: Run, supplier: string): Promise<z.infer<typeof supplierDetails>> {
  const latest = (await all(store, "purchases"))
    .filter((other) => other.supplier.toLowerCase() === supplier.toLowerCase())
    .filter(({ address, contact, account }) => (address ?? contact ?? account) !== undefined)
    .sort((a, b) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1))
    .at(-1);
  return supplierDetails.parse(latest ?? {});
}

const changeLine = <T>(run: Run, line: PurchaseLine, change: (books: Books) => T): Promise<T> =>
  changeBooks(run, line.productId, { lotIds: [line.lotId] }, change);

const lineIn = ({ lines }: Purchase, lineId: string): PurchaseLine =>
  found(
    lines.find((line) => line.id === lineId),
    t("That line"),
  );

const once = (numbers: string[]): string[] => [...new Set(numbers)].sort();

const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> =>
  z.array(item).check(z.minLength(1, later("must not be empty")));

/** The numbers of the orders that a change concerns. */
export interface Concerned {
  /** They are due before their bars can be here. */
  late: string[];
  /** Their bars are to be bought again. */
  unbought: string[];
}

export const purchaseCommands = {
  /** Sets some of how a product is bought. */
  setSupply: undoable(
    command(later("Buying"), { id, fields: z.partial(supplySchema) }, async ({ store }, args) => {
      const product = found(await one(store, "products", args.id), t("That product"));
      return putProduct(store, { ...product, supply: { ...supplyOf(product), ...given(args.fields) } });
    }),
  ),

  setPlanning: command(later("Settings"), { fields: planningSchema }, async ({ store }, { fields }) => {
    const settings = await settingsIn(store);
    await store.setMeta("settings", { ...settings, planning: { ...settings.planning, ...given(fields) } });
  }),

  /** Its bars are stock to come. A product that had no supplier keeps this one. */
  placePurchase: undoable(
    command(
      SUBJECT,
      {
        supplier: purchaseSchema.shape.supplier,
        due: day,
        note: z.optional(text),
        lines: some(z.pick(purchaseLine, { productId: true, length: true, count: true, price: true })),
      },
      async (run, { supplier, due, note = "", lines: wanted }): Promise<Concerned & { purchase: Purchase }> => {
        const { store } = run;
        const { lastPurchase } = await changeIdentity(run, (now) => ({ lastPurchase: (now.lastPurchase ?? 0) + 1 }));
        const [purchaseId, number] = [run.newId(), purchaseNumber(lastPurchase!)];
        const [lines, late]: [PurchaseLine[], string[]] = [[], []];
        for (const line of wanted) {
          await changeBooks(run, line.productId, {}, (books) => {
            refuseOnTablet(books);
            const { name, kgPerM } = books.product;
            const lot = orderBars(run, books, { ...line, due }, { cause: "purchase", ref: purchaseId, note: number });
            const kg = kgPerM === null ? null : (kgPerM * line.length) / 1000;
            lines.push({ ...line, id: lot.id, lotId: lot.id, name, kg, receipts: [], struck: 0 });
            late.push(...ordersOn(heldOn(books, [lot]), due));
          });
          const product = (await one(store, "products", line.productId))!;
          if (product.supply?.supplier) continue;
          await store.put("products", [{ ...product, supply: { ...supplyOf(product), supplier } }]);
        }
        const { currency } = await settingsIn(store);
        const head = { id: purchaseId, number, supplier, note, currency, createdAt: run.now, due };
        const purchase: Purchase = { ...head, ...(await detailsOf(run, supplier)), state: "open", lines };
        await store.put("purchases", [purchase]);
        return { purchase, late: once(late), unbought: [] };
      },
    ),
  ),

  addressPurchase: command(SUBJECT, { id, fields: supplierDetails }, async ({ store }, args) => {
    const purchase = found(await one(store, "purchases", args.id), t("That purchase order"));
    await store.put("purchases", [{ ...purchase, ...given(args.fields) }]);
  }),

  /** Gives another day to the bars that are still to come, of all lines or of some. Orders keep them. */
  movePurchase: undoable(
    command(
      SUBJECT,
      { id, due: day, lineIds: z.optional(some(id)) },
      async (run, { id: purchaseId, due, lineIds }): Promise<Concerned> => {
        const purchase = await openPurchase(run, purchaseId);
        const late: string[] = [];
        for (const line of lineIds?.map((lineId) => lineIn(purchase, lineId)) ?? purchase.lines) {
          await changeLine(run, line, (books) => {
            const lots = awaitedFor(books, line).filter(({ arrives }) => arrives !== null);
            for (const lot of lots) lot.arrives = due;
            late.push(...ordersOn(heldOn(books, lots), due));
          });
        }
        if (!lineIds) await run.store.put("purchases", [{ ...purchase, due }]);
        return { late: once(late), unbought: [] };
      },
    ),
  ),

  /** Books a delivery note. A line may come in several parts, each with its heat and rack. */
  receivePurchase: undoable(
    command(
      later("The delivery"),
      {
        id,
        parts: some(z.object({ lineId: id, ...z.pick(receipt, { count: true, heat: true, location: true }).shape })),
      },
      async (run, { id: purchaseId, parts }): Promise<Purchase> => {
        const purchase = await openPurchase(run, purchaseId);
        const why = { cause: "counted", ref: purchase.id, note: purchase.number } as const;
        for (const lineId of new Set(parts.map((part) => part.lineId))) {
          const line = lineIn(purchase, lineId);
          await changeLine(run, line, (books) => {
            if (awaitedFor(books, line).length === 0) {
              throw new Refusal(t("{name}: these bars have already been received.", { name: line.name }));
            }
            // The entries note that the bars have arrived, which is when the report counts them as bought.
            edit(run, books, () => {
              for (const { count, heat, location } of parts.filter((part) => part.lineId === lineId)) {
                receiveBars(run, books, line, { count, heat: heat.trim(), location: location.trim() }, why);
              }
            });
          });
        }
        let isWhole = true;
        for (const line of purchase.lines) {
          const books = await loadBooks(run.store, line.productId, { lotIds: [line.lotId] });
          isWhole &&= awaitedFor(books, line).length === 0;
        }
        if (isWhole) purchase.state = "received";
        await run.store.put("purchases", [purchase]);
        return purchase;
      },
    ),
  ),

  /** Cancels it, or closes it short if some has come. An order is late if bars bought `today` would miss it. */
  closePurchase: undoable(
    command(SUBJECT, { id, today: day }, async (run, { id: purchaseId, today }): Promise<Concerned> => {
      const purchase = await openPurchase(run, purchaseId);
      const [late, unbought]: [string[], string[]] = [[], []];
      for (const line of purchase.lines) {
        await changeLine(run, line, (books) => {
          const held = strikeBars(run, books, line, { cause: "purchase", ref: purchase.id, note: purchase.number });
          unbought.push(...ordersOn(held));
          late.push(...ordersOn(held, dayAfter(today, supplyOf(books.product).leadDays)));
        });
      }
      const { lines } = purchase;
      const isShort = lines.some(({ struck }) => struck > 0);
      const state = lines.every(({ struck, count }) => struck >= count) ? "cancelled" : isShort ? "closed" : "received";
      await run.store.put("purchases", [{ ...purchase, state }]);
      return { late: once(late), unbought: once(unbought) };
    }),
  ),
};
