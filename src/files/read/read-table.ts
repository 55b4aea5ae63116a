import type { Measure } from "../../model/length-text";
import { excerpt } from "../../model/numbers";
import { said, t } from "../../words/t";
import type { Given } from "../formats/format";
import { isExport } from "../export-words";
import type { Lines, ListKind, SteelKind } from "../lines";
import { columnName, isBlank, isError, rowText, textOf, type Cell } from "../sheet";
import { angleRulesShown, type AngleRules } from "./angles";
import type { Notation } from "./figures";
import { meaningOf } from "./headings";
import { leaveOut, leaveUnread, type Inquiry } from "./inquiry";
import { notationOf } from "./notation";
import type { Remembered, Role } from "./reading";
import { REMARKS } from "./remarks";
import { joined, LINE_READERS, type Fields } from "./row";
import { checkRows } from "./row-checks";
import { GRADE, PLATE, productInTitle } from "./sections";
import { keyOf, KEYS, type Block } from "./tables";
import type { Tally } from "./tally";
import { TotalRows } from "./total-rows";
import { CANCELLED, FASTENERS, folded, looksLikeLength, unitInHeading } from "./words";

/** Blocks that share a header, and what their columns are. */
export interface Table {
  blocks: Block[];
  headings: string[];
  roles: Role[];
  keyed: boolean;
  /** From the user. A remembered one counts here only against a heading, as the list may say or show another. */
  chosenUnit: Measure | undefined;
  remarkedUnit: Measure | undefined;
  remembered: Remembered;
  /** Runs before each row is taken, and may leave it out. */
  vet?: (row: number) => void;
  /** Of a known format: how it writes angles, and the lines that a row means. */
  angles?: AngleRules;
  meant?: (cells: Cell[], row: number) => Given[];
}

const DITTO = /^(?:"|''|〃|-"-|idem|id\.|dito|ditto|dto\.?|do\.?|same)$/i;
const MEASURED: Role[] = ["quantity", "finishedLength", "angle", "price", "kgPerMetre"];

function tableNotation<Kind extends ListKind>(tally: Tally<Kind>, table: Table): Notation {
  const { headings, roles } = table;
  const rows = table.blocks.flatMap(({ from, to }) => tally.sheet.rows.slice(from, to));
  const cellsWhere = (test: (role: Role, at: number) => boolean): Cell[] =>
    roles.flatMap((role, at) => (test(role, at) ? rows.map((row) => row[at] ?? "") : []));
  const evidence = {
    lengths: cellsWhere((role) => role === "length").filter(
      (cell) => !/\d[.,]\d+[.,]\d{4}|\p{L}{7}/u.test(textOf(cell)),
    ),
    figures: cellsWhere(
      (role, at) =>
        MEASURED.includes(role) || ["figure", "price", "kgPerMetre"].includes(meaningOf(headings[at] ?? "") ?? ""),
    ),
    dates: cellsWhere((role) => role === "date"),
    products: rows
      .slice(0, 1000)
      .map((row) => rowText(row.filter((_, at) => roles[at] === "product" || roles[at] === "size"))),
    angles: angleRulesShown(
      cellsWhere((role) => role === "angle").map((cell) => textOf(cell)),
      table.angles,
    ),
    stated: table.chosenUnit ?? unitInHeading(headings[roles.indexOf("length")] ?? "") ?? table.remarkedUnit,
    assumed: table.remembered.unit ?? tally.assumedUnit,
    certain: table.chosenUnit !== undefined || isExport(headings),
  };
  return notationOf(tally.sheet, evidence, tally.inquiry, table.remembered);
}

function productIn(fields: Fields): string {
  const sizes = fields("size").filter(({ cell }) => !isBlank(cell));
  const name = joined(fields("product"));
  const size = joined(sizes, sizes.every(({ cell }) => looksLikeLength(cell)) ? "x" : " ");
  return `${name} ${size}`.trim();
}

function vetWording(cells: Cell[], product: string, row: number, inquiry: Inquiry): void {
  if (/bol|bou|scr|sch|vis/i.test(product) && FASTENERS.test(folded(product))) leaveOut(t("Not bars: fasteners"));
  const word = cells.find((cell) => typeof cell === "string" && CANCELLED.test(cell));
  if (word)
    inquiry.confirm(`wording:${row}`, { row }, t("it says {text}. Take the row?", { text: excerpt(textOf(word)) }));
}

/** The product that rows without one take. */
interface Above {
  product: string;
  grade: string;
  /** The row whose error cell hides what it is. */
  unknownSince?: number;
}

const NAMING: Role[] = ["product", "size", "grade"];

/** An error cell is not an empty one: neither its row nor those that would take its product can be read. */
function vetErrors(cells: Cell[], roles: Role[], row: number, above: Above, inquiry: Inquiry): void {
  const broken = roles.flatMap((role, at) =>
    !["ignore", "mark", "note"].includes(role) && isError(cells[at]) ? at : [],
  );
  if (broken.some((at) => NAMING.includes(roles[at]!))) above.unknownSince = row;
  const [column] = broken;
  if (column !== undefined)
    inquiry.fault(
      { row },
      t("Cell {cell} holds the error {error}", { cell: columnName(column) + row, error: textOf(cells[column]) }),
    );
}

