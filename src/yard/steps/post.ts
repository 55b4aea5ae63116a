// Files between the devices, the office's answers to conflicts, and all that goes wrong with the devices themselves.
import { DAY } from "../clock";
import { Device } from "../driver";
import type { Question } from "../truth/shown";
import { must, unlessRefused, type Step, type World } from "../world";

type Letter = World["post"][number];

async function write(world: World, from: Device): Promise<Letter | undefined> {
  const isReport = from !== world.office;
  const file = await (isReport ? unlessRefused(from.do("reportFile")) : must("send work", from.do("workFile")));
  if (!file) return undefined;
  const name = `${isReport ? `${from.name}'s report` : "work file"} ${world.post.length + 1}`;
  world.post.push({ text: file.text, isReport, name });
  return world.post.at(-1);
}

async function open(world: World, device: Device, { text, name }: Letter): Promise<boolean> {
  const result = await unlessRefused(device.do("openHandover", text));
  world.say(`${device.name} ${result ? "opens" : "refuses"} ${name}`);
  return result !== undefined;
}

export async function send(world: World, tablets: Device[]): Promise<boolean> {
  if (world.exchange) {
    for (const tablet of tablets) await world.exchange(tablet);
    return true;
  }
  const letter = (await write(world, world.office))!;
  let taken = true;
  for (const tablet of tablets) taken = (await open(world, tablet, letter)) && taken;
  return taken;
}

export async function report(world: World, tablet: Device): Promise<boolean> {
  if (world.exchange) return send(world, [tablet]);
  const letter = await write(world, tablet);
  return letter !== undefined && open(world, world.office, letter);
}

/** Whether what the saw did stands, as someone would answer who had seen it all. */
async function stands({ deeds, yard, office }: World, { reason, stepId, lotId }: Question): Promise<boolean> {
  const { at = 0, slip, sawing } = deeds.get(stepId) ?? {};
  if (reason === "counted") {
    const lot = (await office.look()).lots.find(({ id }) => id === lotId);
    return !slip && at > ((lot && yard.find(lot))?.countedAt ?? 0);
  }
  if (reason !== "twice") return true;
  if (!sawing) return false;
  const { bundleId } = sawing.bundle;
  const sawings = yard.sawings.filter(({ bundle }) => bundle.bundleId === bundleId);
  const booked = (await office.look()).bundles.filter(
    (bundle) => (bundle.sawn || bundle.begun) && bundle.bundleId.startsWith(bundleId),
  );
  return sawings.length > booked.length;
}

export async function answer(world: World, question: Question): Promise<void> {
  const state = (await stands(world, question)) ? "booked" : "dismissed";
  world.say(`the office has a conflict (${question.kind}: ${question.reason}) ${state}`);
  await must("settle a conflict", world.office.send("settleConflict", { id: question.id, state }));
}

/** A tablet is only wiped once the office has its steps, and none of its bars is on the saw. */
export async function isSafeToWipe(world: World, tablet: Device): Promise<boolean> {
  if (world.yard.sawings.some(({ onSaw, by }) => onSaw && by === tablet.name)) return false;
  world.backupIsDue = true;
  return report(world, tablet);
}

export const POST_STEPS = {
  async send(world, dice) {
    await send(world, dice.oneIn(2) ? world.tablets : [dice.pick(world.tablets)!]);
  },

  async report(world, dice) {
    await report(world, dice.pick(world.tablets)!);
  },

  async loseFile(world, dice) {
    const letter = await write(world, dice.pick([world.office, ...world.tablets])!);
    if (letter) world.say(`${letter.name} is written, and not opened`);
  },

  /** Late, out of order, or for the second time. */
  async findFile(world, dice) {
    const letter = dice.pick(world.post.slice(-6));
    if (letter) await open(world, letter.isReport ? world.office : dice.pick(world.tablets)!, letter);
  },

  async answer(world, dice) {
    const question = dice.pick(await world.office.questions());
    if (question) await answer(world, question);
  },

  async crash(world, dice) {
    const device = dice.pick([world.office, ...world.tablets])!;
    device.crashAt = 1 + dice.below(12);
    world.say(`${device.name} will lose power at its write number ${device.crashAt}`);
  },

  async clock(world, dice) {
    const device = dice.pick([world.office, world.office, ...world.tablets])!;
    device.ahead = device.ahead === 0 ? dice.of(DAY, DAY, -DAY, DAY / 24) : 0;
    device.close();
    world.say(`${device.name} starts with its clock ${(24 * device.ahead) / DAY} hours ahead`);
  },

  /** Plans, releases, reports and answers since the backup are lost, and so may be an order. */
  async restoreOffice(world) {
    const { office, yard, offers } = world;
    world.say("the office restores its backup");
    await must("restore", office.restore(world.backups.get(office.name)!));
    const { quotes } = await office.look();
    const statusOf = (id: string): string => quotes.find((quote) => quote.id === id)?.status ?? "lost";
    for (const id of offers.keys()) if (statusOf(id) === "lost") offers.delete(id);
    for (const [id, order] of yard.orders) {
      if (!["lost", "draft", "issued"].includes(statusOf(id))) continue;
      yard.orders.delete(id);
      // The customer still wants it, and some of it may be sawn.
      if (statusOf(id) !== "lost") offers.set(id, order);
    }
  },

  async restoreTablet(world, dice) {
    const tablet = dice.pick(world.tablets)!;
    const backup = world.backups.get(tablet.name);
    if (!backup) {
      world.backups.set(tablet.name, (await tablet.ask("exportBackup")).text);
      world.say(`${tablet.name} is backed up`);
    } else if (await isSafeToWipe(world, tablet)) {
      world.say(`${tablet.name} restores its backup`);
      await must("restore", tablet.restore(backup));
    }
  },

  async cloneTablet(world) {
    const [first, second] = world.tablets as [Device, Device];
    if (!(await isSafeToWipe(world, second))) return;
    world.say(`a new ${second.name} is set up from ${first.name}'s backup`);
    second.close();
    world.tablets[1] = new Device(second.name, world.clock);
    await must("restore", world.tablets[1].restore((await first.ask("exportBackup")).text));
  },
} satisfies Record<string, Step>;
