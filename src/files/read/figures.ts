import { LIMITS } from "../../model/job";
import { roundMm } from "../../model/length";
import { lengthWith, MM_PER, type Measure, type WrittenLength } from "../../model/length-text";
import { excerpt, numberWith, plainSigns, type DecimalMark } from "../../model/numbers";
import { t } from "../../words/t";
import { textOf, type Cell } from "../sheet";
import type { AngleRules } from "./angles";
import { latinUnits } from "./languages";
import { dateWith } from "./dates";
import { leaveOut, type Inquiry, type Place } from "./inquiry";
import type { DateOrder } from "./reading";
import { PIECE_WORDS } from "./words";

export interface Field {
  cell: Cell;
  heading: string;
  place: Place;
}

/** How one list writes its figures, as far as that is known. */
export interface Notation {
  inquiry: Inquiry;
  decimal: DecimalMark | null;
  /** Commas part the cells, which makes a point the likelier decimal mark. */
  commaSeparated: boolean;
  dateOrder: DateOrder | null;
  unit: Measure;
  /** `assumed`: nothing names the unit. `doubted`: and the lengths speak against it. */
  unitIs: "stated" | "assumed" | "doubted";
  angles: AngleRules;
}

/** Outside these millimetres, a length more likely has the wrong unit or decimal mark than is meant. */
export const SAWABLE = { from: 10, to: 100_000 };
const sawable = (mm: number): boolean => mm >= SAWABLE.from && mm <= SAWABLE.to;

const lengthText = (cell: string): string =>
  latinUnits(plainSigns(cell)).replace(/^(?:[~≈+]|ca\.?|env\.?|approx\.?|l ?=) ?/i, "");

export function anyLength(cell: Cell, unit: Measure): WrittenLength[] {
  if (typeof cell !== "string") return typeof cell === "number" ? [{ mm: cell * MM_PER[unit] }] : [];
  const text = lengthText(cell);
  return ([".", ","] as const).flatMap((mark) => lengthWith(text, unit, mark) ?? []);
}

/** The one thing that all the cells which say anything agree on. */
function agreed<Option>(
  cells: Cell[],
  options: [Option, Option],
  fits: (text: string, option: Option) => boolean,
): Option | "mixed" | null {
  let found: Option | null = null;
  for (const cell of cells) {
    if (typeof cell !== "string") continue;
    const [only, other] = options.filter((option) => fits(cell, option));
    if (only === undefined || other !== undefined) continue;
    if (found !== null && found !== only) return "mixed";
    found = only;
  }
  return found;
}

export const decimalShown = (cells: Cell[]): DecimalMark | "mixed" | null =>
  agreed<DecimalMark>(
    cells,
    [".", ","],
    (text, mark) => numberWith(/\d[\d.,]*\d/.exec(text)?.[0] ?? "", mark) !== null,
  );

export const dateOrderShown = (cells: Cell[]): DateOrder | "mixed" | null =>
  agreed<DateOrder>(cells, ["dmy", "mdy"], (text, order) => dateWith(text, order) !== null);

function askDecimal(text: string, place: Place, { inquiry }: Notation): never {
  const digits = /\d[\d.,]*/.exec(text)?.[0] ?? "";
  const [point, comma] = [numberWith(digits, "."), numberWith(digits, ",")];
  return inquiry.wait(
    "decimal",
    place,
    `is ${excerpt(text)} ${point} or ${comma}? Its mark could be for decimals or for thousands.`,
    [
      { label: t("{point}: decimals follow a point", { point }), choices: { decimal: "." } },
      { label: t("{comma}: decimals follow a comma", { comma }), choices: { decimal: "," } },
    ],
  );
}

function refuseDate(cell: Cell, what: string): asserts cell is string | number {
  if (typeof cell === "object")
    leaveOut(
      t("The {what} is a date ({date}). A spreadsheet makes dates of entries such as 1/2 or 2.4: retype it", {
        what,
        date: cell.date,
      }),
    );
}

