// A month's steel in kilograms and money, rounded so that every row adds up, and rows add up to their totals.
import { toMm } from "../../model/length";
import { sumBy } from "../../model/sum";
import { pricePerMm } from "../plans/costs";
import type { Product } from "../records";
import type { Month } from "./tally";

export const STEEL = ["opening", "bought", "corrected", "pieces", "scrapped", "closing"] as const;
/** opening + bought + corrected − pieces − scrapped = closing */
export type Steel = Record<(typeof STEEL)[number], number>;

const REST = ["seconds", "savedCents", "savedMass", "won", "wonCents", "lost", "lostCents"] as const;

/** Weights are in whole units of mass, money in cents, and seconds to a hundredth of an hour. Steel of no known weight or price counts as none. */
export interface Figures extends Record<(typeof REST)[number], number> {
  mass: Steel;
  cents: Steel;
}

export interface ProductFigures extends Figures {
  product: Product;
}

const each = <Key extends string>(keys: readonly Key[], value: (key: Key) => number): Record<Key, number> =>
  Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, number>;

const HUNDREDTH_HOUR = 36;

const SIGNS = { bought: 1, corrected: 1, pieces: -1, scrapped: -1 };
const FLOWS = Object.keys(SIGNS) as (keyof typeof SIGNS)[];

/** The racks are rounded alone, so that a month starts as the last one ended. The largest flow takes up the rest. */
function valued(steel: Steel, perMm: number): Steel {
  const whole = each(STEEL, (key) => Math.round(toMm(steel[key]) * perMm) || 0);
  const largest = FLOWS.reduce((a, b) => (Math.abs(steel[b]) > Math.abs(steel[a]) ? b : a));
  whole[largest] += SIGNS[largest] * (whole.closing - whole.opening - sumBy(FLOWS, (key) => SIGNS[key] * whole[key]));
  return whole;
}

/** At today's weights and prices. `kgPerUnit` is the size of the unit of mass. */
export const figuresIn = ({ products }: Month, kgPerUnit = 1): ProductFigures[] =>
  products.map((row) => ({
    seconds: HUNDREDTH_HOUR * Math.round(row.seconds / HUNDREDTH_HOUR),
    savedMass: Math.round(row.savedKg / kgPerUnit) || 0,
    ...each(["savedCents", "won", "wonCents", "lost", "lostCents"], (key) => row[key]),
    product: row.product,
    mass: valued(row, (row.product.kgPerM ?? 0) / 1000 / kgPerUnit),
    cents: valued(row, 100 * (pricePerMm(row.product) ?? 0)),
  }));

/** Of several products in one month. */
export const sumOf = (rows: readonly Figures[]): Figures => ({
  ...each(REST, (key) => sumBy(rows, (row) => row[key])),
  mass: each(STEEL, (key) => sumBy(rows, ({ mass }) => mass[key])),
  cents: each(STEEL, (key) => sumBy(rows, ({ cents }) => cents[key])),
});

/** Of several months, newest first. */
export function overMonths(months: readonly Figures[]): Figures {
  const sum = sumOf(months);
  for (const measure of ["mass", "cents"] as const) {
    sum[measure].opening = months.at(-1)?.[measure].opening ?? 0;
    sum[measure].closing = months[0]?.[measure].closing ?? 0;
  }
  return sum;
}
