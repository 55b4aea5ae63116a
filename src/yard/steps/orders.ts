// Customers ask, order and cancel, and the planner pools and releases.
import { parseJob } from "../driver";
import type { Piece } from "../truth/shown";
import { Fault, type Order } from "../truth/yard";
import { brief, inStock, must, nameOfLot, unlessRefused, type Dice, type Step, type World } from "../world";

const MITRES: [Partial<Piece>, ...Partial<Piece>[]] = [
  { angles: [45, -45] },
  { angles: [30, 0] },
  { angles: [45, 45], plane: "flange" },
  { compound: true },
];

/** Several lengths fill a bar to the last few millimetres, so that a small change matters. */
export const newLine = (dice: Dice, productId: string, at: number): Order["lines"][number] => ({
  productId,
  mark: `M${at + 1}`,
  length: dice.of(2900, 2900, 2998, 1997, 1500, 1500, 900, 4000, 5900),
  quantity: 1 + dice.below(4),
  tight: dice.oneIn(5),
  ...(dice.oneIn(5) && dice.of(...MITRES)),
});

/** Without the pieces that are on an order only because they were sawn before it was amended. */
export const wantedBy = ({ lines }: Order): Order["lines"] =>
  lines.flatMap(({ surplus = 0, most: _most, ...line }) =>
    line.quantity > surplus ? { ...line, quantity: line.quantity - surplus } : [],
  );

export async function draft(world: World, dice: Dice, spares = false): Promise<string> {
  const { office, yard, productIds } = world;
  const lines = Array.from({ length: dice.of(1, 1, 2, 3) }, (_, at) =>
    newLine(dice, productIds[dice.of(0, 0, 0, 1)]!, at),
  );
  const refused = dice.oneIn(4)
    ? dice.pick(inStock((await office.look()).lots).filter((lot) => !lot.offcut && yard.find(lot)?.heat))
    : undefined;
  const pile = refused && yard.find(refused);
  // The customer refuses a heat, so the office bars every lot of it, and every offcut.
  const barred = pile ? (await office.look()).lots.filter((lot) => yard.find(lot)?.heat === pile.heat) : [];
  const { id } = await office.send("createQuote", { fields: { customer: "Example Stairs" } });
  await office.send("updateQuote", { id, fields: { due: world.clock.inDays(dice.of(1, 7, 7)) } });
  const parts = [...new Set(lines.map((line) => line.productId))].map((productId) => ({
    productId,
    lines: lines
      .filter((line) => line.productId === productId)
      .map((line) => ({ ...line, id: `${id}${line.mark}`, note: "" })),
  }));
  await office.send("setLines", { id, parts });
  for (const [at, { productId }] of parts.entries()) {
    const own = spares && at === 0 ? [{ length: 6100, count: 1, offcut: false }] : [];
    await office.send("updatePart", {
      id,
      productId,
      fields: { buy: true, barred: barred.map((lot) => lot.id), spares: own },
    });
  }
  await must("plan a quote", office.do("planQuote", id, world.solving));
  world.offers.set(id, { lines, barred: pile ? [pile] : [], cancelled: false });
  const asked = lines.map(
    ({ quantity, length, tight, angles, compound }) =>
      `${quantity} × ${length}${angles ? ` at ${angles.join("/")}` : compound ? " compound" : tight ? " tight" : ""}`,
  );
  world.say(`quote ${brief(id)} is for ${asked.join(", ")}${pile ? `, not from ${pile.heat}` : ""}`);
  return id;
}

/** Whichever offers have become orders. A spare bar that one uses is stamped like any other. */
async function noteOrders(world: World): Promise<void> {
  const { office, yard, offers } = world;
  const { quotes, lots } = await office.look();
  for (const { id } of quotes.filter((quote) => quote.status === "accepted" && offers.has(quote.id))) {
    world.say(`quote ${brief(id)} is accepted`);
    yard.orders.set(id, offers.get(id)!);
    offers.delete(id);
  }
  for (const lot of inStock(lots).filter(({ length, heat }) => length === 6100 && heat === "")) {
    const heat = yard.newHeat();
    world.say(`it uses the spare ${nameOfLot({ ...lot, heat })}`);
    await office.send("updateLot", { lotId: lot.id, fields: { heat } });
    yard.add({ productId: lot.productId, length: lot.length, heat, bars: lot.count });
    world.backupIsDue = true;
  }
}

