// Twenty clients at once.
import { setTimeout as sleep } from "node:timers/promises";
import { figure, percentile, secondsSince, times, type Case } from "./case";
import { appClient, checkEqual, lightClient } from "./clients";
import { addAll, openSite } from "./site";
import { newRack, order, plannedDraft, type Sender } from "./trade";

const CLIENTS = 20;
const AGENTS = times(CLIENTS, () => "agent" as const);
const RACES_FOR_A_PRODUCT = 25;

export const race: Case = async (setting) => {
  const { sized, say, check } = setting;
  const site = await openSite(setting);
  const planner = await lightClient(setting, site.owner);
  const agents = await Promise.all((await addAll(site, AGENTS)).map((login) => lightClient(setting, login)));
  const [races, waits] = [sized(1000), [] as number[]];
  let bars = 0;
  for (let run = 0; run < races;) {
    const rack = await newRack(planner, `Race ${run}`, 1);
    const drafts = await Promise.all(agents.map((agent) => plannedDraft(agent, rack)));
    for (let free = 1, inLot = 1, left = Math.min(RACES_FOR_A_PRODUCT, races - run); left > 0; left--, run++) {
      const start = performance.now();
      const accepting = async (at: number): Promise<number[]> => {
        const result = await agents[at]!.send("acceptQuote", { id: drafts[at]! });
        waits.push(performance.now() - start);
        check(result.ok || result.reason === "stock-changed", "a loser was not told that the stock had changed");
        return result.ok ? [at] : [];
      };
      const winners = (await Promise.all(times(CLIENTS, (at) => accepting((at + run) % CLIENTS)))).flat();
      check(winners.length === free, `${winners.length} orders were accepted for ${free} bars`);
      bars += free;
      if (left === 1) continue;
      free = 1 + (run % 2);
      await planner.send("updateLot", { lotId: rack.lot.id, fields: { count: (inLot += free) } });
      await Promise.all(winners.map(async (at) => (drafts[at] = await plannedDraft(agents[at]!, rack))));
    }
  }
  const { lots, works } = await site.books();
  const sold = works.flatMap(({ bundles }) => bundles.flatMap((bundle) => bundle.bars));
  check(sold.length === bars, `${sold.length} bars are sold of ${bars}`);
  for (const { id, count } of lots)
    check(sold.filter(({ lotId }) => lotId === id).length <= count, "a bar is sold twice");
  say(
    `${figure(races)} races of ${CLIENTS} clients for ${figure(bars)} bars, of which ${figure(sold.length)} were sold`,
  );
  say(`a client has its answer in ${figure(percentile(waits, 0.95))} ms at the 95th percentile`);
};

const PACE = 110;

export const work: Case = async (setting) => {
  const { sized, say, check } = setting;
  const site = await openSite(setting);
  const planner = await lightClient(setting, site.owner);
  const logins = await addAll(site, AGENTS);
  const sent = new Map<string, { at: number; by: number }>();
  let [delays, appDelays] = [[] as number[], [] as number[]];
  const agents = await Promise.all(
    logins.map(async (login, by) => {
      const client = await lightClient(setting, login, (id) => sent.set(id, { at: performance.now(), by }));
      client.follow(({ rows }) => {
        for (const { table, id } of rows) {
          const command = table === "commands" && sent.get(id);
          if (command && command.by !== by) delays.push(performance.now() - command.at);
        }
      });
      return client;
    }),
  );
  const watcher = await appClient(setting, site.owner);
  watcher.db.commands.hook("creating", (id, _, transaction) => {
    if (sent.has(id)) transaction.on("complete", () => appDelays.push(performance.now() - sent.get(id)!.at));
  });

  /** Each client quotes, accepts and cancels, with a command every `gapMs`, or as fast as it is answered. */
  async function shift(name: string, gapMs: number): Promise<void> {
    const racks = [];
    for (const at of agents.keys()) racks.push(await newRack(planner, `${name} ${at}`, 100));
    sent.clear();
    [delays, appDelays] = [[], []];
    const [start, seconds] = [performance.now(), sized(15, 2)];
    await Promise.all(
      racks.map(async (rack, at) => {
        let due = start + (at / CLIENTS - 1) * gapMs;
        const paced: Sender = {
          send: (command, args) =>
            sleep(Math.max(0, (due += gapMs) - performance.now())).then(() => agents[at]!.send(command, args)),
        };
        while (secondsSince(start) < seconds) await paced.send("cancelOrder", { id: await order(paced, rack, 3) });
      }),
    );
    const rate = sent.size / secondsSince(start);
    const hasAll = (): boolean => delays.length >= sent.size * (CLIENTS - 1) && appDelays.length >= sent.size;
    for (const end = performance.now(); !hasAll() && secondsSince(end) < 60;) await sleep(50);
    check(
      delays.length === sent.size * (CLIENTS - 1) && appDelays.length === sent.size,
      "a change did not reach each client once",
    );
    const late = (list: number[]): string => `${figure(percentile(list, 0.95) / 1000, 2)} s`;
    say(
      `${name}: ${figure(rate)} commands a second; at the 95th percentile the others have one ${late(delays)} after it was sent, and the app's client has stored it after ${late(appDelays)}`,
    );
  }

  await shift("paced", (1000 * CLIENTS) / PACE);
  await checkEqual(setting, watcher, await site.books());
  await shift("flat out", 0);
};
