import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Outcome, Question } from "../../../advice/advise";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { daysTooLong, freeOffcuts, type Racked } from "../../../workshop/advice/idle";
import { dayOf } from "../../../workshop/ids";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { useLive, workshop } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";
import { useAmounts } from "./savings";

const SHOWN_AT_ONCE = 5;

interface Props {
  product: Product;
  /** Under the best rule. */
  outcome: Outcome;
  question: Question;
}

/** The offcuts that have lain so long that orders are unlikely to come for them. */
export function IdleOffcuts({ product, outcome, question }: Props): ReactNode {
  const format = useFormat();
  const { steel } = useAmounts(product);
  const productId = product.id;
  const free = useLive(() => workshop.read((store) => freeOffcuts(store, productId, dayOf(Date.now()))), [productId]);
  if (!free) return null;
  const limit = daysTooLong(outcome.wait, question.year);
  const idle = free.filter(({ lain }) => lain > limit);

  if (idle.length === 0)
    return (
      <p className="muted">
        {t("No free offcut has been on the rack for more than {days, plural, one {# day} other {# days}}.", {
          days: limit,
        })}
      </p>
    );

  const scrap = (lots: Racked[]): Promise<unknown> =>
    sendWithUndo(
      "scrapOffcuts",
      { productId, lotIds: lots.map(({ id }) => id) },
      t("Booked as scrap: {count, plural, one {# offcut} other {# offcuts}}.", {
        count: sumBy(lots, (lot) => lot.count),
      }),
    );
  const columns: Column<Racked>[] = [
    {
      heading: t("Offcut"),
      cell: (lot) => <Link href={`/stock/${productId}/${lot.id}`}>{lot.number || t("No number")}</Link>,
    },
    { heading: t("Location"), cell: (lot) => lot.location },
    { heading: t("Length"), figure: true, sortBy: (lot) => lot.length, cell: (lot) => format.length(lot.length) },
    { heading: t("Bars"), figure: true, cell: (lot) => format.number(lot.count) },
    { heading: t("Days on the rack"), figure: true, sortBy: (lot) => lot.lain, cell: (lot) => format.number(lot.lain) },
    {
      heading: t("Scrap@@verb"),
      unseen: true,
      figure: true,
      cell: (lot) => (
        <Action run={() => scrap([lot])}>
          {t("Scrap@@verb")}
          <span className="unseen"> {lot.number}</span>
        </Action>
      ),
    },
  ];
  return (
    <>
      <div className="row">
        <h3>{t("Slow-moving offcuts")}</h3>
        <Action className="push" run={() => scrap(idle)}>
          {t("Scrap them all ({steel})", { steel: steel(sumBy(idle, (lot) => lot.count * lot.length)) })}
        </Action>
      </div>
      <p className="muted">
        {t(
          "In the replay, nearly every offcut that was used at all was used within {days, plural, one {# day} other {# days}}. These are older, and not reserved for any order.",
          { days: limit },
        )}
      </p>
      <details className="adoptable" open={idle.length <= SHOWN_AT_ONCE}>
        <summary>
          {t("{count, plural, one {# offcut} other {# offcuts}}", { count: sumBy(idle, (lot) => lot.count) })}
        </summary>
        <DataTable label={t("Slow-moving offcuts")} columns={columns} rows={idle} keyOf={({ id }) => id} />
      </details>
    </>
  );
}
