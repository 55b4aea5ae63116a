import { KG_PER, massUnit, priceUnit, type LengthUnit } from "../../model/units";
import { t } from "../../words/t";
import { centsOf, type Purchase } from "../../workshop/buying/records";
import { lengthCell, type Table } from "./tables";

/** A row for each line, which names its order too, so that a supplier can read it in as it is. */
export function purchaseTable({ number, supplier, due, currency, lines }: Purchase, unit: LengthUnit): Table {
  const mass = massUnit(unit);
  const headings = [
    t("Order@@purchase"),
    t("Supplier"),
    t("Delivery"),
    t("Product"),
    t("Length ({unit})", { unit }),
    t("Bars"),
    `${t("Weight")} (${mass})`,
  ];
  const rows = lines.map((line) => {
    const { name, length, count, kg, price } = line;
    const [weight, cents] = [kg === null ? "" : Number(((kg * count) / KG_PER[mass]).toFixed(1)), centsOf(line, count)];
    const per = priceUnit(price?.per ?? "kg", unit);
    const money = [
      ...(price ? [Number((price.amount * per.times).toFixed(6)), per.name] : ["", ""]),
      cents === null ? "" : cents / 100,
    ];
    return [number, supplier, { date: due }, name, lengthCell(length, unit), count, weight, ...money];
  });
  return {
    name: number,
    rows: [
      [...headings, t("Price ({currency})", { currency }), t("Per@@unit"), t("Amount ({currency})", { currency })],
      ...rows,
    ],
  };
}
