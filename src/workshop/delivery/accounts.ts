// What the accounts are told. A row is never taken back: a void note is reversed on the day that it is voided.
import type { Charge, DeliveredLine, Delivery } from "./records";

export interface AccountRow {
  day: string;
  note: Delivery;
  /** It takes back a row of a void note. */
  reversal: boolean;
  kind: "pieces" | "tax" | Charge["kind"];
  /** Of a free line. */
  name: string;
  line?: DeliveredLine;
  /** In cents. */
  amount: number;
}

function rowsOf(note: Delivery): AccountRow[] {
  const common = { note, reversal: false, name: "" };
  const rows = [
    ...note.lines.map((line): AccountRow => ({ ...common, day: note.day, kind: "pieces", line, amount: line.amount })),
    ...[note, ...note.later].flatMap(({ day, charges, tax }): AccountRow[] => [
      ...charges.map((charge) => ({ ...common, day, ...charge })),
      ...(tax === 0 ? [] : [{ ...common, day, kind: "tax" as const, amount: tax }]),
    ]),
  ];
  const { voided } = note;
  return voided
    ? [...rows, ...rows.map((row) => ({ ...row, day: voided.day, reversal: true, amount: 0 - row.amount }))]
    : rows;
}

/** The rows of these notes from one day to another, both included, by day and note. */
export const accountRows = (notes: readonly Delivery[], from = "", to = "9"): AccountRow[] =>
  notes
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .flatMap(rowsOf)
    .filter(({ day }) => day >= from && day <= to)
    .sort((a, b) => a.day.localeCompare(b.day));
