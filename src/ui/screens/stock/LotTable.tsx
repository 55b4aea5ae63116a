import { useEffect, useRef, useState, type ReactNode } from "react";
import { Link } from "wouter";
import { listOpenPurchases } from "../../../storage/buying";
import { t } from "../../../words/t";
import type { Product } from "../../../workshop/records";
import type { LotLevel } from "../../../workshop/stock/stock";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { offcutLabel } from "../../parts/paper/label-text";
import { Labels } from "../../parts/paper/Labels";
import { ask, useLive } from "../../parts/records/database";
import { useMay } from "../../parts/sharing/sharing";
import { LotDialog } from "./LotDialog";

type Row = { product: Product; lot: LotLevel };

const ACTIONS = { change: t("Change"), receive: t("Receive"), label: t("Label@@print one") };
type Opened = keyof typeof ACTIONS;

interface LotTableProps {
  label: string;
  rows: Row[];
  /** The id of a lot to point out. */
  current?: string;
  /** The lots are of several products. */
  mixed?: boolean;
}

function Arrival({ lot: { arrives, toBuy, lateFor } }: Row): ReactNode {
  const format = useFormat();
  if (arrives === null) return t("here");
  return (
    <>
      <span className={toBuy ? "badge warn" : "badge"}>
        {toBuy ? t("buy by {day}", { day: format.day(arrives) }) : t("expected {day}", { day: format.day(arrives) })}
      </span>
      {lateFor.length > 0 && (
        <p className="fault small">{t("Too late for {lateFor}", { lateFor: lateFor.join(", ") })}</p>
      )}
    </>
  );
}

export function LotTable({ label, rows, current, mixed = false }: LotTableProps): ReactNode {
  const format = useFormat();
  const ref = useRef<HTMLDivElement>(null);
  const [opened, open] = useState<(Row & { to: Opened }) | null>(null);
  const mayChange = useMay("updateLot");
  const close = (): void => open(null);
  useEffect(() => {
    ref.current!.querySelector(".current")?.scrollIntoView({ block: "nearest" });
  }, [current]);

  const purchases = useLive(() => ask(listOpenPurchases));
  // Bars on a purchase order are received and changed there.
  function purchaseOf({ lot }: Row): ReactNode {
    const purchase = purchases?.find(({ lines }) => lines.some(({ lotIds }) => lotIds.includes(lot.id)));
    if (!purchase || lot.arrives === null) return null;
    return mayChange ? <Link href={`/buying/${purchase.id}`}>{purchase.number}</Link> : purchase.number;
  }
  const button = (row: Row, to: Opened): ReactNode => (
    <button type="button" className="quiet" onClick={() => open({ ...row, to })}>
      {ACTIONS[to]}
    </button>
  );
  const figure = (heading: string, key: "count" | "reserved" | "free"): Column<Row> => ({
    heading,
    figure: true,
    sortBy: ({ lot }) => lot[key],
    cell: ({ lot }) => (
      <>
        {format.number(lot[key])}
        {key === "reserved" && lot.orders.length > 0 && (
          <p className="muted small" title={lot.orders.join(", ")}>
            {lot.orders[0]}
            {lot.orders.length > 1 && ` +${lot.orders.length - 1}`}
          </p>
        )}
      </>
    ),
  });
  const text = (heading: string, of: (lot: LotLevel) => string): Column<Row> => ({
    heading,
    sortBy: ({ lot }) => of(lot),
    cell: ({ lot }) => <span className="stock-code">{of(lot)}</span>,
  });
  const named: Column<Row> = {
    heading: t("Product"),
    sortBy: ({ product }) => product.name,
    cell: ({ product }) => <Link href={`/stock/${product.id}`}>{product.name}</Link>,
  };
  const arrival: Column<Row> = {
    heading: t("Arrival"),
    sortBy: ({ lot }) => lot.arrives ?? "",
    cell: (row) => <Arrival {...row} />,
  };
  const columns: Column<Row>[] = [
    ...(mixed ? [named] : []),
    {
      heading: t("Length"),
      figure: true,
      sortBy: ({ lot }) => lot.length,
      cell: ({ lot }) => format.length(lot.length),
    },
    figure(t("Bars"), "count"),
    figure(t("Reserved"), "reserved"),
    figure(t("Free"), "free"),
    ...(mixed
      ? []
      : [
          text(t("Offcut"), (lot) => lot.number),
          text(t("Location"), (lot) => lot.location),
          text(t("Heat"), (lot) => lot.heat),
        ]),
    ...(rows.some(({ lot }) => lot.arrives !== null) ? [arrival] : []),
    {
      heading: t("Actions"),
      unseen: true,
      figure: true,
      cell: (row) =>
        purchaseOf(row) ?? (
          <>
            {mayChange && row.lot.toBuy && row.product.office === null && (
              <Link href="/buying">{t("Order@@verb")}</Link>
            )}
            {row.lot.number && button(row, "label")}
            {mayChange && row.product.office === null && row.lot.arrives !== null && button(row, "receive")}
            {mayChange && row.product.office === null && button(row, "change")}
          </>
        ),
    },
  ];
  return (
    <div ref={ref} className="stock-lots">
      <DataTable
        label={label}
        columns={columns}
        rows={rows}
        keyOf={({ lot }) => lot.id}
        isCurrent={({ lot }) => lot.id === current}
        all={current !== undefined}
      />
      {opened?.to === "label" && (
        <Labels labels={[offcutLabel(opened.product.name, opened.lot, format)]} onClose={close} />
      )}
      {opened && opened.to !== "label" && (
        <LotDialog product={opened.product} lot={opened.lot} receiving={opened.to === "receive"} onClose={close} />
      )}
    </div>
  );
}
