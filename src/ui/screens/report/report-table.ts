import type { Table } from "../../../files/write/tables";
import { t } from "../../../words/t";
import { STEEL, type ProductFigures, type Steel } from "../../../workshop/report/figures";

export const STEEL_HEADINGS: Record<keyof Steel, string> = {
  opening: t("Opening stock"),
  bought: t("Bought"),
  corrected: t("Corrections"),
  pieces: t("Sold as pieces"),
  scrapped: t("Scrapped"),
  closing: t("Closing stock"),
};

/** A row for each month and product, oldest first, with numbers that a spreadsheet can add up. */
export function reportTable(
  months: readonly { month: string; rows: ProductFigures[] }[],
  { mass, currency }: { mass: string; currency: string },
): Table {
  const headings = [
    t("Month"),
    t("Product"),
    ...[mass, currency].flatMap((unit) => STEEL.map((key) => `${STEEL_HEADINGS[key]} (${unit})`)),
    t("Saw hours"),
    `${t("Saved by pooling")} (${currency})`,
    `${t("Saved by pooling")} (${mass})`,
    t("Quotes won"),
    `${t("Quotes won")} (${currency})`,
    t("Quotes lost"),
    `${t("Quotes lost")} (${currency})`,
  ];
  const rows = months
    .toReversed()
    .flatMap(({ month, rows: products }) =>
      products.map((row) => [
        { date: `${month}-01` },
        row.product.name,
        ...STEEL.map((key) => row.mass[key]),
        ...STEEL.map((key) => row.cents[key] / 100),
        row.seconds / 3600,
        row.savedCents / 100,
        row.savedMass,
        row.won,
        row.wonCents / 100,
        row.lost,
        row.lostCents / 100,
      ]),
    );
  return { name: t("Report"), rows: [headings, ...rows] };
}
