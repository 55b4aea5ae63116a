import { excerpt } from "../../../model/numbers";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";
import { numberCodec, type Codec } from "../../kit/controls/codecs";

/** Money as it is typed, and whole cents behind it. */
export function centsCodec(format: Format): Codec<number> {
  const typed = numberCodec(format, { most: 1e8, times: 0.01 });
  const digits = { minimumFractionDigits: 2, useGrouping: false, numberingSystem: "latn" } as const;
  return {
    kind: "figure",
    parse(text) {
      const read = typed.parse(text);
      return "error" in read || Number.isInteger(read.value)
        ? read
        : { error: t("{text} is not in whole cents", { text: excerpt(text) }) };
    },
    edit: (cents) => (cents / 100).toLocaleString(format.locale, digits),
  };
}

/** A margin, and what it adds to the cost, as the workshop's own margin does. */
export const marginText = (format: Format, margin: number, cost: number, currency: string): string =>
  format.money(margin, currency) + (cost > 0 ? ` (${format.percent(margin / cost, 0)})` : "");
