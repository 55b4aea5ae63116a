import { expect, test } from "vitest";
import { brief, read } from "../testing/lists";
import { choose } from "./reading";

test.each([
  ["2400 x 8", "8×2400"],
  ["12 off 2400", "12×2400"],
  ["2400mm - 12 off", "12×2400"],
  ["2400 mm 12x", "12×2400"],
  ["3 pcs IPE 200 à 2,40 m", "3×2400 IPE 200"],
  ["4 barres de 2m40 en UPN 120, tolérance réduite", "4×2400 UPN 120 tight"],
  ["5 Stk. Rohr 60,3x3,2 S235JR L=1250", "5×1250 ROHR 60.3x3.2 S235JR"],
  ["Pos. 3: 2 Stück HEB 140, Länge 3200 mm", "2×3200 HEB 140"],
  ["1. 8 x 2400\n2) 6 x 900", "8×2400; 6×900"],
  ["- 4 x SHS 40x40x3 x 1500", "4×1500 SHS 40x40x3"],
  ["4x 40x40x3 1500 long", "4×1500 40x40x3"],
  ["4 x 40x40x3 @ 1500", "4×1500 40x40x3"],
  ["6 off L50x50x5x6000", "6×6000 L 50x50x5"],
  ["2 x Flat 50x5x400", "2×400 FLAT 50x5"],
  ["IPE 200 2400 mm", "1×2400 IPE 200"],
  ["IPE 200 x 24", ""],
  ["50x50x5 SHS 4 @ 900\n50x50x5 angle 2 @ 900", "4×900 SHS 50x50x5; 2×900 ANGLE 50x50x5"],
  ["254x146x31 UB S355\n2 @ 4100\n150x75 PFC 3 x 2.2m", "2×4100 UB 254x146x31 S355; 3×2200 PFC 150x75"],
  ["80 x 8 flat, 20 pcs 250mm", "20×250 FLAT 80x8"],
  ["12 x 900 flat 50x5", "12×900 FLAT 50x5"],
  ["12 x 50 x 50 angle 2400", ""],
  [
    "6 tubes carrés de 30x30x2 lg 900\n1 tube carré 30x30x2 lg 500",
    "6×900 TUBE CARRÉ 30x30x2; 1×500 TUBE CARRÉ 30x30x2",
  ],
  ["5 ronds de 20 en 1500", "5×1500 ROND 20"],
  ["8 Stk QR 60x4 1500 lg", "8×1500 QR 60x4"],
  ["QRO 40x40x3 S235JR\n12 Stück à 1,25 m", "12×1250 QRO 40x40x3 S235JR"],
  ["4 Stk QR 100 x 100 x 6,3 x 1500\n2 x QR 200x10x900", "4×1500 QR 100x100x6.3; 2×900 QR 200x10"],
  ["4 Stk 2900 mm Pos. 1\n3 x 4150 (rep 2)", "4×2900; 3×4150"],
  ["IPE 200 2400 mm Pos. 12", "1×2400 IPE 200"],
  ["3 x Pos. 2", ""],
  ["QR 40/40/3\n2 x 900\nQR 40/40/2,5\n3 x 900", "2×900 QR 40/40/3; 3×900 QR 40/40/2.5"],
  ["4 Stk Winkel 50/50/5 x 1500\nRechteckrohr 120/60/4\n2 x 800", "4×1500 WINKEL 50/50/5; 2×800 RECHTECKROHR 120/60/4"],
  ["L 50/5\n6 x 2000", "6×2000 L 50/5"],
  ["3 x 600 rond 20 C45\n2 x 600 rond 20", "3×600 ROND 20 C45; 2×600 ROND 20"],
  ["IPE 200\n4 x 2400\nZ 140/2\n3 x 1800", "?product"],
  ["IPE 200\n4 x 2400\nHandlauf\n3 x 1800", "?product"],
  ["Hello\nIPE 200\n4 x 2400\n3 x 1800\nThanks", "4×2400 IPE 200; 3×1800 IPE 200"],
  ["IPE 200 S235\n4 x 2400\nin S355\n2 x 900", "4×2400 IPE 200 S235; 2×900 IPE 200 S355"],
  ["2 x IPE 220 at 6m cut in half", "?wording"],
  ["Please quote, length, quantity\n8 x 2,4 m\n6 x 1750", "8×2400; 6×1750"],
  ["8 x 2,4 m, 3 x 1,2 m", "8×2400; 3×1200"],
  ["8 x 2400 IPE 200\n2 x 700 Z-section", "?product"],
  ["IPE 200:\n8 x 2400\nHandrail:\n2 x 700", "?product"],
  ["IPE 200:\n8 x 2400 rafters\nHEA 160, 2 lengths:\n2 x 700", "8×2400 IPE 200; 2×700 HEA 160"],
  ["2 x 1m5", ""],
  [`2 x 1 1/2" pipe 48"`, ""],
  ["Order 4711: 3 pcs", "?wording"],
  ["C101: 2 x 900", "2×900"],
  ["4 x 40 x 40 x 3 x 1500", ""],
  ["Lengths in cm\n8 x 240\nLengths in mm\n2 x 900", "8×2400; 2×900"],
  ["IPE200 8x2400", "8×2400 IPE 200"],
  ["2 x HE 200 A 3500", "2×3500 HEA 200"],
  ["3 x HE200B 3500", "3×3500 HEB 200"],
  ["3 x Ø20 x 450", "3×450 Ø 20"],
  ["3 Stk L 450", "3×450"],
  ["8 x 2 400 mm", "8×2400"],
  ["8 400 mm", "?spaced"],
  ["8 x 2400, 6 x 1750 and 2 x 900", "8×2400; 6×1750; 2×900"],
  [`2 @ 7' 10 1/2"\n3 x 94 1/2 in\n12' x 4`, "2×2400.3; 3×2400.3; 4×3657.6"],
  ["2 x 860 45°/45°", "2×860 45/-45"],
  ["8 x 2400 (430 kg)", "8×2400"],
  ["IPE 200 S355:\n8 x 2400\nHEA 160\n2 x 900", "8×2400 IPE 200 S355; 2×900 HEA 160"],
  ["All lengths in cm\n8 x 240", "8×2400"],
  ["2400\n1750,5", "1×2400; 1×1750.5"],
  ["40 x 60", "?order"],
  ["8 x 1.250", "?decimal"],
  ["8 x 1,250 m", "8×1250"],
  ["8 x 2.4\n3 x 1.2", "?unit"],
  ["8 x 2400\n3 x 1.2", "?unit"],
  ["cancel the 3 x 2400", "?wording"],
  ["8 x 2400\n> 6 x 2400", "?quoted"],
  ["Stock:\n10 x 6000", "?under"],
  ["2 x 3 x 2400", ""],
  ["two IPE 200 2400 mm", ""],
  ["4 x IPE 200", ""],
  ["SHS 40x40x3", ""],
  ["10 bolts M20 x 60", ""],
  ["Total 14 pcs 29700 mm", ""],
  ["3 x 2400 12 kg\n2 x 2400 + 50", "3×2400"],
  ["4 x 2400-2450", ""],
  [
    "Hello,\n8 x 2400\nby 12.03.2027, gate 4\nUnit 12, 400 Example Road\n57000\nTel 03 87 00 00 00\n+44 1632 960000\n555-0100 x 204\n0171 2345",
    "8×2400",
  ],
])("%j reads as %j", (text, expected) => expect(brief(read(text))).toBe(expected));

