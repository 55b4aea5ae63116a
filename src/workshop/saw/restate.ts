// A tablet's step carries its bundles as the tablet knew them. Only what the step changed is carried over to ours.
import { roundMm } from "../../model/length";
import { given } from "../command";
import type { Context } from "../ids";
import { isOpen, isUncut, numbered, placesCut, withRests } from "../plans/cutting";
import type { Bar, Bundle, Lot, Work } from "../records";
import { barsByLot, liveLot, lotIn, offcutLotId, partsOf, type Books } from "../stock/stock";
import { naming, stopping, type Change } from "./change";
import type { Action } from "./records";
import { asSecond, likeliest, mayBeTwice, nameIn, onTrueLength, placesOn, sameSteel } from "./twice";

export interface Restated {
  change: Change;
  /** It begins or finishes a bundle that another device has, and the change books a second one. */
  twice?: boolean;
}

/** The saw took bars that were here, whichever part of their delivery the books had meant for the bundle. */
function onBarsHere(books: Books, bundle: Bundle, theirs: Bundle): Bundle {
  const left = new Map(books.lots.map(({ id, count }) => [id, count]));
  const bars = bundle.bars.map((bar, at) => {
    const own = lotIn(books, bar.lotId);
    const named = lotIn(books, theirs.bars[at]!.lotId);
    // Bars to buy may have become a purchase order's since.
    const origins = named ? [named.id, liveLot(books, named).id] : [theirs.bars[at]!.lotId];
    const parts = own?.counted ? [] : origins.flatMap((origin) => partsOf(books, origin, bundle));
    const stocked = [own, ...parts].filter((lot): lot is Lot => lot !== undefined && left.get(lot.id)! > 0);
    // Bars that no part has are most likely those that a stock-take has missed.
    const likeliestLot = stocked.find(({ arrives }) => arrives === null) ?? stocked[0];
    const { id = bar.lotId } = likeliestLot ?? parts.find(({ counted }) => counted) ?? {};
    left.set(id, (left.get(id) ?? 0) - 1);
    return { ...bar, lotId: id };
  });
  return { ...bundle, bars };
}

function merged(action: Action, ours: Bundle, fields: Partial<Bundle>, barOf: (ours: Bar, at: number) => Bar): Bundle {
  const { revision } = action.put[0]!;
  const isInStep = ours.revision === action.remove[0]?.revision;
  return given({ ...ours, ...fields, bars: ours.bars.map(barOf), revision: isInStep ? revision : `${revision}+` });
}

const replacing = ({ kind }: Action, ours: Bundle | undefined, put: Bundle): Restated => ({
  change: { kind, remove: ours ? [naming(ours)] : [], put: [put], lost: null },
});

const union = <T>(a: readonly T[] = [], b: readonly T[] = []): T[] => [...new Set([...a, ...b])];

/** Ours was only booked as far as it was known to be cut, and theirs goes further. */
function extended(ours: Bundle, theirs: Bundle): Bundle {
  const bars = theirs.bars.map((bar, at) => ({
    ...bar,
    lotId: ours.length === theirs.length ? ours.bars[at]!.lotId : bar.lotId,
    spoiled: union(ours.bars[at]!.spoiled, bar.spoiled),
  }));
  return { ...theirs, bars, known: union(theirs.known, ours.known) };
}

/** One sawing, finished on two devices. Whoever finished it first wrote the labels. */
function tickedOff(action: Action, ours: Bundle, theirs: Bundle & { sawing: string }): Restated {
  const isFirst = theirs.sawnAt! < ours.sawnAt! && placesOn(ours) === placesOn(theirs);
  const bundle = merged(action, ours, { ticked: union(ours.ticked, [theirs.sawing]) }, (bar, at) => {
    const { number, rack = bar.rack } = theirs.bars[at]!;
    return given({ ...bar, rack, number: (isFirst && bar.keep > 0 && number) || bar.number });
  });
  return replacing(action, ours, bundle);
}

