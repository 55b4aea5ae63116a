// The best policy that can be picked knowing the demand. It draws as many fresh years as it likes from the generator
// itself, and shares the replay with the advice, but nothing of its search: a full grid, halved on ever more years,
// and then a compass search from each of the best few.
import { barNeeded, type Day, type Policy } from "../../advice/history";
import { keyOf, type Runner } from "../../advice/trials";
import { sum } from "../../model/sum";
import type { Demand } from "../demand";

/** Its years are none of those that the advice sees or is judged on. */
const FIRST_YEAR = 1000;
const FINALISTS = 3;
const MOST_STEPS = 6;

const setsOf = (offer: number[], size: number): number[][] =>
  size === 0 ? [[]] : offer.flatMap((one, at) => setsOf(offer.slice(at + 1), size - 1).map((rest) => [one, ...rest]));

function around(policy: Policy, scale: number): Policy[] {
  const { minOffcut, offcutRate, offcutUse } = policy;
  const tidy = (share: number, least: number): number => Number(Math.min(1, Math.max(least, share)).toFixed(2));
  return [-scale, scale].flatMap((step) => [
    { ...policy, minOffcut: Math.max(100, minOffcut! + 100 * step) },
    { ...policy, offcutRate: tidy(offcutRate + 0.01 * step, 0) },
    { ...policy, offcutUse: tidy(offcutUse + 0.05 * step, 0.05) },
  ]);
}

/** Finalists are compared on `years`. With fewer than 8, as a busy kind can afford, the grid is coarser. */
export async function rivalFor(demand: Demand, runner: Runner, years: number): Promise<Policy> {
  const { saw, costs } = demand;
  const drawn = Array.from({ length: Math.max(years, 8) }, (_, at) => demand.year(FIRST_YEAR + at));
  const needs = drawn.flat(2).map((row) => barNeeded(saw, row));
  const longest = needs.reduce((a, b) => Math.max(a, b));
  const known = new Map<string, Promise<number[]>>();

  /** The cheapest `keep` of them, over so many years. A share of a year is its first days. */
  async function best(policies: Policy[], span: number, keep: number): Promise<Policy[]> {
    const samples: Day[][] = span < 1 ? [drawn[0]!.slice(0, span * drawn[0]!.length)] : drawn.slice(0, span);
    const cost = (policy: Policy, days: Day[], at: number): Promise<number[]> => {
      const key = `${keyOf(policy)} ${at} ${days.length}`;
      if (!known.has(key))
        known.set(key, runner.costs({ history: { days, saw, costs }, policies: [policy], prices: {} }));
      return known.get(key)!;
    };
    const totals = await Promise.all(
      policies.map(async (policy) =>
        sum((await Promise.all(samples.map((days, at) => cost(policy, days, at)))).flat()),
      ),
    );
    const order = [...policies.keys()].sort((a, b) => totals[a]! - totals[b]!);
    return order.slice(0, keep).map((at) => policies[at]!);
  }

  const coarse = years < 8;
  const rests = (coarse ? [0.2, 0.4, 0.6] : [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]).map(
    (share) => 100 * Math.round((share * longest) / 100),
  );
  const steering = coarse
    ? [[0.06, 0.6]]
    : [
        [0.03, 0.5],
        [0.07, 0.7],
        [0.2, 0.5],
      ];
  let field: Policy[] = setsOf(demand.offer, demand.choose)
    .filter((lengths) => lengths.at(-1)! >= longest)
    .flatMap((lengths) =>
      rests.flatMap((minOffcut) =>
        steering.map(([offcutRate, offcutUse]) => ({
          lengths,
          minOffcut,
          offcutRate: offcutRate!,
          offcutUse: offcutUse!,
        })),
      ),
    );
  for (let span = coarse ? 0.5 : 1; span <= years; span *= 2)
    field = await best(field, span, Math.max(FINALISTS, Math.ceil(field.length / 3)));

  const ends: Policy[] = [];
  for (let policy of field.slice(0, coarse ? 1 : FINALISTS)) {
    for (let [scale, steps] = [3, 0]; scale > 0 && steps < MOST_STEPS; steps++) {
      const [next] = await best([policy, ...around(policy, scale)], years / 2, 1);
      if (next === policy) scale -= 2;
      policy = next!;
    }
    ends.push(policy);
  }
  return (await best([...ends, field[0]!], years, 1))[0]!;
}
