import type { Lines, ListKind, PriceLine } from "../../../files/lines";
import { isTight } from "../../../model/mitre";
import { priceUnit } from "../../../model/units";
import type { Format } from "../../kit/common/format";
import type { Column } from "../../kit/controls/DataTable";
import { describeAngles } from "../drawing/mitre-text";
import { PiecePicture } from "../drawing/PiecePicture";

type Row<Kind extends ListKind> = Lines[Kind] & { row: number };

function priceText({ amount, per }: NonNullable<PriceLine["price"]>, format: Format): string {
  const { name, times } = priceUnit(per, format.unit);
  return `${format.number(amount * times, 6)} per ${name}`;
}

const listed = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join(" · ");

/** The lines of a list as they will be taken. */
export function lineColumns<Kind extends ListKind>(
  kind: Kind,
  format: Format,
  lines: Row<Kind>[],
): Column<Row<Kind>>[] {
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
  const quantity: Column<Row<"cuts" | "stock" | "past">> = {
    heading: "Quantity",
    figure: true,
    sortBy: (line) => line.quantity ?? undefined,
    cell: (line) => (line.quantity === null ? "any" : format.number(line.quantity)),
  };
  const ends: Column<Row<"cuts">> = {
    heading: "Ends",
    cell: (line) => (
      <span className={line.compound ? undefined : "import-mitre"}>
        {line.angles && <PiecePicture angles={line.angles} />} {describeAngles(line, format) || "square"}
      </span>
    ),
  };
  const percent = (value?: number): string => (value === undefined ? "" : format.percent(value / 100, 3));
  const own: { [Each in ListKind]: Column<Row<Each>>[] } = {
    cuts: [
      ...first,
      quantity,
      ...(lines.some((line) => "angles" in line || "compound" in line) ? [ends] : []),
      { heading: "Tolerance", cell: (line) => (isTight(line) ? "tight" : "normal") },
      { heading: "Mark", cell: ({ mark }) => mark },
      { heading: "Note", cell: ({ note }) => note },
    ],
    stock: [
      ...first,
      quantity,
      { heading: "Kind", cell: ({ offcut, number = "" }) => `${offcut ? "offcut" : "new"} ${number}`.trim() },
      { heading: "Location", cell: ({ location }) => location },
      { heading: "Heat", cell: ({ heat }) => heat },
      { heading: "Arrives", cell: ({ date }) => date && format.day(date) },
    ],
    past: [...first, quantity, { heading: "Date", sortBy: ({ date }) => date, cell: ({ date }) => format.day(date) }],
    customers: [
      { heading: "Row", figure: true, cell: ({ row }) => row },
      { heading: "Name", sortBy: ({ name }) => name, cell: ({ name, account }) => listed(name, account) },
      { heading: "Address", cell: ({ address }) => address?.replaceAll("\n", ", ") },
      { heading: "Deliver to", cell: ({ deliveries }) => listed(...deliveries).replaceAll("\n", ", ") },
      { heading: "Contact", cell: ({ contact, phone, email, language }) => listed(contact, phone, email, language) },
      { heading: "Tax", cell: ({ taxNumber, taxPercent }) => listed(taxNumber, percent(taxPercent)) },
      { heading: "Terms", cell: ({ terms }) => terms },
      { heading: "Discount", figure: true, cell: ({ discountPercent }) => percent(discountPercent) },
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
