import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { STEEL, type Figures } from "../../../workshop/report/figures";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { STEEL_HEADINGS } from "./report-table";

export interface Row extends Figures {
  key: string;
  name: ReactNode;
}

interface Props {
  /** What a row is: a month or a product. */
  heading: string;
  rows: Row[];
  total: Figures;
  measure: "mass" | "cents";
  mass: string;
  currency: string;
}

/** The steel, which adds up from left to right, and then the saw and the quotes. */
export function ReportTables({ heading, rows, total, measure, mass, currency }: Props): ReactNode {
  const format = useFormat();
  const money = (cents: number): string => format.money(cents, currency);
  const steel = (amount: number): string =>
    measure === "cents" ? money(amount) : `${format.number(amount)}\u00A0${mass}`;
  const figure = (name: string, cell: (row: Row) => ReactNode): Column<Row> => ({ heading: name, figure: true, cell });
  const first: Column<Row> = { heading, cell: (row) => row.name };
  const table = (label: string, columns: Column<Row>[]): ReactNode => (
    <section className="card stack report-table">
      <h2>{label}</h2>
      <DataTable
        label={label}
        columns={[first, ...columns]}
        rows={[{ ...total, key: "", name: t("Total") }, ...rows]}
        keyOf={({ key }) => key || "total"}
      />
    </section>
  );
  const scrapShare = ({ [measure]: { pieces, scrapped } }: Row): string =>
    pieces + scrapped > 0 ? format.percent(scrapped / (pieces + scrapped)) : "";
  return (
    <>
      {table(t("Steel"), [
        ...STEEL.map((key) => figure(STEEL_HEADINGS[key], (row) => steel(row[measure][key]))),
        figure(t("Scrap rate"), scrapShare),
      ])}
      {table(t("Saw and quotes"), [
        figure(t("Saw hours"), ({ seconds }) => format.number(seconds / 3600, 2)),
        figure(t("Saved by pooling"), ({ savedCents }) => money(savedCents)),
        figure(t("Steel saved"), ({ savedMass }) => `${format.number(savedMass)}\u00A0${mass}`),
        figure(t("Quotes won"), ({ won }) => format.number(won)),
        figure(t("Value won"), ({ wonCents }) => money(wonCents)),
        figure(t("Quotes lost"), ({ lost }) => format.number(lost)),
        figure(t("Value lost"), ({ lostCents }) => money(lostCents)),
      ])}
    </>
  );
}
