// A bundle's cuts in words, for the work sheet and the saw's screen.
import { isBlankIn } from "../../../model/planes";
import { t } from "../../../words/t";
import { groupBy } from "../../../workshop/plans/cutting";
import type { Lot } from "../../../workshop/records";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import type { Format } from "../../kit/common/format";
import { describeLater } from "../drawing/mitre-text";

const WASTE = {
  trim: t("Trim the raw end"),
  face: t("Face the end; the wedge is scrap"),
  square: t("Square the offcut; the wedge is scrap"),
};

/** What a cut gives: one text for each line of an order, counted where the bars of the bundle differ. */
export function describeStep({ plane }: BundleSheet, { kind, pieces, cut }: Step, format: Format): string[] {
  if (kind !== "piece") return [WASTE[kind]];
  const lines = [...groupBy(pieces, ({ line }) => line.orderId + line.id).values()];
  return lines.map((same) => {
    const { line } = same[0]!;
    const ends = isBlankIn(plane, line) ? describeLater(line, format) : line.tight && "tight";
    const words = [line.mark, line.order, ends, line.note, !cut && "needs no cut"].filter(Boolean).join(" · ");
    return `${lines.length > 1 ? `${same.length} × ` : ""}${words}`;
  });
}

/** Where a lot lies and how it is known; empty if the books do not say. */
export const describePlace = ({ location, number, heat, arrives }: Lot, format: Format): string =>
  [location, number && `no. ${number}`, heat && `heat ${heat}`, arrives && `expected ${format.day(arrives)}`]
    .filter(Boolean)
    .join(" · ");

export const describeScrap = ({ rest, endTrim }: BundleSheet, format: Format): string =>
  rest > 0 ? `Scrap ${format.length(rest)}${endTrim ? ", the raw end's trim" : ""}` : t("No rest");
