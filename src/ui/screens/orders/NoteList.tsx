import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { accountsTable } from "../../../files/write/accounts";
import { listAccountRows, listNotes, type Period } from "../../../storage/deliveries";
import { t } from "../../../words/t";
import type { Delivery } from "../../../workshop/delivery/records";
import { dayOf } from "../../../workshop/ids";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { DayField } from "../../kit/controls/DayField";
import { Empty } from "../../kit/controls/Empty";
import { Menu } from "../../kit/controls/Menu";
import { heatAddress, noteColumns } from "../../parts/delivery/note-columns";
import { tableItems } from "../../parts/export/tables";
import { ask, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";

function month(back: number): Period {
  const now = new Date();
  const day = (later: number, date: number): string =>
    dayOf(new Date(now.getFullYear(), now.getMonth() - back + later, date, 12).getTime());
  return { from: day(0, 1), to: day(1, 0) };
}

const WHOSE: Column<Delivery>[] = [
  {
    heading: t("Order"),
    sortBy: ({ order }) => order,
    cell: ({ order, orderId }) => (
      <Link className="unbroken" href={`/orders/${orderId}`}>
        {order}
      </Link>
    ),
  },
  {
    heading: t("Customer"),
    sortBy: ({ customer }) => customer,
    cell: ({ customer, reference }) => [customer, reference].filter(Boolean).join(" · "),
  },
];

function HeatForm(): ReactNode {
  const [, go] = useLocation();
  const [heat, setHeat] = useState("");
  return (
    <form
      className="row push"
      onSubmit={(event) => {
        event.preventDefault();
        if (heat.trim()) go(heatAddress(heat.trim()));
      }}
    >
      <input
        aria-label={t("Heat")}
        placeholder={t("Heat")}
        size={14}
        required
        value={heat}
        onChange={({ target }) => setHeat(target.value)}
      />
      <button type="submit">{t("Trace@@verb")}</button>
    </form>
  );
}

/** The delivery notes of a period, and their lines for the accounts. */
export function NoteList(): ReactNode {
  const format = useFormat();
  const [period, setPeriod] = useState(() => month(0));
  const { from, to } = period;
  const { limit, more } = usePaging();
  const notes = useLive(() => ask(listNotes, period, limit), [period, limit]);
  const exports = tableItems(
    t("Delivered lines"),
    t("Delivered lines {from} to {to}", { from, to }),
    format,
    async () => [accountsTable(await ask(listAccountRows, period), format.unit)],
  );
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Delivery notes")}</h1>
        <Link href="/orders">{t("All orders")}</Link>
        <HeatForm />
      </div>
      <section className="card stack">
        <div className="row period">
          <DayField label={t("From@@date")} required value={from} onChange={(day) => setPeriod({ from: day, to })} />
          <DayField label={t("To@@date")} required value={to} onChange={(day) => setPeriod({ from, to: day })} />
          <button type="button" onClick={() => setPeriod(month(1))}>
            {t("Last month")}
          </button>
          <button type="button" onClick={() => setPeriod(month(0))}>
            {t("This month")}
          </button>
          <span className="push">
            <Menu
              label={t("Export for the accounts")}
              items={exports.map((item) => ({ ...item, disabled: !notes?.length }))}
            />
          </span>
        </div>
        {notes?.length === 0 && (
          <Empty
            title={from > to ? t("The period ends before it begins") : t("No delivery notes in this period")}
            hint={t("Choose other days, or open an order that is ready and press Deliver.")}
          />
        )}
        {notes && notes.length > 0 && (
          <DataTable
            label={t("Delivery notes")}
            columns={noteColumns(format, ...WHOSE)}
            rows={notes}
            keyOf={({ id }) => id}
            all
          />
        )}
        {more(notes)}
      </section>
    </div>
  );
}
