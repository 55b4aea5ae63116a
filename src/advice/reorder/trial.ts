// A rule played over days of use. Bars that are short are waited for. Orders go out, and come, at the end of a day.
import { sum, sumBy } from "../../model/sum";
import { YEAR, type Rule, type Terms } from "./rule";

export interface Trial {
  /** The bars on the rack each evening, before any delivery. Below 0, so many are waited for. */
  levels: number[];
  deliveries: number;
  /** The deliveries that came after the bars had run out. */
  ranOut: number;
  meanBars: number;
  /** Of ordering and holding, for a year. */
  cost: number;
}

/** The days before `from` only set the rack and the open orders going. */
export function tryRule(use: readonly number[], from: number, { point, quantity }: Rule, terms: Terms): Trial {
  const batch = terms.pack * Math.ceil(quantity / terms.pack);
  const coming = new Map<number, number>();
  let here = point + Math.floor(batch / 2);
  let position = here;
  const trial = { levels: [] as number[], deliveries: 0, ranOut: 0 };
  for (const [day, taken] of use.entries()) {
    here -= taken;
    position -= taken;
    if (position < point) {
      const bars = batch * Math.ceil((point - position) / batch);
      position += bars;
      coming.set(day + terms.leadDays, bars);
    }
    const arriving = coming.get(day) ?? 0;
    if (day >= from) {
      trial.levels.push(here);
      if (arriving > 0) trial.deliveries++;
      if (arriving > 0 && here < 0) trial.ranOut++;
    }
    here += arriving;
  }
  const days = trial.levels.length;
  const meanBars = sumBy(trial.levels, (bars) => Math.max(0, bars)) / days;
  return { ...trial, meanBars, cost: meanBars * terms.perBarYear + (trial.deliveries * terms.perOrder * YEAR) / days };
}

/** The days that so many bars last at the mean rate of use. Null if none are used. */
export const daysLasting = (use: readonly number[], bars: number): number | null =>
  sum(use) > 0 ? Math.floor((Math.max(0, bars) * use.length) / sum(use)) : null;
