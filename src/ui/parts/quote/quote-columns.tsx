import { Link } from "wouter";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import type { Quote } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";
import type { Column } from "../../kit/controls/DataTable";
import { Whose } from "./Whose";

const piecesIn = ({ parts }: Quote): number => sumBy(parts, ({ lines }) => sumBy(lines, (line) => line.quantity));

/** Where a quote opens: among the orders, once it is one. */
export const addressOf = ({ id, status }: Pick<Quote, "id" | "status">): string =>
  `${["accepted", "released", "done"].includes(status) ? "/orders" : "/quotes"}/${id}`;

/** The columns of any list of quotes or orders. Each opens under the address `base`, or else at its own. */
export const quoteColumns = (base: string | null, format: Format): Column<Quote>[] => [
  {
    heading: t("Number"),
    sortBy: ({ number }) => number,
    cell: (quote) => (
      <Link className="unbroken" href={base ? `${base}/${quote.id}` : addressOf(quote)}>
        {quote.number || t("Draft")}
      </Link>
    ),
  },
  {
    heading: t("Customer"),
    sortBy: ({ customer }) => customer,
    cell: (quote) => <Whose quote={quote} />,
  },
  { heading: t("Pieces"), figure: true, sortBy: piecesIn, cell: (quote) => format.number(piecesIn(quote)) },
  {
    heading: t("Total"),
    figure: true,
    sortBy: ({ price }) => price?.total,
    cell: ({ price }) => price && format.money(price.total, price.currency),
  },
  {
    heading: t("Due"),
    sortBy: ({ due }) => due,
    cell: ({ due }) => <span className="unbroken">{format.day(due)}</span>,
  },
];
