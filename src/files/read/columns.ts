import { lengthWith } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { later, said, t } from "../../words/t";
import type { ListKind, SteelKind } from "../lines";
import { columnName, isBlank, textOf, type Cell } from "../sheet";
import { saysLie } from "./angles";
import { dateWith } from "./dates";
import { figureNamed, isAbroad, meaningOf, type Meaning } from "./headings";
import { columnLabel, type Inquiry } from "./inquiry";
import { ROLES, type Role } from "./reading";
import { GRADE, PROFILE } from "./sections";
import { folded, looksLikeLength, NORMAL, TIGHT, unitInHeading } from "./words";

/** A column's heading and its first filled cells. */
export interface Column {
  at: number;
  heading: string;
  cells: Cell[];
}

export function columnsOf(headings: string[], rows: Cell[][]): Column[] {
  const width = Math.max(headings.length, ...rows.map((row) => row.length));
  return Array.from({ length: width }, (_, at) => ({
    at,
    heading: headings[at] ?? "",
    cells: rows.map((row) => row[at] ?? "").filter((cell) => !isBlank(cell)),
  }));
}

const mostly = ({ cells }: Column, test: (cell: Cell) => boolean): boolean =>
  cells.length > 0 && cells.filter(test).length * 2 >= cells.length;
export const isNumeric = (column: Column): boolean => mostly(column, looksLikeLength);
const holds = (column: Column, pattern: RegExp): boolean =>
  mostly(column, (cell) => pattern.test(textOf(cell).slice(0, 200)));

/** A bare number could be a spreadsheet's day, but is more often an order's number. */
const isDated = (column: Column): boolean =>
  mostly(column, (cell) => !/^\d+$/.test(textOf(cell)) && (dateWith(cell, "dmy") ?? dateWith(cell, "mdy")) !== null);

export function rolesByHeading(columns: Column[], kind: ListKind): Role[] {
  const meanings = columns.map(({ heading }) => meaningOf(heading));
  const has = (meaning: Meaning): boolean => meanings.includes(meaning);
  const turn = (from: Meaning | undefined, to: Meaning, when: (column: Column) => boolean = () => true): void => {
    for (const column of columns) if (meanings[column.at] === from && when(column)) meanings[column.at] = to;
  };

  // Beside a length, a unit quantity is a quantity.
  turn(
    "length",
    "quantity",
    ({ heading }) => /qty/i.test(heading) && meanings.filter((each) => /length/i.test(each ?? "")).length > 1,
  );
  // "Angle" and "Winkel" also name a section.
  turn("angle", "product", (column) => !has("product") && holds(column, PROFILE));
  if (kind === "cuts") {
    turn(undefined, "angle", (column) => !/temp/i.test(column.heading) && holds(column, /^[+-]?[\d.,]+ ?[°º]$/));
    const lies = (column: Column): boolean =>
      has("angle") && column.cells.length > 0 && column.cells.every((cell) => saysLie(textOf(cell)));
    turn(undefined, "direction", lies);
    turn("product", "direction", lies);
  }
  if (kind === "past")
    for (const other of [undefined, "ignore"] as const)
      turn(other, "date", (column) => !has("date") && isDated(column));
  if (kind !== "cuts") turn("barLength", "rawLength");
  if (has("rawLength")) turn("length", "finishedLength");
  turn("rawLength", "length");
  for (const fallback of ["finishedLength", "barLength"] as const) turn(fallback, "length", () => !has("length"));
  turn("size", "length", (column) => !has("length") && /^(size|taille)\b/i.test(column.heading) && isNumeric(column));

  const inFeet = columns.some(({ at, heading }) => meanings[at] === "length" && unitInHeading(heading) === "ft");
  turn(
    "length",
    "inches",
    ({ heading, cells }) =>
      inFeet && unitInHeading(heading) === "in" && !cells.some((cell) => parseFloat(textOf(cell)) >= 12),
  );

  turn("size", "product", (column) => !has("product") && holds(column, /^\p{L}/u) && holds(column, PROFILE));
  if (kind === "stock")
    turn(
      "description",
      "offcut",
      (column) => holds(column, /^(offcut|new|bar|chute|barre|rest|neu)/i) && !holds(column, /\d/),
    );
  // Of a reference and a description that both hold the profile, the one with the grade says more.
  turn("description", "product", (column) => !has("product") && holds(column, PROFILE) && holds(column, GRADE));
  for (const loose of ["material", "description", "mark", "position"] as const) {
    turn(
      loose,
      "product",
      (column) =>
        !has("product") &&
        holds(
          column,
          loose === "mark" || loose === "position" ? /^\p{L}{2,} ?\d+ ?[x×*]|^(ipe|he[abm]|up[ne])/iu : PROFILE,
        ),
    );
  }
  turn(
    "description",
    "product",
    (column) =>
      !has("product") &&
      (!has("material") || has("size") || holds(column, /\d/)) &&
      (kind !== "cuts" || has("size") || has("mark") || holds(column, /\d/)),
  );
  turn(undefined, "product", (column) => !has("product") && holds(column, PROFILE));
  turn(
    "description",
    "product",
    (column) =>
      holds(column, PROFILE) &&
      !columns.some((other) => meanings[other.at] === "product" && holds(other, /\d/)) &&
      !has("size"),
  );
  turn(undefined, "grade", (column) => !has("grade") && !isNumeric(column) && holds(column, GRADE));
  turn("material", "grade", () => has("product") || has("size"));
  turn("material", "product");
  if (kind !== "cuts") turn("mark", "product", () => !has("product"));
  turn("description", "mark", () => !has("mark"));
  turn("description", "note");
  turn("position", "mark", () => !has("mark"));

  const offered: readonly (Meaning | undefined)[] = ROLES[kind];
  return meanings.map((meaning) => (offered.includes(meaning) ? (meaning as Role) : "ignore"));
}

