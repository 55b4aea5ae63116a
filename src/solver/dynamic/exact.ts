// The exact programme (V.18). The best plan for a demand and a stock is the best, over the bundles that hold a
// piece of the first row still wanted, of that bundle and the best plan for what it leaves; or one such piece stays
// uncut. Plans are ranked by the length they leave out, then by cost.
import { bundleCost } from "../../model/bundles";
import { sum, sumBy } from "../../model/sum";
import { remark } from "../../model/remark";
import { later } from "../../words/later";
import {
  copyOf,
  deduct,
  leftAfter,
  outcomeOf,
  priced,
  pricerFor,
  repeatsOf,
  type Batch,
  type Left,
  type Worth,
} from "../bar/batch";
import { benchFor, inTime, unhurried, type Bench } from "../bar/bench";
import { fillOf, shareOf, type Fill } from "../bar/fill";
import { finishQuickly } from "../bar/quick-finish";
import { normalFirst, walkLoads } from "../bar/walk";
import { Declined, type Planner } from "../run";

/** The recursion goes as deep as there are pieces. */
const MOST_PIECES = 1000;
const MOST_STATES = 1e7;
const MOST_PATTERNS = 20_000;
/** States times bundles to choose from. Most states are never reached, so this is seconds at the worst. */
const MOST_WORK = 2e10;

interface Choice {
  fill: Fill;
  /** What one such bar takes off a state's number. */
  offset: number;
}

export interface ExactProblem {
  left: Left;
  /** The value of one piece of each row in a state's number. */
  pieceUnits: number[];
  /** How many demands can be left; the stock's digits lie above. */
  demands: number;
  /** By the first piece row that they hold. */
  choices: Choice[][];
}

/** In how many ways at most `bars` bars can be taken from rows that hold so many. */
function waysToTake(held: readonly number[], bars: number): number {
  let ways = [1];
  for (const quantity of held) {
    const before = ways;
    const length = Math.min(bars, before.length - 1 + quantity) + 1;
    ways = Array.from({ length }, (_, taken) => sum(before.slice(Math.max(0, taken - quantity), taken + 1)));
  }
  return sum(ways);
}

const OTHER = '"best"';
const grouped = (count: number): string => count.toLocaleString("en");

/** The problem, or why it is too large for `share` of the limits. */
export function exactProblem(bench: Bench, left: Left, share: number): ExactProblem | string {
  const pieces = sum(left.demand);
  if (pieces > MOST_PIECES)
    return remark(
      later("it has {0} pieces, and the limit is {1}. Try the method {2}."),
      grouped(pieces),
      grouped(MOST_PIECES),
      OTHER,
    );
  // A state is numbered by its quantities, as digits. A row with a bar for every piece cannot run out, and has none.
  let numbers = 1;
  const unitOf = (quantity: number): number => {
    const unit = numbers;
    numbers *= quantity + 1;
    return unit;
  };
  const pieceUnits = left.demand.map(unitOf);
  const demands = numbers;
  const stockUnits = left.stock.map((held) => (held < pieces ? unitOf(held) : 0));
  const scarce = left.stock.filter((held) => held > 0 && held < pieces);
  const states = numbers > Number.MAX_SAFE_INTEGER ? Infinity : demands * waysToTake(scarce, pieces);
  if (states > MOST_STATES * share)
    return remark(
      later("its pieces and bars can be left over in more than {0} ways. Try the method {1}."),
      grouped(MOST_STATES * share),
      OTHER,
    );

  const choices = left.demand.map((): Choice[] => []);
  const candidates = normalFirst(bench, shareOf(bench.longestFirst, left.demand, 1));
  let patterns = 0;
  let work = 0;
  const tooMany = (): boolean => patterns > MOST_PATTERNS || work > MOST_WORK * share;
  for (const [stock, held] of left.stock.entries()) {
    if (held === 0) continue;
    walkLoads(bench, stock, candidates, Infinity, (_, takes) => {
      const fill = fillOf(bench, stock, [...takes])!;
      const offset = stockUnits[stock]! + sum(takes.map(({ piece, copies }) => copies * pieceUnits[piece]!));
      choices[Math.min(...takes.map(({ piece }) => piece))]!.push({ fill, offset });
      patterns++;
      work += states * repeatsOf(left, fill);
      return tooMany();
    });
    if (tooMany()) return remark(later("its bars can be cut in too many ways. Try the method {0}."), OTHER);
  }
  // A cheap plan found early spares the search of every dearer bundle.
  for (const list of choices) list.sort((a, b) => a.fill.waste - b.fill.waste);
  return { left: copyOf(left), pieceUnits, demands, choices };
}

