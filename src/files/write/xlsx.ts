import writeXlsxFile, { type Cell as XlsxCell } from "write-excel-file/universal";
import { textOf, type Cell } from "../sheet";
import type { Table } from "./tables";

/** The format's own escape, for what XML cannot hold and for text that looks like that escape. The writer drops both. */
const escaped = (text: string): string =>
  text.replace(
    /_(?=x[\da-f]{4})|(?![\t\n])\p{Cc}|[\uFDD0-\uFDEF\uFFFD-\uFFFF]/giu,
    (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );

function toXlsx(cell: Cell, inHeader: boolean): XlsxCell {
  if (cell === "") return null;
  if (typeof cell === "number") return { type: Number, value: cell };
  if (typeof cell === "object") return { type: Date, value: new Date(cell.date), format: "yyyy-mm-dd" };
  return { type: String, value: escaped(cell), format: "@", ...(inHeader && { fontWeight: "bold" }) };
}

const widths = ({ rows }: Table): { width: number }[] =>
  (rows[0] ?? []).map((_, at) => ({
    width: Math.min(50, 3 + Math.max(...rows.slice(0, 200).map((row) => textOf(row[at]).length))),
  }));

export function writeXlsx(tables: readonly Table[]): Promise<Blob> {
  return writeXlsxFile(
    tables.map((table) => ({
      sheet: table.name,
      data: table.rows.map((row, at) => row.map((cell) => toXlsx(cell, at === 0))),
      columns: widths(table),
      stickyRowsCount: 1,
    })),
  ).toBlob();
}