export async function accept(world: World, id: string): Promise<void> {
  const { office } = world;
  if (!(await must("accept", office.send("acceptQuote", { id }))).ok) {
    await office.do("planQuote", id, world.solving);
    const again = await office.send("acceptQuote", { id });
    if (!again.ok) throw new Fault("cannot accept", again.reason);
  }
  await noteOrders(world);
}

async function pool({ office, solving }: World, leftOut?: Dice): Promise<boolean> {
  const ids = (await office.ask("listOrdersToPlan")).map(({ id }) => id).filter(() => !leftOut?.oneIn(6));
  if (ids.length === 0) return false;
  await must("choose orders", office.send("chooseOrders", { orderIds: ids }));
  if (!leftOut?.oneIn(4)) await must("pool", office.do("runDayPlan", solving));
  return true;
}

export async function release(world: World, dice?: Dice): Promise<void> {
  if (!(await pool(world, dice))) return;
  world.say("the office pools the orders, and releases them");
  const result = await must("release", world.office.send("releaseDayPlan", { allowUnplaced: true }));
  if (!result.ok) throw new Fault("cannot release", result.reason);
}

async function cancel(world: World, dice: Dice, only?: string): Promise<string | undefined> {
  const open = (await world.office.look()).quotes.filter(({ status }) => ["accepted", "released"].includes(status));
  const id = dice.pick(open.filter((quote) => world.yard.orders.has(quote.id) && quote.id === (only ?? quote.id)))?.id;
  if (!id) return undefined;
  world.say(`order ${brief(id)} is cancelled`);
  await must("cancel", world.office.send("cancelOrder", { id }));
  world.yard.orders.get(id)!.cancelled = true;
  world.backupIsDue = true;
  return id;
}

/** The customer changes their mind twice. */
async function reorder(world: World, id: string | undefined): Promise<void> {
  if (!id) return;
  const copy = await world.office.send("duplicateQuote", { id });
  const order = world.yard.orders.get(id)!;
  world.say(`it is duplicated as ${brief(copy.id)}`);
  for (const { productId } of copy.parts)
    await world.office.send("updatePart", { id: copy.id, productId, fields: { buy: true } });
  world.offers.set(copy.id, { ...order, lines: wantedBy(order), cancelled: false });
  await accept(world, copy.id);
}

