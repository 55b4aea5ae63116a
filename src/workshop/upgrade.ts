// Version 1 kept barred lots on the quote alone, and did not note where an offcut came from.
import { isOpen } from "./plans/cutting";
import type { Lot, Quote, Work } from "./records";
import { offcutLotId } from "./stock/stock";

/**
 * A reader of version 1 drops keys that it does not know. Without these it would saw a mitred piece square, or plan
 * with no grip or on a barred lot; then come a saved job's barred rows, and conflicts that it would take for damage.
 * Text cannot match, as its quotes are escaped.
 */
const NEW_IN_VERSION_2 = [
  '"(?:angles|compound|section|grip|barredLots)":',
  '"barred":\\[\\d',
  '"knownAs":',
  '"reason":"(?:twice|counted)"',
  // A quote's life: its validity, its outcome, its revisions and amendments, and grades that stand in.
  '"(?:validDays|validUntil|acceptedAt|earlier|notices|standIns|insteadOf)":',
  '"status":"lost"',
  // Customers, and the ways to price a quote.
  '"customers":\\[\\{',
  '"(?:customerId|deliverTo|each|perCut|minimumCharge|unitPrices|extras)":',
  '"taxPercent":[\\d.]+,"(?:terms|reference)":',
  '"clashes":',
  '"wholeLot":',
  '"(?:offer|pastOrders)":',
  '"(?:purchases|lastPurchase|supply|planning)":',
  '"(?:delivery|deliveries|lastDelivery|logo)":',
];
const ONLY_IN_VERSION_2 = new RegExp(`[{,](?:${NEW_IN_VERSION_2.join("|")})`);

export const needsVersion2 = (json: string): boolean => ONLY_IN_VERSION_2.test(json);

/** By order and product, the lots that it bars. */
export type Bars = Map<string, string[]>;

export function noteBars(bars: Bars, { id, parts }: Quote): Bars {
  for (const { productId, barred } of parts) if (barred.length > 0) bars.set(`${id} ${productId}`, barred);
  return bars;
}

/** The works and offcuts that lack what the quotes bar, with it. */
export function carryBars(bars: Bars, works: readonly Work[], lots: readonly Lot[]): { works: Work[]; lots: Lot[] } {
  const changed = works.flatMap((work) => {
    const lines = work.lines.map((line) => {
      const barredLots = bars.get(`${line.orderId} ${work.productId}`);
      return barredLots && !line.barredLots ? { ...line, barredLots } : line;
    });
    return lines.some((line, at) => line !== work.lines[at]) ? { ...work, lines } : [];
  });
  const sawn = works.flatMap((work) => work.bundles.filter((bundle) => !isOpen(bundle)));
  const parents = new Map(
    sawn.flatMap((bundle) => bundle.bars.map(({ lotId }, at) => [offcutLotId(bundle, at), lotId] as const)),
  );
  const barred = new Set([...bars.values()].flat());
  const offcuts = lots.flatMap((lot) => {
    const from: string[] = [];
    for (let id = parents.get(lot.id); id !== undefined && !from.includes(id); id = parents.get(id)) from.unshift(id);
    return !lot.from && from.some((id) => barred.has(id)) ? { ...lot, from } : [];
  });
  return { works: changed, lots: offcuts };
}
