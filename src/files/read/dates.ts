import type { Cell } from "../sheet";
import type { DateOrder } from "./reading";
import { folded } from "./words";

const MONTHS = [
  "ja",
  "fe",
  "ma[re]|mrz",
  "a[pv]r",
  "ma[iy]",
  "jun|juin",
  "jul|juil",
  "au|ao",
  "se",
  "o[ck]t",
  "no",
  "de[cz]",
].map((start) => new RegExp(`\\b(?:${start})`));
const DAY_MS = 86_400_000;

function isoDate(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real && Math.abs(date.getUTCFullYear() - 2050) < 150 ? date.toISOString().slice(0, 10) : null;
}

/** A date as YYYY-MM-DD, or null. Only a spelling such as 03/04/2027 depends on the order. */
export function dateWith(cell: Cell, order: DateOrder): string | null {
  if (typeof cell === "object") return cell.date;
  const text = String(cell)
    .slice(0, 60)
    .trim()
    .replace(/[T, ]+\d\d?:\d\d.*$/, "");
  // A spreadsheet's day number, which counts from 30 December 1899.
  if (/^[3-6]\d{4}$/.test(text))
    return new Date(Date.UTC(1899, 11, 30) + Number(text) * DAY_MS).toISOString().slice(0, 10);
  const yearFirst = /^(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return isoDate(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const [, first, mark, second, year] = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text) ?? [];
  if (year) {
    const [day, month] = order === "dmy" || mark === "." ? [first, second] : [second, first];
    return isoDate(Number(year), Number(month), Number(day));
  }
  const words = folded(text)
    .replace(/(?<=\d)(?=[a-z])/g, " ")
    .replace(/\bmardi\b|^mar (?=\d+ [a-z]{3})/, "");
  const month = MONTHS.findIndex((name) => name.test(words)) + 1;
  const numbers = (words.match(/\d+/g) ?? []).map(Number);
  if (month === 0 || numbers.length !== 2) return null;
  const [day, named] = numbers[0]! > 31 ? numbers.toReversed() : numbers;
  return isoDate(named!, month, day!);
}
