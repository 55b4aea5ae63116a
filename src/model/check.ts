import { later } from "../words/later";
import { isBarred, isMisordered, sawBar } from "./bar";
import { cutCost } from "./bundles";
import type { Angles, Job } from "./job";
import { sameAngles, turnsOf } from "./mitre";
import { costTolerance, planCost, tally, unplacedBy, type Pattern, type Plan } from "./plan";
import { remark } from "./remark";

function faultOf(job: Job, { stock, pieces, angles, bundles }: Pattern, number: number): string | null {
  const bar = job.stock[stock];
  if (!bar) return remark(later("pattern {0} names no stock row"), number);
  if (pieces.some((piece) => !job.pieces[piece])) return remark(later("pattern {0} names no piece row"), number);
  if (pieces.some((piece) => isBarred(job, stock, piece)))
    return remark(later("pattern {0} has a piece that is barred from its stock row"), number);
  if (angles && angles.length !== pieces.length)
    return remark(later("pattern {0} lacks a pair of angles for each piece"), number);
  const canLie = (way: Angles, place: number): boolean =>
    turnsOf(job, job.pieces[pieces[place]!]!).some((turn) => sameAngles(turn, way));
  if (angles && !angles.every(canLie)) return remark(later("pattern {0} has a piece that cannot be turned so"), number);
  const sawn = sawBar(job, stock, pieces, angles);
  if (!sawn) return remark(later("pattern {0} does not fit its bar"), number);
  if (bundles.length === 0) return remark(later("pattern {0} has no bundle"), number);
  const odd = bundles.find((size) => !Number.isInteger(size) || size < 1 || cutCost(job.costs, size) === Infinity);
  if (odd !== undefined)
    return remark(later("pattern {0} has a bundle of {1}, which the saw cannot hold"), number, odd);
  return isMisordered(job, stock, pieces, sawn)
    ? remark(later("pattern {0} has a tight piece at a raw end"), number)
    : null;
}

/** What keeps these patterns from being sawn as part of a plan for the job. They need not place every piece. */
export function checkPatterns(job: Job, patterns: readonly Pattern[]): string[] {
  const faults = patterns.flatMap((pattern, at) => faultOf(job, pattern, at + 1) ?? []);
  if (faults.length > 0) return faults;
  const { made, taken } = tally(job, patterns);
  job.pieces.forEach(({ quantity }, at) => {
    if (made[at]! > quantity)
      faults.push(remark(later("piece row {0} is cut {1} times but ordered {2} times"), at + 1, made[at]!, quantity));
  });
  job.stock.forEach(({ quantity }, at) => {
    if (quantity !== null && taken[at]! > quantity)
      faults.push(remark(later("stock row {0} holds {1} bars, not {2}"), at + 1, quantity, taken[at]!));
  });
  return faults;
}

/** Everything that is wrong with a plan; empty for a sound one. */
export function checkPlan(job: Job, plan: Plan): string[] {
  const faults = checkPatterns(job, plan.patterns);
  if (faults.length > 0) return faults;
  const missing = unplacedBy(job, plan.patterns);
  const listed = new Map(plan.unplaced.map(({ piece, quantity }) => [piece, quantity]));
  if (
    missing.length !== plan.unplaced.length ||
    missing.some(({ piece, quantity }) => listed.get(piece) !== quantity)
  ) {
    faults.push(later("the unplaced pieces are not those that the patterns leave"));
  }
  const short = missing.length > 0;
  if (short !== (plan.status === "short"))
    faults.push(remark(later("the status {0} disagrees with the unplaced pieces"), `"${plan.status}"`));
  if (short !== (plan.reason !== undefined)) faults.push(later("a short plan, and no other, has a reason"));
  const cost = planCost(job, plan.patterns);
  const slack = costTolerance(cost);
  if (!(Math.abs(cost - plan.cost) <= slack)) faults.push(remark(later("the cost is {0}, not {1}"), cost, plan.cost));
  if (plan.lowerBound !== null && !(plan.lowerBound <= cost + slack))
    faults.push(later("the lower bound is above the cost"));
  if (plan.status === "optimal" && (plan.lowerBound ?? -Infinity) < cost - slack) {
    faults.push(later("the plan is called optimal without a bound that proves it"));
  }
  return faults;
}

/** Returns a plan that passes the check, and throws on any other. */
export function checked(job: Job, plan: Plan): Plan {
  const faults = checkPlan(job, plan);
  if (faults.length > 0)
    throw new Error(`${remark(later("The plan from {0} failed its check"), `"${plan.method}"`)}: ${faults[0]}`);
  return plan;
}
