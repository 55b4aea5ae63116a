// Advice on a history file, which asks for a policy and no report. So all its days serve the choice.
import { setNear, type Choice } from "./candidates";
import { reachNeeded, ruleOf, type Policy } from "./history";
import type { HistoryFile } from "./history-file";
import { groundOf, PolicySearch } from "./search";
import type { Runner } from "./trials";

const USUAL_LENGTHS = [6000, 12000];
const YEAR = 250;
/** Older days say little of the orders to come. */
const YEARS_USED = 3;
/** By then, more samples change nothing that the history can tell. */
const ROUNDS = 11;

const choiceOf = (file: HistoryFile): Choice => ({
  offer: file.offer,
  size: Math.min(file.choose, file.offer.length),
  longest: reachNeeded(file, file.offer),
});

/** What stands without advice: the file's own costs, and the lengths on offer that are nearest to the usual ones. */
export function unadvised(file: HistoryFile): Policy {
  const choice = choiceOf(file);
  return { ...ruleOf(file.costs), lengths: setNear({ ...choice, size: Math.min(choice.size, 2) }, USUAL_LENGTHS) };
}

/** Searches until it is done or the runner rejects. `best` gives the best policy so far at any time. */
export function choosePolicy(file: HistoryFile, runner: Runner): { best: () => Policy; done: Promise<void> } {
  const { saw, costs } = file;
  const days = file.days.slice(0, file.days.findLastIndex((day) => day.length > 0) + 1).slice(-YEARS_USED * YEAR);
  const search = new PolicySearch(groundOf({ days, saw, costs }, {}, YEAR), choiceOf(file), unadvised(file));
  async function run(): Promise<void> {
    for (let round = 0; round < ROUNDS; round++) await search.round(runner, round);
  }
  return { best: () => search.leaders[0]!, done: run() };
}
