// Customers change their minds: before they order, and while their steel is on the saw.
import type { Shown } from "../truth/shown";
import { Fault, type Order } from "../truth/yard";
import { brief, must, type Dice, type Step, type World } from "../world";
import { accept, draft, newLine, wantedBy } from "./orders";
import { addBars } from "./stock";

type Wanted = Order["lines"][number] & { was?: string };

/** The customer's next list. A piece of another length gets another mark, since bins go by marks. */
function nextList({ yard, productIds }: World, dice: Dice, order: Order): Wanted[] {
  const fresh = (productId: string): Wanted => ({ ...newLine(dice, productId, 0), mark: `N${++yard.time}` });
  const { lines, barred } = order;
  const list = wantedBy(order).flatMap((line): Wanted | [] => {
    const fate = dice.of("stays", "stays", "more", "fewer", "fewer", "gone", "length");
    if (fate === "gone" || (fate === "fewer" && line.quantity === 1)) return [];
    if (fate === "length") return { ...fresh(line.productId), length: line.length - 50, was: line.mark };
    return { ...line, quantity: line.quantity + (fate === "more" ? 2 : fate === "fewer" ? -1 : 0) };
  });
  // Only the products that were quoted have had the refused heat barred.
  const productId = barred.length > 0 ? lines[0]!.productId : dice.pick(productIds)!;
  return list.length === 0 || dice.oneIn(3) ? [...list, fresh(productId)] : list;
}

const describe = (list: Wanted[]): string =>
  list.map(({ mark, quantity, length }) => `${mark} ${quantity} × ${length}`).join(", ");

/** The good pieces of a mark that a device shows as off their bars. */
function shownCut({ bundles }: Shown, orderId: string, mark: string): number {
  return bundles.flatMap(({ sawn, cut = 0, bars }) => {
    const places = sawn ? Infinity : Math.max(cut, ...bars.flatMap(({ spoiled }) => spoiled.map((place) => place + 1)));
    return bars.flatMap(({ pieces, spoiled }) =>
      pieces.filter(
        (one, place) => one.orderId === orderId && one.mark === mark && place < places && !spoiled.includes(place),
      ),
    );
  }).length;
}

/** What the customer wants, and beyond that what the office knew to be sawn of what they had ordered. */
function linesAfter(shown: Shown, id: string, { lines }: Order, list: Wanted[]): Order["lines"] {
  const dropped = lines.filter(({ mark }) => !list.some((line) => line.mark === mark));
  return [...list, ...dropped.map((line): Wanted => ({ ...line, quantity: 0 }))].map(({ was: _was, ...line }) => {
    const before = lines.find(({ mark }) => mark === line.mark);
    const most = before?.most ?? before?.quantity ?? 0;
    const quantity = Math.max(line.quantity, Math.min(most, shownCut(shown, id, line.mark)));
    return { ...line, quantity, surplus: quantity - line.quantity, most: Math.max(most, quantity) };
  });
}

async function replan({ office, solving, yard, offers }: World, id: string): Promise<void> {
  const { lots } = await office.look();
  const heats = offers.get(id)!.barred.map(({ heat }) => heat);
  const barred = lots.filter((lot) => heats.includes(yard.find(lot)?.heat ?? "none")).map((lot) => lot.id);
  for (const { productId } of (await office.ask("loadQuote", id)).parts)
    await office.send("updatePart", { id, productId, fields: { buy: true, barred } });
  await must("plan a quote", office.do("planQuote", id, solving));
}

export const CHANGE_STEPS = {
  async amend(world, dice) {
    const { office, yard, clock, solving } = world;
    const shown = await office.look();
    const id = dice.pick(shown.quotes.filter((quote) => yard.orders.get(quote.id)?.cancelled === false))?.id;
    if (!id) return;
    const order = yard.orders.get(id)!;
    const list = nextList(world, dice, order);
    const due = dice.oneIn(3) ? clock.inDays(dice.of(1, 3, 14)) : undefined;
    const result = await office.do("amend", id, list, due, solving).catch((error: Error) => {
      if (error.message.includes("delivered pieces")) return null;
      return must("amend", Promise.reject(error));
    });
    if (!result) return;
    if (!result.ok) throw new Fault("cannot amend", result.reason);
    world.say(`order ${brief(id)} is amended to ${describe(list)}${due ? `, due ${due}` : ""}`);
    order.lines = linesAfter(shown, id, order, list);
    for (const { mark, quantity } of order.lines) {
      const charged = result.quote.parts.flatMap(({ lines }) => lines.filter((line) => line.mark === mark));
      if (charged.reduce((sum, line) => sum + line.quantity, 0) !== quantity)
        throw new Fault("charged", `${brief(id)} is to have ${quantity} of ${mark}`);
    }
    world.backupIsDue = true;
  },

  /** A quote is lost, taken up again and revised, and then ordered. */
  async revise(world, dice) {
    const { office, offers } = world;
    const id = await draft(world, dice);
    await office.send("issueQuote", { id });
    await must("lose a quote", office.send("loseQuote", { id, reason: "Price" }));
    await office.send("reopenQuote", { id });
    await must("revise", office.send("reviseQuote", { id }));
    const list = nextList(world, dice, offers.get(id)!);
    await office.do("takeNewIssue", id, list);
    const revision = await office.send("discardRevision", { id });
    if (dice.oneIn(4)) world.say("its revision is discarded");
    else {
      await must("resume a revision", office.send("resumeRevision", { revision }));
      world.say(`it is revised to ${describe(list)}`);
      offers.get(id)!.lines = list.map(({ was: _was, ...line }) => line);
    }
    await replan(world, id);
    await accept(world, id);
    world.backupIsDue = true;
  },

  /** The thicker tube stands in for the thinner, of which there is too little. */
  async standIn(world, dice) {
    const { office, offers, solving } = world;
    const [productId, standInId] = world.productIds as [string, string];
    await office.send("updateProduct", { id: productId, fields: { standIns: [standInId] } });
    await addBars(world, standInId, 6000, 3);
    const id = await draft(world, dice);
    const order = offers.get(id)!;
    order.lines = [{ productId, mark: "M1", length: 2900, quantity: 24, tight: false }];
    await office.do("takeNewIssue", id, order.lines);
    await replan(world, id);
    if (dice.oneIn(2)) await office.send("issueQuote", { id });
    const { parts } = await office.ask("loadQuote", id);
    for (const { pieces } of await office.do("standInOffers", parts, solving)) {
      const allow = (): Promise<unknown> => office.send("allowStandIn", { id, productId, standInId, pieces });
      await must("stand in", allow());
      await must("withdraw a stand-in", office.send("withdrawStandIn", { id, standInId }));
      await must("stand in", allow());
      world.say(`it is for 24 × 2900 after all, and the thicker tube stands in for ${pieces[0]!.quantity}`);
    }
    await replan(world, id);
    await accept(world, id);
    world.backupIsDue = true;
  },
} satisfies Record<string, Step>;
