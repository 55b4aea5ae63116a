// Policies tried on common samples, each trial run once and remembered, and races among them.
import { sum, sumBy } from "../model/sum";
import type { History, Policy } from "./history";
import { replay, type Replay } from "./replay";
import { rowsIn, sampleOf } from "./samples";

/** By length: its price per metre, as a multiple of the product's. Absent is 1. */
export type Prices = Record<number, number>;

export interface Batch {
  history: History;
  policies: Policy[];
  prices: Prices;
}

/** Where replays run. To stop a search, have these reject. */
export interface Runner {
  costs(batch: Batch): Promise<number[]>;
  replay(history: History, policy: Policy): Promise<Replay>;
}

/** The steel bought, at its prices, less the pieces, plus the work. What is left on the rack counts as lost. */
export function costOf({ bars, pieces, work }: Replay, { lengths }: Policy, prices: Prices): number {
  const bought = sumBy(lengths, (length, at) => length * (prices[length] ?? 1) * sumBy(bars, (day) => day[at]!));
  return bought - pieces + work;
}

export async function costsOf({ history, policies, prices }: Batch): Promise<number[]> {
  const costs: number[] = [];
  for (const policy of policies) costs.push(costOf(await replay(history, policy), policy, prices));
  return costs;
}

export const keyOf = ({ lengths, minOffcut, offcutRate, offcutUse }: Policy): string =>
  `${lengths.join()} ${minOffcut} ${offcutRate} ${offcutUse}`;

/** A batch is long enough to be worth sending, and short enough to stop soon. */
const ROWS_IN_BATCH = 2500;
/** Two policies' costs on a sample of n rows differ by chance by about this share of the cost, over √n. */
const NOISE = 1.2;

export class Trials {
  private readonly costs = new Map<string, number[]>();
  private readonly rows: number;

  /** Each sample has `length` days. */
  constructor(
    private readonly history: History,
    private readonly prices: Prices,
    private readonly length: number,
  ) {
    this.rows = Math.max(1, (rowsIn(history.days) * length) / history.days.length);
  }

  private known(policy: Policy): number[] {
    return this.costs.get(keyOf(policy)) ?? this.costs.set(keyOf(policy), []).get(keyOf(policy))!;
  }

  /** Each policy's mean cost on the first samples. */
  private async means(runner: Runner, policies: Policy[], samples: number): Promise<number[]> {
    const batches: Promise<void>[] = [];
    for (let index = 0; index < samples; index++) {
      const due = policies.filter((policy) => this.known(policy)[index] === undefined);
      if (due.length === 0) continue;
      const history = { ...this.history, days: sampleOf(this.history.days, index, this.length) };
      const size = Math.min(Math.ceil(ROWS_IN_BATCH / this.rows), Math.ceil(due.length / 4));
      while (due.length > 0) {
        const some = due.splice(0, size);
        const note = (cost: number, at: number): void => void (this.known(some[at]!)[index] = cost);
        batches.push(runner.costs({ history, policies: some, prices: this.prices }).then((all) => all.forEach(note)));
      }
    }
    await Promise.all(batches);
    return policies.map((policy) => sum(this.known(policy).slice(0, samples)) / samples);
  }

  /**
   * Ranks policies, the cheapest first, and of equals the one given first. Samples double at each stage. Those that
   * chance cannot excuse drop out, and from `effort` samples on the dearer two thirds do too, until `places` are left.
   */
  async race(runner: Runner, entrants: Policy[], effort: number, places: number): Promise<Policy[]> {
    let field = [...new Map(entrants.map((policy) => [keyOf(policy), policy])).values()];
    const out: Policy[] = [];
    for (let samples = 1; ; samples *= 2) {
      const means = await this.means(runner, field, samples);
      const order = [...field.keys()].sort((a, b) => means[a]! - means[b]!);
      const least = means[order[0]!]!;
      const limit = least + (2 * NOISE * Math.abs(least)) / Math.sqrt(this.rows * samples);
      const close = order.filter((at) => means[at]! <= limit).length;
      const done = samples >= effort && field.length <= places;
      field = order.map((at) => field[at]!);
      if (done || close === 1) return [...field, ...out];
      const staying = Math.min(close, samples < effort ? close : Math.max(places, Math.ceil(field.length / 3)));
      out.unshift(...field.splice(staying));
    }
  }
}
