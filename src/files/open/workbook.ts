import { strFromU8, unzipSync, zipSync, type Unzipped } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { columnNamed, FILE_LIMITS, megabytes, type Cell, type Sheet } from "../sheet";

const LAST_ROW = 2 ** 20;

/** fflate gives each part only the room that it declares, so a part that lies about its size takes no more. */
function unpack(bytes: Uint8Array): Unzipped {
  let total = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      total += originalSize;
      return false;
    },
  });
  if (total > FILE_LIMITS.unpackedBytes)
    throw new Error(`unpacked, it is over the limit of ${megabytes(FILE_LIMITS.unpackedBytes)}`);
  const parts = unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  if (!parts["xl/workbook.xml"]) throw new Error("it is not in .xlsx form. Save it as .xlsx or CSV");
  return parts;
}

const tags = (xml: string, name: string): string[] => xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];

const attribute = (tag: string, name: string): string => new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1] ?? "";

/** What read-excel-file does not report, though it changes what the user sees. */
interface Looks {
  hidden: boolean;
  hiddenRows: number[];
  merged: string[];
  cells: number;
}

/** The reader fills the whole rectangle, so one stray cell far out could take gigabytes. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, letters, row] of xml.matchAll(/<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)[^<>]*>/g)) {
    if (tag.endsWith("/>")) continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNamed(letters!) + 1);
  }
  return rows * columns;
}

function looksOf(parts: Unzipped): Looks[] {
  const xmlOf = (path: string): string => strFromU8(parts[path] ?? new Uint8Array());
  const links = tags(xmlOf("xl/_rels/workbook.xml.rels"), "Relationship");
  return tags(xmlOf("xl/workbook.xml"), "sheet").flatMap((sheet) => {
    const link = links.find((each) => attribute(each, "Id") === attribute(sheet, "\\w+:id")) ?? "";
    if (!attribute(link, "Type").endsWith("/worksheet")) return [];
    const xml = xmlOf(`xl/${attribute(link, "Target").replace(/^\/xl\//, "")}`);
    const rows = tags(xml, "row");
    const whole = /worksheet\b[^<]*>\s*$/.test(xml.slice(-1000));
    if (!whole || rows.some((row) => Number(attribute(row, "r")) > LAST_ROW)) throw new Error("a sheet is damaged");
    return {
      hidden: /hidden/i.test(attribute(sheet, "state")),
      hiddenRows: rows.filter((row) => /\shidden=["'](1|true)/.test(row)).map((row) => Number(attribute(row, "r"))),
      merged: tags(xml, "mergeCell").map((range) => attribute(range, "ref")),
      cells: cellsSpanned(xml),
    };
  });
}

function toCell(value: unknown): Cell {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "#DATE" : { date: value.toISOString().slice(0, 10) };
  // A spreadsheet shows fifteen digits; what follows is the noise of its formulas.
  if (typeof value === "number") return Number(value.toPrecision(15));
  return typeof value === "string" || typeof value === "boolean" ? String(value) : "";
}

/** A cell merged downwards speaks for every row that it spans. */
function fillMerged(rows: Cell[][], ranges: string[]): void {
  for (const range of ranges) {
    const [, letters = "", first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    const column = columnNamed(letters);
    const value = rows[Number(first) - 1]?.[column];
    if (value === undefined) continue;
    for (const row of rows.slice(Number(first), Number(last))) if (row.some((cell) => cell !== "")) row[column] = value;
  }
}

export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    const looks = looksOf(parts);
    if (looks.reduce((cells, each) => cells + each.cells, 0) > FILE_LIMITS.cells) {
      throw new Error(`it spans over ${FILE_LIMITS.cells.toLocaleString("en")} cells. Copy the list to a new workbook`);
    }
    // Packed again without compression, so that the reader sees only what was measured, and inflates nothing twice.
    const sheets = await readXlsxFile(new Blob([zipSync(parts, { level: 0 })]), { trim: false });
    return sheets.map(({ sheet: name, data }, at) => {
      const { hidden, hiddenRows, merged = [] } = looks[at] ?? {};
      const rows = data.map((row) => row.map(toCell));
      fillMerged(rows, merged);
      return { name, rows, hidden, hiddenRows };
    });
  } catch (error) {
    const { message, code } = error as Error & { code?: unknown };
    const cause = typeof code === "number" ? "it is damaged or incomplete" : message;
    throw new Error(`The workbook cannot be read: ${cause}`, { cause: error });
  }
}
