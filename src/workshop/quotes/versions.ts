// A quote keeps what it was before each revision and amendment.
import { dayOf } from "../ids";
import { shapeOf } from "../plans/cutting";
import type { Quote, QuoteLine, QuotePart } from "../records";

export const VALID_DAYS = 30;

export type ProductLines = Pick<QuotePart, "productId" | "lines">;

/** Accepted, and not cancelled. */
export const isOrder = ({ status }: Pick<Quote, "status">): boolean =>
  status === "accepted" || status === "released" || status === "done";

export const isRevising = ({ status, number }: Quote): boolean => status === "draft" && number !== "";

export const isExpired = ({ status, validUntil }: Quote, now: number): boolean =>
  status === "issued" && validUntil !== undefined && validUntil < dayOf(now);

/** Its earlier versions, and then itself. */
export function versionsOf({ earlier = [], ...quote }: Quote): Quote[] {
  return [...earlier, { ...quote, parts: quote.parts.map((part) => ({ ...part, plan: null })) }];
}

/** The first issue has no letter and counts as A. After Z comes AA. */
export function revisedNumber({ number, earlier = [] }: Quote): string {
  const letters = (count: number): string =>
    count === 0 ? "" : letters(Math.floor((count - 1) / 26)) + String.fromCharCode(65 + ((count - 1) % 26));
  return `${earlier[0]?.number ?? number}-${letters(earlier.length + 2)}`;
}

export interface Placed {
  productId: string;
  line: QuoteLine;
}

export const placedIn = (parts: readonly ProductLines[]): Placed[] =>
  parts.flatMap(({ productId, lines }) => lines.map((line) => ({ productId, line })));

/** Products come in the order of `like`, and new ones after them. One without lines is left out. */
export function partsFrom(placed: readonly Placed[], like: readonly ProductLines[]): ProductLines[] {
  const lines = new Map(like.map(({ productId }): [string, QuoteLine[]] => [productId, []]));
  for (const { productId, line } of placed)
    (lines.get(productId) ?? lines.set(productId, []).get(productId)!).push(line);
  return [...lines].flatMap(([productId, own]) => (own.length > 0 ? { productId, lines: own } : []));
}

/** An order's lines without the pieces that are on it only because they were sawn. */
export function wantedOf({ parts }: Quote): ProductLines[] {
  const wanted = placedIn(parts).flatMap(({ productId, line: { surplus = 0, ...line } }) =>
    line.quantity > surplus ? { productId, line: { ...line, quantity: line.quantity - surplus } } : [],
  );
  return partsFrom(wanted, parts);
}

/** Equal where a sawn piece of one serves for the other. */
export const pieceKey = ({ productId, line }: Placed): string => `${productId} ${shapeOf(line)}`;

export interface LineChange {
  kind: "new" | "changed" | "gone" | "repriced";
  before?: Placed & { amount?: number };
  after?: Placed & { amount?: number };
}

function pricedLines({ parts, price }: Pick<Quote, "parts" | "price">): NonNullable<LineChange["after"]>[] {
  const amounts = new Map(price?.parts.flatMap(({ lines }) => lines.map(({ id, amount }) => [id, amount] as const)));
  return placedIn(parts).map((placed) => ({ ...placed, amount: amounts.get(placed.line.id) }));
}

/** What differs between two versions, line by line. Lines of which only the price differs come last. */
export function changesBetween(...[older, newer]: Pick<Quote, "parts" | "price">[]): LineChange[] {
  const left = new Set(pricedLines(older!));
  const pairs = pricedLines(newer!).map((after): Omit<LineChange, "kind"> => ({ after }));
  const keys = [
    ({ line }: Placed) => line.id,
    // A line that was deleted and typed again, and then one that an amendment gave another length.
    (placed: Placed) => `${pieceKey(placed)} ${placed.line.mark}`,
    ({ line }: Placed) => line.id.split("~")[0]!,
  ];
  for (const keyOf of keys) {
    const waiting = new Map([...left].map((placed) => [keyOf(placed), placed]));
    for (const pair of pairs.filter(({ before }) => !before)) {
      const before = waiting.get(keyOf(pair.after!));
      if (before && left.delete(before)) pair.before = before;
    }
  }
  const says = (placed: Placed): string => {
    const { quantity, mark, note, surplus } = placed.line;
    return JSON.stringify([pieceKey(placed), quantity, mark, note, surplus]);
  };
  const changes = pairs.flatMap(({ before, after }): LineChange | [] => {
    if (!before) return { kind: "new", after };
    if (says(before) !== says(after!)) return { kind: "changed", before, after };
    return before.amount === after!.amount ? [] : { kind: "repriced", before, after };
  });
  return [
    ...changes.filter(({ kind }) => kind !== "repriced"),
    ...[...left].map((before): LineChange => ({ kind: "gone", before })),
    ...changes.filter(({ kind }) => kind === "repriced"),
  ];
}
