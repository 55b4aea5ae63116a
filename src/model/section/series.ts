// Sections whose name is a place in a table. A size that the table lacks gets no depth.
import { later } from "../../words/later";
import { C, W } from "./american";
import { HEA, HEB, HEM, IPE, PFC, UB, UC, UPE, UPN } from "./european";
import { fillet, INCH, keyOf, plates, STEEL, type Figure } from "./figure";
import type { Family } from "./spelling";

export type Row = [height: number, width: number, web: number, flange: number, last: number];

export const rowsOf = (table: string): [size: string, row: Row][] =>
  table
    .trim()
    .split(/; |\n/)
    .map((line) => {
      const [size, ...numbers] = line.split(" ");
      return [size!, numbers.map(Number) as Row];
    });

interface Series {
  shape: "i" | "channel";
  table?: string;
  /** How many numbers name a size; 1 by default. */
  numbers?: number;
  american?: boolean;
}

export const SERIES: Partial<Record<Family, Series>> = {
  IPE: { shape: "i", table: IPE },
  HEA: { shape: "i", table: HEA },
  HEB: { shape: "i", table: HEB },
  HEM: { shape: "i", table: HEM },
  UB: { shape: "i", table: UB, numbers: 3 },
  UC: { shape: "i", table: UC, numbers: 3 },
  W: { shape: "i", table: W, numbers: 2, american: true },
  UPN: { shape: "channel", table: UPN },
  UPE: { shape: "channel", table: UPE },
  PFC: { shape: "channel", table: PFC, numbers: 3 },
  C: { shape: "channel", table: C, numbers: 2, american: true },
  MC: { shape: "channel", numbers: 2, american: true },
  HEAA: { shape: "i" },
  IPEA: { shape: "i" },
  IPEAA: { shape: "i" },
  IPEO: { shape: "i" },
  IPN: { shape: "i" },
  UAP: { shape: "channel" },
};

const POUND_PER_FOOT = 0.45359237 / 0.3048;
/** In inches. A larger number is a metric name, or no rolled shape at all. */
const DEEPEST_AMERICAN = 44;

export function seriesFigure(family: Family, numbers: readonly number[]): Figure | null {
  const series = SERIES[family];
  if (!series) return null;
  const { shape, table, american, numbers: count = 1 } = series;
  if (american ? numbers.length !== count : count > 1 && numbers.length === 1) return null;
  const size = numbers.join("x");
  // PFC 150x75 needs no mass to tell it from another.
  const isMeant = (listed: string): boolean =>
    listed === size || (numbers.length === 2 && listed.startsWith(`${size}x`));
  const found = table ? rowsOf(table).filter(([listed]) => isMeant(listed)) : [];
  const [listed, row] = found.length === 1 ? found[0]! : [];
  const unlisted = { shape, key: keyOf(family, numbers) };
  if (american) {
    if (numbers[0]! > DEEPEST_AMERICAN) return unlisted;
    const named = {
      ...unlisted,
      area: (numbers[1]! * POUND_PER_FOOT) / STEEL,
      source: later("the weight in its name"),
    };
    return row ? { ...named, height: row[0] * INCH, width: row[1] * INCH, source: "ASTM A6" } : named;
  }
  if (!row) return unlisted;
  const [height, width, web, flange, last] = row;
  const area =
    family === "UPN" ? last / STEEL : plates(height, width, web, flange) + (shape === "i" ? 4 : 2) * fillet(last);
  return { shape, key: `${family} ${listed}`, height, width, area, source: "EN 10365" };
}
