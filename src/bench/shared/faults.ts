// The app's own client, against a server that is killed or restored, over a line that fails.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { below, seededRandom } from "../../solver/random";
import type { Backup } from "../../storage/backup-file";
import { Refusal } from "../../workshop/refusal";
import type { BundleRef } from "../../workshop/saw/commands";
import { all } from "../../workshop/store";
import { figure, secondsSince, type Case, type Setting } from "./case";
import { appClient, checkEqual, lightClient, type AppClient } from "./clients";
import { addAll, openSite, sawplan, type Login, type Site } from "./site";
import { BAR, newRack, order, release } from "./trade";

interface Line {
  isDown: boolean;
  /** Of a hundred requests, so many are lost, and as many replies and streams. */
  faults: number;
  lost: number;
}

function over(line: Line, { fetch: send }: Login, seed: number): typeof fetch {
  const random = seededRandom(seed);
  const fails = (): boolean => below(random, 100) < line.faults && ++line.lost > 0;
  return async (address, request) => {
    if (line.isDown || fails()) throw new TypeError("The request was lost");
    const response = await send(address, request);
    if (!request?.method) {
      const dropping = new TransformStream({
        transform: (chunk, to) => (line.isDown || fails() ? to.error() : to.enqueue(chunk)),
      });
      return new Response(response.body!.pipeThrough(dropping), response);
    }
    if (!fails()) return response;
    await response.arrayBuffer();
    throw new TypeError("The reply was lost");
  };
}

export const kills: Case = async (setting) => {
  const { sized, say, check } = setting;
  const site = await openSite(setting);
  const { product } = await newRack(await lightClient(setting, site.owner), "IPE 200", 1);
  const line: Line = { isDown: false, faults: 0, lost: 0 };
  const logins = await addAll(site, ["planner", "planner", "planner"]);
  const clients = await Promise.all(logins.map((login, at) => appClient(setting, login, over(line, login, at + 1))));
  const acknowledged: string[] = [];
  let [isWorking, serial, rounds] = [true, 0, 0];
  line.faults = 3;
  const working = clients.map(async (client) => {
    while (isWorking) {
      const note = `mark ${serial++}`;
      try {
        await client.send("addStock", { productId: product.id, fields: { length: BAR, count: 1 }, note });
        acknowledged.push(note);
        await client.send("createQuote", { fields: { reference: `${note} drafted` } });
        acknowledged.push(`${note} drafted`);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        await sleep(20);
      }
    }
  });
  const random = seededRandom(1);
  for (; rounds < sized(50, 2); rounds++) {
    for (const before = acknowledged.length; acknowledged.length < before + 12;) await sleep(5);
    await sleep(below(random, 60));
    await site.server.stop("SIGKILL");
    await site.start();
  }
  [isWorking, line.faults] = [false, 0];
  await Promise.all(working);
  await Promise.all(clients.map((client) => client.inStep()));
  const books = await site.books();
  const marks = [...books.ledger.map(({ note }) => note), ...books.quotes.map(({ reference }) => reference)].filter(
    Boolean,
  );
  const [known, twice] = [new Set(marks), marks.length - new Set(marks).size];
  const lost = acknowledged.filter((mark) => !known.has(mark)).length;
  check(lost === 0 && twice === 0, "a command was lost or run twice");
  for (const client of clients) await checkEqual(setting, client, books);
  say(`${rounds} kills, and ${line.lost} lost requests, replies and streams`);
  say(`of ${figure(acknowledged.length)} acknowledged commands ${lost} were lost, and ${twice} ran twice`);
};

const BARS_IN_AN_ORDER = 10;

