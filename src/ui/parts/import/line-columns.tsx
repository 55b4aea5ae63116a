import type { ReactNode } from "react";
import type { Lines, ListKind, PriceLine } from "../../../files/lines";
import { isTight } from "../../../model/mitre";
import { priceUnit } from "../../../model/units";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";
import type { Column } from "../../kit/controls/DataTable";
import { describeAngles } from "../drawing/mitre-text";
import { PiecePicture } from "../drawing/PiecePicture";

type Row<Kind extends ListKind> = Lines[Kind] & { row: number };

function priceText({ amount, per }: NonNullable<PriceLine["price"]>, format: Format): string {
  const { name, times } = priceUnit(per, format.unit);
  return t("{price} per {unit}", { price: format.number(amount * times, 6), unit: name });
}

/** On a narrow screen the table scrolls, rather than break a name into letters. */
export const textCell = (text?: string): ReactNode => text && <div className="import-text">{text}</div>;

const listed = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join(" · ");

/** The lines of a list as they will be taken. */
export function lineColumns<Kind extends ListKind>(
  kind: Kind,
  format: Format,
  lines: Row<Kind>[],
): Column<Row<Kind>>[] {
  const first: Column<{ row: number; product: string; length: number | null }>[] = [
    { heading: t("Row"), figure: true, cell: ({ row }) => row },
    { heading: t("Product"), cell: ({ product }) => textCell(product) },
    {
      heading: t("Length"),
      figure: true,
      sortBy: ({ length }) => length ?? undefined,
      cell: ({ length }) => length !== null && format.length(length),
    },
  ];
  const quantity: Column<Row<"cuts" | "stock" | "past">> = {
    heading: t("Quantity"),
    figure: true,
    sortBy: (line) => line.quantity ?? undefined,
    cell: (line) => (line.quantity === null ? t("unlimited") : format.number(line.quantity)),
  };
  const ends: Column<Row<"cuts">> = {
    heading: t("Ends"),
    cell: (line) => (
      <span className={line.compound ? undefined : "import-mitre"}>
        {line.angles && <PiecePicture angles={line.angles} />} {describeAngles(line, format) || t("square@@cut")}
      </span>
    ),
  };
  const percent = (value?: number): string => (value === undefined ? "" : format.percent(value / 100, 3));
  const own: { [Each in ListKind]: Column<Row<Each>>[] } = {
    cuts: [
      ...first,
      quantity,
      ...(lines.some((line) => "angles" in line || "compound" in line) ? [ends] : []),
      { heading: t("Tolerance"), cell: (line) => (isTight(line) ? t("tight@@tolerance") : t("normal@@tolerance")) },
      { heading: t("Mark"), cell: ({ mark }) => mark },
      { heading: t("Note"), cell: ({ note }) => textCell(note) },
    ],
    stock: [
      ...first,
      quantity,
      {
        heading: t("Kind"),
        cell: ({ offcut, number = "" }) => `${offcut ? t("offcut") : t("new@@bar")} ${number}`.trim(),
      },
      { heading: t("Location"), cell: ({ location }) => location },
      { heading: t("Heat"), cell: ({ heat }) => heat },
      { heading: t("Arrives"), cell: ({ date }) => date && format.day(date) },
    ],
    past: [
      ...first,
      quantity,
      { heading: t("Date"), sortBy: ({ date }) => date, cell: ({ date }) => format.day(date) },
    ],
    customers: [
      { heading: t("Row"), figure: true, cell: ({ row }) => row },
      { heading: t("Name"), sortBy: ({ name }) => name, cell: ({ name, account }) => textCell(listed(name, account)) },
      { heading: t("Address"), cell: ({ address }) => textCell(address?.replaceAll("\n", ", ")) },
      { heading: t("Deliver to"), cell: ({ deliveries }) => textCell(listed(...deliveries).replaceAll("\n", ", ")) },
      {
        heading: t("Contact"),
        cell: ({ contact, phone, email, language }) => textCell(listed(contact, phone, email, language)),
      },
      { heading: t("Tax"), cell: ({ taxNumber, taxPercent }) => listed(taxNumber, percent(taxPercent)) },
      { heading: t("Terms"), cell: ({ terms }) => terms },
      { heading: t("Discount"), figure: true, cell: ({ discountPercent }) => percent(discountPercent) },
    ],
    prices: [
      ...first,
      {
        heading: t("Price"),
        figure: true,
        cell: ({ price }) => price && priceText(price, format),
      },
      {
        heading: t("Weight"),
        figure: true,
        cell: ({ kgPerMetre }) => kgPerMetre !== null && format.massPerLength(kgPerMetre),
      },
    ],
  };
  return own[kind];
}
