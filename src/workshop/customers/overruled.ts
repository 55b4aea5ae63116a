import { shapeOf } from "../plans/cutting";
import type { Quote, QuotePart } from "../records";

const piecesIn = (parts: readonly QuotePart[]): Map<string, string> =>
  new Map(
    parts.flatMap(({ productId, lines }) =>
      lines.map((line) => [line.id, `${productId} ${shapeOf({ ...line, tight: false })}`]),
    ),
  );

/** A quote with other lines. An overruled price was for one piece, so it goes once the product, length or mitre changes. */
export function withParts(quote: Quote, parts: QuotePart[]): Quote {
  if (!quote.unitPrices) return { ...quote, parts };
  const [before, after] = [piecesIn(quote.parts), piecesIn(parts)];
  const kept = Object.entries(quote.unitPrices).filter(([id]) => after.has(id) && after.get(id) === before.get(id));
  return { ...quote, parts, unitPrices: Object.fromEntries(kept) };
}
