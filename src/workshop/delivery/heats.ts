// The heat of a bar, as the books know it now.
import type { Lot } from "../records";
import type { Reader } from "../store";

export type Lots = ReadonlyMap<string, Lot>;

/** These lots, with all that they came from or were corrected to. */
export async function lotsAround(store: Reader, lotIds: readonly string[]): Promise<Lots> {
  const [lots, asked] = [new Map<string, Lot>(), new Set<string>()];
  let wanted = lotIds;
  while ((wanted = [...new Set(wanted)].filter((id) => !asked.has(id))).length > 0) {
    for (const id of wanted) asked.add(id);
    const found = await store.get("lots", wanted);
    for (const lot of found) lots.set(lot.id, lot);
    wanted = found.flatMap(({ from = [], movedTo }) => (movedTo ? [...from, movedTo] : from));
  }
  return lots;
}

/** A lot and those that its bars went to as their length was corrected, the latest first. */
function corrections(lots: Lots, lotId: string): Lot[] {
  const passed: Lot[] = [];
  for (let lot = lots.get(lotId); lot && !passed.includes(lot); lot = lots.get(lot.movedTo ?? "")) passed.unshift(lot);
  return passed;
}

/**
 * An offcut without a heat has that of the bar it was cut from, which may have been entered since. The search ends at
 * that bar: the parts of one purchase can be of different heats.
 */
export function heatOf(lots: Lots, lotId: string): string {
  for (const id of [lotId, ...(lots.get(lotId)?.from ?? []).toReversed()]) {
    const heat = corrections(lots, id).find((lot) => lot.heat.trim())?.heat;
    if (heat || lots.get(id)?.offcut === false) return heat?.trim() ?? "";
  }
  return "";
}
