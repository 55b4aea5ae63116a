// The office undoes what it has done: at once, which must work, or later, which may be refused.
import { expectSameStock, stockOf } from "../checks";
import { Fault } from "../truth/yard";
import { brief, inStock, must, nameOfBundle, nameOfLot, unlessRefused, type Step, type World } from "../world";

async function picture({ office }: World): Promise<string[]> {
  const { bundles, quotes } = await office.look();
  return [
    ...(await stockOf(office)),
    ...bundles.map((one) => `${nameOfBundle(one)} ${JSON.stringify([one.released, one.saw, one.bars])}`),
    ...quotes.map(({ id, status }) => `${brief(id)} ${status}`),
  ];
}

export const REGRET_STEPS = {
  async undoAtOnce(world, dice) {
    const { office } = world;
    const { lots, bundles } = await office.look();
    const isWhole = ({ id }: { id: string }): boolean =>
      !bundles.some(({ begun, sawn, bars }) => begun && !sawn && bars.some(({ lotId }) => lotId === id));
    const lot = dice.pick(inStock(lots).filter((one) => !one.toBuy && isWhole(one)));
    const before = await picture(world);
    const slip = lot ? dice.of("kerf", "count", "length", lot.arrives ? "receipt" : "count") : "kerf";
    world.say(
      `the office enters a wrong ${slip}${lot && slip !== "kerf" ? ` for ${nameOfLot(lot)}` : ""}, and undoes it`,
    );
    await (slip === "kerf"
      ? office.send("updateSettings", { fields: { sawing: { kerf: 9 } } })
      : slip === "receipt"
        ? office.send("receiveLot", { lotId: lot!.id, fields: { heat: "wrong" } })
        : office.send("updateLot", { lotId: lot!.id, fields: slip === "count" ? { count: 0 } : { length: 600 } }));
    await must("undo", office.send("undoCommand", (await office.ask("lastCommand"))!));
    expectSameStock("not undone", before, await picture(world));
  },

  /** The last release or acceptance, whatever has happened since. */
  async undoLater(world, dice) {
    const { office, yard, offers } = world;
    const last = await office.ask("lastCommand", dice.of("releaseDayPlan", "acceptQuote"));
    if (!last || !(await unlessRefused(office.send("undoCommand", last).then(() => true)))) return;
    world.say(`the office undoes its last ${last.name}`);
    for (const { id, status } of (await office.look()).quotes) {
      const order = yard.orders.get(id);
      if (!order || !["draft", "issued"].includes(status)) continue;
      if (last.name !== "acceptQuote" || order.cancelled) throw new Fault("order lost", brief(id));
      offers.set(id, order);
      yard.orders.delete(id);
    }
    world.backupIsDue = true;
  },

  async remember({ office, yard }) {
    await office.send("rememberNames", { names: [{ key: `BOX${yard.time}`, ours: "SHS 60x60x4" }] });
  },
} satisfies Record<string, Step>;
