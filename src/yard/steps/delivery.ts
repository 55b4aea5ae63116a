// Pieces leave their bins with a delivery note. Each piece in a bin bears the heat that was stamped on its bar.
import { sumBy } from "../../model/sum";
import type { Delivery } from "../../workshop/delivery/records";
import { sendUndoable } from "../../workshop/undo/send";
import { Fault } from "../truth/yard";
import { brief, must, type Dice, type Step, type World } from "../world";
import { finish } from "./saw";

/** What people remember, whatever backup is restored. */
interface Memory {
  numbers: Set<string>;
  /** Orders with a note that was upheld against the saw's word. */
  upheld: Set<string>;
  /** Orders with a note that was made while a finish tapped by mistake stood in the books. */
  misled: Set<string>;
  /** Heats of bars that have been in the books without one. */
  unrecorded: Set<string>;
}
const memories = new WeakMap<World, Memory>();
const memoryOf = (world: World): Memory =>
  memories.get(world) ??
  memories.set(world, { numbers: new Set(), upheld: new Set(), misled: new Set(), unrecorded: new Set() }).get(world)!;

const liveNotes = async ({ office }: World): Promise<Delivery[]> =>
  (await office.ask("listNotes")).filter(({ voided }) => !voided);

/** The stamps on the pieces that have been cut for a mark. */
function stampsOn({ yard }: World, orderId: string, mark: string, goodOnly: boolean): string[] {
  return yard.sawings.flatMap(({ bundle, cut, spoiled, from }) =>
    bundle.bars.flatMap(({ pieces }, bar) =>
      pieces.slice(0, cut).flatMap((piece, place) => {
        const isOurs = piece.orderId === orderId && piece.mark === mark;
        return isOurs && !(goodOnly && spoiled.has(`${bar}.${place}`)) ? from[bar]!.heat : [];
      }),
    ),
  );
}

/** Finds a piece of the right heat for each one on an order's notes. */
function load(world: World, notes: Delivery[], orderId: string, goodOnly: boolean): void {
  const lines = notes.flatMap((note) => (note.orderId === orderId ? note.lines : []));
  const { unrecorded } = memoryOf(world);
  for (const mark of new Set(lines.map((line) => line.mark))) {
    const stamps = stampsOn(world, orderId, mark, goodOnly);
    const bin = [...stamps];
    const heats = lines
      .filter((line) => line.mark === mark)
      .flatMap(({ sources }) => sources.flatMap(({ heat, count }) => Array<string>(count).fill(heat)));
    for (const heat of heats.toSorted().reverse()) {
      const at = bin.findIndex((stamp) => stamp === heat || (!heat && unrecorded.has(stamp)));
      const said = `${mark} of ${brief(orderId)} goes as [${heats.join()}], and is stamped [${stamps.join()}]`;
      if (at < 0) throw new Fault("wrong heat", said);
      bin.splice(at, 1);
    }
  }
}

async function makeNote(
  world: World,
  orderId: string,
  picks?: { lineId: string; count: number; heat?: string }[],
): Promise<void> {
  const note = await must("deliver", world.office.send("deliver", { orderId, picks }));
  world.say(`${note.number} takes ${sumBy(note.lines, ({ quantity }) => quantity)} pieces of ${brief(orderId)}`);
  const { numbers, unrecorded, misled } = memoryOf(world);
  for (const lot of (await world.office.look()).lots) {
    if (!lot.offcut && !lot.heat) unrecorded.add(world.yard.find(lot)?.heat ?? "");
  }
  if (numbers.has(note.number)) throw new Fault("note number twice", note.number);
  numbers.add(note.number);
  const slips = (await world.office.look()).bundles.filter(
    ({ sawn, bundleId }) => sawn && !world.yard.sawings.some(({ bundle }) => bundleId.startsWith(bundle.bundleId)),
  );
  if (slips.some(({ bars }) => bars.some(({ pieces }) => pieces.some((one) => one.orderId === orderId))))
    misled.add(orderId);
  // Until the saw reports, the office knows neither of a spoiled piece nor of a slip. The last reckoning allows neither.
  if (!misled.has(orderId)) load(world, await liveNotes(world), orderId, false);
}

async function voidNote(world: World, { id, number }: Delivery): Promise<void> {
  world.say(`${number} is voided`);
  await must("void a note", world.office.send("voidDelivery", { id }));
  world.backupIsDue = true;
}

/** Does as a refusal says that names a delivery note. False if it names none. */
export async function voidNamedNote(world: World, { message }: Error): Promise<boolean> {
  const named = (await liveNotes(world)).find(({ number }) => message.includes(number));
  if (named) await voidNote(world, named);
  return named !== undefined;
}