/** Of two bare numbers, one is plainly the length if it is a sawable size and ten times the other. */
export const dwarfs = (length: number, count: number, mmPerUnit: number): boolean =>
  length * mmPerUnit >= 100 && length >= 10 * count;

const isCount = (cell: Cell): boolean => /^\d+$/.test(textOf(cell));

function median({ cells }: Column): number {
  const sizes = cells
    .map((cell) => plainSigns(textOf(cell)))
    .flatMap((text) => (lengthWith(text, "mm", ".") ?? lengthWith(text, "mm", ","))?.mm ?? []);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 0;
}

function isLengthBeside(length: Column, count: Column, mmPerUnit: number): boolean {
  if (!count.cells.filter(looksLikeLength).every(isCount)) return false;
  return (
    length.cells.some((cell) => looksLikeLength(cell) && !isCount(cell)) ||
    dwarfs(median(length), median(count), mmPerUnit)
  );
}

/** With no header, a role is given only where the cells leave no doubt. */
export function rolesByContent(columns: Column[], kind: ListKind, mmPerUnit: number): Role[] {
  const roles = columns.map((): Role => "ignore");
  const dated = kind === "past" ? columns.find(isDated) : undefined;
  let numeric = columns.filter((column) => column !== dated && isNumeric(column));
  const countsUp = ({ cells }: Column): boolean =>
    cells.length > 2 && cells.filter(looksLikeLength).every((cell, at) => Number(textOf(cell)) === at + 1);
  if (numeric.length > 2 && countsUp(numeric[0]!)) numeric = numeric.slice(1);
  const [first, second, third] = numeric;
  if (first && !third && kind !== "prices") {
    if (!second) roles[first.at] = "length";
    else if (isLengthBeside(first, second, mmPerUnit)) [roles[first.at], roles[second.at]] = ["length", "quantity"];
    else if (isLengthBeside(second, first, mmPerUnit)) [roles[first.at], roles[second.at]] = ["quantity", "length"];
  }
  if (dated) roles[dated.at] = "date";
  for (const column of columns.filter((each) => each !== dated && each.cells.length > 0 && !isNumeric(each))) {
    if (holds(column, PROFILE) || (kind !== "cuts" && !roles.includes("product"))) roles[column.at] = "product";
    else if (holds(column, GRADE)) roles[column.at] = "grade";
    else if (kind !== "cuts") continue;
    else if (mostly(column, (cell) => [TIGHT, NORMAL].some((words) => words.test(folded(textOf(cell))))))
      roles[column.at] = "tolerance";
    else roles[column.at] = roles.includes("mark") ? "note" : "mark";
  }
  return roles;
}

