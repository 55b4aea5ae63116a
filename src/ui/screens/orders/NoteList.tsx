import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { accountsTable } from "../../../files/write/accounts";
import { listAccountRows, listNotes, type Period } from "../../../storage/deliveries";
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
    heading: "Order",
    sortBy: ({ order }) => order,
    cell: ({ order, orderId }) => (
      <Link className="unbroken" href={`/orders/${orderId}`}>
        {order}
      </Link>
    ),
  },
  {
    heading: "Customer",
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
        aria-label="Heat"
        placeholder="Heat"
        size={14}
        required
        value={heat}
        onChange={({ target }) => setHeat(target.value)}
      />
      <button type="submit">Trace</button>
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
  const exports = tableItems("Delivered lines", `Delivered lines ${from} to ${to}`, format, async () => [
    accountsTable(await ask(listAccountRows, period), format.unit),
  ]);
  return (
    <div className="page">
      <div className="row">
        <h1>Delivery notes</h1>
        <Link href="/orders">All orders</Link>
        <HeatForm />
      </div>
      <section className="card stack">
        <div className="row period">
          <DayField label="From" required value={from} onChange={(day) => setPeriod({ from: day, to })} />
          <DayField label="To" required value={to} onChange={(day) => setPeriod({ from, to: day })} />
          <button type="button" onClick={() => setPeriod(month(1))}>
            Last month
          </button>
          <button type="button" onClick={() => setPeriod(month(0))}>
            This month
          </button>
          <span className="push">
            <Menu
              label="Export for the accounts"
              items={exports.map((item) => ({ ...item, disabled: !notes?.length }))}
            />
          </span>
        </div>
        {notes?.length === 0 && (
          <Empty
            title={from > to ? "The period ends before it begins" : "No delivery notes in this period"}
            hint="Choose other days, or open an order that is ready and press Deliver."
          />
        )}
        {notes && notes.length > 0 && (
          <DataTable
            label="Delivery notes"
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
