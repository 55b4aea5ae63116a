import { sumBy } from "../../../model/sum";
import { priceUnit } from "../../../model/units";
import { centsOf, type Purchase, type PurchaseLine } from "../../../workshop/buying/records";
import { dayOf } from "../../../workshop/ids";
import type { Settings } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";
import type { Doc } from "../../parts/paper/document";

export function priceOf({ price }: PurchaseLine, currency: string, { locale, unit }: Format): string {
  if (!price) return "";
  const { name, times } = priceUnit(price.per, unit);
  return `${(price.amount * times).toLocaleString(locale, { style: "currency", currency, maximumFractionDigits: 4 })}/${name}`;
}

/** Of the bars as ordered. Empty unless every line has a price. */
export function amountOf(lines: readonly PurchaseLine[], currency: string, format: Format): string {
  const amounts = lines.map((line) => centsOf(line, line.count));
  return amounts.includes(null) ? "" : format.money(sumBy(amounts, Number), currency);
}

const weightOf = (lines: readonly PurchaseLine[], format: Format): string =>
  lines.some(({ kg }) => kg === null) ? "" : format.mass(sumBy(lines, ({ kg, count }) => kg! * count));

export function purchaseDoc(purchase: Purchase, company: Settings["company"], format: Format): Doc {
  const { number, supplier, lines, currency } = purchase;
  const sums: Doc["sums"] = [
    ["Weight", weightOf(lines, format)],
    ["Total before tax", amountOf(lines, currency, format)],
  ];
  return {
    title: "Purchase order",
    number,
    party: supplier,
    stamp: { open: undefined, received: undefined, closed: "Closed short", cancelled: "Cancelled" }[purchase.state],
    company,
    addresses: [
      { heading: "Supplier", text: supplier },
      { heading: "Deliver to", text: [company.name, company.address].filter(Boolean).join("\n") },
    ],
    facts: [
      ["Date", format.day(dayOf(purchase.createdAt))],
      ["Delivery on", format.day(purchase.due)],
    ],
    columns: [
      { heading: "Product", grows: true },
      ...["Length", "Bars", "Weight", "Price", "Amount"].map((heading) => ({ heading, figure: true })),
    ],
    groups: [
      {
        rows: lines.map((line) => [
          line.name,
          format.length(line.length),
          format.number(line.count),
          weightOf([line], format),
          priceOf(line, currency, format),
          amountOf([line], currency, format),
        ]),
      },
    ],
    sums: sums.filter(([, value]) => value !== ""),
    paragraphs: [
      { text: purchase.note },
      { text: "Please give this number and each heat on the delivery note.", small: true },
    ],
  };
}
