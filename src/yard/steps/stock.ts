// Steel comes, is counted and measured, and is entered wrongly.
import { Device } from "../driver";
import { expectKept, expectSameStock, stockOf } from "../checks";
import { tryAdvice } from "./advice";
import type { ShownLot } from "../truth/shown";
import { Fault, type Pile } from "../truth/yard";
import { inStock, must, nameOfLot, unlessRefused, type Dice, type Step, type World } from "../world";

export async function addBars(
  world: World,
  productId: string,
  length: number,
  count: number,
  toCome = false,
): Promise<ShownLot> {
  const [heat, offcut] = [world.yard.newHeat(), length < 4000];
  const arrives = toCome ? world.clock.inDays(2) : null;
  const lot = await must(
    "add stock",
    world.office.send("addStock", { productId, fields: { length, count, heat, offcut, arrives } }),
  );
  if (offcut && world.yard.piles.some(({ label }) => label === lot.number)) throw new Fault("number twice", lot.number);
  world.yard.add({ productId, length, heat, offcut, label: lot.number, bars: count, onLorry: toCome ? count : 0 });
  world.say(`the office adds ${nameOfLot(lot)}`);
  world.backupIsDue = true;
  return lot;
}

/** Some steel that the office's books list, with all of its lots. Often it is what a saw last took from. */
async function pickSteel({ office, yard }: World, dice: Dice): Promise<{ pile: Pile; lots: ShownLot[] } | undefined> {
  const listed = inStock((await office.look()).lots).filter((lot) => yard.find(lot));
  const inUse = listed.filter((one) => yard.sawings.at(-1)?.from.includes(yard.find(one)!));
  const lot = dice.pick(inUse.length > 0 && dice.oneIn(2) ? inUse : listed);
  const pile = lot && yard.find(lot);
  return pile && { pile, lots: listed.filter((other) => yard.find(other) === pile) };
}

/** To write off an offcut that a slip has booked says that it was never made, whoever has sawn its bundle meanwhile. */
export const isBySlip = ({ yard }: World, { offcut, number }: ShownLot): boolean => offcut && yard.unmade.has(number);

export async function buy(world: World, lot: ShownLot): Promise<void> {
  const { productId, length, count: bars } = lot;
  const heat = world.yard.newHeat();
  world.say(`the office orders ${nameOfLot(lot)}, heat ${heat}`);
  await must("order bars", world.office.send("updateLot", { lotId: lot.id, fields: { arrives: lot.arrives, heat } }));
  world.yard.boughtFor.set(lot.id, world.yard.add({ productId, length, heat, bars, onLorry: bars }));
  world.backupIsDue = true;
}

/** By the delivery note, which says nothing of what has been sawn since the lorry came. */
export async function receive(world: World, lot: ShownLot, count: number): Promise<void> {
  world.say(`the office receives ${count} of ${nameOfLot(lot)}`);
  await must("receive", world.office.send("receiveLot", { lotId: lot.id, fields: { count } }));
  const pile = world.yard.find(lot);
  if (pile) pile.onLorry = Math.max(0, pile.onLorry - count);
  world.backupIsDue = true;
}

async function reverseTopEntry({ office }: World): Promise<void> {
  let [top] = await office.ask("listLedger", { limit: 1 });
  // The demonstration's ids never go back within a process, so they may follow the clock of an earlier run.
  for (let offset = 1; top!.entry.id.endsWith("-demo"); offset++)
    [top] = await office.ask("listLedger", { offset, limit: 1 });
  await must("reverse", office.send("reverseEntry", { entryId: top!.entry.id }));
}

