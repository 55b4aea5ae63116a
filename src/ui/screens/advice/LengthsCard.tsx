import type { ReactNode } from "react";
import type { Advice, Outcome } from "../../../advice/advise";
import { t } from "../../../words/t";
import { offerOf } from "../../../workshop/advice/offer";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { roughUnit } from "../../parts/plan/cost-unit";
import { CostBars } from "./CostBars";
import { OfferFields } from "./OfferFields";
import { isWorthIt, rowsOf, savingColumns, useAmounts, type Row } from "./savings";

interface Props {
  product: Product;
  advice: Advice | undefined;
  stale: boolean;
  /** The lengths on offer that are not tried. */
  tooShort: number[];
}

function Sets({ product, advice, stale, tooShort }: Props & { advice: Advice }): ReactNode {
  const format = useFormat();
  const amounts = useAmounts(product);
  const { today, sets, oneMore, rules } = advice;
  const [best, own] = [sets[0]!, rules[0]!];
  const lengthsOf = ({ policy }: Outcome): string =>
    policy.lengths.map((length, at, all) => (at + 1 < all.length ? format.bare : format.length)(length)).join(" + ");
  const isOther = (outcome: Outcome): boolean => lengthsOf(outcome) !== lengthsOf(today);
  const advised = isOther(best) && isWorthIt(best, own) && isWorthIt(best, today) ? best : undefined;
  const rows = rowsOf([
    { ...today, name: t("Today") },
    ...(isWorthIt(own, today) ? [{ ...own, name: t("Better offcut rule") }] : []),
    ...sets.filter(isOther).map((set, at) => ({ ...set, name: t("Option {number}", { number: at + 1 }) })),
    ...(oneMore ? [{ ...oneMore, name: t("One more length") }] : []),
  ]);
  const done = t("The lengths and their offcut rule are adopted. Bars in stock are still used.");
  const columns: Column<Row>[] = [
    { heading: t("Option"), unseen: true, cell: (row) => row.name },
    { heading: t("Lengths"), cell: lengthsOf },
    {
      heading: t("Shortest offcut"),
      figure: true,
      cell: ({ policy }) => (policy.minOffcut === null ? t("none kept") : format.length(policy.minOffcut)),
    },
    ...savingColumns({ product, today, stale, advised, done }, amounts),
  ];
  const against = advised ?? (own.cost < today.cost ? own : today);
  const offered = offerOf(product).length - tooShort.length > today.policy.lengths.length;
  return (
    <div className={stale ? "stack adoptable stale" : "stack adoptable"}>
      <p>
        <strong>
          {advised
            ? t("Stock {lengths}. With the matching offcut rule, that saves {money} and {steel} a year.", {
                lengths: lengthsOf(advised),
                money: amounts.money(today.cost - advised.cost),
                steel: amounts.steel(today.waste - advised.waste),
              })
            : offered
              ? t("No other lengths on offer do clearly better than today's.")
              : t("Enter the other lengths that your suppliers offer, to have them tried.")}
        </strong>{" "}
        {offered &&
          (oneMore && isWorthIt(oneMore, against)
            ? t("One more length would save another {money} a year.", {
                money: amounts.money(against.cost - oneMore.cost),
              })
            : t("One more length would save little or nothing."))}
      </p>
      <CostBars rows={rows} advised={advised} money={amounts.money} />
      <DataTable label={t("Sets of lengths")} columns={columns} rows={rows} keyOf={(row) => row.name} />
      {sets.some((set) => set.cost < best.cost) && (
        <p className="muted small">
          {t(
            "The options are ranked on most of the history, and their savings measured on the rest. So a later option can show a larger saving, mostly by chance.",
          )}
        </p>
      )}
      {!pricePerMm(product) && (
        <p className="muted small">
          {t("With no steel price, costs are shown as the length of bar ({unit}) that is worth as much.", {
            unit: roughUnit(format),
          })}
        </p>
      )}
    </div>
  );
}

export function LengthsCard(props: Props): ReactNode {
  const { product, advice, tooShort } = props;
  const format = useFormat();
  return (
    <section className="card stack" aria-label={t("Trade lengths")}>
      <h2>{t("Trade lengths")}</h2>
      {advice && <Sets {...props} advice={advice} />}
      {tooShort.length > 0 && (
        <p className="note warn">
          {t("Not tried, being too short for every piece: {lengths}. Check the unit.", {
            lengths: new Intl.ListFormat(format.locale).format(tooShort.map((length) => format.length(length))),
          })}
        </p>
      )}
      <OfferFields product={product} />
    </section>
  );
}
