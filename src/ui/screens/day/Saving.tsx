import type { ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { savingOf } from "../../../workshop/quotes/price";
import type { DayPart, Figures } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Stat } from "../../kit/controls/Stat";

/** What pooling saves over the quotes' own plans. */
export function Saving({ parts, currency }: { parts: DayPart[]; currency: string }): ReactNode {
  const format = useFormat();
  const saving = savingOf(parts);
  const stat = (name: string, key: keyof Figures, show: (value: number) => string): ReactNode => {
    const [quoted, planned] = [sumBy(parts, (part) => part.quoted[key]), sumBy(parts, (part) => part.planned[key])];
    return <Stat name={name} value={show(saving[key])} detail={`${show(planned)}, from ${show(quoted)} as quoted`} />;
  };
  return (
    <dl className="stats">
      {stat(t("Money saved"), "cents", (cents) => format.money(cents, currency))}
      {stat(t("Steel saved"), "kg", format.mass)}
      {stat(t("Bars saved"), "bars", format.number)}
      {stat(t("Bundles saved"), "bundles", format.number)}
    </dl>
  );
}