function finished(context: Context, books: Books, work: Work, action: Action, ours?: Bundle): Restated {
  const sent = action.put[0]!;
  const theirs = { ...sent, sawing: sent.sawing ?? sent.revision };
  if (ours && !isOpen(ours)) {
    if (placesOn(ours) >= placesOn(theirs)) return tickedOff(action, ours, theirs);
    return replacing(action, ours, extended(ours, onTrueLength(books, work, theirs)));
  }
  if (!ours || placesOn(ours) !== placesOn(theirs)) {
    const known = Object.assign({}, ...books.works.map((one) => one.measured)) as Record<string, number>;
    const bars = theirs.bars.map((bar, at) => ({
      ...bar,
      keep: bar.keep && (known[`${theirs.id}.${at}`] ?? bar.keep),
    }));
    return replacing(action, ours, onBarsHere(books, { ...theirs, bars }, theirs));
  }
  const { sawnAt, sawing } = theirs;
  const planned = withRests({ ...work, bundles: [ours] }).bundles[0]?.bars[0]!.keep;
  const bundle = merged(action, ours, { sawnAt, sawing }, (bar, at) => {
    const { keep, number, rack } = theirs.bars[at]!;
    // The saw racked the rest that it was shown, which is as much longer as its bar was. One that we have measured stays.
    const racked = keep && Math.max(0, roundMm(keep + ours.length - theirs.length));
    // Nobody can tell whether the saw was set anew before or after, so the shorter rest holds.
    const rest = bar.keep > 0 ? Math.min(racked, bar.keep) : racked;
    return given({ ...bar, keep: bar.keep === planned ? rest : bar.keep, number: number || bar.number, rack });
  });
  return replacing(action, ours, numbered(context, onBarsHere(books, bundle, theirs)));
}

function measured(books: Books, action: Action, ours: Bundle): Restated | null {
  const [theirs, was] = [action.put[0]!, action.was ?? ours];
  if (placesOn(ours) !== placesOn(theirs)) return null;
  const bundle = merged(action, ours, {}, (own, at) => {
    const { keep, number, rack } = theirs.bars[at]!;
    // Ours may be another saw's steel. A rack that is given beforehand comes again with its own finishing.
    const isRacked = rack !== was.bars[at]?.rack && (isOpen(ours) || !isOpen(theirs));
    const bar = rack && isRacked ? { ...own, rack } : own;
    const offcut = isOpen(ours) || bar.keep === 0 ? undefined : lotIn(books, offcutLotId(ours, at));
    const isUsed = offcut !== undefined && liveLot(books, offcut).count === 0;
    // A rest that we have scrapped still has its number. Nobody can have measured it after that.
    const isScrapped = bar.keep === 0 && bar.number !== "" && was.bars[at]?.keep !== 0;
    return isUsed || isScrapped || keep === was.bars[at]?.keep ? bar : { ...bar, keep, number: bar.number || number };
  });
  return replacing(action, ours, bundle);
}

/** A bundle that we no longer have. If its bars are written off too, it cannot wait for them, and is booked as far as it is cut. */
function begun(context: Context, books: Books, work: Work, action: Action): Restated {
  const bundle = onBarsHere(books, action.put[0]!, action.put[0]!);
  const isGone = [...barsByLot([bundle])].some(([lotId, bars]) => {
    const lot = lotIn(books, lotId);
    return !lot || liveLot(books, lot).count < bars;
  });
  return isGone ? { change: { ...stopping(context, work, bundle), remove: [] } } : replacing(action, undefined, bundle);
}

function spoiled(context: Context, books: Books, work: Work, action: Action, ours?: Bundle): Restated | null {
  const [theirs, ...restrapped] = action.put as [Bundle, ...Bundle[]];
  if (!ours) return isOpen(theirs) ? begun(context, books, work, action) : null;
  if (placesOn(ours) < placesCut(theirs)) return replacing(action, ours, extended(ours, theirs));
  // Version 1 does not say what it changed. Unless it started from ours, it can only add spoiled pieces.
  const was = action.was ?? (ours.revision === action.remove[0]?.revision ? ours : undefined);
  const cut = Math.max(placesCut(ours), placesCut(theirs));
  const bundle = merged(action, ours, cut > 0 ? { cut } : {}, (bar, at) => {
    const [before, after] = [was?.bars[at]?.spoiled ?? [], theirs.bars[at]!.spoiled];
    const still = bar.spoiled.filter((place) => after.includes(place) || !before.includes(place));
    return { ...bar, spoiled: [...new Set([...still, ...after.filter((place) => !before.includes(place))])] };
  });
  const { change } = replacing(action, ours, bundle);
  const spare = action.remove.slice(1);
  const isSpare = spare.every(({ id }) => work.bundles.some((one) => one.id === id && isUncut(one)));
  return {
    change: isSpare ? { ...change, remove: [...change.remove, ...spare], put: [bundle, ...restrapped] } : change,
  };
}

