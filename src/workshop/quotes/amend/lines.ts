// From the lines that a customer wants now to the lines of their order, which also keeps what has been sawn.
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { cleared } from "../../command";
import { shapeOf } from "../../plans/cutting";
import type { Quote, QuoteLine } from "../../records";
import { Refusal } from "../../refusal";
import type { LineProgress } from "../quote";
import { isOrder, pieceKey, placedIn, versionsOf, wantedOf, type Placed, type ProductLines } from "../versions";

export interface Ordered extends Placed {
  /** The most pieces that were ever on order. Any more were sawn by the workshop's own mistake, and are not charged. */
  most: number;
}

/** By id, every line that has been on the order, as it last was. */
export function everOrdered(order: Quote): Map<string, Ordered> {
  const ever = new Map<string, Ordered>();
  for (const placed of versionsOf(order)
    .filter(isOrder)
    .flatMap(({ parts }) => placedIn(parts))) {
    const { id, quantity } = placed.line;
    ever.set(id, { ...placed, most: Math.max(quantity, ever.get(id)?.most ?? 0) });
  }
  return ever;
}

/** The pieces that an amendment dropped, and that a saw which had not heard of it has sawn all the same. */
export function overrunOf(order: Quote, progress: readonly LineProgress[]): number {
  if (!isOrder(order) || !order.amended) return 0;
  const ever = everOrdered(order);
  return sumBy(progress, ({ line, sawn }) => Math.max(0, Math.min(sawn, ever.get(line.id)?.most ?? 0) - line.quantity));
}

/** The dropped pieces that an order kept because they were sawn, and that have been undone or spoiled since. */
export function droppedAndUnsawn(order: Quote, cut: ReadonlyMap<string, number>): QuoteLine[] {
  return placedIn(order.parts).flatMap(({ line }) => {
    const quantity = Math.min(line.surplus ?? 0, line.quantity - (cut.get(line.id) ?? 0));
    return quantity > 0 ? { ...line, quantity } : [];
  });
}

/**
 * A line's id stands for one piece of one product, on every device. So a line that is given another length gets another
 * id, and one that says a piece which has been on the order under its mark takes up that line, with what is sawn of it.
 */
export function identified(ever: ReadonlyMap<string, Ordered>, parts: readonly ProductLines[]): Placed[] {
  const wanted = placedIn(parts);
  const isKnown = (placed: Placed): boolean => {
    const known = ever.get(placed.line.id);
    return known !== undefined && pieceKey(known) === pieceKey(placed);
  };
  if (new Set(wanted.map(({ line }) => line.id)).size < wanted.length)
    throw new Refusal(t("The amendment has one line twice. Open the order again."));
  const taken = new Set(
    wanted.flatMap((placed) => (isKnown(placed) || !ever.has(placed.line.id) ? placed.line.id : [])),
  );
  const keyOf = (placed: Placed): string => `${pieceKey(placed)} ${placed.line.mark}`;
  const free = new Map([...ever].flatMap(([id, old]) => (taken.has(id) ? [] : [[keyOf(old), id] as const])));
  return wanted.map((placed) => {
    const line = cleared(placed.line, ["surplus"]);
    if (isKnown(placed)) return { ...placed, line };
    let id = free.get(keyOf(placed));
    free.delete(keyOf(placed));
    if (id === undefined && ever.has(line.id)) {
      for (id = `${line.id}~${shapeOf(line)}`; ever.has(id) || taken.has(id);) id += "+";
      taken.add(id);
    }
    return { ...placed, line: { ...line, id: id ?? line.id } };
  });
}

/** `nameOf` gives a product's name. */
export function refuseDelivered(
  order: Quote,
  wanted: readonly Placed[],
  delivered: ReadonlyMap<string, number>,
  nameOf: (productId: string) => string,
): void {
  const quantities = new Map(wanted.map(({ line }) => [line.id, line.quantity]));
  for (const { productId, line } of placedIn(wantedOf(order))) {
    const gone = Math.min(line.quantity, delivered.get(line.id) ?? 0);
    if ((quantities.get(line.id) ?? 0) >= gone) continue;
    const which = [nameOf(productId), line.mark || `${line.length} mm`].join(", ");
    throw new Refusal(
      t(
        "{line}: delivered pieces cannot be dropped or changed. Keep at least {count} on this line as it was, and put any other length on a new line. If they never left, void their delivery note first.",
        { line: which, count: gone },
      ),
    );
  }
}

/** One product's lines, with the pieces that `kept` gives each. Lines that only have sawn pieces left come last. */
export function settled(wanted: QuoteLine[], former: QuoteLine[], kept: ReadonlyMap<string, number>): QuoteLine[] {
  const ids = new Set(wanted.map(({ id }) => id));
  const dropped = former.filter(({ id }) => !ids.has(id)).map((line) => ({ ...line, quantity: 0 }));
  return [...wanted, ...dropped].flatMap(({ surplus: _surplus, ...line }) => {
    const quantity = kept.get(line.id) ?? line.quantity;
    if (quantity === 0) return [];
    return { ...line, quantity, ...(quantity > line.quantity && { surplus: quantity - line.quantity }) };
  });
}
