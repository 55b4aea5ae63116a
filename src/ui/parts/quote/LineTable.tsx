import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Price, QuoteLine, QuotePart } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { LineEnds } from "./LineEnds";

interface LineTableProps {
  part: QuotePart;
  price: Price;
  more?: Column<QuoteLine>[];
}

/** The lines of one product once they are fixed, with their prices. */
export function LineTable({ part, price, more = [] }: LineTableProps): ReactNode {
  const format = useFormat();
  const priced = price.parts.find(({ productId }) => productId === part.productId);
  const amounts = new Map(priced?.lines.map((line) => [line.id, line]));
  // An old price has no whole cents for a piece, and would not multiply out.
  const each: Column<QuoteLine> = {
    heading: t("Unit price"),
    figure: true,
    cell: ({ id }) => format.money(amounts.get(id)?.each ?? 0, price.currency),
  };
  const columns: Column<QuoteLine>[] = [
    { heading: t("Length"), figure: true, sortBy: ({ length }) => length, cell: ({ length }) => format.length(length) },
    { heading: t("Quantity"), figure: true, cell: ({ quantity }) => format.number(quantity) },
    {
      heading: t("Mark and note"),
      cell: (line) => (
        <>
          {[line.mark, line.tight && t("tight tolerance"), line.note].filter(Boolean).join(" · ")}
          <LineEnds line={line} />
        </>
      ),
    },
    ...(priced?.lines.every((line) => line.each !== undefined) ? [each] : []),
    { heading: t("Price"), figure: true, cell: ({ id }) => format.money(amounts.get(id)?.amount ?? 0, price.currency) },
    ...more,
  ];
  return (
    <DataTable
      label={t("Lines of {name}", { name: priced?.name })}
      columns={columns}
      rows={part.lines}
      keyOf={({ id }) => id}
    />
  );
}
