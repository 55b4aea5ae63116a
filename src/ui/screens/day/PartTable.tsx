import type { ReactNode } from "react";
import { Link } from "wouter";
import { t } from "../../../words/t";
import { savingOf } from "../../../workshop/quotes/price";
import type { DayPart } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { useRun } from "./run";
import { isUnpriced } from "./Saving";
import { Searching } from "./Searching";

function State({ part: { productId, name, plan, planned, finished } }: { part: DayPart }): ReactNode {
  const search = useRun((run) => run.searching[productId]);
  const running = useRun((run) => run.life !== null);
  if (search) return <Searching label={t("Searching {name}", { name })} {...search} />;
  if (planned.unplaced > 0)
    return (
      <span className="badge bad">
        {t("{count, plural, one {# piece} other {# pieces}} without a bar", { count: planned.unplaced })}
      </span>
    );
  if (!finished) return <span className="muted">{running ? t("waiting") : t("unfinished")}</span>;
  return plan ? <span className="badge good">{t("pooled")}</span> : <span className="badge">{t("as quoted")}</span>;
}

/** The products of a day plan, dearest first, each with its saving and its search. */
export function PartTable({
  parts,
  current,
  currency,
}: {
  parts: DayPart[];
  current?: string;
  currency: string;
}): ReactNode {
  const format = useFormat();
  const figure = (
    heading: string,
    of: (part: DayPart) => number,
    show: (value: number, part: DayPart) => string,
  ): Column<DayPart> => ({
    heading,
    figure: true,
    sortBy: of,
    cell: (part) => show(of(part), part),
  });
  const money = (cents: number, part: DayPart): string =>
    isUnpriced(part) && part.quoted.cents === 0 ? "–" : format.money(cents, currency);
  const columns: Column<DayPart>[] = [
    {
      heading: t("Product"),
      sortBy: ({ name }) => name,
      cell: ({ productId, name }) => <Link href={`/day/${productId}`}>{name}</Link>,
    },
    figure(t("Total cost"), ({ planned }) => planned.cents, money),
    figure(t("Saves"), (part) => savingOf([part]).cents, money),
    figure(
      t("Bars"),
      ({ planned }) => planned.bars,
      (bars) => format.number(bars),
    ),
    { heading: t("Plan"), cell: (part) => <State part={part} /> },
  ];
  return (
    <section className="card beside day-parts">
      <DataTable
        label={t("Products")}
        columns={columns}
        rows={parts}
        keyOf={(part) => part.productId}
        isCurrent={(part) => part.productId === current}
      />
    </section>
  );
}
