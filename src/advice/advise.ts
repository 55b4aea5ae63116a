// Advice for a workshop: policies chosen on one part of its history, and what they come to on the other.
import { sumBy } from "../model/sum";
import { reachNeeded, type History, type Policy } from "./history";
import { sampleOf, split } from "./samples";
import { groundOf, PolicySearch, sampleLength, type Ground } from "./search";
import { costOf, keyOf, type Prices, type Runner } from "./trials";

export interface Question {
  /** Every piece fits today's longest length. */
  history: History;
  /** The number of its days that make a year. */
  year: number;
  today: Policy;
  /** Ascending, with today's lengths among them. */
  offer: number[];
  prices: Prices;
}

/** A year under a policy, on days that had no part in choosing it. */
export interface Outcome {
  policy: Policy;
  /** Steel wasted, price differences and work, in millimetres of scrap. */
  cost: number;
  /** The length bought beyond the pieces. */
  waste: number;
  /** The mean number of offcuts on the rack after each day. A busy product's does not run to a whole year. */
  rack: number[];
  /** Of the offcuts that were used, 19 in 20 had lain no more days than this. Null if none was. */
  wait: number | null;
}

export interface Advice {
  today: Outcome;
  /** The best sets of no more lengths than today's, the best first, each with its own offcut rule. */
  sets: Outcome[];
  /** The best set with one more length, if one more is on offer and of use. */
  oneMore: Outcome | null;
  /** For today's lengths: the best rule, and then others to set it against. */
  rules: Outcome[];
  /** From 0 to 1. */
  progress: number;
}

const ROUNDS = 7;
const SETS_SHOWN = 3;
/** Piece rows in the first report's sample, so that it comes soon. */
const FIRST_ROWS = 500;

/** It holds the trials so far, and serves again while the history, the true costs and the prices stay. */
export const groundFor = ({ history, prices, year }: Question): Ground =>
  groundOf({ ...history, days: split(history.days).chosenOn }, prices, year);

async function outcomeOf(runner: Runner, question: Question, policy: Policy, round: number): Promise<Outcome> {
  const { history, year, prices } = question;
  const { reportedOn } = split(history.days);
  const length = sampleLength({ ...history, days: reportedOn }, year, round === 0 ? FIRST_ROWS : undefined);
  const replays = await Promise.all(
    Array.from({ length: 1 + 2 * round }, (_, index) =>
      runner.replay({ ...history, days: sampleOf(reportedOn, index, length) }, policy),
    ),
  );
  const perYear = year / length / replays.length;
  const waits = replays.flatMap((one) => one.waits).sort((a, b) => a - b);
  return {
    policy,
    cost: perYear * sumBy(replays, (one) => costOf(one, policy, prices)),
    waste: perYear * sumBy(replays, (one) => one.bought - one.pieces),
    rack: Array.from({ length }, (_, day) => sumBy(replays, (one) => one.rack[day]!) / replays.length),
    wait: waits[Math.floor(0.95 * waits.length)] ?? null,
  };
}

/** The best rule, the same with a shorter and a longer shortest rest, and keeping nothing. */
function rulesAround(best: Policy): Policy[] {
  const { minOffcut } = best;
  if (minOffcut === null) return [best];
  const others = [0.6, 1.4].map((times) => ({ ...best, minOffcut: 50 * Math.ceil((times * minOffcut) / 50) }));
  return [...new Map([best, ...others, { ...best, minOffcut: null }].map((one) => [keyOf(one), one])).values()];
}

/** Gives first advice soon, and then better advice after each round. */
export async function* advise(
  runner: Runner,
  question: Question,
  ground = groundFor(question),
): AsyncGenerator<Advice> {
  const { history, today, offer } = question;
  const size = today.lengths.length;
  const longest = Math.min(Math.max(...today.lengths), reachNeeded(history, offer));
  const among = (lengths: number[], count: number): PolicySearch =>
    new PolicySearch(ground, { offer: lengths, size: count, longest }, today);
  const own = new PolicySearch(ground, { offer: today.lengths, size, longest, whole: true }, today);
  const [same, more] = [among(offer, size), offer.length > size ? among(offer, size + 1) : null];

  for (let round = 0; round < ROUNDS; round++) {
    await own.round(runner, round);
    same.enter(own.leaders);
    await same.round(runner, round);
    more?.enter(same.leaders.slice(0, 1));
    await more?.round(runner, round);

    const known = new Map<string, Promise<Outcome>>();
    const report = (policy: Policy): Promise<Outcome> =>
      known.get(keyOf(policy)) ??
      known.set(keyOf(policy), outcomeOf(runner, question, policy, round)).get(keyOf(policy))!;
    const [best, longer] = [own.leaders[0]!, more?.leaders[0]];
    // Today's lengths have one best rule, on both cards.
    const sets = same.leaders
      .slice(0, SETS_SHOWN)
      .map((one) => (one.lengths.join() === best.lengths.join() ? best : one));
    const [now, bySet, oneMore, byRule] = await Promise.all([
      report(today),
      Promise.all(sets.map(report)),
      longer && longer.lengths.length > size ? report(longer) : null,
      Promise.all(rulesAround(best).map(report)),
    ]);
    yield { today: now, sets: bySet, oneMore, rules: byRule, progress: (round + 1) / ROUNDS };
  }
}
