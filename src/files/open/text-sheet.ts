import Papa from "papaparse";
import { t } from "../../words/t";
import { isCustomerHeader } from "../customers/headings";
import { recordFormatOf } from "../formats/formats";
import { isHeader, knownHeadings } from "../read/headings";
import { looksLikeLength } from "../read/words";
import { FILE_LIMITS, type Sheet } from "../sheet";
import { unguardText } from "../text-guard";
import { printedRows, wordsOf } from "./printed";

/** The comma is last: it is also a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LINES = 200;
const RULE = /^ *[-=_][-=_ ]{20,}$/;

function split(text: string, delimiter: string): string[][] {
  const parse = (part: string): Papa.ParseResult<string[]> => Papa.parse<string[]>(part, { delimiter, newline: "\n" });
  const whole = parse(text);
  if (whole.errors.length === 0) return whole.data;
  // Some programs leave an inch mark undoubled before the closing quote.
  const inchMark = new RegExp(`(?<=(?:^|[${delimiter}])"[^"]{0,80}\\d)""(?=[${delimiter}]|$)`, "g");
  // A stray quote would swallow the rows after it. Line by line, it can harm only its own.
  return text.split("\n").map((line) => {
    const first = parse(line);
    const { data, errors } = first.errors.length > 0 ? parse(line.replace(/ +$/, "").replace(inchMark, '"""')) : first;
    return errors.length > 0 ? line.split(delimiter) : (data[0] ?? []);
  });
}

const headerWidth = (rows: string[][]): number => Math.max(0, ...rows.filter(isHeader).map(knownHeadings));

function mostlyNumbers(rows: string[][]): boolean {
  const withDigits = rows.filter((row) => row.some((cell) => /\d/.test(cell)));
  return (
    withDigits.filter((row) => row.filter(looksLikeLength).length >= 2).length * 2 >= Math.max(1, withDigits.length)
  );
}

function findDelimiter(sample: string[]): string | undefined {
  const tries = DELIMITERS.map((delimiter) => ({ delimiter, rows: split(sample.join("\n"), delimiter) }));
  const customers = tries.find(({ rows }) => {
    const header = rows.slice(0, 30).find(isCustomerHeader);
    return header && rows.filter((row) => row.length > 1).length * 2 >= rows.length;
  });
  const widths = tries.map(({ rows }) => headerWidth(rows));
  const widest = Math.max(...widths);
  if (widest >= 2) return DELIMITERS[widths.indexOf(widest)];
  if (customers) return customers.delimiter;
  // Under one heading, or in lines such as 2,400, a comma belongs to the number.
  const oneColumn = widest === 1 && sample.some((line) => !/[,;|\t]/.test(line) && isHeader([line]));
  const numbersOnly = sample.every(looksLikeLength) && !sample.every((line) => line.includes(","));
  if (oneColumn || numbersOnly || sample.every((line) => /^(\d\d?,\d{3})?$/.test(line.trim()))) return undefined;
  // Prose puts a space after the commas that part things, and none after a decimal comma.
  const prose = sample.some((line) => /\d,\d+ ?c?m, /.test(line));
  return tries.find(({ delimiter, rows }) => mostlyNumbers(rows) && !(prose && delimiter === ","))?.delimiter;
}

/** The cells of a line whose words stand under the headings, though a long one leaves only one space after it. */
function underHeadings(line: string, headerLine: string): string[] | undefined {
  const starts = [...headerLine.matchAll(/(?<=^ *| {2})\S/g)].map(({ index }) => index);
  if (!starts.every((start) => /^ ?\S$/.test(line.slice(Math.max(0, start - 1), start + 1)))) return undefined;
  return starts.map((start, at) => line.slice(at && start, starts[at + 1]).trim());
}

/** Columns lined up with spaces under a header. A row with a gap cannot be placed, and stays one cell. */
function spacedColumns(lines: string[]): string[][] | undefined {
  for (const gap of [/ {2,}/, / +(?![([]|(?:mm|cm|m|in)\b)/]) {
    const cellsOf = (line: string): string[] => line.trim().split(gap);
    const header = lines.slice(0, SAMPLE_LINES).find((line) => {
      const row = cellsOf(line);
      return row.length > 1 && isHeader(row) && knownHeadings(row) * 3 >= row.length * 2;
    });
    if (!header) continue;
    const width = cellsOf(header).length;
    const fits = (cells?: string[]): string[] | undefined => (cells?.length === width ? cells : undefined);
    return lines.map((line) => fits(cellsOf(line)) ?? fits(underHeadings(line, header)) ?? [line]);
  }
  return undefined;
}

/** Some programs write ="007" to keep text as text. */
const unwrap = (cell: string): string => (/^="[^"]*"$/.test(cell) ? cell.slice(2, -1) : unguardText(cell));

/** A spreadsheet that has saved typed lines has quoted them, or what follows their commas. */
const unquoted = (line: string): string =>
  line.replace(/(?<=^|,)"((?:[^"]|"")*)"(?=,|$)/g, (_, text: string) => text.replaceAll('""', '"'));

export function textSheet(name: string, written: string): Sheet {
  const text = written.replace(/\r\r\n|\r\n?/g, "\n");
  const lines = text.split("\n", FILE_LIMITS.rows + 1);
  if (lines.length > FILE_LIMITS.rows)
    throw new Error(t("The file has over {limit, number} rows", { limit: FILE_LIMITS.rows }));
  const records = recordFormatOf(text)?.name;
  if (records) return { name, records, rows: lines.map((line) => [line]) };
  const ruled = lines.slice(0, SAMPLE_LINES).some((line) => RULE.test(line)) && !/[\t|]/.test(text.slice(0, 5000));
  const printed = ruled ? printedRows(lines.map(wordsOf)) : undefined;
  if (printed) return { name, printed: true, rows: printed };
  const declared = /^"?sep=([,;|\t])/i.exec(text)?.[1];
  const delimiter =
    declared ??
    findDelimiter(
      lines
        .filter((line) => line.trim())
        .slice(0, SAMPLE_LINES)
        .map((line) => line.slice(0, 5000)),
    );
  const rows = delimiter
    ? split(text, delimiter).map((row) => row.map(unwrap))
    : (spacedColumns(lines) ?? lines.map((line) => [unquoted(line)]));
  const wide = rows.findIndex((row) => row.length > FILE_LIMITS.columns);
  if (wide >= 0)
    throw new Error(t("Row {row} has over {limit, number} cells", { row: wide + 1, limit: FILE_LIMITS.columns }));
  return { name, delimiter, rows };
}
