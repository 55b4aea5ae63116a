// The operators do as their screens say, with the steel that is there.
import { expectKept, expectSameStock, stockOf } from "../checks";
import type { Device } from "../driver";
import type { Shown, ShownBundle } from "../truth/shown";
import type { Sawing } from "../truth/yard";
import { inStock, must, nameOfBundle, unlessRefused, type Dice, type Step, type World } from "../world";
import { report } from "./post";
import { isBySlip } from "./stock";

const refOf = ({ workId, bundleId }: ShownBundle): { workId: string; bundleId: string } => ({ workId, bundleId });
const isMarked = ({ bars }: ShownBundle): boolean => bars.some(({ spoiled }) => spoiled.length > 0);
const sawingsOf = ({ yard }: World, { bundleId }: ShownBundle): Sawing[] =>
  yard.sawings.filter(({ bundle }) => bundle.bundleId === bundleId);

async function pickBundle(
  world: World,
  dice: Dice,
  wanted: (bundle: ShownBundle) => boolean,
): Promise<[Device, ShownBundle | undefined]> {
  const device = [...world.tablets, world.office][dice.of(0, 0, 0, 1, 1, 2)]!;
  return [device, dice.pick((await device.look()).bundles.filter((bundle) => bundle.released && wanted(bundle)))];
}

/** The sawing that a device speaks of when it shows this bundle, if it has been on a saw. */
function sawingShown(world: World, device: Device, bundle: ShownBundle, byHearsay: boolean): Sawing | undefined {
  const all = sawingsOf(world, bundle);
  const own = all.find(({ knownTo }) => knownTo.has(device.name));
  return own ?? (byHearsay || bundle.sawn || isMarked(bundle) ? all[0] : undefined);
}

async function begin({ yard }: World, device: Device, bundle: ShownBundle): Promise<Sawing | undefined> {
  const { lots } = await device.look();
  const piles = yard.fetch(bundle, lots);
  return piles ? yard.load(device.name, bundle, lots, piles) : undefined;
}

async function enterRest(
  world: World,
  device: Device,
  bundle: ShownBundle,
  sawing: Sawing,
  bar: number,
  length: number,
): Promise<void> {
  world.say(`${device.name} measures ${length} for rest ${bar + 1} of ${nameOfBundle(bundle)}`);
  sawing.knownTo.add(device.name);
  const tap = (): Promise<void> => must("measure", device.send("correctOffcut", { ...refOf(bundle), bar, length }));
  await expectKept(world, device, sawing.rests[bar]!, () =>
    world.atSaw(device, { at: ++world.yard.time, sawing }, tap),
  );
}

/** A bar that was shorter than shown leaves a shorter rest, which the operator measures. */
async function unload(world: World, device: Device, bundle: ShownBundle, sawing: Sawing): Promise<void> {
  world.yard.unload(sawing, bundle);
  for (const [bar, rest] of sawing.rests.entries()) {
    if (!rest || rest.unnoticed >= 0) continue;
    Object.assign(rest, { length: Math.floor(rest.length), unnoticed: 0, measured: true });
    await enterRest(world, device, bundle, sawing, bar, rest.length);
  }
}

/** Says that a bundle's offcuts go on a rack of their own, and returns its name. */
async function enterRack(world: World, device: Device, bundle: ShownBundle, sawing: Sawing): Promise<string> {
  const [rack, bars] = [`R${sawing.at}`, bundle.bars.flatMap(({ keep }, at) => (keep > 0 ? at : []))];
  world.say(`${device.name} puts the offcuts of ${nameOfBundle(bundle)} on ${rack}`);
  await world.atSaw(device, { at: sawing.at, sawing }, () =>
    must("rack", device.send("rackOffcuts", { ...refOf(bundle), bars, rack })),
  );
  return rack;
}

