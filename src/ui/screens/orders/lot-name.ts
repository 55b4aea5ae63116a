import type { Lot } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";

export const nameOfLot = ({ offcut, number, length }: Lot, format: Format): string =>
  offcut ? `Offcut ${number} of ${format.length(length)}` : `Bars of ${format.length(length)}`;
