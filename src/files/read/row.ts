import { LIMITS } from "../../model/job";
import { measureNamed, MM_PER } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { KG_PER_LB, KG_PER_METRE_PER } from "../../model/units";
import type { CutLine, Lines, ListKind, PriceLine, StockLine } from "../lines";
import { isBlank, textOf, type Cell } from "../sheet";
import { readDate, readLength, readNumber, readQuantity, type Notation } from "./figures";
import { leaveOut, type Place } from "./inquiry";
import type { Role } from "./reading";
import { folded, NO, NORMAL, TIGHT, unitInHeading, YES } from "./words";

export interface Field {
  cell: Cell;
  heading: string;
  place: Place;
}

/** One row's cells by role. */
export type Fields = (role: Role) => Field[];

const filled = (fields: Field[]): Field[] => fields.filter(({ cell }) => !/^[-–—]*$/.test(textOf(cell)));

export const joined = (fields: Field[], between = " "): string =>
  fields
    .map(({ cell }) => textOf(cell))
    .filter(Boolean)
    .join(between);

/** Users' own words stay as they are, spaces and all. */
const verbatim = (fields: Field[], trim: boolean): string =>
  trim || fields.length !== 1 || typeof fields[0]!.cell !== "string" ? joined(fields, "; ") : fields[0]!.cell;

function lengthIn(fields: Fields, notation: Notation): number | null {
  const unitCell = joined(fields("unit"));
  const rowUnit = unitCell ? measureNamed(unitCell) : undefined;
  const [[feet], [inches]] = [fields("length"), filled(fields("inches"))];
  if (feet && inches) return readLength(`${textOf(feet.cell) || 0}' ${textOf(inches.cell)}`, feet.place, notation);
  const [raw, finished] = [filled(fields("length")), filled(fields("finishedLength"))];
  const lengths = [...raw, ...finished].map((field) => {
    const own = finished.includes(field) ? unitInHeading(field.heading) : undefined;
    return readLength(
      field.cell,
      field.place,
      notation,
      own ?? (rowUnit && !unitInHeading(field.heading) ? rowUnit : undefined),
    );
  });
  return lengths.length > 0 ? Math.max(...lengths) : null;
}

function quantityIn(fields: Fields, notation: Notation, limit: number): number {
  const [field] = fields("quantity");
  if (!field) {
    notation.inquiry.notices.add("Where the list gives no quantity, a row counts as one.");
    return 1;
  }
  const [unit] = fields("unit");
  const measure = measureNamed(textOf(unit?.cell));
  if (unit && (measure === "m" || measure === "ft") && unit.place.column === field.place.column! + 1) {
    notation.inquiry.confirm(
      "quantity-unit",
      field.place,
      `the unit ${excerpt(textOf(unit.cell))} follows the quantity, which may be a length. Take it as a number of pieces?`,
    );
  }
  return readQuantity(field.cell, field.place, notation, limit);
}

function flagIn(
  fields: Field[],
  name: string,
  [yes, no]: [RegExp, RegExp],
  labels: { yes: string; no: string },
  { inquiry }: Notation,
): boolean {
  return filled(fields).some(({ cell, place }) => {
    const word = /[±✓✔]/.test(textOf(cell)) ? "?" : folded(textOf(cell));
    if (yes.test(word) || YES.test(word)) return true;
    if (no.test(word) || NO.test(word)) return false;
    return (
      inquiry.ask(`${name}:${textOf(cell)}`, place, `what does ${excerpt(textOf(cell))} mean as ${name}?`, labels) ===
      "yes"
    );
  });
}

/** Square ends are written as 0 or as 90, and need no note. */
function angleNote(fields: Field[]): string {
  const angles = fields.map(({ cell }) =>
    textOf(cell)
      .replace(/ ?°$/, "")
      .replace(/[.,]0+$/, ""),
  );
  if (angles.every((angle) => /^(?:-?|0|90)$/.test(angle))) return "";
  return `Angles ${angles.map((angle) => (/\d$/.test(angle) ? `${angle}°` : angle || "-")).join(" / ")}`;
}

type Reader<Line> = (fields: Fields, notation: Notation, exported: boolean) => Omit<Line, "product">;

