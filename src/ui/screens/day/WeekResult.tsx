import type { ReactNode } from "react";
import { Link } from "wouter";
import type { WeekPlan } from "../../../advice/week/search";
import type { Costing } from "../../../advice/week/week";
import { t } from "../../../words/t";
import type { Waiting, WeekBooks } from "../../../workshop/day/week";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Stat } from "../../kit/controls/Stat";
import { roughMass, roughMoney } from "../../parts/plan/cost-unit";
import { LoadChart } from "./LoadChart";
import { insteadOf, sawTime } from "./words";

const WEEKS_A_YEAR = 50;
const STUCK = { late: t("steel arrives too late"), owed: t("has pieces without a bar") };

type Row = Waiting & { day: number };

export function WeekOrders({
  week: { orders, stuck, dates, books },
  plan,
}: {
  week: WeekBooks;
  plan: WeekPlan;
}): ReactNode {
  const format = useFormat();
  const rows: Row[] = [
    ...stuck.map((order) => ({ ...order, day: order.last })),
    ...orders.map((order, at) => ({ ...order, day: plan.best.days[at]! })),
  ];
  const productsOf = ({ products }: Row): string => products.map((at) => books[at]!.product.name).join(", ");
  const columns: Column<Row>[] = [
    {
      heading: t("Cut on"),
      sortBy: ({ day }) => day,
      cell: ({ day }) => (dates[day] ? format.day(dates[day]) : t("later")),
    },
    {
      heading: t("Order"),
      sortBy: ({ number }) => number,
      cell: ({ id, number }) => <Link href={`/orders/${id}`}>{number}</Link>,
    },
    { heading: t("Customer"), sortBy: ({ customer }) => customer, cell: ({ customer }) => customer },
    { heading: t("Products"), sortBy: productsOf, cell: productsOf },
    { heading: t("Due"), sortBy: ({ due }) => due, cell: ({ due }) => format.day(due) },
    {
      heading: t("Note"),
      unseen: true,
      cell({ stuck: why, day, last, due }) {
        if (why) return <span className="badge bad">{STUCK[why]}</span>;
        if (due < dates[day]!) return <span className="badge warn">{t("overdue")}</span>;
        return day < last && <span className="badge good">{t("brought forward")}</span>;
      },
    },
  ];
  return (
    <section className="card week-orders">
      <DataTable
        label={t("The week's orders")}
        columns={columns}
        rows={rows.sort((a, b) => a.day - b.day)}
        keyOf={({ id }) => id}
      />
    </section>
  );
}

export function WeekResult({ week, plan }: { week: WeekBooks; plan: WeekPlan }): ReactNode {
  const format = useFormat();
  const { asDue, best } = plan;
  const saved = (key: keyof Costing): number => asDue.total[key] - best.total[key];
  const money = (cents: number): string => format.money(cents, week.settings.currency);
  const hours = (seconds: number): string => `${format.number(seconds / 3600, 1)} h`;
  const stat = (name: string, key: keyof Costing, show: (value: number) => string): ReactNode => (
    <Stat name={name} value={show(saved(key))} detail={insteadOf(show(best.total[key]), show(asDue.total[key]))} />
  );
  const overloaded = week.days.flatMap(({ seconds }, day) =>
    best.load[day]! > seconds + 1 ? { date: week.dates[day]!, by: best.load[day]! - seconds } : [],
  );
  return (
    <>
      {overloaded.map(({ date, by }) => (
        <p key={date} className="note warn">
          {t("{date} is overloaded by {hours}. Add saw hours, or agree a later due date for an order.", {
            date: format.day(date),
            hours: hours(Math.max(by, 360)),
          })}
        </p>
      ))}
      <section className="card stack" aria-label={t("Saving@@money")}>
        <h2>{t("Compared with cutting each order on its due date")}</h2>
        <dl className="stats">
          {stat(t("Money saved"), "cents", money)}
          {stat(t("Steel saved"), "kg", format.mass)}
          {stat(t("Saw time saved"), "seconds", (seconds) => sawTime(seconds, format))}
          <Stat
            name={t("Saves a year")}
            value={roughMoney(WEEKS_A_YEAR * saved("cents"), week.settings.currency, format)}
            detail={t("and {steel}, if {weeks} weeks were like this one", {
              steel: roughMass(WEEKS_A_YEAR * saved("kg"), format),
              weeks: WEEKS_A_YEAR,
            })}
          />
        </dl>
        <p className="muted small">
          {t("The real saving is often smaller, as one day's offcuts could have been used on the next.")}
        </p>
        <LoadChart week={week} plan={plan} />
      </section>
    </>
  );
}
