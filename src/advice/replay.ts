// Past orders sawn again, day by day, under a policy. The same history and policy give the same result anywhere.
import { sawBar } from "../model/bar";
import { cutCost, splitIntoBundles } from "../model/bundles";
import type { Job } from "../model/job";
import { sumBy } from "../model/sum";
import { pooled, ruleOf, type History, type Policy } from "./history";
import { planLargeDay } from "./large-day";
import { Rack } from "./rack";
import { isSmall, planSmallDay } from "./small-day";

/** Lengths are millimetres, and costs millimetres of scrap. */
export interface Replay {
  /** For each day, the new bars that it took of each of the policy's lengths. */
  bars: number[][];
  /** The offcuts on the rack after each day. */
  rack: number[];
  /** For each offcut that was used, the days that it had lain. */
  waits: number[];
  /** The length of the new bars, of the pieces cut, and of what is on the rack at the end. */
  bought: number;
  pieces: number;
  left: number;
  /** Set-ups, cuts, and the handling of each offcut racked. */
  work: number;
  /** Pieces that fitted no bar. */
  unplaced: number;
}

/** Starts from an empty rack. */
export async function replay({ days, saw, costs: given }: History, policy: Policy): Promise<Replay> {
  const costs = { ...given, ...ruleOf(policy) };
  const rack = new Rack(policy.lengths);
  const result: Replay = { bars: [], rack: [], waits: rack.waits, bought: 0, pieces: 0, left: 0, work: 0, unplaced: 0 };
  for (const [today, day] of days.entries()) {
    const pieces = pooled(day).map(({ length, quantity, tight }) => ({ length, quantity, tight, mark: "" }));
    const job: Job = { name: "", stock: rack.rows, pieces, saw, costs };
    const plan = (isSmall(job) && planSmallDay(job, rack)) || (await planLargeDay(job, rack));
    const taken = policy.lengths.map(() => 0);
    const changes: [length: number, count: number][] = [];
    result.unplaced += sumBy(pieces, (row) => row.quantity);
    for (const { stock, pieces: cut, count } of plan) {
      const [sawn, bar] = [sawBar(job, stock, cut)!, rack.rows[stock]!];
      if (bar.offcut) changes.push([bar.length, -count]);
      else taken[stock]! += count;
      if (sawn.kept) changes.push([sawn.rest, count]);
      const bundles = count === 1 ? [1] : splitIntoBundles(costs, sawn.cuts, count);
      result.work += sumBy(bundles, (size) => costs.setup + sawn.cuts * cutCost(costs, size));
      result.work += sawn.kept ? count * costs.offcutFixed : 0;
      result.pieces += count * sumBy(cut, (row) => pieces[row]!.length);
      result.unplaced -= count * cut.length;
    }
    for (const [length, count] of changes) rack.add(length, count, today);
    result.bought += sumBy(taken, (count, at) => count * policy.lengths[at]!);
    result.bars.push(taken);
    result.rack.push(rack.count);
  }
  return { ...result, left: rack.length };
}