/** A saw can undo only the finishing that it knew of. If another device has finished the bundle too, it stays sawn. */
function undone(work: Work, action: Action): Restated | null {
  const { was, put } = action;
  const isTheirs = ({ sawing, ticked = [] }: Bundle): boolean =>
    !!was?.sawing && [sawing, ...ticked].includes(was.sawing);
  const ours = work.bundles.find(isTheirs) ?? work.bundles.find(({ id }) => id === put[0]!.id);
  if (!ours || isOpen(ours) || ours.bars.length !== put[0]!.bars.length) return null;
  const isKnown = was?.sawing && ours.sawing ? isTheirs(ours) : (was?.sawnAt ?? ours.sawnAt) === ours.sawnAt;
  if (!isKnown) return null;
  const seen = [was?.sawing ?? ours.sawing, ...(was?.ticked ?? [])];
  const [sawing, ...ticked] = [ours.sawing, ...(ours.ticked ?? [])].filter(
    (one): one is string => one !== undefined && !seen.includes(one),
  );
  const known = ours.known?.filter((name) => !seen.includes(name));
  const fields = sawing ? { sawing, ticked, known } : { sawnAt: null, sawing, ticked: undefined, known };
  return replacing(
    action,
    ours,
    merged(action, ours, fields, (bar) => bar),
  );
}

/** A bundle that was planned before the saw was set anew keeps no more than its bars now leave. */
function withinRests(work: Work, bundle: Bundle): Bundle {
  const most = withRests({ ...work, bundles: [bundle] }).bundles[0]?.bars[0]!.keep ?? Infinity;
  const bars = bundle.bars.map((bar) =>
    bar.keep > most ? { ...bar, keep: most, number: most > 0 ? bar.number : "" } : bar,
  );
  return { ...bundle, bars };
}

const isBooked = ({ bundles }: Work, { sawing, revision }: Bundle): boolean =>
  bundles.some(
    (one) => !isOpen(one) && [one.sawing ?? one.revision, ...(one.ticked ?? [])].includes(sawing ?? revision),
  );

/** The change that a step means to our work; null if none. With `once`, two devices' sawings of a bundle are taken for one. */
export function restate(context: Context, books: Books, work: Work, action: Action, once = false): Restated | null {
  const { kind, remove, put, lost, wholeLot } = action;
  if (kind === "replan" || kind === "missing") {
    const fresh = put.filter((bundle) => isOpen(bundle) && !work.bundles.some(({ id }) => id === bundle.id));
    return { change: { kind, remove, put: fresh.map((bundle) => withinRests(work, bundle)), lost, wholeLot } };
  }
  const [theirs, ...others] = put;
  if (!theirs || (kind === "finish" && (isOpen(theirs) || isBooked(work, theirs)))) return null;
  if (kind === "undo") return undone(work, action);
  const same = sameSteel(work, action);
  const named = same ?? work.bundles.find(({ id }) => id === theirs.id);
  if (named && named.bars.length !== theirs.bars.length) return null;
  const isDoubtful = !same && named !== undefined && mayBeTwice(action, named);
  if (isDoubtful && !once) {
    const sawing = theirs.sawing ?? (kind === "finish" ? theirs.revision : undefined);
    const here = onBarsHere(books, onTrueLength(books, work, given({ ...theirs, sawing })), theirs);
    const second = asSecond(context, work, here, `${theirs.id}~${action.id}`);
    return { change: { kind: "finish", remove: [], put: [second], lost: null }, twice: true };
  }
  const ours = isDoubtful ? likeliest(work, named) : named;
  const isSecond = ours !== undefined && ours.id !== theirs.id && kind !== "correct";
  const step = isSecond ? { ...action, put: [asSecond(context, work, theirs, ours.id), ...others] } : action;
  const restated =
    kind === "finish"
      ? finished(context, books, work, step, ours)
      : kind === "spoil"
        ? spoiled(context, books, work, step, ours)
        : ours && measured(books, step, ours);
  // From now on the bundle answers to this device's name for the sawing too.
  const [name, bundle] = [nameIn(action), restated?.change.put[0]];
  if (name && bundle && (isDoubtful || theirs.known)) bundle.known = union([name], bundle.known);
  return restated ?? null;
}
