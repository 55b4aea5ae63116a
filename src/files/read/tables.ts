import { measureNamed } from "../../model/length-text";
import type { ListKind } from "../lines";
import { isBlank, rowText, textOf, type Cell } from "../sheet";
import { headsDiameters, isHeader, meaningOf } from "./headings";
import { folded, HARDWARE, looksLikeLength, STOCK } from "./words";

/** A run of rows under one header. Rows are indexes from 0, and `to` is past the last. */
export interface Block {
  header: number | null;
  headings: string[];
  from: number;
  to: number;
  /** The table lists something else: bolts, say, or stock under a cut list. */
  foreign: boolean;
}

export const headingsKey = (headings: string[]): string =>
  headings
    .map((heading) => folded(heading))
    .join("|")
    .replace(/\|+$/, "");

const filledCells = (row: Cell[] = []): Cell[] => row.filter((cell) => !isBlank(cell));

/** A second header row holds units, or finishes the headings above it. */
function continuesHeader(row: Cell[], above: Cell[]): boolean {
  if (row.some((cell) => /\d/.test(textOf(cell).replace(/m2|100 ?kg/, "")))) return false;
  return row.some((cell, at) => {
    const word = folded(textOf(cell));
    return (
      measureNamed(word) !== undefined ||
      (/^(?:raw|finished|roh|fertig|brute|finie|total|each)$/.test(word) && meaningOf(above[at] ?? "") === "length")
    );
  });
}

/** Words where the table has its figures, after a gap or a title, open a table that we have no words for. */
function opensUnknownTable(rows: Cell[][], at: number): boolean {
  const cells = filledCells(rows[at]);
  return (
    cells.length > 1 &&
    isBlank(rows[at]![0]) === isBlank(rows[at + 1]?.[0]) &&
    filledCells(rows[at - 1]).length <= 1 &&
    cells.every((cell) => /^\D*\p{L}\D*$/u.test(textOf(cell).slice(0, 100))) &&
    (rows[at + 1] ?? []).some(looksLikeLength)
  );
}

function titleAbove(rows: Cell[][], at: number): string {
  const above = rows.slice(Math.max(0, at - 2), at).findLast((row) => filledCells(row).length > 0);
  return filledCells(above).length === 1 ? folded(rowText(above!)) : "";
}

/** Cuts a sheet at its headers. The first block holds what stands above any header. */
export function blocksOf(rows: Cell[][], kind: ListKind, headerRow: number | null | undefined): Block[] {
  const blocks: Block[] = [{ header: null, headings: [], from: 0, to: rows.length, foreign: false }];
  if (headerRow === null) return blocks;
  for (let at = (headerRow ?? 1) - 1; at < rows.length; at++) {
    const row = rows[at]!;
    const chosen = at + 1 === headerRow;
    if (!chosen && row.some(looksLikeLength) && !(at < 20 && headsDiameters(row))) continue;
    const known = chosen || (isHeader(row) && (filledCells(row).length > 1 || blocks.at(-1)!.headings.length <= 1));
    if (!known && !(blocks.length > 1 && opensUnknownTable(rows, at))) continue;
    const second = rows[at + 1] && continuesHeader(rows[at + 1]!, row) ? rows[at + 1]! : undefined;
    const headings = Array.from({ length: Math.max(row.length, second?.length ?? 0) }, (_, column) => {
      const [upper, lower] = [textOf(row[column]), textOf(second?.[column])];
      // A heading merged across two columns is stored in the left one.
      return upper === lower ? upper : `${upper || (lower && textOf(row[column - 1]))} ${lower}`.trim();
    });
    const words = `${titleAbove(rows, at)} ${folded(headings[0] ?? "")}`;
    const foreign =
      !chosen && (!known || HARDWARE.test(words) || (kind === "cuts" && STOCK.test(titleAbove(rows, at))));
    blocks.at(-1)!.to = at;
    blocks.push({ header: at, headings, from: at + (second ? 2 : 1), to: rows.length, foreign });
    if (second) at++;
  }
  return blocks;
}

export const KEYS = { cuts: "P", stock: "S", prices: "", past: "P" };

export const keyOf = (row: Cell[]): string => textOf(row[0]).toUpperCase();

/** Rows such as S,6000,20 and P,1840,6,Stile, whose first cell says what they are. */
export function isKeyed(rows: Cell[][], hasHeader: boolean): boolean {
  const keys = new Set<string>();
  for (const row of rows) {
    if (!looksLikeLength(row[1] ?? "")) continue;
    const key = keyOf(row);
    if (key === "P" || key === "S") keys.add(key);
    // A row of pieces under any other key shows that P and S are only marks.
    else if (looksLikeLength(row[2] ?? "") && row.slice(1, 3).some((cell) => /\d{3}/.test(textOf(cell)))) return false;
  }
  return keys.size > (hasHeader ? 1 : 0);
}
