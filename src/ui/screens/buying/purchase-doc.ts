import { sumBy } from "../../../model/sum";
import { priceUnit } from "../../../model/units";
import { speech, t } from "../../../words/t";
import { centsOf, type Purchase, type PurchaseLine } from "../../../workshop/buying/records";
import { dayOf } from "../../../workshop/ids";
import type { Settings } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";
import { linesOf, type Doc } from "../../parts/paper/document";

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
    [t("Weight"), weightOf(lines, format)],
    [t("Total before tax"), amountOf(lines, currency, format)],
  ];
  return {
    title: t("Purchase order"),
    number,
    party: supplier,
    language: speech().language,
    stamp: { open: undefined, received: undefined, closed: t("Closed short"), cancelled: t("Cancelled") }[
      purchase.state
    ],
    company,
    addresses: [
      { heading: t("Supplier"), text: linesOf(supplier, purchase.address) },
      { heading: t("Deliver to"), text: linesOf(company.name, company.address) },
    ],
    facts: [
      [t("Date"), format.day(dayOf(purchase.createdAt))],
      [t("Delivery date"), format.day(purchase.due)],
      [t("Attention"), purchase.contact ?? ""],
      [t("Our account number"), purchase.account ?? ""],
    ],
    columns: [
      { heading: t("Product"), grows: true },
      ...[t("Length"), t("Bars"), t("Weight"), t("Price"), t("Amount")].map((heading) => ({ heading, figure: true })),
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
      {
        text: t(
          "Please confirm the prices and delivery date, and quote our order number and each heat number on the delivery note.",
        ),
        small: true,
      },
    ],
  };
}
