import type { ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import type { Price } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Stat } from "../../kit/controls/Stat";

/** How a price is made up, for the agent's eyes. */
export function PriceStats({ price }: { price: Price }): ReactNode {
  const format = useFormat();
  const stat = (name: string, cents: number): ReactNode => (
    <Stat name={name} value={format.money(cents, price.currency)} />
  );
  return (
    <dl className="stats price-stats">
      {stat(
        t("Material"),
        sumBy(price.parts, (part) => part.material),
      )}
      {stat(
        t("Sawing"),
        sumBy(price.parts, (part) => part.sawing),
      )}
      {stat(t("Margin"), price.margin)}
      {price.discount > 0 && stat(t("Discount"), -price.discount)}
      {price.topUp !== undefined && stat(t("Minimum surcharge"), price.topUp)}
      {price.extras &&
        stat(
          t("Extra charges"),
          sumBy(price.extras, ({ amount }) => amount),
        )}
      {price.tax > 0 && stat(t("Before tax"), price.net)}
      {price.tax > 0 && stat(t("Tax"), price.tax)}
      {stat(t("Total"), price.total)}
    </dl>
  );
}
