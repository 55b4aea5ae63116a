import { isBlankIn } from "../../../model/planes";
import { t } from "../../../words/t";
import { groupBy, isOpen, sawnPlane } from "../../../workshop/plans/cutting";
import type { Bundle, Lot } from "../../../workshop/records";
import type { Sawable } from "../../../workshop/saw/saw-sheet";
import type { Format } from "../../kit/common/format";
import { describeAngles, describeLater } from "../drawing/mitre-text";

export interface Label {
  kind: "piece" | "offcut";
  /** What the QR code holds. For an offcut that is its number, which a scanner types into the stock search. */
  code: string;
  heading: string;
  /** A piece's mitres. */
  ends?: string;
  lines: string[];
  /** How many pieces or offcuts it is for. */
  count: number;
}

/** More would make the code too fine to scan. */
const CODE_LENGTH = 90;
const heatOf = (heat = ""): string => heat && t("Heat {heat}", { heat });

export function offcutLabel(name: string, lot: Pick<Lot, "number" | "length" | "heat">, format: Format): Label {
  const length = format.length(lot.length);
  const code = lot.number || `${name} ${lot.length} mm`.slice(0, CODE_LENGTH);
  const lines = [t("Offcut {length}", { length }), name, heatOf(lot.heat)];
  return { kind: "offcut", code, heading: lot.number || length, lines, count: 1 };
}

/** In the order that pieces leave the saw: cut by cut, and then the offcuts. Equal labels are counted. */
export function labelsFor(
  { name, cutting, lots }: Sawable,
  format: Format,
  bundles: readonly Bundle[] = cutting.bundles.filter(isOpen),
): Label[] {
  const heats = new Map(lots.map((lot) => [lot.id, lot.heat]));

  function pieceLabel(at: number, heat = ""): Label {
    const line = cutting.lines[at]!;
    const { order, customer, mark, length } = line;
    return {
      kind: "piece",
      code: [order, mark, `${length} mm`, heat, name].filter(Boolean).join(" ").slice(0, CODE_LENGTH),
      heading: [format.length(length), mark].join(" "),
      ends: (isBlankIn(sawnPlane(cutting), line) ? describeLater : describeAngles)(line, format),
      lines: [line.compound ? line.note : "", `${order} ${customer}`.trim(), name, heatOf(heat)],
      count: 1,
    };
  }

  const labels = bundles.flatMap(({ bars }) => [
    ...bars[0]!.pieces.flatMap((_, place) =>
      bars.flatMap(({ lotId, pieces, spoiled }) =>
        spoiled.includes(place) ? [] : pieceLabel(pieces[place]!, heats.get(lotId)),
      ),
    ),
    ...bars.flatMap(({ lotId, keep, number }) =>
      keep > 0 ? offcutLabel(name, { number, length: keep, heat: heats.get(lotId) ?? "" }, format) : [],
    ),
  ]);
  const equal = groupBy(labels, (label) => JSON.stringify(label));
  return [...equal.values()].map((same) => ({ ...same[0]!, count: same.length }));
}
