import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { addFigures } from "../../../workshop/quotes/price";
import type { DayPart, Figures } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Stat } from "../../kit/controls/Stat";
import { insteadOf, sawTime } from "./words";

type Measure = (figures: Required<Figures>) => number;

/** Whether the steel of a product's plan is missing from its money. */
export const isUnpriced = ({ planned }: DayPart): boolean =>
  planned.bars > 0 && (planned.steelCents ?? planned.cents) === 0;

/** What pooling saves over the quotes' own plans. Steel, saw time and offcuts add up to the money. */
export function Saving({ parts, currency }: { parts: DayPart[]; currency: string }): ReactNode {
  const format = useFormat();
  const quoted = addFigures(parts.map((part) => part.quoted));
  const planned = addFigures(parts.map((part) => part.planned));
  const isSplit = parts.every((part) => part.quoted.seconds !== undefined && part.planned.seconds !== undefined);
  const unpriced = parts.filter(isUnpriced).map(({ name }) => name);
  const money = (cents: number): string => format.money(cents, currency);
  const isKnown = (of: Measure): boolean => of(quoted) !== 0 || of(planned) !== 0;
  /** In money if `cents` are known, with the amounts behind them. */
  const stat = (name: string, of: Measure, show: (value: number) => string, cents?: Measure): ReactNode =>
    (isKnown(of) || (cents && isKnown(cents))) && (
      <Stat
        name={name}
        value={cents && isKnown(cents) ? money(cents(quoted) - cents(planned)) : show(of(quoted) - of(planned))}
        detail={isKnown(of) && insteadOf(show(of(planned)), show(of(quoted)))}
      />
    );
  const offcutCents: Measure = ({ cents, steelCents, sawCents }) => cents - steelCents - sawCents;
  return (
    <div className="stack day-saving">
      <dl className="stats">
        {stat(t("Money saved"), (one) => one.cents, money)}
        {stat(t("Saved on steel"), (one) => one.kg, format.mass, isSplit ? (one) => one.steelCents : undefined)}
        {isSplit &&
          stat(
            t("Saved on saw time"),
            (one) => one.seconds,
            (seconds) => sawTime(seconds, format),
            (one) => one.sawCents,
          )}
        {isSplit && stat(t("Saved on offcuts"), (one) => one.offcuts, format.number, offcutCents)}
        {stat(t("Bars saved"), (one) => one.bars, format.number)}
        {stat(t("Bundles saved"), (one) => one.bundles, format.number)}
      </dl>
      <p className="muted small">
        {t(
          "Compared with cutting each order as it was quoted. Steel is pieces and scrap. An offcut costs its handling and the value it loses.",
        )}{" "}
        {isSplit && !isKnown((one) => one.sawCents) && t("Saw time is not in the money, as no hourly rate is set.")}{" "}
        {unpriced.length > 0 &&
          t("No steel price is set for {products}.", { products: new Intl.ListFormat(format.locale).format(unpriced) })}
      </p>
    </div>
  );
}
