import type { Costs, PieceRow, Saw } from "../model/job";
import { roundMm } from "../model/length";
import { sumBy } from "../model/sum";

/** Equal pieces that were ordered. A mitred piece is replayed square and tight, at its overall length. */
export type Wanted = Pick<PieceRow, "length" | "quantity" | "tight">;

export type Day = Wanted[];

/** One product's past work. Of its costs, `setup`, `cut` and `offcutFixed` are true; the others only steer plans. */
export interface History {
  days: Day[];
  saw: Saw;
  costs: Costs;
}

export type OffcutRule = Pick<Costs, "minOffcut" | "offcutRate" | "offcutUse">;

/** What a workshop can choose: the trade lengths that it stocks, and how its plans treat offcuts. */
export interface Policy extends OffcutRule {
  lengths: number[];
}

export const ruleOf = ({ minOffcut, offcutRate, offcutUse }: OffcutRule): OffcutRule => ({
  minOffcut,
  offcutRate,
  offcutUse,
});

export const piecesIn = (days: readonly Day[]): number => sumBy(days, (day) => sumBy(day, (row) => row.quantity));

/** One row for equal pieces, as in a day plan. Longest first. */
export function pooled(day: readonly Wanted[]): Day {
  const rows: Day = [];
  for (const { length, quantity, tight } of day.toSorted((a, b) => b.length - a.length || +a.tight - +b.tight)) {
    const last = rows.at(-1);
    if (last?.length === length && last.tight === tight) last.quantity += quantity;
    else rows.push({ length, quantity, tight });
  }
  return rows;
}

/** With fewer days of orders, or fewer pieces, chance would decide the advice. */
export const ENOUGH = { days: 40, pieces: 120 };

export const isThin = (days: readonly Day[]): boolean =>
  days.filter((day) => day.length > 0).length < ENOUGH.days || piecesIn(days) < ENOUGH.pieces;

/** The shortest bar from which a piece can be cut. */
export const barNeeded = ({ trim, grip = 0 }: Saw, { length, tight }: Wanted): number =>
  roundMm(length + (tight ? trim + Math.max(trim, grip) : grip));

/**
 * The length that one bar in a set must reach. Where a longer one is on offer, it has room for a piece that outdoes
 * the longest so far by as much as that outdoes the fourth longest.
 */
export function reachNeeded({ days, saw }: History, offer: readonly number[]): number {
  const needs = days.flatMap((day) => day.map((row) => barNeeded(saw, row))).sort((a, b) => b - a);
  const [first = 0, , , fourth = first] = needs;
  return Math.min(Math.max(...offer), first + Math.min(first - fourth, 0.05 * first));
}
