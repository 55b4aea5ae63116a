import type { QuoteLine } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";

export const describeLine = ({ quantity, length, mark }: QuoteLine, format: Format): string =>
  `${format.number(quantity)} × ${format.length(length)} ${mark}`.trim();
