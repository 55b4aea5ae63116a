// The changes that the week's search tries, the largest first.
import { shuffle, type Random } from "../../solver/random";
import type { Schedule, WeekOrder } from "./week";

/** Orders and their new days. */
export type Move = [order: number, day: number][];

const isOpenOn = ({ first, last }: WeekOrder, day: number): boolean => first <= day && day <= last;

/** Those of `chosen` that can go to a day. */
export const moveTo = (orders: readonly WeekOrder[], chosen: readonly number[], day: number): Move =>
  chosen.filter((order) => isOpenOn(orders[order]!, day)).map((order) => [order, day]);

/** Late days first, so that nothing is cut earlier than its saving needs. */
const daysOf = ({ load }: Schedule): number[] => [...load.keys()].reverse();

/** All of a product's week on one day. */
export function* gatherings(orders: readonly WeekOrder[], now: Schedule): Generator<Move> {
  for (const product of new Set(now.groups.map((group) => group.product))) {
    const own = now.groups.flatMap((group) => (group.product === product ? group.orders : []));
    const day = Math.min(...own.map((order) => orders[order]!.last));
    for (let earlier = day; earlier >= 0; earlier--) yield moveTo(orders, own, earlier);
  }
}

/** One day's orders of a product on another day. Small groups waste most for their hours, and go first. */
export function* blocks(orders: readonly WeekOrder[], now: Schedule): Generator<Move> {
  for (const group of now.groups.toSorted((a, b) => a.cut.seconds - b.cut.seconds)) {
    for (const day of daysOf(now)) if (day !== group.day) yield moveTo(orders, group.orders, day);
  }
}

export function* singles(orders: readonly WeekOrder[], now: Schedule, random: Random): Generator<Move> {
  for (const order of shuffle(random, [...orders.keys()])) {
    for (const day of daysOf(now)) if (day !== now.days[order]) yield moveTo(orders, [order], day);
  }
}

/** Two orders change days, which a full day still allows. */
export function* swaps(orders: readonly WeekOrder[], { days }: Schedule, random: Random): Generator<Move> {
  const shuffled = shuffle(random, [...orders.keys()]);
  for (let apart = 1; apart < orders.length; apart++) {
    for (const [at, one] of shuffled.slice(apart).entries()) {
      const other = shuffled[at]!;
      const move = [...moveTo(orders, [one], days[other]!), ...moveTo(orders, [other], days[one]!)];
      if (move.length === 2 && days[one] !== days[other]) yield move;
    }
  }
}

export const countSchedules = (orders: readonly WeekOrder[]): number =>
  orders.reduce((count, { first, last }) => count * (last - first + 1), 1);

export function* everySchedule(orders: readonly WeekOrder[]): Generator<Move> {
  for (let serial = 0; serial < countSchedules(orders); serial++) {
    let rest = serial;
    yield orders.map(({ first, last }, order) => {
      const earlier = rest % (last - first + 1);
      rest = (rest - earlier) / (last - first + 1);
      return [order, last - earlier];
    });
  }
}
