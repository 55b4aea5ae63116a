import Papa from "papaparse";
import { formatNumber, marksOf } from "../../model/numbers";
import type { Cell } from "../sheet";
import { guardText } from "../text-guard";
import { unambiguous, type Table } from "./tables";

/** As the locale's spreadsheets expect it: semicolons beside decimal commas, and a byte-order mark to say UTF-8. */
export function writeCsv({ rows }: Table, locale: string): string {
  const spell = (cell: Cell): string => {
    if (typeof cell === "number") return unambiguous(formatNumber(cell, locale, 9, false));
    return typeof cell === "string" ? guardText(cell) : cell.date;
  };
  const delimiter = marksOf(locale).decimal === "," ? ";" : ",";
  // A program that splits at another delimiter must not find a formula behind it.
  const quotes = (text: string): boolean => /[;\t]|,(?!\d)/.test(text);
  return `\uFEFF${Papa.unparse(
    rows.map((row) => row.map(spell)),
    { delimiter, quotes },
  )}\r\n`;
}
