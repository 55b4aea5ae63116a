import * as z from "zod/mini";
import { sumBy } from "../../model/sum";
import { later, t } from "../../words/t";
import { changeIdentity, command, given, type Run } from "../command";
import { customerOf } from "../customers/customer";
import { dayOf } from "../ids";
import { quoteIn } from "../quotes/drafts";
import { isOrder } from "../quotes/versions";
import { count, day, id, quoteLine, text, type Quote } from "../records";
import { found, Refusal } from "../refusal";
import { one } from "../store";
import { undoable } from "../undo/undoable";
import { amountOf, moneyDue, shareOf } from "./amounts";
import { canClose, withStage } from "./follow";
import { deliveryNumber, heatKey, type DeliveredLine, type Delivery, type Source } from "./records";
import { notesOf, standingOf, takeFrom, type LineStanding } from "./standing";

/** Without a heat, the pieces that were sawn first go. */
const pick = z.object({ lineId: id, count, heat: z.optional(text) });
export type Picked = z.infer<typeof pick>;

function sourcesFor({ line, ready, heats }: LineStanding, picks: readonly Picked[]): Source[] {
  const name = line.mark || `${line.length} mm`;
  const wanted = sumBy(picks, (one) => one.count);
  if (wanted > ready)
    throw new Refusal(t("{name}: {wanted} to deliver, but only {ready} ready.", { name, wanted, ready }));
  let left = heats.flatMap(({ sources }) => sources);
  const taken: Source[] = [];
  for (const { heat, count: pieces } of picks.toSorted(
    (a, b) => Number(a.heat === undefined) - Number(b.heat === undefined),
  )) {
    const fits = (source: Source): boolean => heat === undefined || heatKey(source.heat) === heatKey(heat);
    const [some, rest] = takeFrom(left.filter(fits), pieces);
    const got = sumBy(some, (source) => source.count);
    if (got < pieces)
      throw new Refusal(
        t("{name}: {wanted} to deliver from one heat, but only {ready} ready.", { name, wanted: pieces, ready: got }),
      );
    taken.push(...some);
    left = [...rest, ...left.filter((source) => !fits(source))];
  }
  return taken;
}

async function linesFor(run: Run, order: Quote, standing: LineStanding[], picks: Picked[]): Promise<DeliveredLine[]> {
  const products = await run.store.get("products", [...new Set(standing.map(({ productId }) => productId))]);
  const priced = new Map(order.price?.parts.flatMap(({ lines }) => lines.map((line) => [line.id, line.amount])));
  const earlier = (await notesOf(run.store, order.id)).flatMap(({ lines }) => lines);
  const ordered = order.parts.flatMap(({ lines }) => lines);
  const places = new Map(ordered.map((line, at) => [line.id, at]));
  const placeOf = ({ line }: LineStanding): number => places.get(line.id) ?? places.size;
  return standing
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .flatMap((own) => {
      const { line, productId, delivered: before, steel } = own;
      const sources = sourcesFor(
        own,
        picks.filter(({ lineId }) => lineId === line.id),
      );
      const quantity = sumBy(sources, (source) => source.count);
      if (quantity === 0) return [];
      const { name, kgPerM } = found(
        products.find((product) => product.id === productId),
        t("That product"),
      );
      const due = shareOf(priced.get(line.id) ?? 0, before + quantity, line.quantity);
      return {
        ...quoteLine.parse(ordered[placeOf(own)] ?? line),
        quantity,
        productId,
        product: name,
        ordered: line.quantity,
        before,
        kgEach: kgPerM === null ? null : (steel * kgPerM) / 1000,
        amount: due - amountOf(earlier.filter((other) => other.id === line.id)),
        sources,
      };
    });
}

async function putNote(run: Run, note: Delivery): Promise<Delivery> {
  const order = await quoteIn(run.store, note.orderId);
  await run.store.put("deliveries", [note]);
  await run.store.put("quotes", [await withStage(run, order)]);
  return note;
}

const noteIn = async ({ store }: Run, noteId: string): Promise<Delivery> =>
  found(await one(store, "deliveries", noteId), t("That delivery note"));

export const deliveryCommands = {
  /** Makes a delivery note of `picks`, or else of all that is ready. */
  deliver: command(
    later("The delivery note"),
    {
      orderId: id,
      picks: z.optional(z.array(pick)),
      day: z.optional(day),
      address: z.optional(text),
      note: z.optional(text),
    },
    async (run, args) => {
      const order = await quoteIn(run.store, args.orderId);
      if (!isOrder(order)) throw new Refusal(t("Only an order that is accepted, and not cancelled, can be delivered."));
      const standing = await standingOf(run.store, order.id);
      const picks = args.picks ?? standing.map(({ line, ready }) => ({ lineId: line.id, count: ready }));
      const known = new Set(standing.map(({ line }) => line.id));
      if (picks.some(({ lineId }) => !known.has(lineId))) throw new Refusal(t("That line is no longer on the order."));
      const lines = await linesFor(run, order, standing, picks);
      if (lines.length === 0)
        throw new Refusal(t("A delivery note needs at least one piece that is sawn and still here."));
      const { lastDelivery } = await changeIdentity(run, (now) => ({ lastDelivery: (now.lastDelivery ?? 0) + 1 }));
      const price = found(order.price, t("The order's price"));
      const toGo = sumBy(standing, ({ line, delivered }) => Math.max(0, line.quantity - delivered));
      const toFollow = toGo - sumBy(lines, ({ quantity }) => quantity);
      const { contact, language, terms } = order;
      const note: Delivery = {
        id: run.newId(),
        number: deliveryNumber(lastDelivery!),
        orderId: order.id,
        order: order.number,
        customer: order.customer,
        address: args.address ?? (order.deliverTo || order.address),
        reference: order.reference,
        ...given({ account: (await customerOf(run.store, order))?.account, contact, language, terms }),
        note: args.note ?? "",
        day: args.day ?? dayOf(run.now),
        currency: price.currency,
        toFollow,
        lines,
        charges: [],
        tax: 0,
        later: [],
        voided: null,
        doubts: [],
      };
      return putNote(run, {
        ...note,
        ...moneyDue(price, [...(await notesOf(run.store, order.id)), note], toFollow === 0),
      });
    },
  ),

  /** Its pieces are ready again, and its number stays taken. A second time changes nothing. */
  voidDelivery: command(later("The delivery note"), { id, reason: z.optional(text) }, async (run, args) => {
    const note = await noteIn(run, args.id);
    if (note.voided) return note;
    const today = dayOf(run.now);
    const voided = { at: run.now, day: today > note.day ? today : note.day, reason: args.reason ?? "" };
    return putNote(run, { ...note, voided, doubts: [] });
  }),

  /** Takes wholly sawn orders off the open ones, for a workshop that makes no notes, or makes them elsewhere. */
  closeWithoutNote: undoable(
    command(later("The orders"), { orderIds: z.array(id) }, async ({ store }, { orderIds }) => {
      const closing = (await store.get("quotes", [...new Set(orderIds)])).filter(canClose);
      await store.put(
        "quotes",
        closing.map((order) => given({ ...order, delivery: undefined })),
      );
      return closing.length;
    }),
  ),

  /** Answers the saw's report: the note is right as it is. */
  upholdDelivery: command(later("The delivery note"), { id }, async (run, args) =>
    putNote(run, { ...(await noteIn(run, args.id)), doubts: [] }),
  ),
};
