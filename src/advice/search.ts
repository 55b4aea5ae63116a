// The search for a policy. Lengths and offcut rule bear on each other, so each round races sets of lengths under the
// leading rule, rules under the leading sets, and then the leaders' neighbours, on more samples than the round before.
import { seededRandom } from "../solver/random";
import { ruleGrid, ruleNear, setNear, setsToTry, type Choice } from "./candidates";
import { ruleOf, type History, type Policy } from "./history";
import { rowsIn } from "./samples";
import { Trials, type Prices, type Runner } from "./trials";

/** Piece rows in a sample, at most: in the first round, which only scouts, and in the others. */
const SCOUTING_ROWS = 150;
const SAMPLE_ROWS = 1500;
const SETS_FOLLOWED = 4;
const NEIGHBOURS = 18;

/** The days in a sample of at most a year. A busy product's rack settles sooner, so fewer days tell as much. */
export const sampleLength = ({ days }: History, year: number, rows = SAMPLE_ROWS): number =>
  Math.max(1, Math.min(year, Math.round((rows * days.length) / rowsIn(days))));

/** What the searches of one history share, so that none repeats a trial. */
export interface Ground {
  history: History;
  scouting: Trials;
  whole: Trials;
}

/** `year` is the number of the history's days that make a year. */
export const groundOf = (history: History, prices: Prices, year: number): Ground => ({
  history,
  scouting: new Trials(history, prices, sampleLength(history, year, SCOUTING_ROWS)),
  whole: new Trials(history, prices, sampleLength(history, year)),
});

const firstOfEachSet = (policies: Policy[]): Policy[] =>
  policies.filter((policy, at) => policies.findIndex(({ lengths }) => lengths.join() === policy.lengths.join()) === at);

export class PolicySearch {
  /** The best policy so far for each of the best sets, the cheapest first. */
  leaders: Policy[];
  private readonly random = seededRandom(1);

  constructor(
    private readonly ground: Ground,
    private readonly choice: Choice,
    start: Policy,
  ) {
    this.leaders = [{ ...ruleOf(start), lengths: setNear(choice, start.lengths) }];
  }

  /** Lets policies that another search has found run in the next race. */
  enter(policies: Policy[]): void {
    this.leaders = [...policies, ...this.leaders];
  }

  /** Round 0 is quick. Each later one takes up to twice as long as the last. */
  async round(runner: Runner, round: number): Promise<void> {
    const { history, scouting, whole } = this.ground;
    const [trials, effort] = round === 0 ? [scouting, 1] : [whole, 2 ** Math.floor(0.7 * (round - 1))];
    const race = async (entrants: Policy[]): Promise<void> => {
      const ranked = await trials.race(runner, [...this.leaders, ...entrants], effort, 3);
      this.leaders = firstOfEachSet(ranked).slice(0, SETS_FOLLOWED);
    };
    const rules = (sets: number, fine: boolean): Policy[] =>
      this.leaders
        .slice(0, sets)
        .flatMap(({ lengths }) => ruleGrid(history.days, fine).map((rule) => ({ ...rule, lengths })));
    const sets = (): Policy[] => {
      const leading = this.leaders.map(({ lengths }) => lengths);
      return setsToTry(this.choice, leading, this.random).map((lengths) => ({ ...this.leaders[0]!, lengths }));
    };

    await race(rules(1, round > 0));
    if (!this.choice.whole) await race(sets());
    if (round === 0) return;
    await race(rules(Math.min(round + 1, SETS_FOLLOWED), round > 1));
    for (const reach of [0.3, 0.12]) {
      const near = (policy: Policy, count: number): Policy[] =>
        Array.from({ length: count }, () => ({ ...policy, ...ruleNear(policy, reach, this.random) }));
      await race(this.leaders.flatMap((policy, place) => near(policy, Math.floor(NEIGHBOURS / (place + 1) ** 1.5))));
    }
  }
}
