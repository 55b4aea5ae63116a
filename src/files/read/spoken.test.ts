import { afterEach, expect, test } from "vitest";
import { said } from "../../words/t";
import { openBytes, openText } from "../open/open";
import { readOrder } from "../order/read-order";
import { read } from "../testing/lists";
import { SPOKEN, speakIn } from "../testing/spoken";

afterEach(() => speakIn("en"));

/** All of a reading that is not put into words. */
const substance = ({ lines, skipped, questions, doubts, notices, signature }) => ({
  signature,
  lines: lines.map((line) => ({ ...line, note: Boolean(line.note) })),
  skipped: skipped.map(({ row }) => row),
  answers: [...questions, ...doubts].map(({ id, options }) => [id, options.map(({ choices }) => choices)]),
  notices: notices.length,
});

const wording = ({ skipped, questions, doubts, notices }) => [
  ...skipped.map(({ reason }) => reason),
  ...[...questions, ...doubts].map(({ text }) => text),
  ...notices,
];

test.each([
  ["a remark that multiplies", "All 3 times\nLength;Qty\n2400;2"],
  ["a remark that names the grade", "all in S355\nIPE 200\n2 x 2400"],
  ["rows that cannot be read", "Length;Qty\n2400;2\nabc;3\n1200;\n-5;1\n900;2.5x"],
  ["an unknown tolerance", "Length;Qty;Tolerance\n2400;2;class B"],
  ["a figure with either mark", "Length;Qty\n1.250 m;2\n1,5 m;1\n2.5 m;1\n12.500;1"],
  ["two columns of lengths", "Length;Length;Qty\n2400;2300;2"],
  ["mitres", "Length;Qty;Angle 1;Angle 2\n2400;2;45;45\n1200;1;?;45"],
  ["a wrong total", "Length;Qty\n2400;2\n1200;3\nTotal;9"],
  ["a price with no basis", "Product;Price\nIPE 200;1,05", "prices"],
  ["a discount", "Name;Discount\nExample Stairs;0.05\nExample Gates;200", "customers"],
])("%s is read alike in every language, and told in each", (_, text, kind = "cuts") => {
  const [english, ...others] = SPOKEN.map((language) => {
    speakIn(language);
    return read(text, {}, kind);
  });
  expect(wording(english)).not.toEqual([]);
  for (const other of others) {
    expect(substance(other)).toEqual(substance(english));
    expect(wording(other).filter((words) => wording(english).includes(words))).toEqual([]);
  }
});

test("an order says in French why a file gave no row", () => {
  speakIn("fr");
  const parts = [{ file: "a.csv", place: 0, sheet: openText("Length;Qty\n2400;0").sheets[0] }];
  expect(readOrder({ parts, unread: [] }, "cuts", {}).unread[0].reason).toMatch(/^La ligne 2 .*La quantité/);
});

test("a damaged file's own cause is told in German", async () => {
  speakIn("de");
  const blank =
    "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>endobj\ntrailer<</Root 1 0 R>>";
  await expect(openBytes(new TextEncoder().encode(blank))).rejects.toThrow(/^Das PDF .*Scan/);
});

test.each(SPOKEN)("the examples in the import dialog are read whole in %s", (language) => {
  speakIn(language);
  const examples = {
    cuts: "IPE 200 S235JR\n8 x 2400 B1\n3 x 1.75 m",
    stock: "Product;Length;Quantity;Location\nIPE 200 S235JR;12000;10;Rack A",
    past: "Date;Product;Length;Quantity\n2025-03-17;IPE 200 S235JR;2400;8",
    prices: "Product;Price per kg;kg/m\nIPE 200 S235JR;1.05;22.4",
    customers: "Name;Address;Contact;Discount\nExample Stairs;1 Mill Lane;Goods in;5",
  };
  const readings = Object.entries(examples).map(([kind, text]) => read(said(text), {}, kind));
  expect(readings.flatMap(({ columns }) => columns.filter(({ role }) => role === "ignore"))).toEqual([]);
  expect(readings.map(({ lines }) => lines.at(-1))).toMatchObject([
    { length: 1750, quantity: 3 },
    { length: 12_000, quantity: 10 },
    { date: "2025-03-17", length: 2400 },
    { price: { amount: 1.05, per: "kg" }, kgPerMetre: 22.4 },
    { discountPercent: 5 },
  ]);
});
