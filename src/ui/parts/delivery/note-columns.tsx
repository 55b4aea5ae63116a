import { Link } from "wouter";
import { t } from "../../../words/t";
import { kgOn, piecesOn, type Delivery } from "../../../workshop/delivery/records";
import type { Format } from "../../kit/common/format";
import type { Column } from "../../kit/controls/DataTable";

export const heatAddress = (heat: string): string => `/orders/heat/${encodeURIComponent(heat)}`;

/** The columns of any list of delivery notes. `more` stand after the date. */
export const noteColumns = (format: Format, ...more: Column<Delivery>[]): Column<Delivery>[] => [
  {
    heading: t("Number"),
    sortBy: ({ number }) => number,
    cell: ({ id, number, voided }) => (
      <span className="unbroken">
        <Link href={`/orders/note/${id}`}>{number}</Link>{" "}
        {voided && <span className="badge bad">{t("Void@@state")}</span>}
      </span>
    ),
  },
  {
    heading: t("Date"),
    sortBy: ({ day }) => day,
    cell: ({ day }) => <span className="unbroken">{format.day(day)}</span>,
  },
  ...more,
  { heading: t("Pieces"), figure: true, cell: (note) => format.number(piecesOn(note)) },
  { heading: t("Weight"), figure: true, cell: (note) => kgOn(note) !== null && format.mass(kgOn(note)!) },
];
