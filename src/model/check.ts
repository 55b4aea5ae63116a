import { t } from "../words/t";
import { isBarred, isMisordered, sawBar } from "./bar";
import { cutCost } from "./bundles";
import type { Angles, Job } from "./job";
import { sameAngles, turnsOf } from "./mitre";
import { costTolerance, planCost, tally, unplacedBy, type Pattern, type Plan } from "./plan";

function faultOf(job: Job, { stock, pieces, angles, bundles }: Pattern): string | null {
  const bar = job.stock[stock];
  if (!bar) return "names no stock row";
  if (pieces.some((piece) => !job.pieces[piece])) return "names no piece row";
  if (pieces.some((piece) => isBarred(job, stock, piece))) return "has a piece that is barred from its stock row";
  if (angles && angles.length !== pieces.length) return "lacks a pair of angles for each piece";
  const canLie = (way: Angles, place: number): boolean =>
    turnsOf(job, job.pieces[pieces[place]!]!).some((turn) => sameAngles(turn, way));
  if (angles && !angles.every(canLie)) return "has a piece that cannot be turned so";
  const sawn = sawBar(job, stock, pieces, angles);
  if (!sawn) return "does not fit its bar";
  if (bundles.length === 0) return "has no bundle";
  const odd = bundles.find((size) => !Number.isInteger(size) || size < 1 || cutCost(job.costs, size) === Infinity);
  if (odd !== undefined) return `has a bundle of ${odd}, which the saw cannot hold`;
  return isMisordered(job, stock, pieces, sawn) ? "has a tight piece at a raw end" : null;
}

/** What keeps these patterns from being sawn as part of a plan for the job. They need not place every piece. */
export function checkPatterns(job: Job, patterns: readonly Pattern[]): string[] {
  const faults = patterns.flatMap((pattern, at) => {
    const fault = faultOf(job, pattern);
    return fault ? [`pattern ${at + 1} ${fault}`] : [];
  });
  if (faults.length > 0) return faults;
  const { made, taken } = tally(job, patterns);
  job.pieces.forEach(({ quantity }, at) => {
    if (made[at]! > quantity) faults.push(`piece row ${at + 1} is cut ${made[at]} times but ordered ${quantity} times`);
  });
  job.stock.forEach(({ quantity }, at) => {
    if (quantity !== null && taken[at]! > quantity)
      faults.push(`stock row ${at + 1} holds ${quantity} bars, not ${taken[at]}`);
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
    faults.push("the unplaced pieces are not those that the patterns leave");
  }
  const short = missing.length > 0;
  if (short !== (plan.status === "short"))
    faults.push(`the status "${plan.status}" disagrees with the unplaced pieces`);
  if (short !== (plan.reason !== undefined)) faults.push("a short plan, and no other, has a reason");
  const cost = planCost(job, plan.patterns);
  const slack = costTolerance(cost);
  if (!(Math.abs(cost - plan.cost) <= slack)) faults.push(`the cost is ${cost}, not ${plan.cost}`);
  if (plan.lowerBound !== null && !(plan.lowerBound <= cost + slack)) faults.push("the lower bound is above the cost");
  if (plan.status === "optimal" && (plan.lowerBound ?? -Infinity) < cost - slack) {
    faults.push("the plan is called optimal without a bound that proves it");
  }
  return faults;
}

/** Returns a plan that passes the check, and throws on any other. */
export function checked(job: Job, plan: Plan): Plan {
  const faults = checkPlan(job, plan);
  if (faults.length > 0)
    throw new Error(t('The plan from "{method}" failed its check: {value}', { method: plan.method, value: faults[0] }));
  return plan;
}
