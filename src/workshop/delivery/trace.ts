// From a heat to those who got it. It reads all of a product's past, so it is for a question, and not for a command.
import { sumBy } from "../../model/sum";
import { groupBy, isOpen } from "../plans/cutting";
import type { Line, Lot, Product } from "../records";
import type { Reader } from "../store";
import { heatOf, lineageOf, lotsAround, type Lots } from "./heats";
import { heatKey, type DeliveredLine, type Delivery } from "./records";

export interface TracedOrder {
  orderId: string;
  order: string;
  customer: string;
  /** Good pieces of the heat that were sawn for it. */
  sawn: number;
  marks: string[];
  /** Those that are not void, each with its pieces of the heat. */
  notes: { note: Delivery; pieces: number }[];
}

export interface Trace {
  products: Product[];
  /** Its bars and offcuts that are still in stock or to come. */
  lots: Lot[];
  /** Newest first. */
  orders: TracedOrder[];
}

const byMark = new Intl.Collator("en", { numeric: true }).compare;

/** A note is found by the heat that it printed, and by the one that its lots have now. */
export async function traceOf(store: Reader, heat: string, stamped: readonly Lot[]): Promise<Trace> {
  const key = heatKey(heat);
  const printed = await store.find("deliveriesOfHeat", key);
  const named = [
    ...stamped,
    ...printed.flatMap(({ lines }) => lines.filter(({ sources }) => sources.some((one) => heatKey(one.heat) === key))),
  ];
  const productIds = [...new Set(named.map(({ productId }) => productId))];
  const all = (await Promise.all(productIds.map((id) => store.find("lotsOf", id)))).flat();
  const lots: Lots = new Map(all.map((lot) => [lot.id, lot]));
  const ours = new Set(all.flatMap(({ id }) => (heatKey(heatOf(lots, id)) === key ? id : [])));
  const works = (await Promise.all(productIds.map((id) => store.find("worksOf", id)))).flat();
  const pieces = works.flatMap(({ lines, bundles }) =>
    bundles
      .flatMap((bundle) => (isOpen(bundle) ? [] : bundle.bars.filter(({ lotId }) => ours.has(lotId))))
      .flatMap((bar) =>
        bar.pieces.flatMap((line, place): Line | [] => (bar.spoiled.includes(place) ? [] : lines[line]!)),
      ),
  );
  const since = await Promise.all([...ours].map((id) => store.find("deliveriesOfLot", id)));
  const piecesOn = ({ sources }: DeliveredLine): number =>
    sumBy(sources, (one) => (ours.has(one.lotId) || heatKey(one.heat) === key ? one.count : 0));
  const notes = [...new Map([...printed, ...since.flat()].map((note) => [note.id, note])).values()]
    .map((note) => ({ note, pieces: note.voided ? 0 : sumBy(note.lines, piecesOn) }))
    .filter((one) => one.pieces > 0)
    .sort((a, b) => (a.note.id < b.note.id ? -1 : 1));
  const [sawnFor, notesFor] = [groupBy(pieces, (one) => one.orderId), groupBy(notes, ({ note }) => note.orderId)];
  const orders = [...new Set([...sawnFor.keys(), ...notesFor.keys()])].sort().reverse();
  return {
    products: await store.get("products", productIds),
    lots: all.filter(({ id, count }) => count > 0 && ours.has(id)),
    orders: orders.map((orderId) => {
      const [sawn, own] = [sawnFor.get(orderId) ?? [], notesFor.get(orderId) ?? []];
      const { order, customer } = own[0]?.note ?? sawn[0]!;
      const lines = [...sawn, ...own.flatMap(({ note }) => note.lines.filter((line) => piecesOn(line) > 0))];
      const marks = [...new Set(lines.flatMap(({ mark }) => mark || []))].sort(byMark);
      return { orderId, order, customer, sawn: sawn.length, marks, notes: own };
    }),
  };
}

export interface Origin {
  /** As the books have it now. */
  heat: string;
  /** The lot that the piece was cut from, then each offcut before it, and last the bars that came in. */
  chain: Lot[];
}

/** By lot, where the pieces of a note came from. */
export async function originsOn(store: Reader, { lines }: Delivery): Promise<Map<string, Origin>> {
  const lotIds = lines.flatMap(({ sources }) => sources.map(({ lotId }) => lotId));
  const lots = await lotsAround(store, lotIds);
  return new Map(
    lotIds.map((lotId) => {
      const back = lineageOf(lots, lotId);
      // A lot whose length was corrected is the same steel as the one that follows it.
      const chain = back.filter(({ movedTo }) => !back.some(({ id }) => id === movedTo));
      return [lotId, { heat: heatOf(lots, lotId), chain }];
    }),
  );
}
