import type { Cell } from "../sheet";
import { lengthCell, type Table } from "./tables";
import type { LengthUnit } from "../../model/units";
import type { AccountRow } from "../../workshop/delivery/accounts";
import { heatsIn } from "../../workshop/delivery/records";

const KINDS: Record<AccountRow["kind"], string> = {
  pieces: "Pieces",
  free: "Free line",
  minimum: "Minimum charge",
  discount: "Discount",
  balance: "Price change",
  tax: "Tax",
};

function pieceCells({ line, reversal, name }: AccountRow, unit: LengthUnit): Cell[] {
  if (!line) return [name, "", "", "", "", ""];
  const count = reversal ? -line.quantity : line.quantity;
  const kg = line.kgEach === null ? "" : Number((line.kgEach * count).toFixed(2));
  const heats = heatsIn(line).flatMap(({ heat }) => heat || []);
  return [line.product, line.mark, lengthCell(line.length, unit), count, kg, heats.join(", ")];
}

/** Net and tax have a column each, so that either adds up. It is English for everyone, as a program reads it in. */
export const accountsTable = (rows: readonly AccountRow[], unit: LengthUnit): Table => ({
  name: "Delivered lines",
  rows: [
    [
      "Date",
      "Delivery note",
      "Voided",
      "Order",
      "Customer",
      "Account",
      "Reference",
      "Kind",
      "Description",
      "Mark",
      `Length (${unit})`,
      "Quantity",
      "Weight (kg)",
      "Heat",
      "Net",
      "Tax",
      "Currency",
    ],
    ...rows.map((row): Cell[] => {
      const { day, note, reversal, kind, amount } = row;
      return [
        { date: day },
        note.number,
        reversal ? "reversal" : "",
        note.order,
        note.customer,
        note.account ?? "",
        note.reference,
        KINDS[kind],
        ...pieceCells(row, unit),
        ...(kind === "tax" ? ["", amount / 100] : [amount / 100, ""]),
        note.currency,
      ];
    }),
  ],
});
