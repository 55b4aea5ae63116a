import { strFromU8, zipSync, type Unzipped } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { t } from "../../words/t";
import { columnNamed, isError, textOf, type Cell, type Sheet } from "../sheet";
import { attribute, fillMerged, numberCell, refuseSpan, tags, textCell, unitShownBy } from "./cells";
import { unpackParts } from "./zip";
import { Unreadable } from "./entry";

const LAST_ROW = 2 ** 20;
/** A formula that was saved without its value, as programs other than spreadsheets save them. */
const UNCALCULATED = "#UNCALCULATED!";

/** What read-excel-file does not report, though it changes what the user sees. */
interface Looks {
  hidden: boolean;
  hiddenRows: number[];
  merged: string[];
  cells: number;
  /** Errors, and numbers whose format shows a unit or a date. */
  shown: { row: number; column: number; format: string; cell?: Cell }[];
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

/** The number format of each style. */
function formatsOf(styles: string): string[] {
  const codes = new Map(
    tags(styles, "numFmt").map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode")]),
  );
  const ofCells = styles.slice(styles.search(/<(?:\w+:)?cellXfs\b/)).split(/<\/(?:\w+:)?cellXfs>/)[0]!;
  return (ofCells.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? []).map((tag) => codes.get(attribute(tag, "numFmtId")) ?? "");
}

const isDate = (format: string): boolean => /yy|dd?\W+m|m\W+d/i.test(format.replace(/"[^"]*"|\[[^\]]*\]/g, ""));

/** `epoch` is the workbook's number for the first day of 1970. */
function shownCells(xml: string, formats: string[], epoch: number): Looks["shown"] {
  if (!/\st=["']e["']|<(?:\w+:)?f[\s>]/.test(xml) && !formats.some((format) => unitShownBy(format) || isDate(format)))
    return [];
  const shown: Looks["shown"] = [];
  let [row, column] = [-1, -1];
  const parts =
    /<(?:\w+:)?(row|c)\b[^<>]*>(?:\s*<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?)?(?:\s*<(?:\w+:)?v>([^<]*))?/g;
  for (const [found, name, value] of xml.matchAll(parts)) {
    const tag = found.slice(0, found.indexOf(">"));
    const address = attribute(tag, "r");
    if (name === "row") [row, column] = [address ? Number(address) - 1 : row + 1, -1];
    else column = address ? columnNamed(address.replace(/\d+/, "")) : column + 1;
    if (name === "row") continue;
    const [type, format = ""] = [attribute(tag, "t"), formats[Number(attribute(tag, "s"))]];
    if (/^(?:s|str|inlineStr)$/.test(type)) {
      if (unitShownBy(format)) shown.push({ row, column, format });
    } else if (!value && /<(?:\w+:)?f\b/.test(found)) shown.push({ row, column, format, cell: UNCALCULATED });
    else if (type === "e") shown.push({ row, column, format, cell: isError(value) ? value! : "#VALUE!" });
    else if (value && /^n?$/.test(type) && unitShownBy(format))
      shown.push({ row, column, format, cell: numberCell(Number(value), format) });
    else if (value && /^n?$/.test(type) && isDate(format))
      shown.push({ row, column, format, cell: toCell(new Date((Number(value) - epoch) * 86_400_000)) });
  }
  return shown;
}

function looksOf(parts: Unzipped): Looks[] {
  const xmlOf = (path: string): string => strFromU8(parts[path] ?? new Uint8Array());
  const links = tags(xmlOf("xl/_rels/workbook.xml.rels"), "Relationship");
  const epoch = /date1904=["'](?:1|true)/.test(xmlOf("xl/workbook.xml")) ? 24_107 : 25_569;
  const formats = formatsOf(xmlOf("xl/styles.xml"));
  return tags(xmlOf("xl/workbook.xml"), "sheet").flatMap((sheet) => {
    const link = links.find((each) => attribute(each, "Id") === attribute(sheet, "\\w+:id")) ?? "";
    if (!attribute(link, "Type").endsWith("/worksheet")) return [];
    const xml = xmlOf(`xl/${attribute(link, "Target").replace(/^\/xl\//, "")}`);
    const rows = tags(xml, "row");
    const whole = /worksheet\b[^<]*>\s*$/.test(xml.slice(-1000));
    if (!whole || rows.some((row) => Number(attribute(row, "r")) > LAST_ROW))
      throw new Unreadable(t("a sheet is damaged"));
    return {
      hidden: /hidden/i.test(attribute(sheet, "state")),
      hiddenRows: rows.filter((row) => /\shidden=["'](1|true)/.test(row)).map((row) => Number(attribute(row, "r"))),
      merged: tags(xml, "mergeCell").map((range) => attribute(range, "ref")),
      cells: cellsSpanned(xml),
      shown: shownCells(xml, formats, epoch),
    };
  });
}

function toCell(value: unknown): Cell {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "#DATE" : { date: value.toISOString().slice(0, 10) };
  if (typeof value === "number") return numberCell(value);
  return typeof value === "string" || typeof value === "boolean" ? String(value) : "";
}

export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const parts = unpackParts(bytes, /\.(xml|rels)$/);
  const looks = looksOf(parts);
  refuseSpan(looks.reduce((cells, each) => cells + each.cells, 0));
  // Packed again without compression, so that the reader sees only what was measured, and inflates nothing twice.
  const sheets = await readXlsxFile(new Blob([zipSync(parts, { level: 0 })]), { trim: false });
  return sheets.map(({ sheet: name, data }, at) => {
    const { hidden, hiddenRows, merged = [], shown = [] } = looks[at] ?? {};
    const rows = data.map((row) => row.map(toCell));
    for (const { row, column, format, cell } of shown) {
      while (rows.length <= row) rows.push([]);
      while (rows[row]!.length < column) rows[row]!.push("");
      rows[row]![column] = cell ?? textCell(textOf(rows[row]![column]), format);
    }
    fillMerged(rows, merged);
    return { name, rows, hidden, hiddenRows };
  });
}
