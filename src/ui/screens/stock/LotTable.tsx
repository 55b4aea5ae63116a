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
  if (arrives === null) return "here";
  return (
    <>
      <span className={toBuy ? "badge warn" : "badge"}>
        {toBuy ? "to buy by" : "due"} {format.day(arrives)}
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
  const [opened, open] = useState<(Row & { to: "Change" | "Receive" | "Label" }) | null>(null);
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
  const button = (row: Row, to: "Change" | "Receive" | "Label"): ReactNode => (
    <button type="button" className="quiet" onClick={() => open({ ...row, to })}>
      {to}
    </button>
  );
  const figure = (heading: string, key: "count" | "reserved" | "free"): Column<Row> => ({
    heading,
    figure: true,
    sortBy: ({ lot }) => lot[key],
    cell: ({ lot }) => (
      <span title={key === "reserved" ? lot.orders.join(", ") : undefined}>{format.number(lot[key])}</span>
    ),
  });
  const text = (heading: string, of: (lot: LotLevel) => string): Column<Row> => ({
    heading,
    sortBy: ({ lot }) => of(lot),
    cell: ({ lot }) => of(lot),
  });
  const named: Column<Row> = {
    heading: t("Product"),
    sortBy: ({ product }) => product.name,
    cell: ({ product }) => <Link href={`/stock/${product.id}`}>{product.name}</Link>,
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
    { heading: t("Arrival"), sortBy: ({ lot }) => lot.arrives ?? "", cell: (row) => <Arrival {...row} /> },
    {
      heading: t("Actions"),
      unseen: true,
      figure: true,
      cell: (row) =>
        purchaseOf(row) ?? (
          <>
            {mayChange && row.lot.toBuy && row.product.office === null && <Link href="/buying">{t("Order")}</Link>}
            {row.lot.number && button(row, "Label")}
            {mayChange && row.product.office === null && row.lot.arrives !== null && button(row, "Receive")}
            {mayChange && row.product.office === null && button(row, "Change")}
          </>
        ),
    },
  ];
  return (
    <div ref={ref}>
      <DataTable
        label={label}
        columns={columns}
        rows={rows}
        keyOf={({ lot }) => lot.id}
        isCurrent={({ lot }) => lot.id === current}
        all={current !== undefined}
      />
      {opened?.to === "Label" && (
        <Labels labels={[offcutLabel(opened.product.name, opened.lot, format)]} onClose={close} />
      )}
      {opened && opened.to !== "Label" && (
        <LotDialog product={opened.product} lot={opened.lot} receiving={opened.to === "Receive"} onClose={close} />
      )}
    </div>
  );
}
