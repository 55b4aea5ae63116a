import { LIMITS } from "../../model/job";
import { measureNamed } from "../../model/length-text";
import { excerpt } from "../../model/numbers";
import { later, said, t } from "../../words/t";
import type { CutLine, Lines, PastLine, SteelKind, PriceLine, StockLine } from "../lines";
import { isBlank, textOf } from "../sheet";
import { exportedMitre, lieInNote, readMitre } from "./angles";
import { readDate, readLength, readQuantity, type Field, type Notation } from "./figures";
import { leaveOut, leaveUnread } from "./inquiry";
import { priceIn, weightIn } from "./prices";
import type { Role } from "./reading";
import { folded, NO, NORMAL, OFFCUT_WORDS, TIGHT, unitInHeading, YES } from "./words";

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
  const [sawn, other] = lengths;
  if (raw.length !== 1 || other === undefined || other <= sawn!)
    return lengths.length > 0 ? Math.max(...lengths) : null;
  // A model's "Length" runs from node to node, and is longer than its "Cut length".
  const [shorter, longer] = [excerpt(raw[0]!.heading), excerpt(finished[0]!.heading)];
  const text = t("{shorter} is shorter than {longer}. Which is to be sawn?", { shorter, longer });
  return notation.inquiry.ask("shorter", raw[0]!.place, text, { shorter, longer }) === "shorter" ? sawn! : other;
}

const BULK = /\b(?:kg|t|to$|tonnes?|lbs?|lfm|lfdm|ml|lm)\b/;

function quantityIn(fields: Fields, notation: Notation, limit: number): number {
  const [field] = fields("quantity");
  if (!field) {
    notation.inquiry.notices.add(t("Where the list gives no quantity, a row counts as one."));
    return 1;
  }
  const [unit] = fields("unit");
  const measure = measureNamed(textOf(unit?.cell));
  if (unit && (measure === "m" || measure === "ft") && unit.place.column === field.place.column! + 1) {
    notation.inquiry.confirm(
      "quantity-unit",
      field.place,
      t("the unit {unit} follows the quantity, which may be a length. Take it as a number of pieces?", {
        unit: excerpt(textOf(unit.cell)),
      }),
    );
  }
  const bulk = [textOf(unit?.cell), field.heading].find((text) => text && BULK.test(folded(text)));
  const told = bulk ?? (/^(?:m|ft)$/.test(unitInHeading(field.heading) ?? "") ? field.heading : undefined);
  if (told) {
    const text = t("{unit} makes the quantity a weight or a length. Take it as a number of pieces?", {
      unit: excerpt(told),
    });
    notation.inquiry.confirm(`quantity-unit:${told}`, field.place, text);
  }
  return readQuantity(field.cell, field.place, notation, limit);
}

/** A column of yes or no. `id` opens the id of its question, which the command line's answers spell. */
interface Flag {
  id: string;
  yes: [words: RegExp, label: string];
  no: [words: RegExp, label: string];
  question: string;
}

const TOLERANCE: Flag = {
  id: "a tolerance",
  yes: [TIGHT, later("Tight@@tolerance")],
  no: [NORMAL, later("Normal@@tolerance")],
  question: later("what does {text} mean as a tolerance?"),
};

const OFFCUT: Flag = {
  id: "a kind of bar",
  yes: [new RegExp(`^(?:${OFFCUT_WORDS})$`), later("An offcut")],
  no: [/^(?:new|bar|new bar|full|neu|neuve|barre|stange)$/, later("A new bar")],
  question: later("what does {text} mean as a kind of bar?"),
};

function flagIn(fields: Field[], { id, yes, no, question }: Flag, { inquiry }: Notation): boolean {
  return filled(fields).some(({ cell, place }) => {
    const text = textOf(cell);
    const word = /[±✓✔]/.test(text) ? "?" : folded(text);
    if (yes[0].test(word) || YES.test(word)) return true;
    if (no[0].test(word) || NO.test(word)) return false;
    const labels = { yes: said(yes[1]), no: said(no[1]) };
    return inquiry.ask(`${id}:${text}`, place, said(question, { text: excerpt(text) }), labels) === "yes";
  });
}

type Reader<Line> = (fields: Fields, notation: Notation, exported: boolean) => Omit<Line, "product">;

const cutLine: Reader<CutLine> = (fields, notation, exported) => {
  const { inquiry, angles } = notation;
  const line = {
    length: lengthIn(fields, notation) ?? leaveUnread(t("No length")),
    quantity: quantityIn(fields, notation, LIMITS.pieces),
    tight: flagIn(fields("tolerance"), TOLERANCE, notation),
    mark: verbatim(fields("mark"), !exported),
  };
  const [ends, lie] = [fields("angle"), joined(filled(fields("direction")))];
  const { note, ...mitre } = exported
    ? exportedMitre(ends, lie, inquiry)
    : readMitre(ends, `${lie} ${ends.length > 0 ? lieInNote(joined(fields("note"))) : ""}`.trim(), angles, inquiry);
  return { ...line, note: [verbatim(fields("note"), !exported), note].filter(Boolean).join("; "), ...mitre };
};

const pastLine: Reader<PastLine> = (fields, notation, exported) => {
  const { length, quantity, tight } = cutLine(fields, notation, exported);
  const date = filled(fields("date"))[0] ?? leaveOut(t("No date"));
  return { length, quantity, tight, date: readDate(date.cell, date.place, notation) };
};

const UNLIMITED = /^(?:∞|unlimited|illimit[eé]e?|unbegrenzt)$/i;

const stockLine: Reader<StockLine> = (fields, notation, exported) => {
  const [date] = filled(fields("date"));
  const number = verbatim(fields("number"), !exported);
  return {
    length: lengthIn(fields, notation) ?? leaveUnread(t("No length")),
    quantity: UNLIMITED.test(joined(fields("quantity"))) ? null : quantityIn(fields, notation, LIMITS.bars),
    offcut: flagIn(fields("offcut"), OFFCUT, notation),
    location: verbatim(fields("location"), !exported),
    heat: verbatim(fields("heat"), !exported),
    date: date ? readDate(date.cell, date.place, notation) : null,
    ...(number && { number }),
  };
};

const priceLine: Reader<PriceLine> = (fields, notation) => {
  const [[price], [weight]] = [filled(fields("price")), filled(fields("kgPerMetre"))];
  if (!price && !weight) leaveOut(t("No price and no weight"));
  return {
    price: price ? priceIn(price, joined(fields("unit")), notation) : null,
    kgPerMetre: weight ? weightIn(weight, notation) : null,
    // The unit cell of a price list is the price's.
    length: isBlank(fields("length")[0]?.cell)
      ? null
      : lengthIn((role) => (role === "unit" ? [] : fields(role)), notation),
  };
};

export const LINE_READERS: { [Kind in SteelKind]: Reader<Lines[Kind]> } = {
  cuts: cutLine,
  stock: stockLine,
  prices: priceLine,
  past: pastLine,
};