function readBlock<Kind extends SteelKind>(
  tally: Tally<Kind>,
  table: Table,
  block: Block,
  notation: Notation,
  above: Above,
): void {
  const { sheet, kind, inquiry } = tally;
  const { roles, headings } = table;
  // Our exports keep the spaces around users' text, and have none after a delimiter.
  const spaced = sheet.rows[block.header ?? -1]?.some((cell) => typeof cell === "string" && cell.startsWith(" "));
  const exported = isExport(headings) && !spaced;
  const columns = new Map<Role, number[]>();
  for (const role of new Set(roles))
    columns.set(
      role,
      roles.flatMap((each, at) => (each === role ? at : [])),
    );
  const namesProducts = columns.has("product") || columns.has("size");
  const totals = new TotalRows(tally, roles, exported, notation);
  let unknownTitle = "";

  const fieldsOf =
    (cells: Cell[], row: number, given: Given = {}): Fields =>
    (role) => {
      const [cell, own] = [given[role], columns.get(role) ?? []];
      if (cell !== undefined) return [{ cell, heading: "", place: { row, column: own[0] } }];
      return own.map((column) => ({
        cell: cells[column] ?? "",
        heading: headings[column] ?? "",
        place: { row, column },
      }));
    };

  const vetRow = (cells: Cell[], row: number): void => {
    if (table.keyed && keyOf(cells) !== KEYS[kind])
      leaveOut(t("Its first cell is {text}, not {key}", { text: excerpt(textOf(cells[0])), key: KEYS[kind] }));
    totals.vetLabel(cells, row);
    const filled = cells.filter((cell) => !isBlank(cell));
    if (filled.length === 1 && !looksLikeLength(filled[0]!) && !isError(filled[0])) {
      const named = productInTitle(rowText(cells));
      if (named) Object.assign(above, named, { unknownSince: undefined });
      const aside = namesProducts && productIn(fieldsOf(cells, row)) === "";
      if (named || (!aside && /^(?!page|seite)\p{L}/iu.test(rowText(cells))))
        unknownTitle = named ? "" : rowText(cells);
      tally.ledger.startGroup();
      leaveOut(said(named ? REMARKS.product : REMARKS.title));
    }
    if (/^(?:#|\/\/)(?: |$)/.test(textOf(cells[0])) && !exported) leaveOut(t("A comment"));
    if (
      sheet.delimiter === "," &&
      block.header !== null &&
      cells.slice(headings.length).some((cell) => !isBlank(cell))
    ) {
      leaveUnread(t("More cells than headings: a comma inside a number or a name has split a cell"));
    }
    vetErrors(cells, roles, row, above, inquiry);
  };

  const readLine = (cells: Cell[], row: number, fields: Fields): [string, Omit<Lines[Kind], "product">] => {
    const own = productIn(fields);
    const noted = exported || GRADE.test(own) ? "" : joined(fields("note"));
    const grade = joined(fields("grade")) || (/^S ?\d/i.test(noted) && GRADE.exec(noted)?.[0] === noted ? noted : "");
    if (/\d[,;\t].*\n/.test(own)) leaveOut(t("A stray quote has joined several rows"));
    const inherits = DITTO.test(own) || (own === "" && !exported);
    const before = above.product;
    if (!inherits)
      Object.assign(above, { product: own, grade: DITTO.test(grade) ? above.grade : grade, unknownSince: undefined });
    else if (above.unknownSince && (namesProducts || !grade))
      inquiry.fault({ row }, t("Its product is that of row {row}, which holds an error", { row: above.unknownSince }));
    else if (grade && !DITTO.test(grade)) above.grade = grade;
    else if (!namesProducts && columns.has("grade") && !grade) above.grade = "";

    const line = LINE_READERS[kind](fields, notation, exported);
    if (kind === "prices" && !above.product) leaveOut(t("No product"));
    const [length, quantity] = [line.length ?? 0, "quantity" in line ? Number(line.quantity) : 0];
    if (!exported) {
      totals.vetFigures(own, before, length, quantity, row);
      vetWording(cells, own, row, inquiry);
      if (kind === "cuts" && PLATE.test(above.product)) tally.vetPlate(above.product, row);
    }
    if (inherits && unknownTitle && above.product) {
      const product = inquiry.productAfter(unknownTitle, above.product, row);
      if (product !== above.product) Object.assign(above, { product, grade });
    }
    unknownTitle = "";
    table.vet?.(row);
    if (inherits && above.product) inquiry.notices.add(t("Rows that name no product take the one named above them."));
    totals.add(above.product, length, quantity);
    return [`${above.product} ${above.grade}`, line];
  };

  for (let at = block.from; at < block.to; at++) {
    const [cells, row] = [sheet.rows[at]!, at + 1];
    const taken = tally.attempt(at, () => {
      vetRow(cells, row);
      const lines = (table.meant?.(cells, row) ?? [{}]).map((given) =>
        readLine(cells, row, fieldsOf(cells, row, given)),
      );
      for (const [product, line] of lines) tally.take(at, product, line);
      return true;
    });
    totals.passRow(cells, row, taken === true);
  }
}

export function readTable<Kind extends SteelKind>(tally: Tally<Kind>, table: Table): Notation {
  const notation = tableNotation(tally, table);
  const above: Above = { product: "", grade: "" };
  const first = tally.lines.length;
  for (const block of table.blocks) {
    const titles = tally.sheet.rows
      .slice(Math.max(0, (block.header ?? 0) - 3), block.header ?? 0)
      .filter((row) => !row.some(looksLikeLength));
    for (const title of titles) Object.assign(above, productInTitle(rowText(title)));
    readBlock(tally, table, block, notation, above);
  }
  if (tally.holds("cuts")) checkRows(tally, table.headings, table.roles, first);
  return notation;
}
