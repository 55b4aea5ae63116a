// What must hold between the books and the yard.
import type { Device } from "./driver";
import { checkReport } from "./report-check";
import { fits, givesPiece } from "./truth/bar";
import type { Shown, ShownBundle } from "./truth/shown";
import { binOf, Fault, isAsLong, laidOn, type Pile } from "./truth/yard";
import { brief, inStock, nameOfBundle, nameOfLot, type World } from "./world";

const open = ({ bundles }: Shown): ShownBundle[] => bundles.filter(({ sawn }) => !sawn);

function tally(keys: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

const piecesOn = (bundles: ShownBundle[]): Map<string, number> =>
  tally(
    bundles.flatMap(({ bars }) =>
      bars.flatMap(({ pieces, spoiled }) =>
        pieces.filter((_, place) => !spoiled.includes(place)).map(({ orderId, mark }) => binOf(orderId, mark)),
      ),
    ),
  );

/** A device's stock, a bar a line, however it is split into lots. */
export async function stockOf(device: Device): Promise<string[]> {
  const { lots } = await device.look();
  return lots.flatMap((lot) => Array<string>(lot.count).fill(nameOfLot({ ...lot, count: 1 }))).sort();
}

export function expectSameStock(kind: string, expected: string[], found: string[]): void {
  const [wanted, held] = [tally(expected), tally(found)];
  const wrong = [...new Set([...expected, ...found])].filter((bar) => wanted.get(bar) !== held.get(bar));
  if (wrong.length === 0) return;
  throw new Fault(
    kind,
    wrong.map((bar) => `${held.get(bar) ?? 0} of "${bar}", not ${wanted.get(bar) ?? 0}`).join("; "),
  );
}

/** Steel that is measured anew keeps the bundles that it still holds. */
export async function expectKept(
  { yard }: World,
  device: Device,
  pile: Pile,
  change: () => Promise<unknown>,
): Promise<void> {
  const before = await device.look();
  const on = (bundle: ShownBundle, { lots }: Shown): boolean =>
    bundle.bars.some(({ lotId }) => lots.some((lot) => lot.id === lotId && yard.find(lot) === pile));
  const holding = open(before).filter(
    (bundle) => pile.bars > 0 && on(bundle, before) && fits(bundle.saw, laidOn(pile.length, bundle, 0)),
  );
  await change();
  const planned = piecesOn(open(await device.look()));
  for (const [bin, pieces] of piecesOn(holding)) {
    if ((planned.get(bin) ?? 0) < pieces) throw new Fault("bundle lost", `its pieces still fit ${pile.length}`);
  }
}

/** What holds on any device at any time, however little it knows. */
export async function checkDevice(world: World, device: Device): Promise<void> {
  const shown = await device.look();
  const held = tally(open(shown).flatMap(({ bars }) => bars.map(({ lotId }) => lotId)));
  for (const [lotId, bars] of held) {
    const count = shown.lots.find(({ id }) => id === lotId)?.count ?? 0;
    if (bars > count) throw new Fault("sold twice", `${device.name} plans ${bars} bars of a lot of ${count}`);
  }
  const lots = inStock(shown.lots);
  if (device !== world.office) return;
  for (const [number, times] of tally(lots.flatMap(({ number: label }) => label || []))) {
    if (times > 1) throw new Fault("number twice", `${times} lots are ${number}`);
  }
  for (const { id, number } of shown.quotes.filter((quote) => quote.number)) {
    if ((world.quoteNumbers.get(number) ?? id) !== id) throw new Fault("quote number twice", number);
    world.quoteNumbers.set(number, id);
  }
  for (const lot of lots) {
    if (shown.products.find(({ id }) => id === lot.productId)?.archived !== false)
      throw new Fault("hidden stock", nameOfLot(lot));
  }
}

function checkSteel({ yard }: World, { lots }: Shown): void {
  const bought = inStock(lots).filter(({ toBuy }) => !toBuy);
  for (const lot of bought) if (!yard.find(lot)) throw new Fault("steel", `the yard has no ${nameOfLot(lot)}`);
  for (const pile of yard.piles) {
    const own = bought.filter((lot) => yard.find(lot) === pile);
    const bars = own.reduce((sum, { count }) => sum + count, 0);
    const toCome = own.reduce((sum, { count, arrives }) => sum + (arrives ? count : 0), 0);
    const isAlike = own.every((lot) => lot.productId === pile.productId && isAsLong(pile, lot));
    const astray = own.find(({ location }) => !pile.twin && location !== (pile.rack ?? location));
    if (astray) throw new Fault("rack", `${nameOfLot(astray)} lies on ${pile.rack}, not on "${astray.location}"`);
    // A lorry may have come before the office hears of it, but never the other way round.
    if (bars === pile.bars && toCome >= pile.onLorry && isAlike) continue;
    const truth = `${pile.bars} × ${pile.length} [${pile.label || pile.heat}], ${pile.onLorry} of them on a lorry`;
    throw new Fault("steel", `the yard has ${truth}; the books have ${own.map(nameOfLot).join(" and ") || "none"}`);
  }
}

async function checkPieces({ yard, office }: World): Promise<void> {
  const shown = await office.look();
  const [bins, planned] = [yard.bins(), piecesOn(open(shown))];
  const sawn = piecesOn(shown.bundles.filter((bundle) => bundle.sawn));
  const owing = (await office.ask("listWorkToReplan")).flatMap((view) => view.owed);
  const owed = tally(
    owing.flatMap(({ line, quantity }) => Array<string>(quantity).fill(binOf(line.orderId, line.mark))),
  );
  for (const [id, { lines, cancelled }] of yard.orders) {
    let isCut = true;
    for (const { mark, quantity } of lines) {
      const [cut = 0, booked = 0, toCut = 0, toPlan = 0] = [bins, sawn, planned, owed].map((all) =>
        all.get(binOf(id, mark)),
      );
      const wanted = cancelled ? 0 : quantity;
      isCut &&= cut >= wanted;
      if (booked === cut && toCut + toPlan === Math.max(0, wanted - cut)) continue;
      const books = `the books have ${booked} sawn, ${toCut} planned and ${toPlan} owed`;
      throw new Fault("pieces", `${brief(id)} wants ${wanted} of ${mark} and ${cut} are cut; ${books}`);
    }
    const status = shown.quotes.find((quote) => quote.id === id)?.status;
    if (cancelled ? status !== "cancelled" : isCut !== (status === "done")) {
      throw new Fault("status", `${brief(id)} is ${status}, and ${isCut ? "all" : "not all"} of it is cut`);
    }
  }
}

function checkBundles({ yard }: World, shown: Shown): void {
  for (const bundle of open(shown)) {
    for (const [at, { lotId, pieces }] of bundle.bars.entries()) {
      const lot = shown.lots.find(({ id }) => id === lotId)!;
      // Work that is not released is fitted to the saw when it is.
      const saw = bundle.released ? yard.saw : bundle.saw;
      if (lot.length !== bundle.length || !fits(saw, laidOn(lot.length, bundle, at))) {
        throw new Fault("unsawable", `${nameOfBundle(bundle)} on ${nameOfLot(lot)} with ${JSON.stringify(saw)}`);
      }
      yard.refuseBarred(yard.find(lot), pieces);
      for (const [place, piece] of pieces.entries()) {
        const ordered = yard.orders.get(piece.orderId)?.lines.find(({ mark }) => mark === piece.mark) ?? piece;
        const ends = ({ length, angles, plane, compound }: typeof ordered): string =>
          [length, angles, plane, compound].join();
        if (ends(ordered) === ends(piece) && givesPiece(ordered, bundle.angles?.[place] ?? [0, 0])) continue;
        throw new Fault("wrong piece", `${piece.mark} on ${nameOfBundle(bundle)}`);
      }
    }
  }
}

function checkBuying(shown: Shown): void {
  const held = tally(open(shown).flatMap(({ bars }) => bars.map(({ lotId }) => lotId)));
  const needless = shown.lots.find(({ id, toBuy, count }) => toBuy && count > (held.get(id) ?? 0));
  if (needless) throw new Fault("needless purchase", nameOfLot(needless));
}

/** What holds once every file has come and every conflict is answered. */
export async function checkAll(world: World): Promise<void> {
  const shown = await world.office.look();
  await checkDevice(world, world.office);
  checkSteel(world, shown);
  await checkPieces(world);
  checkBundles(world, shown);
  checkBuying(shown);
  await checkReport(world);
}

/** A tablet that has just been sent work shows the office's bundles and stock, of the products that it has. */
export async function checkTablet(world: World, tablet: Device): Promise<void> {
  const [here, there] = [await world.office.look(), await tablet.look()];
  const lines = (shown: Shown): string[] => [
    ...open(shown)
      .filter(({ released }) => released)
      .map(nameOfBundle),
    ...inStock(shown.lots)
      .filter(({ productId }) => there.bundles.some((one) => one.productId === productId && !one.sawn))
      .map(nameOfLot),
  ];
  expectSameStock("tablet differs", lines(here), lines(there));
}
