import type { Measure } from "../../model/length-text";
import { excerpt } from "../../model/numbers";
import { EXPORT_HEADINGS, WHOSE_HEADINGS, type ListKind } from "../lines";
import { isBlank, rowText, textOf, type Cell } from "../sheet";
import type { Notation } from "./figures";
import { meaningOf } from "./headings";
import { leaveOut, type Inquiry } from "./inquiry";
import { notationOf } from "./notation";
import type { Remembered, Role } from "./reading";
import { REMARKS } from "./remarks";
import { joined, LINE_READERS, type Fields } from "./row";
import { GRADE, productInTitle } from "./sections";
import { Sums } from "./sums";
import { keyOf, KEYS, type Block } from "./tables";
import type { Tally } from "./tally";
import { CANCELLED, FASTENERS, folded, looksLikeLength, TOTAL, unitInHeading } from "./words";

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
    stated: table.chosenUnit ?? unitInHeading(headings[roles.indexOf("length")] ?? "") ?? table.remarkedUnit,
    assumed: table.remembered.unit ?? tally.assumedUnit,
    certain: table.chosenUnit !== undefined || isExport(headings),
  };
  return notationOf(tally.sheet, evidence, tally.inquiry, table.remembered);
}

/** Our own exports hold no totals, whatever their marks say. */
const isExport = (headings: string[]): boolean =>
  [...Object.values(EXPORT_HEADINGS), [...EXPORT_HEADINGS.cuts, ...WHOSE_HEADINGS]].some(
    (own) => own.join() === headings.join().replace(/ \(.*\)/, ""),
  );

function isTotal(cells: Cell[], roles: Role[], exported: boolean): boolean {
  const hasProduct = !isBlank(cells[roles.indexOf("product")]);
  return cells.some((cell, at) => {
    if (typeof cell !== "string" || !/tot|s[uo]m|gesamt|bertrag|forward/i.test(cell)) return false;
    if (
      exported &&
      roles[at] !== "product" &&
      !isBlank(cells[roles.indexOf(roles.includes("tolerance") ? "tolerance" : "offcut")])
    )
      return false;
    const words = folded(cell);
    if (roles[at] === "note" && (hasProduct || words.includes(" "))) return false;
    return TOTAL.test(words);
  });
}

function productIn(fields: Fields): string {
  const sizes = fields("size").filter(({ cell }) => !isBlank(cell));
  const name = joined(fields("product"));
  const size = joined(sizes, sizes.every(({ cell }) => looksLikeLength(cell)) ? "x" : " ");
  return `${name} ${size}`.trim();
}

function vetWording(cells: Cell[], product: string, row: number, inquiry: Inquiry): void {
  if (/bol|bou|scr|sch|vis/i.test(product) && FASTENERS.test(folded(product))) leaveOut("Not bars: fasteners");
  const said = cells.find((cell) => typeof cell === "string" && CANCELLED.test(cell));
  if (said) inquiry.confirm(`wording:${row}`, { row }, `it says ${excerpt(textOf(said))}. Take the row?`);
}

function readBlock<Kind extends ListKind>(
  tally: Tally<Kind>,
  table: Table,
  block: Block,
  notation: Notation,
  above: { product: string; grade: string },
): void {
  const { sheet, kind, inquiry } = tally;
  const { roles, headings } = table;
  const exported = isExport(headings);
  const columns = new Map<Role, number[]>();
  for (const role of new Set(roles))
    columns.set(
      role,
      roles.flatMap((each, at) => (each === role ? at : [])),
    );
  const namesProducts = columns.has("product") || columns.has("size");
  const sums = new Sums();
  let unknownTitle = "";

  const readRow = (at: number): void => {
    const [cells, row] = [sheet.rows[at]!, at + 1];
    const fields: Fields = (role) =>
      (columns.get(role) ?? []).map((column) => ({
        cell: cells[column] ?? "",
        heading: headings[column] ?? "",
        place: { row, column },
      }));
    if (table.keyed && keyOf(cells) !== KEYS[kind])
      leaveOut(`Its first cell is ${excerpt(textOf(cells[0]))}, not ${KEYS[kind]}`);
    if (isTotal(cells, roles, exported)) {
      sums.passTotal();
      leaveOut("A total");
    }
    const filled = cells.filter((cell) => !isBlank(cell));
    if (filled.length === 1 && !looksLikeLength(filled[0]!)) {
      const named = productInTitle(rowText(cells));
      if (named) Object.assign(above, named);
      const aside = namesProducts && productIn(fields) === "";
      if (named || (!aside && /^(?!page|seite)\p{L}/iu.test(rowText(cells))))
        unknownTitle = named ? "" : rowText(cells);
      leaveOut(named ? REMARKS.product : REMARKS.title);
    }
    if (/^(?:#|\/\/)(?: |$)/.test(textOf(cells[0])) && !exported) leaveOut("A comment");
    if (
      sheet.delimiter === "," &&
      block.header !== null &&
      cells.slice(headings.length).some((cell) => !isBlank(cell))
    ) {
      leaveOut("More cells than headings: a comma inside a number or a name has split a cell");
    }
    const own = productIn(fields);
    const noted = exported || GRADE.test(own) ? "" : joined(fields("note"));
    const grade = joined(fields("grade")) || (/^S ?\d/i.test(noted) && GRADE.exec(noted)?.[0] === noted ? noted : "");
    if (/\d[,;\t].*\n/.test(own)) leaveOut("A stray quote has joined several rows");
    const inherits = DITTO.test(own) || (own === "" && !exported);
    if (!inherits) Object.assign(above, { product: own, grade: DITTO.test(grade) ? above.grade : grade });
    else if (grade && !DITTO.test(grade)) above.grade = grade;
    else if (!namesProducts && columns.has("grade") && !grade) above.grade = "";

    const line = LINE_READERS[kind](fields, notation, exported);
    if (kind === "prices" && !above.product) leaveOut("No product");
    const [length, quantity] = [line.length ?? 0, "quantity" in line ? Number(line.quantity) : 0];
    if (own === "" && !exported && sums.comeTo(length, quantity)) {
      sums.passTotal();
      inquiry.confirm("sum", { row }, "this row adds up the rows above, like a total. Take such rows as pieces?");
    }
    if (!exported) vetWording(cells, own, row, inquiry);
    if (inherits && unknownTitle && above.product) {
      const product = inquiry.productAfter(unknownTitle, above.product, row);
      if (product !== above.product) Object.assign(above, { product, grade });
    }
    unknownTitle = "";
    table.vet?.(row);
    if (inherits && above.product) inquiry.notices.add("Rows that name no product take the one named above them.");
    tally.take(at, `${above.product} ${above.grade}`, line);
    sums.add(above.product, length, quantity);
  };
  for (let at = block.from; at < block.to; at++) tally.attempt(at, () => readRow(at));
}

export function readTable<Kind extends ListKind>(tally: Tally<Kind>, table: Table): Notation {
  const notation = tableNotation(tally, table);
  const above = { product: "", grade: "" };
  for (const block of table.blocks) {
    const titles = tally.sheet.rows
      .slice(Math.max(0, (block.header ?? 0) - 3), block.header ?? 0)
      .filter((row) => !row.some(looksLikeLength));
    for (const title of titles) Object.assign(above, productInTitle(rowText(title)));
    readBlock(tally, table, block, notation, above);
  }
  return notation;
}
