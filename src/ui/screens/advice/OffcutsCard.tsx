import type { ReactNode } from "react";
import type { Advice, Outcome, Question } from "../../../advice/advise";
import { keepingCost } from "../../../model/bar";
import { t } from "../../../words/t";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { useSettings } from "../../parts/records/database";
import { RackChart } from "./RackChart";
import { isWorthIt, rowsOf, savingColumns, useAmounts, type Row } from "./savings";

interface Props {
  product: Product;
  advice: Advice;
  question: Question;
  stale: boolean;
  children: ReactNode;
}

export function OffcutsCard({ product, advice, question, stale, children }: Props): ReactNode {
  const format = useFormat();
  const amounts = useAmounts(product);
  const currency = useSettings()?.currency;
  const { today, rules } = advice;
  const best = rules[0]!;
  const advised = isWorthIt(best, today) ? best : undefined;
  const nameOf = ({ policy: { minOffcut } }: Outcome): string =>
    minOffcut === null ? t("Keep none") : minOffcut < best.policy.minOffcut! ? t("Keep shorter") : t("Keep longer");
  const rows = rowsOf([
    { ...today, name: t("Today") },
    { ...best, name: t("Best found") },
    ...rules.slice(1).map((rule) => ({ ...rule, name: nameOf(rule) })),
  ]);
  const ifKept = (text: (policy: Row["policy"]) => string) => (row: Row) =>
    row.policy.minOffcut === null ? "–" : text(row.policy);
  const columns: Column<Row>[] = [
    { heading: t("Rule"), unseen: true, cell: (row) => row.name },
    { heading: t("Shortest offcut"), figure: true, cell: ifKept(({ minOffcut }) => format.length(minOffcut!)) },
    { heading: t("Lost value"), figure: true, cell: ifKept(({ offcutRate }) => format.percent(offcutRate)) },
    { heading: t("Cost of using"), figure: true, cell: ifKept(({ offcutUse }) => format.percent(offcutUse)) },
    { heading: t("Left on the rack"), figure: true, cell: ({ rack }) => format.number(rack.at(-1)!, 0) },
    ...savingColumns({ product, today, stale, advised, done: t("The offcut rule is adopted.") }, amounts),
  ];

  const { policy } = advised ?? today;
  const costs = { ...question.history.costs, ...policy };
  const perMm = pricePerMm(product);
  const worth = (mm: number): string =>
    perMm && currency ? format.money(100 * mm * perMm, currency) : format.total(mm);
  const saving = { money: amounts.money(today.cost - best.cost), steel: amounts.steel(today.waste - best.waste) };
  const { minOffcut } = policy;
  return (
    <section className="card stack" aria-label={t("Offcuts")}>
      <h2>{t("Offcuts")}</h2>
      <div className={stale ? "stack adoptable stale" : "stack adoptable"}>
        <p>
          <strong>
            {!advised
              ? t("No other rule does clearly better than today's.")
              : minOffcut === null
                ? t("Keep no offcuts. With today's lengths, that saves {money} and {steel} a year.", saving)
                : t(
                    "Keep offcuts of {length} and longer. With today's lengths, that saves {money} and {steel} a year.",
                    { length: format.length(minOffcut), ...saving },
                  )}
          </strong>{" "}
          {minOffcut !== null &&
            t("An offcut of {length} is worth {worth} after handling, against {asNew} as new steel.", {
              length: format.length(minOffcut),
              worth: worth(Math.max(0, minOffcut - keepingCost(costs, minOffcut))),
              asNew: worth(minOffcut),
            })}
        </p>
        <RackChart rows={rows} year={question.year} />
        <DataTable label={t("Offcut rules")} columns={columns} rows={rows} keyOf={(row) => row.name} />
        <p className="muted small">
          {t(
            "Lost value is how much less an offcut is worth than new steel. The lower the cost of using, the more plans prefer offcuts to new bars.",
          )}
        </p>
      </div>
      {children}
    </section>
  );
}
