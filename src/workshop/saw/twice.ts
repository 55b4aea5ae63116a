// Two devices that are out of touch may each begin or finish one bundle. Only the office can say whether they mean the
// same steel. If they do not, the second sawing is a bundle of its own, which that device's later steps go to.
import { roundMm } from "../../model/length";
import { given } from "../command";
import { offcutNumberFrom, type Context } from "../ids";
import { isOpen, isUncut, keepingMeasured, withRests } from "../plans/cutting";
import type { Bar, Bundle, Work } from "../records";
import { liveLot, lotIn, originsOf, type Books } from "../stock/stock";
import { stopping } from "./change";
import type { Action } from "./records";

export const placesOn = ({ bars }: Bundle): number => bars[0]!.pieces.length;

const namesOf = ({ known = [], sawing }: Bundle): string[] => (sawing ? [...known, sawing] : known);

/** What a step's device calls the time that these bars went on a saw. */
export const nameIn = ({ put, was }: Action): string | undefined =>
  [...namesOf(put[0]!), ...(was ? namesOf(was) : [])][0];

/** Our bundle for the very steel that a step speaks of, if we know which that is. */
export function sameSteel(work: Work, action: Action): Bundle | undefined {
  const name = nameIn(action);
  return work.bundles.find((bundle) => name !== undefined && !isUncut(bundle) && namesOf(bundle).includes(name));
}

/** Whether a step puts a bundle on a saw, or ticks it off, without knowing that another device has. */
export function mayBeTwice({ kind, was, put, remove }: Action, ours: Bundle): boolean {
  if (isUncut(ours) || (kind !== "finish" && kind !== "spoil")) return false;
  if (was && isUncut(was)) return true;
  // Version 1 does not say how it found the bundle.
  const isWhole = !isOpen(ours) && placesOn(ours) >= placesOn(put[0]!);
  return kind === "finish" && isWhole && ours.revision !== remove[0]?.revision;
}

/** Of a bundle and its second sawings, the one that a step most likely means if it is no further sawing. */
export function likeliest(work: Work, ours: Bundle): Bundle {
  const seconds = work.bundles.filter(({ id }) => id.startsWith(`${ours.id}~`));
  const sawnThrough = [ours, ...seconds].filter((one) => !isOpen(one)).sort((a, b) => placesOn(b) - placesOn(a));
  return sawnThrough[0] ?? ours;
}

/** Every device works this number out alike. */
const ownNumber = (bundleId: string, { keep }: Bar, at: number): string =>
  keep > 0 ? offcutNumberFrom(`${bundleId}.${at}`) : "";

/** A bundle on the length that its bars have since been found to have, if it fits that. */
export function onTrueLength(books: Books, work: Work, bundle: Bundle): Bundle {
  const lots = bundle.bars.flatMap(({ lotId }) => lotIn(books, lotId) ?? []).map((lot) => liveLot(books, lot));
  const { length = bundle.length } = lots[0] ?? {};
  const isAlike = lots.length === bundle.bars.length && lots.every((lot) => lot.length === length);
  if (!isAlike || length === bundle.length) return bundle;
  const moved = { ...bundle, length, bars: bundle.bars.map((bar, at) => ({ ...bar, lotId: lots[at]!.id })) };
  const [fitting] = withRests({ ...work, bundles: [moved] }).bundles;
  if (!fitting) return bundle;
  // A rest that the saw was shown as scrap was not racked.
  const racked = fitting.bars.map((bar, at) => {
    const { keep, number } = bundle.bars[at]!;
    return { ...bar, number, keep: keep && Math.max(0, roundMm(keep + length - bundle.length)) };
  });
  return keepingMeasured(work, bundle, { ...fitting, bars: racked });
}

/** The tablet's bundle as a second sawing of this id. No screen shows that one to saw, so it is booked as far as it is cut. */
export function asSecond(context: Context, work: Work, theirs: Bundle, id: string): Bundle {
  const written = work.bundles.flatMap((one) => (one.id === id ? [] : one.bars.map(({ number }) => number)));
  const bars = theirs.bars.map((bar, at) =>
    written.includes(bar.number) ? { ...bar, number: ownNumber(id, bar, at) } : bar,
  );
  const second = { ...theirs, id, bars };
  return isOpen(second) ? given(stopping(context, work, second).put[0]!) : second;
}

/** Bars that were strapped anew keep their labels, so two saws can write one number. The later offcut gets another. */
export function relabelled(books: Books, bundle: Bundle, waiting: readonly Bundle[] = []): Bundle {
  const isOurs = (lotId: string): boolean => lotId.startsWith(`${bundle.id}.`);
  const ofOtherSawings = books.lots.filter(
    (lot) => originsOf(lot).some((id) => id.includes(".")) && !originsOf(lot).some(isOurs),
  );
  const sawn = books.works.flatMap(({ bundles }) => bundles.filter((one) => !isOpen(one) && one.id !== bundle.id));
  const taken = new Set([
    ...ofOtherSawings.flatMap(({ number, count }) => (count > 0 ? number : [])),
    ...[...sawn, ...waiting].flatMap(({ bars }) => bars.flatMap(({ keep, number }) => (keep > 0 ? number : []))),
  ]);
  const bars = bundle.bars.map((bar, at) =>
    bar.number && taken.has(bar.number) ? { ...bar, number: ownNumber(bundle.id, bar, at) } : bar,
  );
  return { ...bundle, bars };
}