export const ORDER_STEPS = {
  async order(world, dice) {
    await accept(world, await draft(world, dice, dice.oneIn(8)));
    // Else a restored backup loses the order.
    if (!dice.oneIn(4)) world.backupIsDue = true;
  },

  /** A quote that waits for its answer, while the stock moves on. */
  async quote(world, dice) {
    const { office } = world;
    const id = await draft(world, dice);
    if (dice.oneIn(2)) await office.send("restoreDraft", { draft: await office.send("deleteDraft", { id }) });
    const { productId } = world.offers.get(id)!.lines[0]!;
    const { job, patterns } = await office.ask("getQuoteJob", id, productId);
    await office.send("setQuotePatterns", { id, productId, edited: { job, patterns, pinned: patterns.slice(0, 1) } });
    if (dice.oneIn(2)) await office.send("issueQuote", { id });
  },

  async accept(world, dice) {
    const id = dice.pick([...world.offers.keys()]);
    if (id) await accept(world, id);
  },

  /** Two agents sell the same bars at one moment. */
  async race(world, dice) {
    const first = await draft(world, dice);
    await world.office.inBothTabs(
      "acceptQuote",
      { id: first },
      { id: dice.oneIn(3) ? first : await draft(world, dice) },
    );
    await noteOrders(world);
  },

  /** Two agents type another quantity into one line. The later stands, and is what gets ordered. */
  async clash(world, dice) {
    const { office, offers, solving } = world;
    const id = await draft(world, dice);
    const base = (await office.ask("loadQuote", id)).parts.map(({ productId, lines }) => ({ productId, lines }));
    const line = offers.get(id)!.lines[0]!;
    for (const [tab, more] of [2, 1].entries()) {
      const parts = base.map(({ productId, lines }) => ({
        productId,
        lines: lines.map((one) => (one.mark === line.mark ? { ...one, quantity: one.quantity + more } : one)),
      }));
      await office.send("setLines", { id, parts, base }, tab);
    }
    world.say(`two agents change it at once, the later to ${++line.quantity} × ${line.length}`);
    const clashes = async (): Promise<number> => (await office.ask("loadQuote", id)).clashes?.length ?? 0;
    if ((await clashes()) !== 1) throw new Fault("clash", "nobody is told of the quantity that was lost");
    await office.send("dismissClashes", { id, count: 1 });
    if ((await clashes()) !== 0) throw new Fault("clash", "it cannot be dismissed");
    await must("plan a quote", office.do("planQuote", id, solving));
    await accept(world, id);
  },

  async cancel(world, dice) {
    await cancel(world, dice);
  },

  async reorder(world, dice) {
    await reorder(world, await cancel(world, dice));
  },

  /** The copy takes the very place of the last order in a day plan, which is then released without a new search. */
  async reorderPooled(world, dice) {
    await accept(world, await draft(world, dice));
    const last = await draft(world, dice);
    await accept(world, last);
    await pool(world);
    world.say("the office pools the orders");
    await reorder(world, await cancel(world, dice, last));
    await release(world);
  },

  /** A day plan that is left open, while the orders and the stock move on. */
  async pool(world, dice) {
    const { office } = world;
    if (!(await pool(world, dice))) return;
    const then = dice.of("leaves", "leaves", "pins", "discards");
    world.say(`the office pools the orders, and ${then} the plan`);
    if (then === "discards") await office.send("discardDayPlan", {});
    if (then !== "pins") return;
    const productId = (await office.ask("getDayPlan"))!.parts[0]!.productId;
    const { job, patterns } = await office.ask("getDayJob", productId);
    await office.send("setDayPatterns", { productId, edited: { job, patterns, pinned: patterns.slice(0, 1) } });
  },

  release: (world, dice) => release(world, dice),

  async releaseAsLeft(world) {
    const result = await unlessRefused(world.office.send("releaseDayPlan", { allowUnplaced: true }));
    if (result?.ok) world.say("the office releases the plan that was left open");
  },

  async setSaw(world, dice) {
    const { office, yard, productIds } = world;
    const change = dice.of({ kerf: 3 }, { kerf: 6 }, { trim: 60 }, { grip: 0 }, { grip: 150 });
    world.say(`the saw is set to ${JSON.stringify(change)}`);
    await must("set the saw", office.send("updateSettings", { fields: { sawing: change } }));
    yard.setSaw(change);
    if (dice.oneIn(2))
      await office.send("overrideSawing", { id: dice.pick(productIds)!, fields: { minOffcut: dice.of(800, 1500) } });
    if (dice.oneIn(3))
      await office.send("overrideSection", {
        id: dice.pick(productIds)!,
        fields: { webTurns: dice.of("none", "all") },
      });
    world.backupIsDue = true;
  },

  /** A one-off job that never becomes an order. */
  async job({ office }) {
    const job = parseJob({ name: "SHS 60x60x4", stock: [{ length: 6000 }], pieces: [{ length: 700, quantity: 2 }] });
    const { id } = await office.send("saveJob", { job });
    await office.send("quoteFromJob", { job });
    await office.send("deleteJob", { id });
  },
} satisfies Record<string, Step>;
