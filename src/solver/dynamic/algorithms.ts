import { sum } from "../../model/sum";
import { outcomeOf, type Worth } from "../bar/batch";
import { benchFor, type Bench } from "../bar/bench";
import { fillByEnumeration } from "../bar/enumeration";
import { fillByFfd } from "../bar/ffd";
import { finishOrRestart } from "../bar/quick-finish";
import { barStepFor, countedStepFor } from "../bar/steps";
import type { Outcome, Planner } from "../run";
import { fillPerCount, oneFill, type Fills } from "./fills";
import { sweep, type Axis, type Programme, type Swept } from "./sweep";

const BATCHES: Axis = () => 1;
const BARS: Axis = (size) => size;
const PIECES: Axis = (size, count) => size * count;
const NOTHING: Axis = () => 0;

/** V.3.5.1: algorithm 2 fills a bar exactly from up to this many pieces. */
const FEW_PIECES = 10;
/** The part of algorithm 4's progress that algorithm 1 stands for. */
const FIRST_PART = 0.2;

/** Tells the run of progress between two shares, and never goes back. */
function progressBetween({ run }: Bench, from: number, to: number): Programme["onProgress"] {
  let furthest = 0;
  return (share) => run.progress(from + (to - from) * (furthest = Math.max(furthest, share)));
}

/** The plan that has come furthest in an unfinished table may have paid dearly for it, so a fresh start competes. */
const outcomeFrom = (bench: Bench, { ended, batches }: Swept): Outcome =>
  outcomeOf(ended ? batches : finishOrRestart(bench, batches));

function programme(rows: Axis, columns: Axis, fillsFor: (bench: Bench) => Fills): Planner {
  return (job, run) => {
    const bench = benchFor(job, run);
    const onProgress = progressBetween(bench, 0, 1);
    return outcomeFrom(bench, sweep(bench, { rows, columns, fills: fillsFor(bench), onProgress }));
  };
}

const countedFills = (bench: Bench): Fills => fillPerCount(bench, countedStepFor(bench.run.settings));

export const dp1 = programme(BATCHES, BARS, (bench) => oneFill(bench, barStepFor(bench.run.settings, "ffd")));

export const dp2 = programme(BATCHES, BARS, (bench) => {
  const [exactly, byFfd] = [oneFill(bench, fillByEnumeration), oneFill(bench, fillByFfd)];
  return (candidates) => (sum(candidates.available) <= FEW_PIECES ? exactly : byFfd)(candidates);
});

export const dp3 = programme(BATCHES, PIECES, countedFills);

/** Algorithm 1 goes first: its cost prunes the table (V.39), and its plan stands if time runs out (V.3.10). */
export const dp4: Planner = (job, run) => {
  const bench = benchFor(job, run);
  const first = sweep(bench, {
    rows: BATCHES,
    columns: BARS,
    fills: oneFill(bench, fillByFfd),
    onProgress: progressBetween(bench, 0, FIRST_PART),
  });
  const fallback = outcomeFrom(bench, first);
  if (!first.ended) return fallback;
  run.report(fallback);

  const length = bench.orderLength;
  const hopedPerLength = first.cost / (length * (1 + run.settings.pruningMargin));
  const isPromising = ({ cost, placed }: Worth): boolean =>
    !first.whole || cost + hopedPerLength * (length - placed) <= first.cost;
  const onProgress = progressBetween(bench, FIRST_PART, 1);
  const second = sweep(bench, { rows: BARS, columns: PIECES, fills: countedFills(bench), isPromising, onProgress });
  return second.whole || !first.whole ? outcomeOf(second.batches) : fallback;
};

export const dp5 = programme(PIECES, NOTHING, countedFills);