function writtenLength(cell: string, unit: Measure, place: Place, notation: Notation): WrittenLength {
  const text = lengthText(cell);
  if (/^[-(] ?\d/.test(text)) leaveOut(t("The length {text} is negative", { text: excerpt(text) }));
  const point = lengthWith(text, unit, ".");
  const comma = /[.,]/.test(text) ? lengthWith(text, unit, ",") : point;
  if (!point || !comma || point.mm === comma.mm)
    return point ?? comma ?? leaveOut(t("{text} is not a length", { text: excerpt(text) }));
  const chosen = notation.inquiry.choices.decimal;
  if (chosen) return chosen === "." ? point : comma;
  const [small, large] = point.mm < comma.mm ? [point, comma] : [comma, point];
  if (large.mm > SAWABLE.to && sawable(small.mm)) return small;
  const mark =
    notation.decimal ??
    (notation.commaSeparated && text.includes(".") && (point.measure ?? unit) === "in" ? "." : null);
  const likely = mark && (mark === "." ? point : comma);
  return likely && sawable(likely.mm) ? likely : askDecimal(text, place, notation);
}

const UNIT_NAMES: Record<Measure, string> = {
  mm: "Millimetres",
  cm: "Centimetres",
  m: "Metres",
  in: "Inches",
  ft: "Feet",
};

/** `rowUnit` is what the row's own unit cell says. */
export function readLength(cell: Cell, place: Place, notation: Notation, rowUnit?: Measure): number {
  refuseDate(cell, "length");
  const unit = rowUnit ?? notation.unit;
  const written =
    typeof cell === "number" ? { mm: roundMm(cell * MM_PER[unit]) } : writtenLength(cell, unit, place, notation);
  let { mm } = written;
  if (mm <= 0) leaveOut(t("The length {cell} is not above 0", { cell: excerpt(textOf(cell)) }));
  if (!written.measure && !rowUnit && notation.unitIs !== "stated") {
    const question = `what unit is the length ${excerpt(textOf(cell))} in?`;
    if (notation.unitIs === "doubted") {
      const options = Object.entries(UNIT_NAMES).map(([each, label]) => ({
        label,
        choices: { unit: each as Measure },
      }));
      notation.inquiry.wait("unit", place, question, options);
    }
    if (!sawable(mm) && mm <= LIMITS.length) {
      mm = roundMm(
        (mm / MM_PER[unit]) *
          MM_PER[notation.inquiry.ask(`unit:${place.row}:${textOf(cell)}`, place, question, UNIT_NAMES)],
      );
    }
  }
  return mm <= LIMITS.length
    ? mm
    : leaveOut(
        t("The length {cell} is over {length} m", { cell: excerpt(textOf(cell)), length: LIMITS.length / MM_PER.m }),
      );
}

export function readNumber(cell: Cell, what: string, place: Place, notation: Notation): number {
  refuseDate(cell, what);
  if (typeof cell === "number") return cell;
  const text = plainSigns(cell);
  const [point, comma] = [numberWith(text, "."), numberWith(text, ",")];
  if (point === null || comma === null || point === comma)
    return point ?? comma ?? leaveOut(t("The {what} {text} is not a number", { what, text: excerpt(text) }));
  const shown = notation.decimal && (notation.decimal === "." ? point : comma);
  // 1,200 pieces are hardly 1.2, whatever the other figures show.
  if (shown !== null && (what !== "quantity" || Number.isInteger(shown) || notation.inquiry.choices.decimal))
    return shown;
  if (shown !== null) {
    const count = Math.max(point, comma);
    notation.inquiry.confirm(`thousands:${place.row}`, place, `is the quantity ${excerpt(text)} ${count} pieces?`);
    return count;
  }
  return notation.commaSeparated && what !== "quantity" && text.includes(".")
    ? point
    : askDecimal(text, place, notation);
}

const COUNT_WORD = new RegExp(`^[x×] ?|(?<=\\d) ?(?:[x×]|${PIECE_WORDS})\\.?$`, "i");

export function readQuantity(cell: Cell, place: Place, notation: Notation, limit: number): number {
  if (textOf(cell) === "") leaveOut("No quantity");
  const quantity = readNumber(
    typeof cell === "string" ? latinUnits(plainSigns(cell)).replace(COUNT_WORD, "") : cell,
    "quantity",
    place,
    notation,
  );
  const named = `The quantity ${excerpt(textOf(cell))}`;
  if (!Number.isInteger(quantity)) leaveOut(t("{named} is not a whole number", { named }));
  if (quantity <= 0) leaveOut(t("{named} is not above 0", { named }));
  return quantity <= limit ? quantity : leaveOut(`${named} is over ${limit.toLocaleString("en")}`);
}

export function readDate(cell: Cell, place: Place, notation: Notation): string {
  const [dayFirst, monthFirst] = [dateWith(cell, "dmy"), dateWith(cell, "mdy")];
  const text = excerpt(textOf(cell));
  if (!dayFirst || !monthFirst || dayFirst === monthFirst)
    return dayFirst ?? monthFirst ?? leaveOut(t("{text} is not a date", { text }));
  if (notation.dateOrder) return notation.dateOrder === "dmy" ? dayFirst : monthFirst;
  return notation.inquiry.wait("dateOrder", place, `is the date ${text} ${dayFirst} or ${monthFirst}?`, [
    { label: `${dayFirst}: day first`, choices: { dateOrder: "dmy" } },
    { label: `${monthFirst}: month first`, choices: { dateOrder: "mdy" } },
  ]);
}
