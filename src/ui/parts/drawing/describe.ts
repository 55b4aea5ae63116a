// A plan in words.
import type { Sawn } from "../../../model/bar";
import type { Job, PieceRow, StockRow } from "../../../model/job";
import type { Segment } from "../../../model/layout";
import { isMitred } from "../../../model/mitre";
import { barCount, type Laid, type Pattern } from "../../../model/plan";
import { t } from "../../../words/t";
import type { Source } from "../../../workshop/plans/problem";
import type { Format } from "../../kit/common/format";
import { describeAngles, describeLater, type Mitre } from "./mitre-text";

const KINDS = {
  kerf: t("Saw kerf"),
  trim: t("Trim"),
  wedge: t("Wedge of scrap"),
  scrap: t("Scrap"),
  offcut: t("Offcut to keep"),
};

export function describePiece(
  row: Pick<PieceRow, "length" | "mark" | "tight" | "later"> & Mitre,
  format: Format,
): string {
  const ends = row.later
    ? describeLater(row.later, format)
    : describeAngles(row, format) || (row.tight && t("tight@@tolerance"));
  return [format.length(row.length), row.mark, ends && `(${ends})`].filter(Boolean).join(" ");
}

export function describeSegment(job: Job, segment: Segment, format: Format): string {
  const { kind, start, length, piece, angles, ends } = segment;
  if (kind === "kerf" && ends && ends[0].top !== ends[0].bottom)
    return t("Slanting saw kerf {length}", { length: format.length(length) });
  const what =
    kind === "piece"
      ? t("Piece {piece}", { piece: describePiece({ ...job.pieces[piece!]!, angles }, format) })
      : `${KINDS[kind]} ${format.length(length)}`;
  return t("{what}, from {start} to {end}", { what, start: format.bare(start), end: format.length(start + length) });
}

export const describeStock = ({ length, offcut }: Pick<StockRow, "length" | "offcut">, format: Format): string =>
  offcut ? t("{length} offcut", { length: format.length(length) }) : format.length(length);

/** "3 × 12,000 mm", and whether these are offcuts. */
export const describeBars = (job: Job, pattern: Pattern, format: Format): string =>
  `${format.number(barCount(pattern))} × ${describeStock(job.stock[pattern.stock]!, format)}`;

export function describeRest({ rest, kept }: Sawn, format: Format): string {
  if (rest <= 0) return t("nothing left");
  const length = format.length(rest);
  return kept ? t("keep {length}", { length }) : t("scrap {length}", { length });
}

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
      value === 1
        ? t("{count, plural, one {# single bar} other {# single bars}}", { count })
        : t("{count, plural, one {# bundle} other {# bundles}} of {size}", { count, size: format.number(value) }),
    )
    .join(", ");

/** A piece on a bar, with its angles as it lies. */
export function pieceAt(job: Job, { pieces, angles }: Laid, place: number): PieceRow {
  const row = job.pieces[pieces[place]!]!;
  return angles && isMitred(row) ? { ...row, angles: angles[place]! } : row;
}

export const describePieces = (job: Job, pattern: Pattern, format: Format): string =>
  runsOf(pattern.pieces.map((_, place) => describePiece(pieceAt(job, pattern, place), format)))
    .map(({ value, count }) => `${format.number(count)} × ${value}`)
    .join(", ");

/** Empty where the bars are simply on the rack. */
export function describeSource(source: Source | undefined, format: Format): string {
  if (source?.kind === "buy") return t("to buy");
  if (source?.kind === "spare") return t("spare bar");
  return source?.arrives ? t("arrives {day}", { day: format.day(source.arrives) }) : "";
}

/** A stock row among others to choose from. */
export const describeChoice = (row: StockRow, source: Source | undefined, format: Format): string =>
  [describeStock(row, format), describeSource(source, format)].filter(Boolean).join(", ");
