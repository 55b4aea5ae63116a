// The sets of lengths and the offcut rules that a search tries.
import { below, shuffle, type Random } from "../solver/random";
import type { Day, OffcutRule } from "./history";

/** The lengths to choose from. A set has up to `size` of them, of which one is at least `longest`. */
export interface Choice {
  offer: number[];
  size: number;
  longest: number;
  /** No length is left out. */
  whole?: true;
}

/** With more sets than this, only those near the leaders are tried. */
const MOST_SETS = 60;

const ascending = (lengths: number[]): number[] => lengths.toSorted((a, b) => a - b);

function subsets(items: number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

function countOfSets(items: number, size: number): number {
  let count = 1;
  for (let at = 1; at <= size; at++) count = (count * (items - size + at)) / at;
  return count;
}

/** A set to start from: those nearest to `lengths`, filled up with the longest. */
export function setNear({ offer, size, longest }: Choice, lengths: readonly number[]): number[] {
  const nearest = (length: number): number =>
    offer.reduce((best, one) => (Math.abs(one - length) < Math.abs(best - length) ? one : best));
  const wanted = ascending(lengths.map(nearest)).reverse();
  const needed = (wanted[0] ?? 0) >= longest ? [] : [offer.find((length) => length >= longest)!];
  return ascending([...new Set([...needed, ...wanted, ...offer.toReversed()])].slice(0, size));
}

/** Every set if they are few. Otherwise some that differ from a leader in one length, and some drawn freely. */
export function setsToTry({ offer, size, longest }: Choice, leaders: number[][], random: Random): number[][] {
  const holds = (set: number[]): boolean => set.at(-1)! >= longest;
  // A length can do harm, by tempting plans to leave rests that nobody wants.
  const fewer = leaders[0]!.map((_, at, set) => set.toSpliced(at, 1)).filter(holds);
  if (countOfSets(offer.length, size) <= MOST_SETS && offer.length <= 12)
    return [...subsets(offer, size).filter(holds), ...fewer];
  const swapsOf = (set: number[]): number[][] =>
    set.flatMap((_, at) => offer.filter((one) => !set.includes(one)).map((one) => ascending(set.with(at, one))));
  const near = leaders.slice(0, 2).flatMap((set) => shuffle(random, swapsOf(set).filter(holds)));
  const free = Array.from({ length: MOST_SETS }, () => ascending(shuffle(random, [...offer]).slice(0, size)));
  return [...leaders, ...fewer, ...near.slice(0, 0.75 * MOST_SETS), ...free.filter(holds)].slice(0, MOST_SETS);
}

const stepped = (value: number, step: number): number => Number((Math.round(value / step) * step).toFixed(2));
const within = (least: number, value: number, most: number): number => Math.min(most, Math.max(least, value));

/** A round figure, as it is to be told to the saw. */
const roundRest = (length: number): number => Math.max(10, stepped(length, length < 1000 ? 10 : 50));

/**
 * The cost has several valleys along the shortest rest, as plans avoid a rest just under it. So the grid spans the
 * lengths that are ordered. `fine` has more of the other two settings.
 */
export function ruleGrid(days: readonly Day[], fine: boolean): OffcutRule[] {
  const lengths = ascending(days.flatMap((day) => day.map((row) => row.length)));
  const shares = fine ? [0, 0.03, 0.12, 0.25, 0.4, 0.55, 0.75] : [0.03, 0.2, 0.4, 0.6];
  const rests = shares.map((share) => roundRest(lengths[Math.floor(share * lengths.length)]! + 25));
  const steering = [
    [0.12, 0.5],
    ...(fine
      ? [
          [0.03, 0.45],
          [0.06, 0.7],
          [0.3, 0.4],
        ]
      : []),
  ] as [number, number][];
  return [
    ...rests.flatMap((minOffcut) => steering.map(([offcutRate, offcutUse]) => ({ minOffcut, offcutRate, offcutUse }))),
    { minOffcut: null, offcutRate: 0, offcutUse: 1 },
  ];
}

/** A rule that differs in one setting or several, by up to `reach` of its range. */
export function ruleNear(rule: OffcutRule, reach: number, random: Random): OffcutRule {
  const which = 1 + below(random, 7);
  const step = (bit: number): number => (which & bit ? reach * (2 * random() - 1) : 0);
  if (rule.minOffcut === null) return rule;
  return {
    minOffcut: roundRest(rule.minOffcut * Math.exp(step(1))),
    offcutRate: within(0, stepped((rule.offcutRate + 0.05) * Math.exp(2 * step(2)) - 0.05, 0.01), 0.9),
    offcutUse: within(0.05, stepped(rule.offcutUse + step(4), 0.05), 1),
  };
}
