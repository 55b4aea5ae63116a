import type { Lines, ListKind, PriceLine } from "../../files/lines";
import { priceUnit } from "../../model/units";
import type { Format } from "../common/format";
import type { Column } from "../controls/DataTable";

type Row<Kind extends ListKind> = Lines[Kind] & { row: number };

function priceText({ amount, per }: NonNullable<PriceLine["price"]>, format: Format): string {
  const { name, times } = priceUnit(per, format.unit);
  return `${format.number(amount * times, 6)} per ${name}`;
}

/** The lines of a list as they will be taken. */
export function lineColumns<Kind extends ListKind>(kind: Kind, format: Format): Column<Row<Kind>>[] {
  const first: Column<{ row: number; product: string; length: number | null }>[] = [
    { heading: "Row", figure: true, cell: ({ row }) => row },
    { heading: "Product", cell: ({ product }) => product },
    {
      heading: "Length",
      figure: true,
      sortBy: ({ length }) => length ?? undefined,
      cell: ({ length }) => length !== null && format.length(length),
    },
  ];
  const quantity: Column<Row<"cuts" | "stock">> = {
    heading: "Quantity",
    figure: true,
    sortBy: (line) => line.quantity ?? undefined,
    cell: (line) => (line.quantity === null ? "any" : format.number(line.quantity)),
  };
  const own: { [Each in ListKind]: Column<Row<Each>>[] } = {
    cuts: [
      ...first,
      quantity,
      { heading: "Tolerance", cell: ({ tight }) => (tight ? "tight" : "normal") },
      { heading: "Mark", cell: ({ mark }) => mark },
      { heading: "Note", cell: ({ note }) => note },
    ],
    stock: [
      ...first,
      quantity,
      { heading: "Kind", cell: ({ offcut }) => (offcut ? "offcut" : "new") },
      { heading: "Location", cell: ({ location }) => location },
      { heading: "Heat", cell: ({ heat }) => heat },
      { heading: "Arrives", cell: ({ date }) => date && format.day(date) },
    ],
    prices: [
      ...first,
      {
        heading: "Price",
        figure: true,
        cell: ({ price }) => price && priceText(price, format),
      },
      {
        heading: "Weight",
        figure: true,
        cell: ({ kgPerMetre }) => kgPerMetre !== null && format.massPerLength(kgPerMetre),
      },
    ],
  };
  return own[kind];
}