const cutLine: Reader<CutLine> = (fields, notation, exported) => ({
  length: lengthIn(fields, notation) ?? leaveOut("No length"),
  quantity: quantityIn(fields, notation, LIMITS.pieces),
  tight: flagIn(fields("tolerance"), "a tolerance", [TIGHT, NORMAL], { yes: "Tight", no: "Normal" }, notation),
  mark: verbatim(fields("mark"), !exported),
  note: [verbatim(fields("note"), !exported), angleNote(fields("angle"))].filter(Boolean).join("; "),
});

const UNLIMITED = /^(?:∞|unlimited|illimit[eé]e?|unbegrenzt)$/i;
const OFFCUT: [RegExp, RegExp] = [
  /^(?:offcut|remnant|drop|chute|tombant|rest\w*)$/,
  /^(?:new|bar|new bar|full|neu|neuve|barre|stange)$/,
];

const stockLine: Reader<StockLine> = (fields, notation, exported) => {
  const [date] = filled(fields("date"));
  return {
    length: lengthIn(fields, notation) ?? leaveOut("No length"),
    quantity: UNLIMITED.test(joined(fields("quantity"))) ? null : quantityIn(fields, notation, LIMITS.bars),
    offcut: flagIn(fields("offcut"), "a kind of bar", OFFCUT, { yes: "An offcut", no: "A new bar" }, notation),
    location: verbatim(fields("location"), !exported),
    heat: verbatim(fields("heat"), !exported),
    date: date ? readDate(date.cell, date.place, notation) : null,
  };
};

const PRICE_BASES = {
  "100 kg": { words: /\b100 ?kg\b/, per: "kg", size: 100 },
  tonne: { words: /\b(?:t|to|tonnes?|1000 ?kg)\b/, per: "kg", size: 1000 },
  kg: { words: /\b(?:kg|kilo\w*)\b/, per: "kg", size: 1 },
  lb: { words: /\b(?:lbs?|pound)\b/, per: "kg", size: KG_PER_LB },
  metre: { words: /\b(?:m|ml|lfm|met(?:er|re)\w*)\b/, per: "m", size: 1 },
  foot: { words: /\b(?:ft|foot)\b/, per: "m", size: MM_PER.ft / MM_PER.m },
} as const;
type Basis = keyof typeof PRICE_BASES;
const BASES = Object.keys(PRICE_BASES) as Basis[];

function amountIn({ cell, place }: Field, what: string, notation: Notation): number {
  const bare =
    typeof cell === "string"
      ? plainSigns(cell).replace(/(?:\/|\bp(?:er|ar|ro)\b).*|[€$£]|eur|usd|gbp|chf|kg|lbs?|[.,]-/gi, "")
      : cell;
  const amount = readNumber(bare, what, place, notation);
  return amount >= 0 ? amount : leaveOut(`The ${what} ${excerpt(textOf(cell))} is negative`);
}

function priceIn(field: Field, unit: string, notation: Notation): PriceLine["price"] {
  const amount = amountIn(field, "price", notation);
  const named = [textOf(field.cell), unit, field.heading]
    .map(folded)
    .map((text) => BASES.find((basis) => PRICE_BASES[basis].words.test(text)));
  if (unit && !named[0] && !named[1]) leaveOut(`The price is per ${excerpt(unit)}, not by weight or length`);
  const labels = Object.fromEntries(BASES.map((basis) => [basis, `Per ${basis}`])) as Record<Basis, string>;
  const basis =
    named.find(Boolean) ??
    notation.inquiry.ask("price-basis", field.place, `what is the price ${excerpt(textOf(field.cell))} for?`, labels);
  const { per, size } = PRICE_BASES[basis];
  return { amount: Number((amount / size).toPrecision(12)), per };
}

const priceLine: Reader<PriceLine> = (fields, notation) => {
  const [[price], [weight]] = [filled(fields("price")), filled(fields("kgPerMetre"))];
  if (!price && !weight) leaveOut("No price and no weight");
  const pounds = weight && /lb|ft|foot/i.test(`${weight.heading} ${textOf(weight.cell)}`);
  return {
    price: price ? priceIn(price, joined(fields("unit")), notation) : null,
    kgPerMetre: weight ? amountIn(weight, "weight", notation) * KG_PER_METRE_PER[pounds ? "lb/ft" : "kg/m"] : null,
    // The unit cell of a price list is the price's.
    length: isBlank(fields("length")[0]?.cell)
      ? null
      : lengthIn((role) => (role === "unit" ? [] : fields(role)), notation),
  };
};

export const LINE_READERS: { [Kind in ListKind]: Reader<Lines[Kind]> } = {
  cuts: cutLine,
  stock: stockLine,
  prices: priceLine,
};
