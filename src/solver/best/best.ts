import type { Job } from "../../model/job";
import { toMm } from "../../model/length";
import { barsOf, type Plan } from "../../model/plan";
import { sumBy } from "../../model/sum";
import { later } from "../../words/later";
import type { Outcome, Planner, Run } from "../run";
import { fromBars, toBars, type Solution } from "./column";
import { firstFit } from "./first-fit";
import { arrange, toCallersRows, toItems, type Instance } from "./instance";
import { schedule } from "./schedule";
import { Search, type Clock } from "./search";
import { breakTies } from "./ties";

/** Whether the job is short on lengths alone. */
function plainlyShort(job: Job, instance: Instance): boolean {
  const stock = sumBy(job.stock, (row) => row.length * (row.quantity ?? Infinity));
  const ordered = sumBy(instance.demand, (quantity, item) => quantity * toMm(instance.nets[item]!));
  return sumBy(job.pieces, (row) => row.quantity) > instance.pieces || ordered > stock * (1 + 1e-12);
}

function outcomeOf(job: Job, search: Search, calm?: () => boolean): Outcome {
  const { instance, solution, sawingCost, cost, bound, whole } = search;
  const lowerBound = search.proved ? sawingCost : bound - (cost - sawingCost);
  return {
    bars: toCallersRows(instance, toBars(instance, solution, calm)),
    lowerBound: whole || search.proved || lowerBound > 0 ? Math.max(0, lowerBound) : undefined,
    stockShort: plainlyShort(job, instance) || bound > instance.ceiling,
  };
}

/** Reporting a plan takes at most about this share of the time. */
const REPORTING_SHARE = 0.05;
/** The time kept back for breaking ties: a share of the limit, up to a most. */
const TIES_SHARE = 0.03;
const TIES_SECONDS = 0.1;
/** How far past the limit mitres may still be laid for fewer swings. */
const CALMING_SECONDS = 0.05;

/** The optimiser. See docs/best.md for how its parts fit together. */
export const best: Planner = async (job: Job, run: Run) => {
  const instance = arrange(job);
  if (instance.pieces === 0) return { bars: [], lowerBound: 0, stockShort: true };
  let seen: Plan | null = null;
  let reported: { solution?: Solution; bound?: number } = {};
  let nextExchange = 0;
  let lastTook = 0;
  let reserve = Math.min(TIES_SECONDS, TIES_SHARE * run.remaining());

  function exchange(now = false): void {
    const began = run.elapsed();
    if (began < nextExchange && !now) return;
    const outside = run.incumbent();
    if (outside === seen && reported.solution === search.solution && reported.bound === search.bound) return;
    if (outside && outside !== seen) {
      if (outside.patterns !== seen?.patterns)
        search.blend(fromBars(instance, toItems(instance, outside.patterns.map(barsOf))));
      if (outside.status !== "short" && search.whole) search.raise(outside.lowerBound ?? 0);
      seen = outside;
    }
    if (reported.solution !== search.solution || reported.bound !== search.bound) run.report(outcomeOf(job, search));
    // Its own plan need not be read back.
    if (run.incumbent()!.cost >= search.sawingCost - search.tolerance && search.whole) seen = run.incumbent();
    reported = { solution: search.solution, bound: search.bound };
    // One slow exchange may only be code that was not yet compiled.
    const took = run.elapsed() - began;
    nextExchange = began + Math.min(took, lastTook) / REPORTING_SHARE;
    lastTook = took;
  }

  const clock: Clock = {
    random: run.random,
    elapsed: () => run.elapsed(),
    remaining: () => run.remaining() - reserve,
    expired: () => run.remaining() <= reserve,
    exchange,
    breathe() {
      exchange();
      run.progress(run.elapsed() / (run.elapsed() + Math.max(1e-9, run.remaining())));
      return run.breathe();
    },
  };
  const search = new Search(instance, clock, firstFit(instance, instance));
  exchange();
  await schedule(search, run.lane, () =>
    run.loadHighs().catch(() => {
      run.warn(
        later("Part of the optimiser could not be loaded. The search went on without it, so its bound is weaker."),
      );
      return null;
    }),
  );
  reserve = 0;
  exchange();
  await breakTies(search);
  return { ...outcomeOf(job, search, () => run.remaining() > -CALMING_SECONDS), cutShort: !search.proved };
};