test("a capital A is a mark, except between quantity and length", () => {
  expect(read("2 x 3500 A\nA: 1 x 900\n3 STK A 2400").lines.map(({ mark }) => mark)).toEqual(["A", "A", ""]);
});

test("marks and angles stay with the piece", () => {
  expect(read("B1: 2 x 860 45°/30° parallel").lines).toMatchObject([{ mark: "B1", angles: [45, 30], row: 1 }]);
  expect(read("3 x 4150 Pos. 2").lines).toMatchObject([{ mark: "Pos. 2" }]);
});

test("typed stock tells offcuts from new bars", () => {
  const { lines } = read("IPE 200\n10 x 12 m\n1 x 900 offcut\nOffcuts:\n1 x 3400\nHEA 100\n2 x 6 m", {}, "stock");
  expect(lines.map(({ offcut }) => offcut)).toEqual([false, true, true, false]);
});

test("an answer settles the question", () => {
  const [{ options }] = read("40 x 60").questions;
  expect(options.map(({ choices }) => brief(read("40 x 60", { choices: choose({}, choices) })))).toEqual([
    "40×60",
    "60×40",
  ]);
});

test.each(["B-1", "Б-1", "Б1", "КМ-Б12", "Ł2", "É-3", "Δ4"])("the figures in the mark %s are not a length", (mark) => {
  for (const line of [`3 x 1000 ${mark}`, `${mark}: 3 x 1000`])
    expect(read(line).lines).toMatchObject([{ quantity: 3, length: 1000, mark }]);
});