/** Saws a bundle to its end, or only ticks it off if that has been done. False if its bars are not to be had. */
export async function finish(world: World, device: Device, bundle: ShownBundle, dice?: Dice): Promise<boolean> {
  const sawing = sawingShown(world, device, bundle, dice?.oneIn(2) ?? false) ?? (await begin(world, device, bundle));
  const pieces = bundle.bars[0]!.pieces.length;
  if (!sawing || (!sawing.onSaw && sawing.cut !== pieces)) return false;
  // Nobody finishes what is on another's saw.
  if (sawing.onSaw && sawing.by !== device.name) return false;
  world.say(`${device.name} ${sawing.onSaw ? "saws" : "ticks off, as sawn already,"} ${nameOfBundle(bundle)}`);
  sawing.knownTo.add(device.name);
  sawing.cut = pieces;
  const ref = refOf(bundle);
  const racks = sawing.onSaw && dice ? (["before", "after", "never"] as const)[sawing.at % 3] : "never";
  let rack = racks === "before" ? await enterRack(world, device, bundle, sawing) : undefined;
  await world.atSaw(device, { at: sawing.at, sawing }, () =>
    must("finish", dice?.oneIn(6) ? device.inBothTabs("finishBundle", ref, ref) : device.send("finishBundle", ref)),
  );
  if (racks === "after") rack = await enterRack(world, device, bundle, sawing);
  if (!sawing.onSaw) return true;
  await unload(world, device, bundle, sawing);
  for (const rest of sawing.rests) if (rest) rest.rack = rack;
  return true;
}

/** An operator whose screen no longer shows the bundle that is on the saw takes the rests off it. */
export async function clearSaws(world: World): Promise<void> {
  for (const sawing of world.yard.sawings.filter(({ onSaw }) => onSaw)) {
    const device = [world.office, ...world.tablets].find(({ name }) => name === sawing.by)!;
    const shown = (await device.look()).bundles.find(({ bundleId }) => bundleId === sawing.bundle.bundleId);
    if (shown && !shown.sawn) continue;
    world.say(`${device.name} takes ${nameOfBundle(sawing.bundle)} off the saw after ${sawing.cut} pieces`);
    // A tablet notes it as a step where it has stopped the bundle by itself.
    if (device !== world.office) await world.atSaw(device, { at: sawing.at, sawing }, async () => {});
    // What the screen says of another saw's bars, which were cut further, is not about these rests.
    if (shown && shown.bars[0]!.pieces.length <= sawing.cut) await unload(world, device, shown, sawing);
    else world.yard.unload(sawing, undefined);
  }
}

