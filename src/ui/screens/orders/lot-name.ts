import { t } from "../../../words/t";
import type { Lot } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";

export const nameOfLot = ({ offcut, number, length }: Lot, format: Format): string =>
  offcut
    ? t("Offcut {number} of {length}", { number, length: format.length(length) })
    : t("Bars of {length}", { length: format.length(length) });
