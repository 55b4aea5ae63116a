// What the cards share: an outcome's saving in words, and the button that adopts it.
import type { ReactNode } from "react";
import type { Outcome } from "../../../advice/advise";
import { keyOf } from "../../../advice/trials";
import { t } from "../../../words/t";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import type { Column } from "../../kit/controls/DataTable";
import { roughLength, roughMass, roughMoney } from "../../parts/plan/cost-unit";
import { useSettings } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";

export interface Row extends Outcome {
  name: string;
}

/** A smaller share of the year's waste and work may be chance. */
const LEAST_SAVING = 0.02;

export const isWorthIt = (outcome: Outcome, against: Outcome): boolean =>
  against.cost - outcome.cost > LEAST_SAVING * Math.abs(against.cost);

export interface Amounts {
  /** Of millimetres of scrap: whole money, or without a price, that length. */
  money: (mm: number) => string;
  /** Of a length of the product: its weight, or without one, that length. */
  steel: (mm: number) => string;
}

export function useAmounts(product: Product): Amounts {
  const format = useFormat();
  const currency = useSettings()?.currency;
  const perMm = pricePerMm(product);

  return {
    money: (mm) => (perMm && currency ? roughMoney(100 * mm * perMm, currency, format) : roughLength(mm, format)),
    steel: (mm) => (product.kgPerM ? roughMass((mm * product.kgPerM) / 1000, format) : roughLength(mm, format)),
  };
}

interface Compared {
  product: Product;
  today: Outcome;
  stale: boolean;
  /** The row whose button stands out. */
  advised: Outcome | undefined;
  /** What the notice says on adoption. */
  done: string;
}

/** The last columns of a table of outcomes. */
export function savingColumns({ product, today, stale, advised, done }: Compared, amounts: Amounts): Column<Row>[] {
  const isToday = (row: Row): boolean => keyOf(row.policy) === keyOf(today.policy);
  const adopt = (row: Row): ReactNode => (
    <Action
      className={row.policy === advised?.policy ? "primary" : undefined}
      waiting={stale}
      run={() => sendWithUndo("adoptAdvice", { productId: product.id, policy: row.policy }, done)}
    >
      {t("Adopt")}
      <span className="unseen"> {row.name}</span>
    </Action>
  );
  return [
    { heading: t("Saves a year"), figure: true, cell: (row) => !isToday(row) && amounts.money(today.cost - row.cost) },
    { heading: t("Steel saved"), figure: true, cell: (row) => !isToday(row) && amounts.steel(today.waste - row.waste) },
    { heading: t("Adopt"), unseen: true, figure: true, cell: (row) => !isToday(row) && adopt(row) },
  ];
}

/** Today's first, and no policy twice. */
export const rowsOf = (rows: Row[]): Row[] =>
  rows.filter((row, at) => rows.findIndex(({ policy }) => keyOf(policy) === keyOf(row.policy)) === at);
