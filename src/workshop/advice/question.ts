import type { Question } from "../../advice/advise";
import { barNeeded, piecesIn } from "../../advice/history";
import type { ProductHistory } from "./history";
import { offerOf } from "./offer";

const DAY_MS = 86_400_000;
/** Older orders say little of those to come. */
const DAYS_USED = 3 * 365;

export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS;

/** What advice is asked of a product, from the date `from` on. `tooLong` counts the pieces that no trade length holds. */
export function questionOf(all: ProductHistory): Question & { from: string | undefined; tooLong: number } {
  const { product, dates, saw, costs, policy } = all;
  const first = dates.findIndex((date) => daysBetween(date, dates.at(-1)!) < DAYS_USED);
  const recent = all.days.slice(first);
  const longest = Math.max(0, ...policy.lengths);
  const days = recent.map((day) => day.filter((row) => barNeeded(saw, row) <= longest));
  const span = first < 0 ? 0 : daysBetween(dates[first]!, dates.at(-1)!);
  const offer = offerOf(product);
  return {
    history: { days, saw, costs },
    year: span === 0 ? 1 : Math.max(1, Math.round((365 * (days.length - 1)) / span)),
    today: policy,
    offer: offer.map(({ length }) => length),
    prices: Object.fromEntries(offer.map(({ length, factor }) => [length, factor])),
    from: dates[first],
    tooLong: piecesIn(recent) - piecesIn(days),
  };
}
