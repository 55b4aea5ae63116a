// What the readers of workbooks share.
import { measureNamed } from "../../model/length-text";
import { t } from "../../words/t";
import { latinUnits } from "../read/languages";
import { columnNamed, FILE_LIMITS, type Cell } from "../sheet";
import { unambiguous } from "../write/tables";
import { Unreadable } from "./entry";

const ENTITIES: Record<string, string> = {
  quot: '"',
  apos: "'",
  amp: "&",
  lt: "<",
  gt: ">",
  nbsp: " ",
  times: "×",
  deg: "°",
};

export const unescaped = (text: string): string =>
  text.replace(/&(?:#(\d{1,5})|#x([\da-f]{1,4})|(\w+));/gi, (whole, decimal?: string, hex?: string, name?: string) =>
    name
      ? Object.hasOwn(ENTITIES, name)
        ? ENTITIES[name]!
        : whole
      : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex!, 16)),
  );

export const tags = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];

const attributes = new Map<string, RegExp>();

export function attribute(tag: string, name: string): string {
  if (!attributes.has(name)) attributes.set(name, new RegExp(`\\s${name}=(["'])(.*?)\\1`));
  return unescaped(attributes.get(name)!.exec(tag)?.[2] ?? "");
}

const units = new Map<string, string | undefined>();

/** The unit of length in a number format such as 0" cm" or 0.00\ \m. */
export function unitShownBy(format: string): string | undefined {
  if (!units.has(format)) {
    const after =
      /[0#?l]([^0#?]*)$/.exec(
        format
          .slice(0, 200)
          .split(";")[0]!
          .replace(/"[^"]*"/g, (text) => text.replaceAll("l", "L")),
      )?.[1] ?? "";
    const literal = [...after.matchAll(/"([^"]*)"|\\(.)|\[\$([^\]-]*)|_.|([^\p{ASCII}]|')/gu)].map((found) =>
      found.slice(1).join(""),
    );
    units.set(format, measureNamed(latinUnits(literal.join("").trim()).replace(/″|''/, '"')));
  }
  return units.get(format);
}

/** A number as its cell shows it: with the unit, where its format has one. */
export function numberCell(value: number, format = ""): Cell {
  const unit = unitShownBy(format);
  // A comma after the digits shows thousands, as millimetres are shown in metres.
  const shown = unit && /[0#],(?![0#])/.test(format) ? value / 1000 : value;
  // A spreadsheet shows fifteen digits; what follows is the noise of its formulas.
  const number = Number(shown.toPrecision(15));
  return unit ? `${unambiguous(String(number))} ${unit}` : number;
}

/** A number that is stored as text, under a format with a unit. */
export function textCell(text: string, format = ""): string {
  const unit = unitShownBy(format);
  return unit && /^[\d.,\s]*\d\s*$/.test(text.normalize("NFKC")) ? `${text.trim()} ${unit}` : text;
}

export function refuseSpan(cells: number): void {
  if (cells > FILE_LIMITS.cells)
    throw new Unreadable(
      t("it spans over {limit, number} cells. Copy the list to a new workbook", { limit: FILE_LIMITS.cells }),
    );
}

/** A cell merged downwards speaks for every row that it spans. */
export function fillMerged(rows: Cell[][], ranges: string[]): void {
  for (const range of ranges) {
    const [, letters = "", first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    const column = columnNamed(letters);
    const value = rows[Number(first) - 1]?.[column];
    if (value === undefined) continue;
    for (const row of rows.slice(Number(first), Number(last))) if (row.some((cell) => cell !== "")) row[column] = value;
  }
}
