import { LIMITS } from "../../model/job";
import { roundMm } from "../../model/length";
import { lengthWith, MM_PER, type Measure, type WrittenLength } from "../../model/length-text";
import { excerpt, numberWith, plainSigns, type DecimalMark } from "../../model/numbers";
import { later, said, t } from "../../words/t";
import { textOf, type Cell } from "../sheet";
import type { AngleRules } from "./angles";
import { latinUnits } from "./languages";
import { dateWith } from "./dates";
import { leaveOut, leaveUnread, plain, type Inquiry, type Place } from "./inquiry";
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
  const [point, comma] = ([".", ","] as const).map((mark) => plain(numberWith(digits, mark) ?? NaN));
  return inquiry.wait(
    "decimal",
    place,
    t("is {text} {point} or {comma}? Its mark could be for decimals or for thousands.", {
      text: excerpt(text),
      point,
      comma,
    }),
    [
      { label: t("{point}: decimals follow a point", { point }), choices: { decimal: "." } },
      { label: t("{comma}: decimals follow a comma", { comma }), choices: { decimal: "," } },
    ],
  );
}

type Figure = "length" | "quantity" | "price" | "weight";

const NO_DATE: Record<Figure, string> = {
  length: later("The length is a date ({date}). A spreadsheet makes dates of entries such as 1/2 or 2.4: retype it"),
  quantity: later(
    "The quantity is a date ({date}). A spreadsheet makes dates of entries such as 1/2 or 2.4: retype it",
  ),
  price: later("The price is a date ({date}). A spreadsheet makes dates of entries such as 1/2 or 2.4: retype it"),
  weight: later("The weight is a date ({date}). A spreadsheet makes dates of entries such as 1/2 or 2.4: retype it"),
};

const NO_NUMBER: Record<Exclude<Figure, "length">, string> = {
  quantity: later("The quantity {text} is not a number"),
  price: later("The price {text} is not a number"),
  weight: later("The weight {text} is not a number"),
};

const refuse = (what: Figure, reason: string): never =>
  what === "length" || what === "quantity" ? leaveUnread(reason) : leaveOut(reason);

function refuseDate(cell: Cell, what: Figure): asserts cell is string | number {
  if (typeof cell === "object") refuse(what, said(NO_DATE[what], cell));
}

function writtenLength(cell: string, unit: Measure, place: Place, notation: Notation): WrittenLength {
  const text = lengthText(cell);
  if (/^[-(] ?\d/.test(text)) leaveUnread(t("The length {text} is negative", { text: excerpt(text) }));
  const point = lengthWith(text, unit, ".");
  const comma = /[.,]/.test(text) ? lengthWith(text, unit, ",") : point;
  if (!point || !comma || point.mm === comma.mm)
    return point ?? comma ?? leaveUnread(t("{text} is not a length", { text: excerpt(text) }));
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

const unitNames = (): Record<Measure, string> => ({
  mm: t("Millimetres"),
  cm: t("Centimetres"),
  m: t("Metres"),
  in: t("Inches"),
  ft: t("Feet"),
});

/** `rowUnit` is what the row's own unit cell says. */
export function readLength(cell: Cell, place: Place, notation: Notation, rowUnit?: Measure): number {
  refuseDate(cell, "length");
  const unit = rowUnit ?? notation.unit;
  const written =
    typeof cell === "number" ? { mm: roundMm(cell * MM_PER[unit]) } : writtenLength(cell, unit, place, notation);
  let { mm } = written;
  if (mm <= 0) leaveUnread(t("The length {cell} is not above 0", { cell: excerpt(textOf(cell)) }));
  if (!written.measure && !rowUnit && notation.unitIs !== "stated") {
    const question = (): string => t("what unit is the length {cell} in?", { cell: excerpt(textOf(cell)) });
    if (notation.unitIs === "doubted") {
      const options = Object.entries(unitNames()).map(([each, label]) => ({
        label,
        choices: { unit: each as Measure },
      }));
      notation.inquiry.wait("unit", place, question(), options);
    }
    if (!sawable(mm) && mm <= LIMITS.length) {
      mm = roundMm(
        (mm / MM_PER[unit]) *
          MM_PER[notation.inquiry.ask(`unit:${place.row}:${textOf(cell)}`, place, question(), unitNames())],
      );
    }
  }
  return mm <= LIMITS.length
    ? mm
    : leaveOut(
        t("The length {cell} is over {limit} m", { cell: excerpt(textOf(cell)), limit: LIMITS.length / MM_PER.m }),
      );
}

export function readNumber(cell: Cell, what: keyof typeof NO_NUMBER, place: Place, notation: Notation): number {
  refuseDate(cell, what);
  if (typeof cell === "number") return cell;
  const text = plainSigns(cell);
  const [point, comma] = [numberWith(text, "."), numberWith(text, ",")];
  if (point === null || comma === null || point === comma)
    return point ?? comma ?? refuse(what, said(NO_NUMBER[what], { text: excerpt(text) }));
  const shown = notation.decimal && (notation.decimal === "." ? point : comma);
  // 1,200 pieces are hardly 1.2, whatever the other figures show.
  if (shown !== null && (what !== "quantity" || Number.isInteger(shown) || notation.inquiry.choices.decimal))
    return shown;
  if (shown !== null) {
    const count = Math.max(point, comma);
    notation.inquiry.confirm(
      `thousands:${place.row}`,
      place,
      t("is the quantity {text} {count} pieces?", { text: excerpt(text), count }),
    );
    return count;
  }
  return notation.commaSeparated && what !== "quantity" && text.includes(".")
    ? point
    : askDecimal(text, place, notation);
}

const COUNT_WORD = new RegExp(`^[x×] ?|(?<=\\d) ?(?:[x×]|${PIECE_WORDS})\\.?$`, "i");

export function readQuantity(cell: Cell, place: Place, notation: Notation, limit: number): number {
  if (textOf(cell) === "") leaveUnread(t("No quantity"));
  const quantity = readNumber(
    typeof cell === "string" ? latinUnits(plainSigns(cell)).replace(COUNT_WORD, "") : cell,
    "quantity",
    place,
    notation,
  );
  if (Number.isInteger(quantity) && quantity > 0 && quantity <= limit) return quantity;
  const text = excerpt(textOf(cell));
  if (!Number.isInteger(quantity)) leaveUnread(t("The quantity {text} is not a whole number", { text }));
  if (quantity <= 0) leaveUnread(t("The quantity {text} is not above 0", { text }));
  return leaveUnread(t("The quantity {text} is over {limit, number}", { text, limit }));
}

export function readDate(cell: Cell, place: Place, notation: Notation): string {
  const [dayFirst, monthFirst] = [dateWith(cell, "dmy"), dateWith(cell, "mdy")];
  const text = excerpt(textOf(cell));
  if (!dayFirst || !monthFirst || dayFirst === monthFirst)
    return dayFirst ?? monthFirst ?? leaveOut(t("{text} is not a date", { text }));
  if (notation.dateOrder) return notation.dateOrder === "dmy" ? dayFirst : monthFirst;
  return notation.inquiry.wait(
    "dateOrder",
    place,
    t("is the date {text} {dayFirst} or {monthFirst}?", { text, dayFirst, monthFirst }),
    [
      { label: t("{date}: day first", { date: dayFirst }), choices: { dateOrder: "dmy" } },
      { label: t("{date}: month first", { date: monthFirst }), choices: { dateOrder: "mdy" } },
    ],
  );
}
