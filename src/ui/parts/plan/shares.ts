import { sharesOf, type Summary } from "../../../model/summary";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";

/** The percentages of the bars that become pieces, offcuts and scrap. As they are shown, they add up to 100. */
export function sharesShown(summary: Summary, format: Format): Record<keyof ReturnType<typeof sharesOf>, string> {
  const { pieces, offcuts, scrap } = sharesOf(summary);
  const shown = (thousandths: number): string => format.percent(thousandths / 1000);
  return { pieces: shown(pieces), offcuts: shown(offcuts), scrap: shown(scrap) };
}

export const describeShares = (summary: Summary, format: Format): string =>
  t("{pieces} pieces, {offcuts} offcuts, {scrap} scrap", sharesShown(summary, format));
