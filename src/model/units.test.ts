import fc from "fast-check";
import { expect, test } from "vitest";
import {
  editLength,
  formatLength,
  formatMass,
  formatMassPerLength,
  LENGTH_UNITS,
  parseLength,
  parseNumber,
} from "./units";

const unit = fc.constantFrom(...LENGTH_UNITS);
const locale = fc.constantFrom("en-US", "en-IN", "fr-FR", "de-DE", "de-CH", "es", "sv", "ar-EG");
const steps = (millionths: number) => fc.nat(Math.floor(1e12 / millionths)).map((n) => (n * millionths) / 1e6);
const length = fc.oneof(
  fc.maxSafeNat().map((n) => (n % 1e12) / 1e6),
  steps(1e6),
  steps(1e3),
  steps(396_875),
  steps(25_400),
);

test.each([
  ["2.4 m", 2400],
  ["2400", 2400],
  ["2,4 m", 2400],
  ["2m40", 2400],
  ["2 400 MM", 2400],
  ["2’400", 2400],
  ["2,400", 2400],
  [`7' 10 1/2"`, 2400.3],
  ["7’-10½”", 2400.3],
  ["7 ft 10.5 in", 2400.3],
  ["94 1/2 in", 2400.3],
  ["94-1/2''", 2400.3],
  ["15'-0", 4572],
  ["15'", 4572],
  ["1/64 in", 0.396875],
  [".5", 0.5],
  ["0", 0],
])("%s is %d mm", (text, mm) => expect(parseLength(text, "mm", "en")).toEqual({ mm }));

test.each(["", "-3", "abc", "1,250 m", "11/2 in", `7' 13"`, "1/0", "24 00", "1.2.3", "2 x 3", "2000 m"])(
  "“%s” is refused",
  (text) => expect(parseLength(text, "mm", "en")).toHaveProperty("error"),
);

test("the locale settles 1.250 only if it uses that mark", () => {
  expect(parseNumber("1.250", "en")).toEqual({ value: 1.25 });
  expect(parseNumber("1.250", "de")).toEqual({ value: 1250 });
  expect(parseNumber("1.250", "fr")).toEqual({ error: "“1.250” could be 1250 or 1,25: write one of these" });
  expect(parseLength("1.250", "mm", "fr")).toHaveProperty("error");
});

test("lengths are shown in the unit and locale", () => {
  expect(LENGTH_UNITS.map((each) => formatLength(2400.3, each, "de"))).toEqual([
    "2.400,3\u00A0mm",
    "240,03\u00A0cm",
    "2,4003\u00A0m",
    '94 1/2"',
    `7' 10 1/2"`,
  ]);
  expect(formatLength(2400, "mm", "en", { bare: true })).toBe("2,400");
});

test("edited text parses back exactly, and shown text to within its rounding", () => {
  fc.assert(
    fc.property(length, unit, locale, (mm, unit, locale) => {
      expect(parseLength(editLength(mm, unit, locale), unit, locale)).toEqual({ mm });
      const shown = parseLength(formatLength(mm * 0.999, unit, locale), "mm", locale);
      expect("mm" in shown && Math.abs(shown.mm - mm * 0.999) < 0.2).toBe(true);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("any text gives a length in range or a message", () => {
  const text = fc.string({ unit: fc.constantFrom(..."0129.,'\"/- emft½".split("")) });
  fc.assert(
    fc.property(text, unit, locale, (text, unit, locale) => {
      const read = parseLength(text, unit, locale);
      return "error" in read || (read.mm >= 0 && read.mm <= 1e6);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("weights follow the length unit", () => {
  expect(formatMass(100, "in", "en")).toBe("220.5\u00A0lb");
  expect(formatMassPerLength(22.4, "ft-in", "en")).toBe("15.052\u00A0lb/ft");
});
