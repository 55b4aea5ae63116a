import { keepingCost } from "./bar";
import { cutCost, weightOf } from "./bundles";
import type { Job, PieceRow } from "./job";
import { exact, roundMm, toMm } from "./length";
import { anglesOf, lean } from "./mitre";
import { barCount, sawnOf, tally, type Pattern } from "./plan";
import { sumBy } from "./sum";

/** A plan's cost by cause, in millimetres of scrap. The parts add up to the cost. */
export interface CostParts {
  /** Kerfs, trims, wedges and rests that are thrown away. */
  scrap: number;
  /** The cost of keeping rests. */
  offcuts: number;
  setup: number;
  cutting: number;
  /** Surcharges, less what `offcutUse` takes off. It steers the choice and is no money. */
  steering: number;
}

export interface Summary {
  bars: number;
  /** The stock rows that are used. */
  barsByStock: { stock: number; count: number }[];
  bundles: number;
  /** Passes of the blade: a cut through a bundle counts once. */
  cuts: number;
  pieces: number;
  stockLength: number;
  /** The steel in the pieces: mitred ones count by their centre line. */
  pieceLength: number;
  offcutsMade: number;
  offcutLengthMade: number;
  offcutsUsed: number;
  parts: CostParts;
}

/** The length of bar that weighs as much as a piece. */
export const steelIn = (job: Pick<Job, "section">, row: Pick<PieceRow, "length" | "angles">): number =>
  toMm(exact(row.length) - sumBy(anglesOf(row), (angle) => lean(job, angle)) / 2);

/** What becomes of the bars' steel, in whole thousandths that add up to 1000. All are 0 without bars. */
export function sharesOf({
  stockLength,
  pieceLength,
  offcutLengthMade,
}: Summary): Record<"pieces" | "offcuts" | "scrap", number> {
  const upTo = (length: number): number => (stockLength > 0 ? Math.round((1000 * length) / stockLength) : 0);
  const [pieces, kept] = [upTo(pieceLength), upTo(pieceLength + offcutLengthMade)];
  return { pieces, offcuts: kept - pieces, scrap: upTo(stockLength) - kept };
}

export function summarise(job: Job, patterns: readonly Pattern[]): Summary {
  const parts: CostParts = { scrap: 0, offcuts: 0, setup: 0, cutting: 0, steering: 0 };
  let cuts = 0;
  let offcutsMade = 0;
  let offcutLengthMade = 0;
  for (const pattern of patterns) {
    const sawn = sawnOf(job, pattern);
    const count = barCount(pattern);
    const scrap = count * (sawn.loss + (sawn.kept ? 0 : sawn.rest));
    const offcuts = sawn.kept ? count * keepingCost(job.costs, sawn.rest) : 0;
    const setup = pattern.bundles.length * job.costs.setup;
    const cutting = sawn.cuts * sumBy(pattern.bundles, (size) => cutCost(job.costs, size));
    const discount = (1 - weightOf(job, pattern.stock)) * (scrap + offcuts + setup + cutting);
    parts.scrap += scrap;
    parts.offcuts += offcuts;
    parts.setup += setup;
    parts.cutting += cutting;
    parts.steering += count * job.stock[pattern.stock]!.surcharge - discount;
    cuts += sawn.cuts * pattern.bundles.length;
    if (sawn.kept) {
      offcutsMade += count;
      offcutLengthMade += count * sawn.rest;
    }
  }
  const { made, taken } = tally(job, patterns);
  const stockLength = roundMm(sumBy(job.stock, (row, at) => row.length * taken[at]!));
  const pieceLength = roundMm(sumBy(job.pieces, (row, at) => steelIn(job, row) * made[at]!));
  return {
    bars: sumBy(patterns, barCount),
    barsByStock: taken.map((count, stock) => ({ stock, count })).filter(({ count }) => count > 0),
    bundles: sumBy(patterns, (pattern) => pattern.bundles.length),
    cuts,
    pieces: sumBy(made, (count) => count),
    stockLength,
    pieceLength,
    offcutsMade,
    offcutLengthMade: roundMm(offcutLengthMade),
    offcutsUsed: sumBy(job.stock, (row, at) => (row.offcut ? taken[at]! : 0)),
    parts,
  };
}
