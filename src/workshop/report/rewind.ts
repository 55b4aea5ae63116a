// What the rack held before a ledger entry, and why that changed. Bars that are still to come are not on the rack.
import { exact } from "../../model/length";
import { SCRAPPED } from "../advice/records";
import { isPurchaseNumber } from "../buying/records";
import type { Entry, Lot } from "../records";

/** A lot as it stood at the point that the walk back through the ledger has reached. */
export interface PastLot {
  /** In millionths of a millimetre, so that sums are exact. */
  length: number;
  count: number;
  here: boolean;
  /** It counts as here only because so many of its bars are sawn. */
  sawnUnreceived?: number;
}

export const pastLot = ({ length, arrives, expected }: Lot, count: number): PastLot => ({
  length: exact(length),
  count,
  here: arrives === null,
  sawnUnreceived: expected?.sawn,
});

export const onRack = ({ length, count, here }: PastLot): number => (here ? length * count : 0);

const isPurchase = ({ cause, note, ref }: Entry): boolean =>
  cause === "added" ||
  cause === "import" ||
  cause === "purchase" ||
  (cause === "counted" && (note === "delivery" || (ref !== "" && isPurchaseNumber(note))));

/**
 * Takes an entry off its lot, and returns the steel that it had brought to the rack. `origin` is the entry that it
 * reverses in the end, or itself. What the saw took and left is not returned, as its bundles tell more.
 */
export function rewind(
  lot: PastLot,
  entry: Entry,
  origin: Entry,
): { bought: number; corrected: number; scrapped?: number } {
  const [after, wasHere] = [onRack(lot), lot.here];
  lot.count -= entry.change;
  if (entry.cause === "saw") {
    // The bundle named a lot that its bars had left. They come back through it, from a lot that is here.
    if (!wasHere) return { bought: 0, corrected: -entry.change * lot.length };
    if (lot.sawnUnreceived === undefined || (lot.sawnUnreceived += entry.change) > 0)
      return { bought: 0, corrected: 0 };
    Object.assign(lot, { here: false, sawnUnreceived: undefined });
    return { bought: lot.length * lot.count, corrected: 0 };
  }
  const { before = {}, after: set = {} } = entry.edit ?? {};
  if (before.arrives !== undefined) lot.here = before.arrives === null;
  if (before.expected || set.expected) lot.sawnUnreceived = before.expected?.sawn;
  const steel = after - onRack(lot);
  if (origin.cause === SCRAPPED.cause && origin.note === SCRAPPED.note)
    return { bought: 0, corrected: 0, scrapped: -steel };
  return lot.here !== wasHere || isPurchase(origin) ? { bought: steel, corrected: 0 } : { bought: 0, corrected: steel };
}
