import "fake-indexeddb/auto";
import { expect, onTestFinished, vi } from "vitest";
import { deviceOf } from "./device";
import { storeOver } from "../../storage/runner";
import { newId } from "../../workshop/ids";
import { all, TABLE_NAMES } from "../../workshop/store";
import { openShared } from "../../sync/client";
import { Replica } from "../../sync/replica";

/**
 * The engine on a signed-in browser. `line.fault(route)` may answer "cut" (the request never arrives) or "lost" (its
 * reply does not), or a Response to give instead.
 */
export function clientOn(browser, { name = newId(), now, ...options } = {}) {
  const line = { fault: () => undefined, sent: [] };
  async function fetch(url, init) {
    const route = new URL(url).pathname.split("/").at(-1);
    const fault = line.fault(route, init);
    if (fault instanceof Response) return fault;
    if (fault === "cut") throw new TypeError("fetch failed");
    if (route === "push") line.sent.push(...JSON.parse(init.body).entries);
    const response = await browser.fetch(url, init);
    if (fault !== "lost") return response;
    await response.body.cancel();
    throw new TypeError("fetch failed");
  }
  const db = new Replica(name, { now });
  const client = openShared(db, { url: browser.address, fetch, retryMs: 10, ...options });
  onTestFinished(client.stop);
  const until = (status) => vi.waitFor(() => expect(client.status.getState()).toMatchObject(status), 20_000);
  return Object.assign(client, {
    db,
    line,
    browser,
    until,
    async goOffline() {
      line.fault = () => "cut";
      await client.reconnect();
      await until({ condition: "offline" });
    },
    goOnline: () => ((line.fault = () => undefined), client.inStep()),
  });
}

export async function joined(browser, options) {
  const client = clientOn(browser, options);
  await client.inStep();
  return client;
}

/** Its tables are what a plain client of its role pulls afresh, with nothing left on top. */
export async function expectInStep(client) {
  await client.inStep();
  const plain = await deviceOf(client.browser);
  for (const table of TABLE_NAMES)
    expect(await all(storeOver(client.db), table), table).toMatchObject(await plain.read((store) => all(store, table)));
  expect(await client.db.shadows.count()).toBe(0);
}
