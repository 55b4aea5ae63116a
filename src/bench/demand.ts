// Made-up demand for one product, of several kinds. A seed fixes a workshop's customers; each year draws from them anew.
import type { Day, Wanted } from "../advice/history";
import type { Costs, Saw } from "../model/job";
import { seededRandom, type Random } from "../solver/random";
import { oneOf, several, within, type Range } from "./draw";

export const WORKING_DAYS = 250;

export interface Demand {
  offer: number[];
  choose: number;
  saw: Saw;
  costs: Costs;
  /** The working days of a year, counted from 0. Some may be empty. */
  year: (year: number) => Day[];
}

interface Kind {
  offer: number[];
  choose: number;
  costs?: Partial<Costs>;
  /** Draws what stays the same for a workshop, and gives the way to draw one day. */
  customers: (random: Random) => (random: Random) => Day;
}

const stepped = (random: Random, [least, most]: Range, step: number): number =>
  step * within(random, [Math.ceil(least / step), Math.floor(most / step)]);

const row = (length: number, quantity: number, tight = false): Wanted => ({ length, quantity, tight });

const KINDS = {
  /** Long members of halls, in steps of 100. */
  rafters: {
    offer: [6000, 8000, 10100, 12000, 14100, 15100, 16100],
    choose: 2,
    customers: () => (random) =>
      several(random, [1, 3], () => row(stepped(random, [2800, 7600], 100), oneOf(random, [1, 2, 2, 4, 4, 8]))),
  },
  /** A few catalogue lengths, over and over. */
  catalogue: {
    offer: [5000, 6000, 6500, 7000, 9000, 12000],
    choose: 2,
    customers(random) {
      const usual = several(random, [4, 6], () => stepped(random, [1500, 3900], 10));
      return (random) => several(random, [1, 3], () => row(oneOf(random, usual), within(random, [1, 7])));
    },
  },
  /** Any length, a few at a time, some of them tight. */
  jobbing: {
    offer: [6000, 7000, 8000, 10000, 12000],
    choose: 3,
    customers: () => (random) =>
      several(random, [1, 4], () => row(within(random, [400, 5600]), within(random, [1, 4]), random() < 0.15)),
  },
  /** Orders on two days in five, so that offcuts wait long, and are dear to handle. */
  slow: {
    offer: [4000, 5000, 6000, 7500, 12000],
    choose: 2,
    costs: { offcutFixed: 500 },
    customers: () => (random) =>
      random() < 0.4 ? several(random, [1, 2], () => row(stepped(random, [900, 3900], 5), within(random, [1, 5]))) : [],
  },
  /** Many lines a day, of light steel, so that the saw's time counts for more. */
  busy: {
    offer: [6000, 6400, 7500, 9000, 12000],
    choose: 2,
    costs: { setup: 400, cut: { 1: 60, 2: 70, 4: 90, 6: 110 } },
    customers(random) {
      const usual = several(random, [10, 10], () => stepped(random, [1100, 4400], 50));
      const length = (random: Random): number =>
        random() < 0.6 ? oneOf(random, usual) : stepped(random, [700, 4800], 10);
      return (random) => several(random, [3, 7], () => row(length(random), within(random, [1, 8])));
    },
  },
} satisfies Record<string, Kind>;

export type DemandKind = keyof typeof KINDS;
export const DEMAND_KINDS = Object.keys(KINDS) as DemandKind[];

const COSTS: Costs = {
  minOffcut: 1000,
  offcutFixed: 300,
  offcutRate: 0.08,
  offcutUse: 0.9,
  setup: 180,
  cut: { 1: 30, 2: 40, 3: 50, 4: 60 },
};

export function demandOf(name: DemandKind, seed: number): Demand {
  const { offer, choose, costs, customers }: Kind = KINDS[name];
  const day = customers(seededRandom(seed));
  return {
    offer,
    choose,
    saw: { kerf: 3, trim: 20, freeKerfs: 0 },
    costs: { ...COSTS, ...costs },
    year(year) {
      const random = seededRandom(seed * 100_003 + year + 1);
      return Array.from({ length: WORKING_DAYS }, () => day(random));
    },
  };
}
