// A new issue of a customer's list, set against the lines that were made from the last one.
import { mitreKeys } from "../../model/planes";
import { sumBy } from "../../model/sum";
import { cleared } from "../command";
import { groupBy, shapeOf } from "../plans/cutting";
import type { QuoteLine } from "../records";
import { partsFrom, pieceKey, placedIn, type Placed, type ProductLines } from "./versions";

/** Lines that say the same piece under one mark, which a list may repeat and a stand-in may have split. */
export interface Item {
  /** The product that the customer asked for. */
  productId: string;
  /** The first of the lines, with the pieces of all. */
  line: QuoteLine;
  of: Placed[];
}

export interface Match {
  kind: "same" | "changed" | "new" | "gone";
  before?: Item;
  after?: Item;
  /** Pieces of `before` that are already sawn. */
  sawn: number;
}

/** By line. */
export interface Made {
  sawn: ReadonlyMap<string, number>;
  delivered: ReadonlyMap<string, number>;
}

export const NOTHING_MADE: Made = { sawn: new Map(), delivered: new Map() };

const markOf = ({ line }: Pick<Item, "line">): string => line.mark.toUpperCase().replace(/\s/g, "");
/** A tight tolerance is often ticked in the office, and is not in the list. */
const cutOf = ({ productId, line }: Placed): string => `${productId} ${shapeOf({ ...line, tight: false })}`;

function itemsOf(parts: readonly ProductLines[]): Item[] {
  const asked = ({ productId, line }: Placed): Placed => ({ productId: line.insteadOf?.productId ?? productId, line });
  const equal = groupBy(placedIn(parts), (placed) => `${cutOf(asked(placed))} ${markOf(placed)}`);
  return [...equal.values()].map((lines) => {
    const of = lines.toSorted((a, b) => Number(!!a.line.insteadOf) - Number(!!b.line.insteadOf));
    const { productId, line } = asked(of[0]!);
    return { productId, line: { ...line, quantity: sumBy(of, (one) => one.line.quantity) }, of };
  });
}

/** For each item of the list, the present one that it means. Surer rules come first. */
function pair(present: Item[], listed: Item[]): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  const left = new Set(present);
  const gap = ([a, b]: Item[]): number => Math.abs(a!.line.length - b!.line.length);
  function by(keyOf: (item: Item) => string, fits: (after: Item, before: Item, choices: number) => boolean): void {
    const olds = groupBy(left, keyOf);
    const open = listed.filter((item) => !pairs.has(item));
    for (const [key, news] of groupBy(open, keyOf)) {
      const all = news.flatMap((after) => (olds.get(key) ?? []).map((before): [Item, Item] => [after, before]));
      for (const [after, before] of all.filter((two) => fits(...two, all.length)).sort((a, b) => gap(a) - gap(b))) {
        if (!pairs.has(after) && left.delete(before)) pairs.set(after, before);
      }
    }
  }
  const isMarked = (item: Item): boolean => markOf(item) !== "";
  // A line without a mark gets a key of its own, so that thousands of them are not all tried against each other.
  const marked = (item: Item): string => markOf(item) || item.line.id;
  by(
    (item) => `${cutOf(item)} ${markOf(item)}`,
    () => true,
  );
  by((item) => `${item.productId} ${marked(item)}`, isMarked);
  by(marked, (after, _, choices) => isMarked(after) && choices === 1);
  by(cutOf, (after, before) => !isMarked(after) || !isMarked(before));
  return pairs;
}

/** In the order of the list, and then what it no longer has. */
export function matchList(present: readonly ProductLines[], list: readonly ProductLines[], made: Made): Match[] {
  const [olds, news] = [itemsOf(present), itemsOf(list)];
  const pairs = pair(olds, news);
  const sawnOf = ({ of }: Item): number => sumBy(of, ({ line }) => made.sawn.get(line.id) ?? 0);
  const paired = new Set(pairs.values());
  return [
    ...news.map((after): Match => {
      const before = pairs.get(after);
      if (!before) return { kind: "new", after, sawn: 0 };
      const [was, now] = [before.line, after.line];
      const isSame =
        cutOf(before) === cutOf(after) &&
        was.quantity === now.quantity &&
        (was.tight || !now.tight) &&
        ["", markOf(before)].includes(markOf(after)) &&
        ["", was.note].includes(now.note);
      return { kind: isSame ? "same" : "changed", before, after, sawn: sawnOf(before) };
    }),
    ...olds
      .filter((item) => !paired.has(item))
      .map((before): Match => ({ kind: "gone", before, sawn: sawnOf(before) })),
  ];
}

/** An item's lines as the list now has them. Pieces that are not sawn go first, and of those the stand-in's. */
function changed(before: Item, { line: now }: Item, { sawn }: Made): Placed[] {
  const quantities = before.of.map(({ line }) => line.quantity);
  let over = before.line.quantity - now.quantity;
  quantities[0]! += Math.max(0, -over);
  for (const keepsSawn of [true, false]) {
    for (const [at, { line }] of [...before.of.entries()].reverse()) {
      const less = Math.max(0, Math.min(over, quantities[at]! - (keepsSawn ? (sawn.get(line.id) ?? 0) : 0)));
      quantities[at]! -= less;
      over -= less;
    }
  }
  return before.of.flatMap(({ productId, line }, at) => {
    const cut = { length: now.length, tight: line.tight || now.tight, ...mitreKeys(now) };
    const words = { mark: now.mark || line.mark, note: now.note || line.note };
    const next = { ...cleared(line, ["angles", "plane", "compound"]), ...cut, ...words, quantity: quantities[at]! };
    return next.quantity > 0 ? { productId, line: next } : [];
  });
}

/** The lines once the list is taken. Delivered pieces stay whatever it says, and with `keepGone` all that it lacks. */
export function takeList(
  present: readonly ProductLines[],
  matches: readonly Match[],
  made: Made,
  keepGone: boolean,
): ProductLines[] {
  const placed = matches.flatMap(({ kind, before, after }) => {
    if (!before) return after!.of;
    if (kind === "same" || (!after && keepGone)) return before.of;
    const next = !after ? [] : after.productId === before.productId ? changed(before, after, made) : [...after.of];
    for (const old of before.of) {
      const quantity = Math.min(old.line.quantity, made.delivered.get(old.line.id) ?? 0);
      const same = next.find(({ line }) => line.id === old.line.id);
      if (quantity === 0) continue;
      if (same && pieceKey(same) === pieceKey(old)) same.line.quantity = Math.max(same.line.quantity, quantity);
      else {
        if (same) same.line.id += `~${after!.line.id}`;
        next.unshift({ ...old, line: { ...old.line, quantity } });
      }
    }
    return next;
  });
  return partsFrom(placed, present);
}
