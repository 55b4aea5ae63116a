// A plan in words.
import type { Sawn } from "../../model/bar";
import type { Job, PieceRow, StockRow } from "../../model/job";
import type { Segment } from "../../model/layout";
import { barCount, type Pattern } from "../../model/plan";
import type { Source } from "../../workshop/problem";
import type { Format } from "../common/format";

const KINDS = { kerf: "Saw kerf", trim: "Trim", scrap: "Scrap", offcut: "Offcut to keep" };

export const describePiece = ({ length, mark, tight }: Omit<PieceRow, "quantity">, format: Format): string =>
  [format.length(length), mark, tight && "(tight)"].filter(Boolean).join(" ");

export function describeSegment(job: Job, { kind, start, length, piece }: Segment, format: Format): string {
  const what =
    kind === "piece"
      ? `Piece ${describePiece(job.pieces[piece!]!, format)}`
      : `${KINDS[kind]} ${format.length(length)}`;
  return `${what}, from ${format.bare(start)} to ${format.length(start + length)}`;
}

export const describeStock = ({ length, offcut }: Pick<StockRow, "length" | "offcut">, format: Format): string =>
  format.length(length) + (offcut ? " offcut" : "");

/** "3 × 12,000 mm", and whether these are offcuts. */
export const describeBars = (job: Job, pattern: Pattern, format: Format): string =>
  `${format.number(barCount(pattern))} × ${describeStock(job.stock[pattern.stock]!, format)}`;

export const describeRest = ({ rest, kept }: Sawn, format: Format): string =>
  rest > 0 ? `${kept ? "keep" : "scrap"} ${format.length(rest)}` : "no rest";

/** Equal neighbours, counted. */
export function runsOf<T>(values: readonly T[]): { value: T; count: number }[] {
  const runs: { value: T; count: number }[] = [];
  for (const value of values) {
    if (runs.at(-1)?.value === value) runs.at(-1)!.count++;
    else runs.push({ value, count: 1 });
  }
  return runs;
}

/** "2 bundles of 4, 1 single bar". */
export const describeBundles = ({ bundles }: Pattern, format: Format): string =>
  runsOf(bundles)
    .map(({ value, count }) =>
      value === 1 ? format.count(count, "single bar") : `${format.count(count, "bundle")} of ${format.number(value)}`,
    )
    .join(", ");

export const describePieces = (job: Job, { pieces }: Pattern, format: Format): string =>
  runsOf(pieces)
    .map(({ value, count }) => `${format.number(count)} × ${describePiece(job.pieces[value]!, format)}`)
    .join(", ");

/** Empty where the bars are simply on the rack. */
export function describeSource(source: Source | undefined, format: Format): string {
  if (source?.kind === "buy") return "to buy";
  if (source?.kind === "spare") return "spare bar";
  return source?.arrives ? `arrives ${format.day(source.arrives)}` : "";
}

/** A stock row among others to choose from. */
export const describeChoice = (row: StockRow, source: Source | undefined, format: Format): string =>
  [describeStock(row, format), describeSource(source, format)].filter(Boolean).join(", ");
