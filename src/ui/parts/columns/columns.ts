import { LIMITS, type PieceRow } from "../../../model/job";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";
import { flagCodec, lengthCodec, numberCodec, textCodec } from "../../kit/controls/codecs";
import type { GridColumn } from "../../kit/grid/sheet";

export const lengthColumn = (format: Format): GridColumn<{ length: number }> => ({
  key: "length",
  heading: t("Length"),
  codec: lengthCodec(format),
  width: "minmax(100px, 1.1fr)",
  missing: t("Enter a length"),
  help: t("Any unit will do: 2400 mm, {metres} m or 7' 10 1/2\".", { metres: format.number(2.4) }),
});

/** The columns of any list of ordered pieces. An empty quantity is 1. */
export const pieceColumns = (format: Format): GridColumn<PieceRow>[] => [
  lengthColumn(format),
  {
    key: "quantity",
    heading: t("Quantity"),
    codec: numberCodec(format, { least: 1, most: LIMITS.pieces, whole: true }),
    width: "minmax(68px, 0.8fr)",
    placeholder: "1",
  },
  { key: "mark", heading: t("Mark"), codec: textCodec, width: "minmax(56px, 1fr)" },
  {
    key: "tight",
    heading: t("Tight@@tolerance"),
    codec: flagCodec("tight", t("Tight@@tolerance")),
    width: "48px",
    help: t("A tight piece is sawn at both ends. Space ticks it."),
  },
];

export const bundleSizeColumn = (format: Format): GridColumn<{ size: number }> => ({
  key: "size",
  heading: t("Bars in bundle"),
  codec: numberCodec(format, { least: 1, most: LIMITS.bundleSize, whole: true }),
  width: "1fr",
  missing: t("Enter a number of bars"),
});