const waiting = async ({ office, yard }: World): Promise<string[]> =>
  (await office.ask("listOrders", { view: "ready", today: "" })).flatMap(({ quote, tally }) =>
    yard.orders.has(quote.id) && tally.ready > 0 ? quote.id : [],
  );

/** An order with pieces ready. If there is none, the office saws a bundle for the customer who is waiting. */
async function pickOrder(world: World, dice: Dice): Promise<string | undefined> {
  if ((await waiting(world)).length === 0) {
    const bundle = dice.pick((await world.office.look()).bundles.filter(({ released, sawn }) => released && !sawn));
    if (bundle) await finish(world, world.office, bundle);
  }
  return dice.pick(await waiting(world));
}

export const DELIVERY_STEPS = {
  async deliver(world, dice) {
    const orderId = await pickOrder(world, dice);
    if (!orderId) return;
    const picks = (await world.office.ask("getDeliveries", orderId)).lines.flatMap(({ line, ready, heats }) => {
      const chosen = dice.pick(heats.filter(({ left }) => left > 0));
      if (!chosen || ready === 0) return [];
      if (dice.oneIn(2)) return { lineId: line.id, count: 1 + dice.below(ready) };
      return { lineId: line.id, count: 1 + dice.below(Math.min(ready, chosen.left)), heat: chosen.heat };
    });
    await makeNote(world, orderId, dice.oneIn(3) ? undefined : picks.slice(dice.below(picks.length)));
    // Else a restored backup loses the note, but not its number.
    if (!dice.oneIn(4)) world.backupIsDue = true;
  },

  /** An order is closed by mistake, and opened again. */
  async closeOrder(world, dice) {
    const orderId = await pickOrder(world, dice);
    const before = await waiting(world);
    if (!orderId) return;
    const { office } = world;
    const { undo } = await sendUndoable({ send: (name, args) => office.send(name, args) }, "closeWithoutNote", {
      orderIds: [orderId],
    });
    await must("open an order again", undo());
    if (String(await waiting(world)) !== String(before)) throw new Fault("not undone", "an order stays closed");
  },

  async voidNote(world, dice) {
    const orderId = (await liveNotes(world)).length === 0 && (await pickOrder(world, dice));
    if (orderId) await makeNote(world, orderId);
    const note = dice.pick(await liveNotes(world));
    if (!note) return;
    if (memoryOf(world).misled.has(note.orderId)) return voidNote(world, note);
    world.say(`${note.number} is upheld`);
    if (note.doubts.length > 0) memoryOf(world).upheld.add(note.orderId);
    await must("uphold a note", world.office.send("upholdDelivery", { id: note.id }));
    if (!dice.oneIn(3)) await voidNote(world, note);
  },
} satisfies Record<string, Step>;

/** Once all is sawn, the notes in doubt are voided and all the rest goes. Then notes, pieces, money and traces agree. */
export async function deliverTheRest(world: World): Promise<void> {
  const { office, yard } = world;
  for (const note of await liveNotes(world)) if (note.doubts.length > 0) await voidNote(world, note);
  for (const orderId of await waiting(world)) await makeNote(world, orderId);
  const notes = await liveNotes(world);
  const rows = await office.ask("listAccountRows", { from: "1970-01-01", to: "2999-12-31" });
  for (const [id, { lines, cancelled }] of yard.orders) {
    const own = notes.filter(({ orderId }) => orderId === id);
    load(world, own, id, !memoryOf(world).upheld.has(id));
    for (const { mark, quantity } of lines) {
      const gone = sumBy(own, (note) => sumBy(note.lines, (line) => (line.mark === mark ? line.quantity : 0)));
      if (gone !== (cancelled ? 0 : quantity))
        throw new Fault("delivered", `${gone} of ${quantity} ${mark} of ${brief(id)}`);
    }
    const booked = sumBy(rows, ({ note, amount }) => (note.orderId === id ? amount : 0));
    const price = (await office.ask("loadQuote", id)).price!.total;
    if (!cancelled && booked !== price)
      throw new Fault("money", `${brief(id)} costs ${price}, and its notes ${booked}`);
  }
  const entered = new Set((await office.look()).lots.flatMap(({ heat }) => heat || []));
  for (const heat of [...entered].filter((one) => !memoryOf(world).unrecorded.has(one))) {
    const traced = (await office.ask("traceHeat", heat)).orders.map(({ orderId }) => orderId);
    const missed = notes.find(
      ({ orderId, lines }) =>
        !traced.includes(orderId) && lines.some(({ mark }) => stampsOn(world, orderId, mark, true).includes(heat)),
    );
    if (missed) throw new Fault("trace", `${heat} does not lead to ${brief(missed.orderId)}`);
  }
}
