import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { parseJob } from "../../model/job-file";
import { planOf } from "../../model/plan";
import { LENGTH_UNITS } from "../../model/units";
import { customerTable } from "../customers/customer-table";
import { exportWords } from "../export-words";
import { openBytes } from "../open/open";
import { readList } from "../read/read-list";
import { read } from "../testing/lists";
import { SPOKEN, speakIn } from "../testing/spoken";
import { writeCsv } from "./csv";
import { purchaseTable } from "./purchase";
import { orderTable, planTable, stockTable } from "./tables";
import { writeXlsx } from "./xlsx";

afterEach(() => speakIn("en"));

const text = fc.oneof(
  fc.constantFrom(
    "",
    "=A1",
    "<b>",
    "007",
    "'x",
    "'=A1",
    "''007",
    "+1",
    "-",
    "@a",
    "Total",
    " a ",
    "a\nb",
    "1/2",
    '="x"',
    "_x0041_",
    "a;b,c\td",
    "Länge",
  ),
  fc.string({ unit: "grapheme", maxLength: 6 }),
  fc.string(),
);
const length = fc.oneof(
  ...[1, 1e3, 1e6, 396_875, 25_400].map((step) =>
    fc.integer({ min: 1, max: Math.min(2e9, Math.floor(1e12 / step)) }).map((n) => (n * step) / 1e6),
  ),
  fc.constantFrom(1255, 100.125, 123.45),
);
const shared = {
  product: fc.constantFrom("", "IPE 200 S355JR", "ROHR 60.3x3.2", "L 2x2x1/4"),
  length,
  quantity: fc.integer({ min: 1, max: 1e6 }),
};
const date = fc
  .date({ min: new Date("2000-01-01"), max: new Date("2099-01-01"), noInvalidDate: true })
  .map((day) => day.toISOString().slice(0, 10));
const angle = fc.oneof(
  fc.constantFrom(0, 45, -45, 1.125),
  fc.integer({ min: -75_000, max: 75_000 }).map((n) => n / 1000),
);
const angles = fc.tuple(angle, angle).filter((ends) => ends.some(Boolean));
const mitre = fc.oneof(
  fc.constantFrom({}, { compound: true }),
  fc.record({ angles }),
  fc.record({ angles, plane: fc.constant("flange") }),
);
const LISTS = [
  ["cuts", orderTable, { ...shared, tight: fc.boolean(), mark: text, note: text, mitre }],
  [
    "stock",
    stockTable,
    {
      ...shared,
      quantity: fc.option(shared.quantity),
      offcut: fc.boolean(),
      location: text,
      heat: text,
      date: fc.option(date),
    },
  ],
];
const FORMATS = [
  ["CSV", 300, async (table, locale) => new TextEncoder().encode(writeCsv(table, locale))],
  [".xlsx", 50, async (table) => new Uint8Array(await (await writeXlsx([table])).arrayBuffer())],
];

const PAIRS = SPOKEN.flatMap((writer) => SPOKEN.map((reader) => [writer, reader]));

for (const [kind, toTable, fields] of LISTS) {
  test.each(FORMATS)(`exported ${kind as string} import again unchanged from %s`, async (_, numRuns, write) => {
    const unit = fc.constantFrom(...LENGTH_UNITS);
    await fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.record(fields).map(({ mitre: keys, ...line }) => Object.assign(line, keys)),
          { minLength: 1, maxLength: 5 },
        ),
        unit,
        unit,
        fc.constantFrom("en-US", "fr", "de", "de-CH"),
        fc.constantFrom(...PAIRS),
        async (lines, written, assumed, locale, [writer, reader]) => {
          speakIn(writer);
          const { sheets } = await openBytes(await write(toTable(lines, written), locale));
          speakIn(reader);
          const reading = readList(sheets[0], kind, { unit: assumed });
          expect([reading.questions, reading.doubts, reading.skipped]).toEqual([[], [], []]);
          expect(reading.lines).toEqual(lines.map((line, at) => Object.assign({ row: at + 2 }, line)));
        },
      ),
      { seed: 1, numRuns },
    );
  });
}

const piece = { product: "IPE 200", length: 1530.5, quantity: 2, tight: false, mark: "Total", note: "" };
const PIECES = [
  { ...piece, tight: true, note: "cancelled" },
  { ...piece, angles: [45, -30] },
  { ...piece, angles: [45, 45], plane: "flange" },
  { ...piece, product: "", compound: true },
];
const lot = { product: "IPE 200", length: 6000, quantity: 1, offcut: false, location: "A", heat: "H1", date: null };
const LOTS = [
  { ...lot, quantity: null, date: "2027-03-04" },
  { ...lot, length: 1250, offcut: true, number: "R-00012" },
];
const CUSTOMER = {
  name: "Example Stairs",
  account: "0042",
  address: "1 Mill Lane\nLeeds",
  deliveries: ["Gate 2", "Site B"],
  contact: "Goods in",
  phone: "0113 496 0000",
  email: "goods@example.com",
  language: "fr",
  taxNumber: "GB123456789",
  taxPercent: 5.5,
  terms: "30 days",
  discountPercent: 0.5,
};

