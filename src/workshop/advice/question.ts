import type { Question } from "../../advice/advise";
import { barNeeded, piecesIn } from "../../advice/history";
import type { ProductHistory } from "./history";
import { offerOf } from "./offer";

const DAY_MS = 86_400_000;
/** Older orders say little of those to come. */
const DAYS_USED = 3 * 365;

export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS;

/** A pause in the orders is odd if it is this long, and so many times the usual one. */
const ODD_PAUSE = { days: 60, times: 10 };

export interface Pause {
  from: string;
  to: string;
}

/** Whether so many days without an order are more than chance explains, among these dates. */
export function isOddPause(days: number, dates: readonly string[]): boolean {
  const pauses = pausesIn(dates)
    .map(lengthOf)
    .sort((a, b) => a - b);
  return days > Math.max(ODD_PAUSE.days, ODD_PAUSE.times * (pauses[pauses.length >> 1] ?? Infinity));
}

const pausesIn = (dates: readonly string[]): Pause[] => dates.slice(1).map((to, at) => ({ from: dates[at]!, to }));
const lengthOf = ({ from, to }: Pause): number => daysBetween(from, to);

export interface Asked extends Question {
  /** The first date that is used. */
  from: string | undefined;
  /** How many pieces no trade length holds. */
  tooLong: number;
  /** The lengths on offer that hold no piece, and so are not tried. */
  tooShort: number[];
  /** The longest pause, if it is odd: a mistyped date or a missing list thins out every figure for a year. */
  gap: Pause | undefined;
}

/** What advice is asked of a product. */
export function questionOf(all: ProductHistory): Asked {
  const { product, dates, saw, costs, policy } = all;
  const first = dates.findIndex((date) => daysBetween(date, dates.at(-1)!) < DAYS_USED);
  const recent = all.days.slice(first);
  const longest = Math.max(0, ...policy.lengths);
  const days = recent.map((day) => day.filter((row) => barNeeded(saw, row) <= longest));
  const span = first < 0 ? 0 : daysBetween(dates[first]!, dates.at(-1)!);
  const rows = days.flat();
  const isTooShort = (length: number): boolean =>
    !policy.lengths.includes(length) && rows.length > 0 && rows.every((row) => barNeeded(saw, row) > length);
  const offer = offerOf(product).filter(({ length }) => !isTooShort(length));
  const used = dates.slice(first);
  const [pause] = pausesIn(used).sort((a, b) => lengthOf(b) - lengthOf(a));
  return {
    history: { days, saw, costs },
    year: span === 0 ? 1 : Math.max(1, Math.round((365 * (days.length - 1)) / span)),
    today: policy,
    offer: offer.map(({ length }) => length),
    prices: Object.fromEntries(offer.map(({ length, factor }) => [length, factor])),
    from: dates[first],
    tooLong: piecesIn(recent) - piecesIn(days),
    tooShort: offerOf(product)
      .map(({ length }) => length)
      .filter(isTooShort),
    gap: pause && isOddPause(lengthOf(pause), used) ? pause : undefined,
  };
}
