import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { Table } from "../../../files/write/tables";
import { sumBy } from "../../../model/sum";
import { traceHeat } from "../../../storage/deliveries";
import { t } from "../../../words/t";
import type { Trace, TracedOrder } from "../../../workshop/delivery/trace";
import type { Lot } from "../../../workshop/records";
import { useFormat, type Format } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Empty } from "../../kit/controls/Empty";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "../../parts/export/tables";
import { ask, useLive } from "../../parts/records/database";
import { nameOfLot } from "./lot-name";

/** From the address as it stands: the router decodes only some of the signs that a heat can hold. */
function heatInAddress(): string {
  const spelt = location.hash.replace(/^#?\/orders\/heat\//, "");
  try {
    return decodeURIComponent(spelt);
  } catch {
    return spelt;
  }
}

const FEW_MARKS = 8;

const unnoted = ({ sawn, notes }: TracedOrder): number => Math.max(0, sawn - sumBy(notes, ({ pieces }) => pieces));

const orderColumns = (format: Format): Column<TracedOrder>[] => [
  { heading: t("Customer"), sortBy: ({ customer }) => customer, cell: ({ customer }) => customer },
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
    heading: t("Marks"),
    cell: ({ marks }) =>
      marks.length <= FEW_MARKS ? (
        marks.join(", ")
      ) : (
        <details>
          <summary>{t("{count, plural, one {# mark} other {# marks}}", { count: marks.length })}</summary>
          {marks.join(", ")}
        </details>
      ),
  },
  {
    heading: t("Delivered@@pieces"),
    cell: ({ notes }) =>
      notes.map(({ note, pieces }) => (
        <div key={note.id} className="unbroken">
          <Link href={`/orders/note/${note.id}`}>{note.number}</Link> · {format.day(note.day)} ·{" "}
          {t("{count, plural, one {# piece} other {# pieces}}", { count: pieces })}
        </div>
      )),
  },
  {
    heading: t("Sawn, no delivery note"),
    figure: true,
    cell: (order) => unnoted(order) > 0 && format.number(unnoted(order)),
  },
];

const lotColumns = ({ products }: Trace, format: Format): Column<Lot>[] => [
  {
    heading: t("Product"),
    cell: ({ productId }) => (
      <Link href={`/stock/${productId}`}>{products.find(({ id }) => id === productId)?.name}</Link>
    ),
  },
  { heading: t("Lot"), cell: (lot) => nameOfLot(lot, format) },
  { heading: t("Bars"), figure: true, cell: ({ count }) => format.number(count) },
  {
    heading: t("Location"),
    cell: ({ location, arrives }) => (arrives ? t("Expected on {day}", { day: format.day(arrives) }) : location),
  },
];

const tableOf = (heat: string, orders: TracedOrder[]): Table => ({
  name: t("Heat trace"),
  rows: [
    [t("Heat"), t("Customer"), t("Order"), t("Marks of the order"), t("Delivery note"), t("Date"), t("Pieces")],
    ...orders.flatMap((one) => {
      const whose = [heat, one.customer, one.order, one.marks.join(", ")];
      const noted = one.notes.map(({ note, pieces }) => [...whose, note.number, { date: note.day }, pieces]);
      return unnoted(one) > 0 ? [...noted, [...whose, "", "", unnoted(one)]] : noted;
    }),
  ],
});

/** Everyone who got steel of one heat, and what is left of it. */
export function HeatPage(): ReactNode {
  const [format, [address]] = [useFormat(), useLocation()];
  const heat = heatInAddress();
  const found = useLive(async () => ({ address, ...(await ask(traceHeat, heat)) }), [address]);
  const trace = found?.address === address ? found : undefined;
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Heat {heat}", { heat })}</h1>
        <Link href="/orders/notes">{t("Delivery notes")}</Link>
        {trace && trace.orders.length > 0 && (
          <span className="push">
            <Menu
              label={t("Export")}
              items={tableItems(t("Heat trace"), t("Heat {heat}", { heat }), format, () => [
                tableOf(heat, trace.orders),
              ])}
            />
          </span>
        )}
      </div>
      {trace?.products.length === 0 && (
        <Empty
          title={t("There is no such heat")}
          hint={t("Check its spelling against the certificate, or the lots in Stock.")}
        />
      )}
      {trace && trace.products.length > 0 && (
        <>
          <section className="card stack">
            <h2>{t("Who got it")}</h2>
            {trace.orders.length === 0 ? (
              <p className="muted">{t("None of it has been sawn for an order.")}</p>
            ) : (
              <DataTable
                label={t("Who got it")}
                columns={orderColumns(format)}
                rows={trace.orders}
                keyOf={({ orderId }) => orderId}
              />
            )}
            {trace.orders.some((order) => unnoted(order) > 0) && (
              <p className="muted small">{t("Pieces without a delivery note are still here, or left without one.")}</p>
            )}
          </section>
          <section className="card stack">
            <h2>{t("Still in stock")}</h2>
            {trace.lots.length === 0 ? (
              <p className="muted">{t("None of it is left.")}</p>
            ) : (
              <DataTable
                label={t("Still in stock")}
                columns={lotColumns(trace, format)}
                rows={trace.lots}
                keyOf={({ id }) => id}
              />
            )}
          </section>
        </>
      )}
    </div>
  );
}
