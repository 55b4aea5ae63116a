// The stock-takes that a step's device did not know of. No clock can be trusted to say which came first, so the clocks
// only make the guess that stands until someone answers.
import type { Context } from "../ids";
import { isBegun, isOpen, isUncut } from "../plans/cutting";
import type { Bundle, Lot, Work } from "../records";
import { barsByLot, book, lotIn, type Books } from "../stock/stock";
import { alreadyCounted, holderOf, lossOf, movementsOf, noteGone } from "./booking";
import { removedBy, type Change } from "./change";
import type { Action, Conflict } from "./records";

export type CountQuestion = NonNullable<Conflict["count"]>;

/** `sure` is where the lot has too few bars for any other answer. */
type Guess = CountQuestion & { sure: boolean };

type Counted = Lot & Required<Pick<Lot, "counted">>;

/** The bars that each counted lot holds of these, where the step's device did not know of the count. */
function unknownTo({ basis, at }: Action, books: Books, bars: Iterable<[string, number]>): Map<Counted, number> {
  const lots = new Map<Counted, number>();
  for (const [lotId, count] of bars) {
    const lot = holderOf(books, { lotId, bars: -count, made: false }) as Counted | undefined;
    if (!lot?.counted || count <= 0 || (basis === undefined ? at > lot.counted.at : basis > lot.counted.stamp))
      continue;
    lots.set(lot, (lots.get(lot) ?? 0) + count);
  }
  return lots;
}

const about = ({ id, counted }: Counted, bars: number): Omit<CountQuestion, "gone"> => ({
  lotId: id,
  bars,
  countId: counted.id,
  countedAt: counted.at,
});

const isAsked = ({ counted }: Counted, { id }: Bundle): boolean => counted.asked?.includes(id) ?? false;

/** Or a second sawing of it, which a tick may just as well mean. */
const isAnyAsked = ({ counted }: Counted, { id }: Bundle): boolean =>
  (counted.asked ?? []).some((asked) => asked.split("~")[0] === id.split("~")[0]);

/** A bundle's bars leave the rack with its first cut, though they stay in their lot until it is finished. */
const begunBy = (work: Work, change: Change): Bundle[] =>
  change.kind === "spoil" && removedBy(work, change).every(isUncut) ? change.put.filter(isBegun) : [];

function barsTakenBy(books: Books, work: Work, change: Change): Iterable<[string, number]> {
  if (change.kind === "spoil") return barsByLot(begunBy(work, change));
  const movements = change.kind === "finish" ? movementsOf(work, change) : lossOf(books, change);
  return movements.filter(({ made }) => !made).map(({ lotId, bars }) => [lotId, -bars]);
}

export function countsAround(books: Books, work: Work, change: Change, action: Action): Guess[] {
  const replaced = change.kind === "finish" ? removedBy(work, change) : [];
  const onSaws = barsByLot(books.works.flatMap(({ bundles }) => bundles.filter(isBegun)));
  const taken = [...unknownTo(action, books, barsTakenBy(books, work, change))].flatMap(([lot, bars]) => {
    if (replaced.some((bundle) => isBegun(bundle) && isAsked(lot, bundle))) return [];
    const sure = lot.count - (change.kind === "spoil" ? (onSaws.get(lot.id) ?? 0) : 0) < bars;
    const gone = sure || change.kind === "missing" || (action.put[0]?.sawnAt ?? action.at) <= lot.counted.at;
    return { ...about(lot, bars), gone, sure };
  });
  // A bundle that was ticked off after a count may have been sawn before it, by the device that reports it now.
  const ticked = replaced.flatMap((bundle) =>
    [...unknownTo(action, books, barsByLot([bundle]))].flatMap(([lot, bars]) => {
      const { sawing } = bundle;
      if (isOpen(bundle) || !sawing || !lot.counted.taken.includes(sawing) || isAnyAsked(lot, bundle)) return [];
      return { ...about(lot, bars), gone: false, sawing, sure: false };
    }),
  );
  return [...taken, ...ticked];
}

/** Sees to it that a bundle is asked about once. Bars on a saw that a count lacked return to their lot until they are sawn. */
export function noteCounts(context: Context, books: Books, work: Work, change: Change, counts: Guess[]): void {
  for (const { lotId, bars, gone } of change.kind === "missing" ? [] : counts) {
    const lot = lotIn(books, lotId) as Counted;
    lot.counted = { ...lot.counted, asked: [...(lot.counted.asked ?? []), change.put[0]!.id] };
    if (!gone || change.kind !== "spoil") continue;
    book(context, books, lot, bars, alreadyCounted(work));
    noteGone(lot, bars);
  }
}