/** The best plan from a state on: its first bundle, if it does not leave a piece out, and the rest. */
interface Tail extends Worth {
  batch: Batch | null;
  next: Tail | null;
}

const DONE: Tail = { placed: 0, cost: 0, batch: null, next: null };

/** Without a tolerance, which would add up over the bundles of a plan that is called optimal. */
const beats = (placed: number, cost: number, other: Worth): boolean =>
  placed > other.placed || (placed === other.placed && cost < other.cost);

/** From a state's number and the length still to cut; the problem's `left` holds that state meanwhile. */
type Search = (state: number, length: number) => Tail;

/** `floor` gives a cost that no whole plan from a state goes under. */
function searchOf(bench: Bench, { left, pieceUnits, choices }: ExactProblem, floor?: Search): Search {
  const known = new Map<number, Tail>();
  return function from(state, length) {
    const seen = known.get(state);
    if (seen) return seen;
    const first = left.demand.findIndex((quantity) => quantity > 0);
    if (first < 0) return DONE;
    let best = DONE;
    for (const [at, { fill, offset }] of choices[first]!.entries()) {
      if (state === 0 && floor) bench.run.progress(at / choices[first]!.length);
      const repeats = repeatsOf(left, fill);
      bench.spend(1 + 5 * repeats);
      for (let size = repeats; size > 0; size--) {
        const price = bundleCost(bench.job, fill.stock, fill, size);
        const toBeat = best.placed === length ? best.cost : Infinity;
        if (price >= toBeat) continue;
        const after = state + size * offset;
        const rest = length - size * fill.total;
        deduct(left, fill, size);
        const next = floor && price + floor(after, rest).cost >= toBeat ? null : from(after, rest);
        deduct(left, fill, -size);
        if (!next) continue;
        const [placed, cost] = [next.placed + size * fill.total, next.cost + price];
        if (beats(placed, cost, best)) best = { placed, cost, batch: { fill, size }, next };
      }
    }
    if (best.placed < length) {
      left.demand[first]!--;
      const without = from(state + pieceUnits[first]!, length - bench.lengths[first]!);
      left.demand[first]!++;
      if (beats(without.placed, without.cost, best)) best = without;
    }
    known.set(state, best);
    return best;
  };
}

/** The same search as if no stock ran out. It has few states, and no plan is cheaper than its own. */
function withAmpleStock(bench: Bench, { left, pieceUnits, demands, choices }: ExactProblem): Search {
  const search = searchOf(bench, {
    left: { demand: left.demand, stock: left.stock.map(() => Infinity) },
    pieceUnits,
    demands,
    choices: choices.map((list) => list.map(({ fill, offset }) => ({ fill, offset: offset % demands }))),
  });
  return (state, length) => search(state % demands, length);
}

export function solveExactly(bench: Bench, problem: ExactProblem): Batch[] {
  const search = searchOf(bench, problem, withAmpleStock(bench, problem));
  const length = sumBy(problem.left.demand, (quantity, piece) => quantity * bench.lengths[piece]!);
  const batches: Batch[] = [];
  for (let tail = search(0, length); tail.batch; tail = tail.next!) batches.push(tail.batch);
  return batches;
}

export const dpExact: Planner = (job, run) => {
  const bench = benchFor(job, run);
  const problem = exactProblem(unhurried(bench), leftAfter(job, []), 1);
  if (typeof problem === "string")
    throw new Declined(`${later("This job is too large for the exact programme")}: ${problem}`);
  const batches = inTime(() => solveExactly(bench, problem));
  if (!batches) return outcomeOf(finishQuickly(bench, []));
  const stockShort = leftAfter(job, batches).demand.some((quantity) => quantity > 0);
  return { ...outcomeOf(batches), lowerBound: priced(pricerFor(unhurried(bench)), batches).cost, stockShort };
};
