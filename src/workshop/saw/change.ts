// A step at the saw is a change: some bundles of a work give way to others. What it does to stock follows from them.
import { sawBar } from "../../model/bar";
import { given } from "../command";
import { offcutNumberFrom, type Context } from "../ids";
import { asPlan, isOpen, isUncut, numbered, placesCut } from "../plans/cutting";
import type { Bundle, Work } from "../records";
import type { Action } from "./records";

export type Change = Pick<Action, "kind" | "remove" | "put" | "lost" | "wholeLot" | "was">;

export const naming = ({ id, revision }: Bundle): Change["remove"][number] => ({ id, revision });

export function revise(context: Context, kind: Change["kind"], bundle: Bundle, fields: Partial<Bundle>): Change {
  const revised = numbered(context, given({ ...bundle, revision: context.newId(), ...fields }));
  return { kind, remove: [naming(bundle)], put: [revised], lost: null, was: bundle };
}

export function finishing(context: Context, bundle: Bundle, fields: Partial<Bundle> = {}): Change {
  const sawing = context.newId();
  const known = isUncut(bundle) ? undefined : bundle.known;
  return revise(context, "finish", bundle, { ...fields, known, sawnAt: context.now, sawing, revision: sawing });
}

/** Finishes a begun bundle with the pieces that are cut so far. What is left of its bars is their rest. */
export function stopping(context: Context, work: Work, bundle: Bundle): Change {
  const places = placesCut(bundle);
  const { pieces } = bundle.bars[0]!;
  const angles = bundle.angles?.slice(0, places);
  const sawn = sawBar(asPlan({ ...work, bundles: [bundle] }).job, 0, pieces.slice(0, places), angles);
  if (!sawn || places >= pieces.length) return finishing(context, bundle);
  const keep = sawn.kept ? sawn.rest : 0;
  // A tablet and the office may each stop the bundle, and must then give its rests the same labels.
  const bars = bundle.bars.map((bar, at) => {
    const number = bar.number || (keep > 0 ? offcutNumberFrom(`${bundle.id}.${at}`) : "");
    return { ...bar, pieces: bar.pieces.slice(0, places), keep, number };
  });
  return finishing(context, bundle, { bars, angles });
}

/** A rest that is measured has been cut. Its length is kept apart, as its bundle may be dropped before we hear of that. */
export function noteMeasured(work: Work, { kind, put: [bundle], was }: Change): void {
  if (kind !== "correct" || !bundle || !was || !isOpen(bundle)) return;
  bundle.bars.forEach(({ keep }, at) => {
    if (keep !== was.bars[at]?.keep) work.measured = { ...work.measured, [`${bundle.id}.${at}`]: keep };
  });
}

/** A change can revise a sawn bundle, but never plan it away. */
export const removedBy = (work: Work, { remove, put }: Change): Bundle[] =>
  work.bundles.filter((bundle) => (isOpen(bundle) ? [...remove, ...put] : put).some(({ id }) => id === bundle.id));

/** New bundles take the place of the first that they replace. */
export function bundlesAfter(work: Work, change: Change): Bundle[] {
  const removed = removedBy(work, change);
  if (removed.length === 0) return [...work.bundles, ...change.put];
  return work.bundles.flatMap((bundle) =>
    bundle === removed[0] ? change.put : removed.includes(bundle) ? [] : [bundle],
  );
}