export const STOCK_STEPS = {
  async add(world, dice) {
    const length = dice.of(6000, 6000, 5200, 3100, 1997);
    await addBars(
      world,
      dice.pick(world.productIds)!,
      length,
      length < 4000 ? 1 : 1 + dice.below(4),
      length > 4000 && dice.oneIn(2),
    );
  },

  async import(world, dice) {
    const { id: productId, name } = dice.pick((await world.office.look()).products)!;
    const lot = { length: 6000, count: 1 + dice.below(3), heat: world.yard.newHeat() };
    world.say(`the office imports ${lot.count} × 6000 [${lot.heat}]`);
    await must("import", world.office.send("importRows", { name: "list", rows: [{ product: name, lot }] }));
    world.yard.add({ productId, length: 6000, heat: lot.heat, bars: lot.count });
    world.backupIsDue = true;
  },

  /** A heap is counted when it is one lot, and none of it is on a lorry. Sometimes a bar has walked. */
  async count(world, dice) {
    const { pile, lots: [lot, second] = [] } = (await pickSteel(world, dice)) ?? {};
    if (!pile || !lot || second || lot.arrives !== null || pile.onLorry > 0) return;
    const found = dice.of(0, 0, -1, pile.offcut ? 0 : 1);
    if (found < 0 && isBySlip(world, lot)) return;
    pile.bars = Math.max(0, pile.bars + found);
    pile.countedAt = ++world.yard.time;
    world.say(`the office counts ${pile.bars} of ${nameOfLot(lot)}`);
    await must("count", world.office.send("updateLot", { lotId: lot.id, fields: { count: pile.bars } }));
    world.backupIsDue = true;
  },

  async correct(world, dice) {
    const { pile, lots = [] } = (await pickSteel(world, dice)) ?? {};
    if (!pile || pile.bars === 0) return;
    const length = world.yard.measure(pile, pile.offcut ? dice.of(-7, -7, -300) : dice.of(50, -50));
    for (const lot of lots) {
      world.say(`the office corrects ${nameOfLot(lot)} to ${length}`);
      await expectKept(world, world.office, pile, () =>
        must("correct", world.office.send("updateLot", { lotId: lot.id, fields: { length } })),
      );
    }
    world.backupIsDue = true;
  },

  /** An offcut that the office can find on its rack goes in the skip, unless an order holds it. */
  async scrap(world, dice) {
    const { office, yard, productIds } = world;
    const racked = inStock((await office.look()).lots).filter(
      (one) => one.offcut && yard.find(one)?.bars && !isBySlip(world, one),
    );
    const lot = dice.pick(racked) ?? (await addBars(world, dice.pick(productIds)!, 1997, 1));
    const scrapping = office.send("scrapOffcuts", { productId: lot.productId, lotIds: [lot.id] });
    if (!(await unlessRefused(scrapping.then(() => true)))) return;
    world.say(`the office scraps ${nameOfLot(lot)}`);
    yard.find(lot)!.bars = 0;
    world.backupIsDue = true;
  },

  async buy(world, dice) {
    const lot = dice.pick(inStock((await world.office.look()).lots).filter(({ toBuy }) => toBuy));
    if (lot) await buy(world, lot);
  },

  async receive(world, dice) {
    const lot = dice.pick(inStock((await world.office.look()).lots).filter(({ arrives, toBuy }) => arrives && !toBuy));
    if (lot) await receive(world, lot, 1 + dice.below(lot.count));
  },

  /** The office enters what is not so, and reverses the entry at the top of the ledger. */
  async mistype(world, dice) {
    const { office } = world;
    const lot = dice.pick(inStock((await office.look()).lots).filter(({ toBuy }) => !toBuy));
    if (!lot) return;
    const before = await stockOf(office);
    const wrong = dice.of({ count: lot.count + 2 }, { count: lot.count - 1 }, { length: lot.length + 500 });
    const receives = lot.arrives !== null && lot.count > 1;
    world.say(
      `the office ${receives ? "receives 1" : `enters ${JSON.stringify(wrong)}`} of ${nameOfLot(lot)} by mistake, and reverses it`,
    );
    await (receives
      ? office.send("receiveLot", { lotId: lot.id, fields: { count: 1 } })
      : office.send("updateLot", { lotId: lot.id, fields: wrong }));
    await reverseTopEntry(world);
    // A count also books the bars that are on a saw as cut, which they are. The reckoning checks that case.
    const isOnSaw = world.yard.sawings.some(({ onSaw, from }) => onSaw && from.includes(world.yard.find(lot)!));
    if (!isOnSaw) expectSameStock("not reversed", before, await stockOf(office));
    world.backupIsDue = true;
  },

  async misimport(world, dice) {
    const { office } = world;
    const [before, reversals] = [await stockOf(office), dice.below(3)];
    world.say(`the office imports a wrong list, reverses the top entry ${reversals} times, and undoes the import`);
    const product = dice.pick((await office.look()).products)!.name;
    const { id } = await office.send("importRows", {
      name: "wrong",
      rows: [{ product, lot: { length: 7000, count: 2 } }],
    });
    for (let done = 0; done < reversals; done++) await reverseTopEntry(world);
    await must("undo an import", office.send("undoImport", { id }));
    expectSameStock("import not undone", before, await stockOf(office));
  },

  /** A product is archived while its bars are written off by mistake. */
  async archive(world) {
    const { office } = world;
    const { id } = (await office.send("ensureProducts", { names: [`Flat ${world.yard.newHeat()}`] }))[0]!;
    const lot = await addBars(world, id, 6000, 1);
    world.say("the office writes that off by mistake, archives its product, and reverses the entry");
    await office.send("updateLot", { lotId: lot.id, fields: { count: 0 } });
    await unlessRefused(office.send("updateProduct", { id, fields: { archived: true } }));
    await reverseTopEntry(world);
  },

  async demonstration(world) {
    world.say("the office loads the demonstration");
    await world.office.do("loadDemo", world.solving);
    const { products } = await world.office.look();
    const { id: productId, name } = products.findLast((product) => product.name.includes("(demo"))!;
    await tryAdvice(world, productId, name);
    await addBars(world, productId, 6000, 2);
    world.say("the office removes the demonstration");
    await must("remove the demonstration", world.office.send("removeDemo", {}));
  },

  async exportStock(world) {
    const other = new Device("another office", world.clock);
    world.say("the office's stock list is imported elsewhere");
    await other.do("importStock", await world.office.ask("exportStock"));
    const [here, there] = [await stockOf(world.office), await stockOf(other)];
    other.close();
    expectSameStock(
      "stock list",
      here.filter((lot) => !lot.endsWith("to buy")),
      there,
    );
  },
} satisfies Record<string, Step>;
