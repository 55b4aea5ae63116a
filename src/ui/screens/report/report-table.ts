import type { Table } from "../../../files/write/tables";
import { STEEL, type ProductFigures, type Steel } from "../../../workshop/report/figures";

export const STEEL_HEADINGS: Record<keyof Steel, string> = {
  opening: "Rack at start",
  bought: "Bought",
  corrected: "Corrections",
  pieces: "Sold as pieces",
  scrapped: "Scrapped",
  closing: "Rack at end",
};

/** A row for each month and product, oldest first, with numbers that a spreadsheet can add up. */
export function reportTable(
  months: readonly { month: string; rows: ProductFigures[] }[],
  { mass, kgPerUnit, currency }: { mass: string; kgPerUnit: number; currency: string },
): Table {
  const headings = [
    "Month",
    "Product",
    ...[mass, currency].flatMap((unit) => STEEL.map((key) => `${STEEL_HEADINGS[key]} (${unit})`)),
    "Saw hours",
    `Saved by pooling (${currency})`,
    `Saved by pooling (${mass})`,
    "Quotes won",
    `Quotes won (${currency})`,
    "Quotes lost",
    `Quotes lost (${currency})`,
  ];
  const rows = months
    .toReversed()
    .flatMap(({ month, rows: products }) =>
      products.map((row) => [
        { date: `${month}-01` },
        row.product.name,
        ...STEEL.map((key) => row.mass[key]),
        ...STEEL.map((key) => row.cents[key] / 100),
        Math.round(row.seconds / 36) / 100,
        row.savedCents / 100,
        Math.round(row.savedKg / kgPerUnit),
        row.won,
        row.wonCents / 100,
        row.lost,
        row.lostCents / 100,
      ]),
    );
  return { name: "Report", rows: [headings, ...rows] };
}
