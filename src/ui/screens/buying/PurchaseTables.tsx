import type { ReactNode } from "react";
import { Link } from "wouter";
import { sumBy } from "../../../model/sum";
import type { PurchaseView } from "../../../storage/buying";
import { t } from "../../../words/t";
import { centsOf, type Purchase } from "../../../workshop/buying/records";
import { dayOf } from "../../../workshop/ids";
import { useFormat, type Format } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { useToday } from "../../parts/delivery/use-today";
import { listed, STATES } from "./words";

const columnsFor = (format: Format): Column<Purchase>[] => [
  {
    heading: t("Number"),
    sortBy: ({ number }) => number,
    cell: ({ id, number }) => <Link href={`/buying/${id}`}>{number}</Link>,
  },
  { heading: t("Supplier"), sortBy: ({ supplier }) => supplier, cell: ({ supplier }) => supplier },
  {
    heading: t("Ordered on"),
    sortBy: ({ createdAt }) => createdAt,
    cell: ({ createdAt }) => format.day(dayOf(createdAt)),
  },
  {
    heading: t("Amount"),
    figure: true,
    cell({ lines, currency }) {
      const amounts = lines.map((line) => centsOf(line, Math.max(0, line.count - line.struck)));
      return amounts.includes(null) ? "" : format.money(sumBy(amounts, Number), currency);
    },
  },
];

const nextDay = ({ lines }: PurchaseView): string | undefined =>
  lines.flatMap(({ arrives }) => arrives ?? []).sort()[0];

function Expected(purchase: PurchaseView): ReactNode {
  const [format, today] = [useFormat(), useToday()];
  const [day, late] = [nextDay(purchase), purchase.lines.flatMap((line) => line.late)];
  if (!day) return <span className="badge warn">{t("here, but not booked in")}</span>;
  return (
    <>
      {format.day(day)} {day < today && <span className="badge warn">{t("overdue")}</span>}
      {late.length > 0 && <p className="fault small">{t("Too late for {orders}", { orders: listed(late) })}</p>}
    </>
  );
}

export function OpenPurchases({ purchases }: { purchases: PurchaseView[] }): ReactNode {
  const format = useFormat();
  const columns: Column<PurchaseView>[] = [
    ...columnsFor(format),
    {
      heading: t("Bars to come"),
      figure: true,
      cell: ({ lines }) => format.number(sumBy(lines, (line) => line.awaited)),
    },
    { heading: t("Expected"), sortBy: nextDay, cell: (purchase) => <Expected {...purchase} /> },
  ];
  return (
    <section className="card stack buying-orders">
      <h2>{t("On order")}</h2>
      <DataTable label={t("On order")} columns={columns} rows={purchases} keyOf={({ id }) => id} />
    </section>
  );
}

export function PastPurchases({ purchases, children }: { purchases: Purchase[]; children: ReactNode }): ReactNode {
  const columns: Column<Purchase>[] = [
    ...columnsFor(useFormat()),
    { heading: t("State"), cell: ({ state }) => <span className="badge">{STATES[state]}</span> },
  ];
  return (
    <section className="card stack buying-orders">
      <h2>{t("Earlier purchase orders")}</h2>
      <DataTable label={t("Earlier purchase orders")} columns={columns} rows={purchases} keyOf={({ id }) => id} all />
      {children}
    </section>
  );
}