test.each(PAIRS)("what is exported in %s is read whole in %s", async (writer, reader) => {
  speakIn(writer);
  const pieces = orderTable(PIECES, "mm");
  const orders = { ...pieces, rows: pieces.rows.map((row, at) => row.concat(at ? ["Q-1", "X"] : exportWords().whose)) };
  expect(pieces.rows[0][1]).toBe({ en: "Length (mm)", fr: "Longueur (mm)", de: "Länge (mm)" }[writer]);
  const bought = [{ name: "IPE 200", length: 6000, count: 3, kg: null, price: null }];
  const lists = [
    ["cuts", pieces, PIECES],
    ["cuts", orders, PIECES],
    ["stock", stockTable(LOTS, "m"), LOTS],
    ["customers", customerTable([CUSTOMER]), [CUSTOMER]],
    [
      "stock",
      purchaseTable({ number: "P-1", supplier: "X", due: "2027-03-04", currency: "EUR", lines: bought }, "mm"),
      [{ ...lot, quantity: 3, location: "", heat: "", date: "2027-03-04" }],
    ],
  ];
  speakIn(reader);
  for (const [kind, table, lines] of lists)
    for (const [, , write] of FORMATS) {
      const reading = readList((await openBytes(await write(table, writer))).sheets[0], kind);
      expect([reading.questions, reading.doubts, reading.skipped]).toEqual([[], [], []]);
      expect(reading.lines).toEqual(lines.map((line, at) => Object.assign({ row: at + 2 }, line)));
    }
});

test("a purchase order has a real date, and beside feet its weight and price are by the pound", () => {
  // 26 lb a foot, at 0.62 a pound.
  const price = { amount: 0.62 / 0.45359237, per: "kg" };
  const lines = [{ name: "W 12x26", length: 6096, count: 3, kg: 20 * 26 * 0.45359237, price }];
  const table = purchaseTable({ number: "P-1", supplier: "X", due: "2027-03-04", currency: "USD", lines }, "in");
  expect(writeCsv(table, "en").trim().split("\r\n")).toEqual([
    "Order,Supplier,Delivery,Product,Length (in),Bars,Weight (lb),Price (USD),Per,Amount (USD)",
    "P-1,X,2027-03-04,W 12x26,240,3,1560,0.62,lb,967.2",
  ]);
});

test("spaces after the delimiters are no part of a mark, under an export's headings either", () => {
  const { lines } = read("Product; Length (mm); Quantity; Tolerance; Mark; Note\nIPE 200; 2400; 8; normal; B1; Gate");
  expect(lines).toMatchObject([{ length: 2400, quantity: 8, mark: "B1", note: "Gate" }]);
});

test("a spreadsheet finds no formula and no number in users' text", () => {
  expect(writeCsv({ name: "", rows: [["=A1", "007", "<b>", "x;=A1", 1.5]] }, "en")).toBe(
    `\uFEFF'=A1,'007,<b>,"x;=A1",1.5\r\n`,
  );
});

test("a plan lists each cut, and what is unplaced", () => {
  const job = parseJob({
    name: "IPE 200",
    stock: [{ length: 6000 }],
    pieces: [{ length: 2500, quantity: 5, mark: "B1" }],
  });
  const plan = planOf(job, "best", [{ stock: 0, pieces: [0, 0], bundles: [2] }]);
  expect(planTable([{ job, plan }], "m").rows.slice(1)).toEqual([
    ["IPE 200", 1, 2, "×2", 6, "new", 1, "B1", 2.5, "normal", 2, 1, "scrap"],
    ["IPE 200", 1, "", "", "", "", 2, "B1", 2.5, "normal", 2, "", ""],
    ["IPE 200", "unplaced", "", "", "", "", "", "B1", 2.5, "normal", 1, "", ""],
  ]);
});

test("a plan gives each piece's angles as it lies", () => {
  const job = parseJob({
    stock: [{ length: 6000 }],
    pieces: [{ length: 1530, quantity: 2, angles: [45, -45] }],
    section: { depth: 60, turns: "all" },
  });
  const lying = [
    [45, -45],
    [-45, 45],
  ];
  const plan = planOf(job, "best", [{ stock: 0, pieces: [0, 0], bundles: [1], angles: lying }]);
  expect(planTable([{ job, plan }], "mm").rows.map((row) => row.slice(-4, -2))).toEqual([
    ["Head angle", "Tail angle"],
    ...lying,
  ]);
});
