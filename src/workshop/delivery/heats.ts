// The heat of a bar, as the books know it now.
import type { Lot } from "../records";
import type { Reader, Store } from "../store";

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

/** A lot, each offcut before it, and the bar. It ends there: the parts of one purchase can be of different heats. */
export function lineageOf(lots: Lots, lotId: string): Lot[] {
  const back = [lotId, ...(lots.get(lotId)?.from ?? []).toReversed()].flatMap((id) => lots.get(id) ?? []);
  const bar = back.findIndex(({ offcut }) => !offcut);
  return bar < 0 ? back : back.slice(0, bar + 1);
}

/** An offcut without a heat has that of the bar it was cut from, which may have been entered since. */
export const heatOf = (lots: Lots, lotId: string): string =>
  lineageOf(lots, lotId)
    .flatMap(({ id }) => corrections(lots, id))
    .map(({ heat }) => heat.trim())
    .find(Boolean) ?? "";

/** A heat that is corrected on a lot is corrected on the offcuts that took it from there. `former` are heats by lot. */
export async function passHeatsOn(
  store: Store,
  now: readonly Lot[],
  former: ReadonlyMap<string, string>,
): Promise<void> {
  const loaded: Lots = new Map(now.map((lot) => [lot.id, lot]));
  for (const [lotId, was] of former) {
    const [live] = corrections(loaded, lotId);
    if (!was || !live || live.heat === was) continue;
    const all = await store.find("lotsOf", live.productId);
    const lots: Lots = new Map(all.map((lot) => [lot.id, lot]));
    const isCutFromIt = ({ id }: Lot): boolean =>
      lineageOf(lots, id).some((one) => corrections(lots, one.id)[0]?.id === live.id);
    const offcuts = all.filter((lot) => lot.offcut && lot.heat === was && isCutFromIt(lot));
    await store.put(
      "lots",
      offcuts.map((lot) => ({ ...lot, heat: live.heat })),
    );
  }
}
