// Steel is bought by purchase order. The supplier is late, delivers in parts and of two heats, or not at all.
import { Fault, type Pile } from "../truth/yard";
import { inStock, must, type Dice, type Step, type World } from "../world";

const DAYS = [1, 2, 3, 9] as const;

/** The suppliers' own record of an open line: the pile that it is on its way as. */
const onOrder = new WeakMap<World, Map<string, Pile>>();
const pilesOf = (world: World): Map<string, Pile> => onOrder.get(world) ?? onOrder.set(world, new Map()).get(world)!;
const numbers = new WeakMap<World, Set<string>>();

/** An open purchase order of one line, whose bars the office knows to be on the lorry or not. */
async function pickOpen(world: World, dice: Dice): Promise<{ id: string; lineId: string; pile: Pile } | undefined> {
  const purchase = dice.pick(await world.office.ask("listOpenPurchases"));
  const line = purchase?.lines[0];
  const pile = line && pilesOf(world).get(line.id);
  return purchase && pile && line.awaited > 0 && line.awaited === pile.onLorry
    ? { id: purchase.id, lineId: line.id, pile }
    : undefined;
}

async function purchase(world: World, dice: Dice): Promise<void> {
  const { office, yard } = world;
  const rule = { length: 6000, point: dice.of(0, 4, 9), quantity: dice.of(1, 3) };
  const fields = { supplier: "Example Steel", pack: dice.of(1, 2), lengths: [rule] };
  await must("set a supplier", office.send("setSupply", { id: dice.pick(world.productIds)!, fields }));
  const need = dice.pick(await office.ask("listNeeds"));
  const [productId, length, count] = [need?.product.id ?? world.productIds[0]!, need?.length ?? 6000, need?.count ?? 2];
  const wanted = inStock((await office.look()).lots).filter(
    (lot) => lot.toBuy && lot.productId === productId && lot.length === length,
  );
  const due = wanted.map(({ arrives }) => arrives!).sort()[0] ?? world.clock.inDays(dice.of(...DAYS));
  const lines = [{ productId, length, count, price: null }];
  const { purchase: placed, late } = await must(
    "place a purchase order",
    office.send("placePurchase", { supplier: "Example Steel", due, lines }),
  );
  await must("address it", office.send("addressPurchase", { id: placed.id, fields: { address: "1 Example Road" } }));
  world.say(`the office orders ${count} × ${length} by ${placed.number}`);
  if (late.length > 0) throw new Fault("late", `${late.join()} cannot be late for bars that come on the first due day`);
  const given = numbers.get(world) ?? numbers.set(world, new Set()).get(world)!;
  if (given.has(placed.number)) throw new Fault("purchase number twice", placed.number);
  given.add(placed.number);
  const pile = yard.add({ productId, length, heat: yard.newHeat(), bars: count, onLorry: count });
  // The supplier confirms the heat at once, as a saw may begin on the bars before their note is entered.
  await office.send("updateLot", { lotId: placed.lines[0]!.id, fields: { heat: pile.heat } });
  for (const lotId of [placed.lines[0]!.id, ...wanted.map(({ id }) => id)]) yard.boughtFor.set(lotId, pile);
  pilesOf(world).set(placed.lines[0]!.id, pile);
  world.backupIsDue = true;
}

async function orPurchase(world: World, dice: Dice): ReturnType<typeof pickOpen> {
  const open = await pickOpen(world, dice);
  if (open) return open;
  await purchase(world, dice);
  return pickOpen(world, dice);
}

export const BUYING_STEPS = {
  purchase,

  async movePurchase(world, dice) {
    const open = await orPurchase(world, dice);
    if (!open) return;
    const due = world.clock.inDays(dice.of(...DAYS));
    world.say(`the supplier moves a delivery to ${due}`);
    await must("move a delivery", world.office.send("movePurchase", { id: open.id, due }));
    world.backupIsDue = true;
  },

  async receivePurchase(world, dice) {
    const open = await orPurchase(world, dice);
    if (!open) return;
    const { id, lineId, pile } = open;
    const count = 1 + dice.below(pile.onLorry);
    const counts = [count - dice.below(count)].flatMap((first) => [first, count - first]).filter(Boolean);
    world.say(`the office receives ${counts.join(" and ")} × ${pile.length} of a purchase order`);
    const parts = counts.map((bars, rack) => ({ lineId, count: bars, heat: pile.heat, location: `Rack ${rack}` }));
    await must("receive a purchase", world.office.send("receivePurchase", { id, parts }));
    pile.onLorry -= count;
    world.backupIsDue = true;
  },

  async closePurchase(world, dice) {
    const { office, yard, clock } = world;
    const open = await orPurchase(world, dice);
    if (!open) return;
    const { id, pile } = open;
    const toCome = inStock((await office.look()).lots).filter((lot) => lot.arrives && yard.find(lot) === pile);
    world.say(`the supplier will not send the last ${pile.onLorry} × ${pile.length}`);
    await must("close a purchase", office.send("closePurchase", { id, today: clock.inDays(0) }));
    // What is left of these lots is to be bought again, and is no steel until it is.
    const none = yard.add({ productId: pile.productId, length: pile.length, bars: 0 });
    for (const lot of toCome) yard.boughtFor.set(lot.id, none);
    Object.assign(pile, { bars: pile.bars - pile.onLorry, onLorry: 0 });
    world.backupIsDue = true;
  },

  async planHours({ office }, dice) {
    await must("set the saw's hours", office.send("setPlanning", { fields: { hours: dice.of(6, 8) } }));
  },
} satisfies Record<string, Step>;