/** A tablet with at least so many bundles to saw, each of one bar, from a lot of 1,000. */
async function shiftFor(
  setting: Setting,
  bundles: number,
): Promise<{ site: Site; line: Line; tablet: AppClient; refs: BundleRef[] }> {
  const site = await openSite(setting);
  const planner = await lightClient(setting, site.owner);
  const [rack, orderIds] = [await newRack(planner, "IPE 200", 1000), [] as string[]];
  while (orderIds.length * BARS_IN_AN_ORDER < bundles) orderIds.push(await order(planner, rack, BARS_IN_AN_ORDER));
  await release(planner, orderIds);
  const [line, login] = [{ isDown: false, faults: 0, lost: 0 }, await site.add("saw")];
  const tablet = await appClient(setting, login, over(line, login, 1));
  const works = await tablet.read((store) => all(store, "works"));
  const refs = works.flatMap((work) => work.bundles.map(({ id }) => ({ workId: work.id, bundleId: id })));
  return { site, line, tablet, refs: refs.slice(0, bundles) };
}

function checkBooked({ check, say }: Setting, { lots, ledger, conflicts }: Backup, steps: number, sawn: number): void {
  const lot = lots.find(({ offcut }) => !offcut)!;
  const booked = ledger.filter(({ lotId, cause }) => lotId === lot.id && cause === "saw").length;
  const offcuts = new Set(lots.flatMap(({ offcut, count, number }) => (offcut && count === 1 ? number : [])));
  check(booked === steps && lot.count === 1000 - sawn, "the steps were not booked once each");
  check(offcuts.size === sawn && conflicts.length === 0, "the offcuts are wrong, or there are conflicts");
  say(`${steps} steps were taken and ${booked} booked, with ${conflicts.length} conflicts`);
}

export const offline: Case = async (setting) => {
  const undone = setting.sized(20, 1);
  const { site, line, tablet, refs } = await shiftFor(setting, 8 * undone);
  line.isDown = true;
  await tablet.reconnect();
  for (const [at, ref] of refs.entries()) {
    await tablet.send("finishBundle", ref);
    if (at % 8 === 0) await tablet.send("undoBundle", ref).then(() => tablet.send("finishBundle", ref));
  }
  setting.check(!(await site.books()).ledger.some(({ cause }) => cause === "saw"), "the tablet was not offline");
  Object.assign(line, { isDown: false, faults: 20 });
  const start = performance.now();
  await tablet.inStep();
  setting.say(
    `in step after ${figure(secondsSince(start), 1)} s, over a line that lost ${line.lost} requests and replies`,
  );
  const books = await site.books();
  checkBooked(setting, books, 10 * undone, refs.length);
  await checkEqual(setting, tablet, books);
};

export const restore: Case = async (setting) => {
  const third = setting.sized(20, 2);
  const { site, tablet, refs } = await shiftFor(setting, 3 * third);
  const agent = await appClient(setting, await site.add("agent"));
  async function saw(): Promise<void> {
    for (const ref of refs.splice(0, third)) await tablet.send("finishBundle", ref);
  }
  await saw().then(() => tablet.inStep());
  const file = join(setting.folder(), "backup.json");
  writeFileSync(file, await sawplan("backup", "--data", site.data));
  await agent.send("createQuote", {});
  await saw().then(() => Promise.all([tablet.inStep(), agent.inStep()]));
  await site.server.stop();
  await saw();
  await sawplan("restore", file, "--data", site.data, "--replace");
  await site.start();
  // Nobody tells the clients.
  const start = performance.now();
  const isSawn = async (): Promise<boolean> =>
    (await agent.db.lots.filter(({ offcut }) => offcut).count()) === 3 * third;
  while (!(await isSawn()) && secondsSince(start) < 60) await sleep(50);
  setting.check(await isSawn(), "the clients did not notice");
  setting.say(
    `an agent sees all the saw's steps ${figure(secondsSince(start), 1)} s after the start, though the backup had a third`,
  );
  const books = await site.books();
  checkBooked(setting, books, 3 * third, 3 * third);
  for (const client of [tablet, agent]) await checkEqual(setting, client, books);
};
