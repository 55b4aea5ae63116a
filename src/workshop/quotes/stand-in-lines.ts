// A better grade stands in by taking over pieces: they become lines of its product, so each product's books stay its own.
import { t } from "../../words/t";
import { cleared } from "../command";
import { shapeOf } from "../plans/cutting";
import type { Product, Quote } from "../records";
import { Refusal } from "../refusal";
import { partsFrom, placedIn, type Placed, type ProductLines } from "./versions";

export interface StandIn {
  asked: Product;
  standIn: Product;
  pieces: { lineId: string; quantity: number }[];
}

/** So many pieces of a line go to another product, where they join the line `to` if that is the same piece. */
interface Move {
  from: string;
  quantity: number;
  to: Placed;
}

export interface Moved {
  parts: ProductLines[];
  /** By line, the lines that its pieces were on. */
  sources: Map<string, [lineId: string, pieces: number][]>;
}

function moved(parts: readonly ProductLines[], moves: readonly Move[]): Moved {
  const all = new Map(placedIn(parts).map(({ productId, line }) => [line.id, { productId, line: { ...line } }]));
  const sources: Moved["sources"] = new Map([...all].map(([key, { line }]) => [key, [[key, line.quantity]]]));
  for (const { from, quantity, to } of moves) {
    sources.get(from)![0]![1] = all.get(from)!.line.quantity -= quantity;
    const says = ({ productId, line }: Placed): string => [productId, shapeOf(line), line.mark].join();
    let key = to.line.id;
    while (all.has(key) && says(all.get(key)!) !== says(to)) key += "+";
    if (!all.has(key)) all.set(key, { ...to, line: { ...to.line, id: key, quantity: 0 } });
    all.get(key)!.line.quantity += quantity;
    sources.set(key, [...(sources.get(key) ?? []), [from, quantity]]);
  }
  const left = [...all.values()].filter(({ line }) => line.quantity > 0);
  return { parts: partsFrom(left, parts), sources };
}

export function withStandIn(parts: readonly ProductLines[], offer: StandIn): Moved {
  const { asked, standIn, pieces } = offer;
  const lines = new Map(parts.find(({ productId }) => productId === asked.id)?.lines.map((line) => [line.id, line]));
  const moves = pieces.map(({ lineId, quantity }): Move => {
    const line = lines.get(lineId);
    if (!line || line.insteadOf || line.quantity < quantity)
      throw new Refusal(
        t("The lines of {name} have changed meanwhile. Check them, and try again.", { name: asked.name }),
      );
    lines.delete(lineId);
    const insteadOf = { productId: asked.id, name: asked.name, lineId };
    const to = { productId: standIn.id, line: { ...line, id: `${lineId}@${standIn.id}`, insteadOf } };
    return { from: lineId, quantity, to };
  });
  return moved(parts, moves);
}

/** The pieces that one product, or any, has taken over go back to the grade that was asked for. */
export function withoutStandIn(parts: readonly ProductLines[], standInId?: string): Moved {
  const moves = placedIn(parts).flatMap(({ productId, line }): Move | [] => {
    if (!line.insteadOf || productId !== (standInId ?? productId)) return [];
    const back = { ...cleared(line, ["insteadOf"]), id: line.insteadOf.lineId };
    return { from: line.id, quantity: line.quantity, to: { productId: line.insteadOf.productId, line: back } };
  });
  return moved(parts, moves);
}

/** By line: prices that were set by hand follow their pieces. */
export const unitPricesAfter = ({ unitPrices }: Quote, { sources }: Moved): Quote["unitPrices"] =>
  unitPrices &&
  Object.fromEntries(
    [...sources].flatMap(([key, [first]]) =>
      Object.hasOwn(unitPrices, first![0]) ? [[key, unitPrices[first![0]]!]] : [],
    ),
  );
