import { expect, it } from "vitest";
import { read as readAs } from "../testing/lists";

const read = (text) => readAs(text, {}, "past");
const line = { product: "IPE 200 S235JR", length: 2400, quantity: 8, tight: false, date: "2025-03-17" };

it.each([
  "Date;Product;Length;Quantity\n2025-03-17;IPE 200 S235JR;2400;8",
  "Order;Order date;Customer;Product;Qty;Length (m)\n45012;17/03/2025;Example;IPE 200 S235JR;8;2.4",
  "Auftragsdatum;Profil;Länge;Anzahl\n17.03.2025;IPE 200 S235JR;2400;8",
  "17.03.2025;IPE 200 S235JR;2400;8\n17.03.2025;IPE 200 S235JR;2400;8",
])("reads dated rows: %j", (text) => {
  const { lines, questions } = read(text);
  expect([lines[0], questions]).toMatchObject([line, []]);
});

it("leaves out a row without a date, and says so", () => {
  const { lines, skipped } = read("Date;Length;Quantity\n2025-03-17;2400;8\n;1200;2");
  expect([lines.length, skipped]).toMatchObject([1, [{ row: 3, reason: "No date" }]]);
  expect(read("8 x 2400").skipped[0].reason).toMatch(/need a table/);
});