export const SAW_STEPS = {
  async saw(world, dice) {
    const [device, bundle] = await pickBundle(world, dice, ({ sawn }) => !sawn);
    if (bundle) await finish(world, device, bundle, dice);
  },

  /** Finish is tapped by mistake, perhaps reported, and undone. */
  async mistap(world, dice) {
    const [device, bundle] = await pickBundle(world, dice, (one) => !one.sawn && sawingsOf(world, one).length === 0);
    if (!bundle) return;
    const [before, deed] = [await stockOf(device), { at: ++world.yard.time, slip: true } as const];
    world.say(`${device.name} finishes ${nameOfBundle(bundle)} by mistake`);
    for (const { number } of bundle.bars) world.yard.unmade.add(number);
    await world.atSaw(device, deed, () => device.send("finishBundle", refOf(bundle)));
    if (device !== world.office && dice.oneIn(2)) await report(world, device);
    world.say(`${device.name} undoes that`);
    await world.atSaw(device, deed, () => must("undo", device.send("undoBundle", refOf(bundle))));
    expectSameStock("not undone", before, await stockOf(device));
  },

  /** A piece is spoiled as it is cut, or found bad in its bin. Or one that was thought bad is good. */
  async spoil(world, dice) {
    const [device, bundle] = await pickBundle(world, dice, (one) => sawingsOf(world, one).length < 2);
    if (!bundle) return;
    const sawing =
      sawingShown(world, device, bundle, true) ?? (bundle.sawn ? undefined : await begin(world, device, bundle));
    if (!sawing || (sawing.onSaw && sawing.by !== device.name)) return;
    const [bar, place] = [
      dice.below(bundle.bars.length),
      dice.below(sawing.onSaw ? bundle.bars[0]!.pieces.length : Math.min(sawing.cut, bundle.bars[0]!.pieces.length)),
    ];
    const [key, isBad] = [`${bar}.${place}`, !bundle.bars[bar]!.spoiled.includes(place)];
    // Only whoever condemned a piece takes that back, so that two verdicts never cross in the post.
    if (sawing.spoiled.has(key) === isBad || (sawing.judges.get(key) ?? device.name) !== device.name) return;
    sawing.judges.set(key, device.name);
    world.say(
      `${device.name} finds piece ${place + 1} on bar ${bar + 1} of ${nameOfBundle(bundle)} ${isBad ? "spoiled" : "good after all"}`,
    );
    sawing.knownTo.add(device.name);
    sawing.cut = Math.max(sawing.cut, place + 1);
    sawing.spoiled[isBad ? "add" : "delete"](key);
    await world.atSaw(device, { at: sawing.at, sawing }, () =>
      must("spoil", device.send("spoilPiece", { ...refOf(bundle), bar, place, spoiled: isBad })),
    );
  },

  /** An offcut on the rack is measured or scrapped, on a device that may not yet know that it has been sawn. */
  async measure(world, dice) {
    const [device, bundle] = await pickBundle(world, dice, (one) => sawingsOf(world, one).length === 1);
    if (!bundle) return;
    const [sawing, bar] = [sawingsOf(world, bundle)[0]!, dice.below(bundle.bars.length)];
    const rest = sawing.rests[bar];
    if (!rest || rest.bars === 0 || rest.label !== bundle.bars[bar]!.number) return;
    if (sawing.cut !== bundle.bars[bar]!.pieces.length) return;
    if (dice.oneIn(5)) rest.bars = 0;
    await enterRest(
      world,
      device,
      bundle,
      sawing,
      bar,
      rest.bars === 0 ? 0 : world.yard.measure(rest, dice.of(-7, -7, -300)),
    );
  },

  /** A bar has walked, or all of its heap, and the operator misses it. */
  async missing(world, dice) {
    const [device, bundle] = await pickBundle(world, dice, ({ sawn }) => !sawn);
    if (!bundle || sawingShown(world, device, bundle, false)) return;
    const [{ lots }, bar] = [await device.look(), dice.below(bundle.bars.length)];
    const lot = lots.find(({ id }) => id === bundle.bars[bar]!.lotId)!;
    const pile = world.yard.find(lot);
    if (!pile || lot.arrives !== null || pile.bars <= pile.onLorry || isBySlip(world, lot)) return;
    const isOneLot = ({ lots: all }: Shown): boolean =>
      inStock(all).filter((one) => world.yard.find(one) === pile).length === 1;
    const wholeLot =
      dice.oneIn(3) &&
      !bundle.begun &&
      pile.onLorry === 0 &&
      [await device.look(), await world.office.look()].every(isOneLot);
    world.say(`${device.name} misses ${wholeLot ? "the whole lot of " : ""}bar ${bar + 1} of ${nameOfBundle(bundle)}`);
    pile.bars = wholeLot ? 0 : pile.bars - 1;
    await world.atSaw(device, { at: ++world.yard.time }, () =>
      must("miss a bar", device.send("reportMissingBar", { ...refOf(bundle), bar, wholeLot })),
    );
  },

  async replan(world, dice) {
    const device = dice.pick([world.office, ...world.tablets])!;
    const owing = (await device.ask("listWorkToReplan")).map(({ work }) => work.id);
    const all = owing.length === 0 || dice.oneIn(3);
    const open = (await device.look()).bundles.filter(({ released, sawn }) => released && !sawn);
    const workId = dice.pick(all ? open.map((bundle) => bundle.workId) : owing);
    if (!workId) return;
    const buy = device === world.office && dice.oneIn(2);
    world.say(
      `${device.name} plans ${all ? "all that is unsawn afresh" : "what is owed"}${buy ? ", and may buy" : ""}`,
    );
    await world.atSaw(device, { at: ++world.yard.time }, () =>
      unlessRefused(device.do("replanWork", workId, { ...world.solving, all, buy })),
    );
  },
} satisfies Record<string, Step>;
