import type { Angles, Job } from "../../model/job";
import { MM_PER } from "../../model/length-text";
import { isMitred, isTight } from "../../model/mitre";
import { barCount, sawnOf, type Plan } from "../../model/plan";
import { isSquare, mitreOfRow } from "../../model/planes";
import { editLength, type LengthUnit } from "../../model/units";
import { t } from "../../words/t";
import { exportWords } from "../export-words";
import type { CutLine, StockLine } from "../lines";
import type { Cell } from "../sheet";

/** A sheet to write, its header in the first row. A string is always written as text. */
export interface Table {
  name: string;
  rows: Cell[][];
}

/** A number wherever one is exact, so that a spreadsheet can add the column up. */
export function lengthCell(mm: number, unit: LengthUnit): Cell {
  if (unit !== "ft-in") {
    const number = Number((mm / MM_PER[unit]).toFixed(unit === "in" ? 6 : 9));
    if (unit !== "in" || Math.abs(number * MM_PER.in - mm) < 1e-9 + 1e-15 * mm) return number;
  }
  return unambiguous(editLength(mm, unit, "en"));
}

/** Three decimals look like thousands, so they get a fourth. */
export const unambiguous = (number: string): string => number.replace(/(?<=^[1-9]\d{0,2}[.,]\d{3})(?!\d)/, "0");

const withUnit = (headings: string[], unit: LengthUnit): string[] => headings.with(1, `${headings[1]} (${unit})`);

type Mitred = Pick<CutLine, "angles" | "plane" | "compound">;

const isSlanted = (line: Mitred): boolean => isMitred(line) || line.compound === true;

const mitreCells = (line: Mitred): Cell[] =>
  isSlanted(line)
    ? [...(line.angles ?? ["", ""]), exportWords()[line.compound ? "compound" : (line.plane ?? "web")]]
    : ["", "", ""];

export function orderTable(lines: readonly CutLine[], unit: LengthUnit): Table {
  const [words, mitred] = [exportWords(), lines.some(isSlanted)];
  return {
    name: t("Pieces"),
    rows: [
      [...withUnit(words.cuts, unit), ...(mitred ? words.mitre : [])],
      ...lines.map((line) => [
        line.product,
        lengthCell(line.length, unit),
        line.quantity,
        line.tight ? words.tight : words.normal,
        line.mark,
        line.note,
        ...(mitred ? mitreCells(line) : []),
      ]),
    ],
  };
}

export function stockTable(lines: readonly StockLine[], unit: LengthUnit): Table {
  const [words, numbered] = [exportWords(), lines.some(({ number }) => number)];
  return {
    name: t("Stock"),
    rows: [
      [...withUnit(words.stock, unit), ...(numbered ? words.number : [])],
      ...lines.map(({ product, length, quantity, offcut, location, heat, date, number = "" }) => [
        product,
        lengthCell(length, unit),
        quantity ?? words.unlimited,
        offcut ? words.yes : words.no,
        location,
        heat,
        date ? { date } : "",
        ...(numbered ? [number] : []),
      ]),
    ],
  };
}

export const jobTables = ({ name: product, pieces, stock, section }: Job, unit: LengthUnit = "mm"): Table[] => [
  orderTable(
    pieces.map((row) => ({ ...row, ...mitreOfRow({ section }, row), product, note: "" })),
    unit,
  ),
  stockTable(
    stock.map((row) => ({ ...row, product, location: "", heat: "", date: null })),
    unit,
  ),
];

const planHeadings = (unit: LengthUnit): string[] => [
  t("Product"),
  t("Pattern"),
  t("Bars"),
  t("Bundles"),
  t("Bar length ({unit})", { unit }),
  t("Bar"),
  t("Cut@@number"),
  t("Mark"),
  t("Piece length ({unit})", { unit }),
  t("Tolerance"),
  t("Pieces"),
  t("Rest length ({unit})", { unit }),
  t("Rest@@of a bar"),
];

function planRows(job: Job, plan: Plan, unit: LengthUnit, mitred: boolean): Cell[][] {
  const angleCells = (piece: number, lying?: Angles): Cell[] => {
    const row = job.pieces[piece]!;
    const mitre = { ...mitreOfRow(job, row), ...(lying && isMitred(row) && { angles: lying }) };
    return mitred ? [...mitreCells(mitre), row.later ? t("afterwards; sawn square") : ""] : [];
  };
  const pieceCells = (piece: number): Cell[] => {
    const row = job.pieces[piece]!;
    return [row.mark, lengthCell(row.length, unit), exportWords()[isTight(row) ? "tight" : "normal"]];
  };
  const sawn = plan.patterns.flatMap((pattern, at) => {
    const { length, offcut } = job.stock[pattern.stock]!;
    const { rest, kept } = sawnOf(job, pattern);
    const bars = barCount(pattern);
    const barCells = [
      bars,
      pattern.bundles.map((size) => `×${size}`).join(" "),
      lengthCell(length, unit),
      offcut ? t("offcut") : t("new@@bar"),
    ];
    const restCells = [lengthCell(rest, unit), kept ? t("keep@@rest") : rest > 0 ? t("scrap") : ""];
    // What holds for the whole bar is written once, so that the columns add up.
    return pattern.pieces.map((piece, cut) => [
      job.name,
      at + 1,
      ...(cut === 0 ? barCells : ["", "", "", ""]),
      cut + 1,
      ...pieceCells(piece),
      bars,
      ...(cut === 0 ? restCells : ["", ""]),
      ...angleCells(piece, pattern.angles?.[cut]),
    ]);
  });
  const unplaced = plan.unplaced.map(({ piece, quantity }) => [
    job.name,
    t("unplaced"),
    "",
    "",
    "",
    "",
    "",
    ...pieceCells(piece),
    quantity,
    "",
    "",
    ...angleCells(piece),
  ]);
  return [...sawn, ...unplaced];
}

/** One row for each cut of each pattern, in sawing order; a job's name is its product. */
export function planTable(plans: readonly { job: Job; plan: Plan }[], unit: LengthUnit): Table {
  const mitred = plans.some(({ job }) => job.pieces.some((row) => !isSquare(mitreOfRow(job, row))));
  return {
    name: t("Plan@@sheet"),
    rows: [
      [...planHeadings(unit), ...(mitred ? [...exportWords().mitre, t("Mitred@@when")] : [])],
      ...plans.flatMap(({ job, plan }) => planRows(job, plan, unit, mitred)),
    ],
  };
}
