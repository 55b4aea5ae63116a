// What each step at the saw changes. `booking.ts` books it.
import { roundMm } from "../../model/length";
import { sum } from "../../model/sum";
import { t } from "../../words/t";
import type { Context } from "../ids";
import { isOpen, isUncut, numbered, owedBy, placesCut, rebundle, steelOf } from "../plans/cutting";
import { problemOf, type Problem } from "../plans/problem";
import type { Bar, Bundle, Work } from "../records";
import { found, Refusal } from "../refusal";
import { isLate, lotLevels, type Books } from "../stock/stock";
import { finishing, revise, type Change } from "./change";

const barOf = (bundle: Bundle, at: number): Bar => found(bundle.bars[at], t("That bar"));

/** Null if the bundle is so already, which makes a second tap harmless. */
export function setSawn(context: Context, bundle: Bundle, sawn: boolean): Change | null {
  if (sawn !== isOpen(bundle)) return null;
  return sawn
    ? finishing(context, bundle)
    : revise(context, "undo", bundle, { sawnAt: null, sawing: undefined, ticked: undefined });
}

/** A mill's bar may be somewhat longer than the books say. */
const OVERLENGTH = 1.05;

export function setOffcut(context: Context, work: Work, bundle: Bundle, at: number, length: number): Change | null {
  const [bar, keep] = [barOf(bundle, at), roundMm(length)];
  if (!(keep >= 0 && keep < bundle.length))
    throw new Refusal(t("An offcut must be shorter than the bar it came from."));
  const pieces = sum(
    bar.pieces.map((line, place) => (bar.spoiled.includes(place) ? 0 : steelOf(work, work.lines[line]!))),
  );
  if (keep + pieces > bundle.length * OVERLENGTH)
    throw new Refusal(t("That is longer than what the pieces leave of this bar."));
  if (keep === bar.keep) return null;
  return revise(context, "correct", bundle, { bars: bundle.bars.with(at, { ...bar, keep }) });
}

export function setRack(context: Context, bundle: Bundle, places: readonly number[], rack: string): Change | null {
  if (places.some((at) => barOf(bundle, at).keep === 0)) throw new Refusal(t("That bar leaves no offcut."));
  if (places.every((at) => barOf(bundle, at).rack === rack)) return null;
  const bars = bundle.bars.map((bar, at) => (places.includes(at) ? { ...bar, rack } : bar));
  return revise(context, "correct", bundle, { bars });
}

/** Takes a piece of a line off the last open bundle that has one, `other` aside. Null if there is none. */
function withoutPiece(
  context: Context,
  work: Work,
  line: number,
  other: Bundle,
): Pick<Change, "remove" | "put"> | null {
  const placeOn = ({ pieces, spoiled }: Bar): number =>
    pieces.findLastIndex((one, place) => one === line && !spoiled.includes(place));
  for (const bundle of work.bundles.filter((one) => isUncut(one) && one !== other).reverse()) {
    const last = bundle.bars.findLastIndex((one) => placeOn(one) >= 0);
    if (last < 0) continue;
    const stays = (bar: number, place: number): boolean => bar !== last || place !== placeOn(bundle.bars[last]!);
    const put = rebundle(context, work, bundle, stays).map((left) => numbered(context, left));
    return { remove: [{ id: bundle.id, revision: bundle.revision }], put };
  }
  return null;
}

/** A piece that is good after all takes the place of the one that was planned to replace it. */
export function setSpoiled(
  context: Context,
  work: Work,
  bundle: Bundle,
  at: number,
  place: number,
  is: boolean,
): Change | null {
  const bar = barOf(bundle, at);
  const line = found(bar.pieces[place], t("That piece"));
  if (is === bar.spoiled.includes(place)) return null;
  const spoiled = is ? [...bar.spoiled, place] : bar.spoiled.filter((other) => other !== place);
  const cut = Math.max(placesCut(bundle), place + 1);
  const known = isUncut(bundle) ? [context.newId()] : bundle.known;
  const change = revise(context, "spoil", bundle, { bars: bundle.bars.with(at, { ...bar, spoiled }), cut, known });
  const spare = !is && owedBy(work)[line] === 0 ? withoutPiece(context, work, line, bundle) : null;
  return spare
    ? { ...change, remove: [...change.remove, ...spare.remove], put: [...change.put, ...spare.put] }
    : change;
}

/** The uncut bundles to plan afresh. Those that wait for a delivery which comes in time keep it. */
export function bundlesToRedo({ lots }: Books, work: Work): Bundle[] {
  const toCome = new Set(lots.filter(({ arrives }) => arrives !== null).map(({ id }) => id));
  const waits = (bundle: Bundle): boolean => bundle.bars.some(({ lotId }) => toCome.has(lotId));
  return work.bundles.filter((bundle) => isUncut(bundle) && (!waits(bundle) || isLate(lots, work, bundle)));
}

/** The pieces that a work owes once it gives up `dropped`, against the free bars that are open to them. */
export function owedProblem(books: Books, work: Work, dropped: readonly Bundle[], buy: boolean): Problem {
  const kept = { ...work, bundles: work.bundles.filter((bundle) => !dropped.includes(bundle)) };
  const lines = owedBy(kept).map((owed, at) => ({ ...work.lines[at]!, quantity: Math.max(0, owed) }));
  const works = books.works.map((other) => (other === work ? kept : other));
  // Work at the saw cannot wait for a delivery, unless the office says so.
  const mayWait = buy || work.releasedAt === null;
  const lots = lotLevels({ lots: books.lots, works }).filter(({ arrives }) => arrives === null || mayWait);
  return problemOf(books.product.name, work, lines, { lots, tradeLengths: buy ? books.product.tradeLengths : [] });
}