/** Where we know few of a language's headings, the cells tell the other columns, if they bear the known ones out. */
export function fillRoles(
  columns: Column[],
  roles: Role[],
  kind: SteelKind,
  mmPerUnit: number,
  inquiry: Inquiry,
): void {
  if (!columns.every(({ heading }) => !meaningOf(heading) || isAbroad(heading))) return;
  const shown = rolesByContent(columns, kind, mmPerUnit);
  if (!roles.some((role, at) => NEEDED[kind].some((needed) => needed === role) && role === shown[at])) return;
  for (const { at, heading } of columns) {
    const role = shown[at]!;
    if (role === "ignore" || roles[at] !== "ignore" || meaningOf(heading) || roles.includes(role)) continue;
    roles[at] = role;
    if (!inquiry.choices.roles?.[at])
      inquiry.notices.add(
        t(
          "Column {column}, {heading}, is taken as the {role, select, length {length} quantity {quantity} product {product} grade {grade} tolerance {tolerance} date {date} mark {mark} other {note}}, by its cells.",
          {
            column: columnName(at),
            heading: excerpt(heading),
            role,
          },
        ),
      );
  }
}

const WHICH = {
  length: later("which column holds the length of one piece?"),
  quantity: later("which column holds the quantity?"),
  price: later("which column holds the price?"),
  date: later("which column holds the date?"),
};

const NEEDED: Record<SteelKind, (keyof typeof WHICH)[]> = {
  cuts: ["length", "quantity"],
  stock: ["length", "quantity"],
  prices: ["price"],
  past: ["length", "quantity", "date"],
};

/** Asks for the first needed role that has no column, or several. False if the rows cannot be read yet. */
export function settleRoles(
  columns: Column[],
  roles: Role[],
  kind: SteelKind,
  row: number,
  inquiry: Inquiry,
  own: boolean,
): boolean {
  for (const role of NEEDED[kind]) {
    const claimed = columns.filter(({ at }) => roles[at] === role);
    if (claimed.length === 1 || (role === "quantity" && roles.includes("count"))) continue;
    const spare = columns.filter((column) => {
      if (own && inquiry.choices.roles?.[column.at]) return false;
      const meaning = meaningOf(column.heading);
      const open =
        meaning === undefined
          ? roles[column.at] === "ignore"
          : role === "length"
            ? (meaning === "figure" &&
                !/area|surface|fl[aä]che/i.test(column.heading) &&
                figureNamed(column.heading) !== "weight") ||
              meaning === "size"
            : meaning === "position" && /^n/i.test(column.heading);
      return open && isNumeric(column) && (role !== "quantity" || mostly(column, isCount));
    });
    const candidates = claimed.length > 0 ? claimed : spare;
    if (candidates.length === 0 && role !== "length") continue;
    if (candidates.length === 0 || !own) return false;
    const none = Object.fromEntries(candidates.map(({ at }) => [at, "ignore" as Role]));
    const options = candidates.map((column) => ({
      label: columnLabel(column.at, column.heading || textOf(column.cells[0])),
      choices: { roles: { ...(claimed.length > 0 && none), [column.at]: role } },
    }));
    if (role !== "length" && claimed.length === 0) options.push({ label: t("None of them"), choices: { roles: none } });
    const twins = new Set(claimed.map(({ heading }) => heading)).size < claimed.length;
    inquiry.raise(
      `column:${role}`,
      { row, column: candidates[0]!.at },
      twins ? `${said(WHICH[role])} ${t("Of tables side by side, one import takes only one.")}` : said(WHICH[role]),
      options,
    );
    return false;
  }
  return true;
}
