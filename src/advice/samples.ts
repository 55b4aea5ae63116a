// Years that might have been: the history's own orders in other sequences. One replay of the days as they came would
// favour whichever policy happened to suit that sequence.
import { sumBy } from "../model/sum";
import { seededRandom, shuffle } from "../solver/random";
import type { Day } from "./history";

/** Days that stay together, as one job's orders often do. */
const RUN = 5;
const HELD_OUT_ONE_IN = 4;

const runsOf = (days: readonly Day[]): Day[][] =>
  Array.from({ length: Math.ceil(days.length / RUN) }, (_, at) => days.slice(at * RUN, (at + 1) * RUN));

export const rowsIn = (days: readonly Day[]): number => sumBy(days, (day) => day.length);

/** Every fourth run of days is kept back to report on, so that both parts see every season. */
export function split(days: readonly Day[]): { chosenOn: Day[]; reportedOn: Day[] } {
  const part = (held: boolean): Day[] =>
    runsOf(days).flatMap((run, at) => ((at % HELD_OUT_ONE_IN === 1) === held ? run : []));
  return { chosenOn: part(false), reportedOn: part(true) };
}

/** So many days, the same for the same `index`. Every other sample also deals each run's rows anew among its days. */
export function sampleOf(days: readonly Day[], index: number, length: number): Day[] {
  const random = seededRandom(index + 1);
  function dealt(run: Day[]): Day[] {
    const rows = shuffle(random, run.flat());
    return run.map((day) => rows.splice(0, day.length));
  }
  const sample: Day[] = [];
  while (sample.length < length)
    for (const run of shuffle(random, runsOf(days))) sample.push(...(index % 2 === 1 ? dealt(run) : run));
  return sample.slice(0, length);
}
