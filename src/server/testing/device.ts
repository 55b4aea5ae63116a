import { setTimeout as sleep } from "node:timers/promises";
import { nanoid } from "nanoid";
import { PROTOCOL, PROTOCOL_HEADER } from "../../sync/protocol";
import { newId } from "../../workshop/ids";
import { storeIn } from "../../workshop/memory";

/** One browser's cookies. `fetch` takes a path or a URL. `call` throws an error with the server's code. */
export function browserAt(address) {
  const jar = new Map();
  const browser = {
    address,
    cookie: () => [...jar].map((pair) => pair.join("=")).join("; "),
    async fetch(path, init = {}) {
      const headers = new Headers(init.headers);
      headers.set("cookie", browser.cookie());
      const response = await fetch(new URL(path, browser.address), { ...init, headers });
      for (const line of response.headers.getSetCookie()) jar.set(...line.split(";")[0].split("="));
      return response;
    },
    post: (path, body, headers = {}) =>
      browser.fetch(path, { method: "POST", body, headers: { [PROTOCOL_HEADER]: String(PROTOCOL), ...headers } }),
    async call(name, body = {}) {
      const response = await browser.post(`api/${name}`, typeof body === "string" ? body : JSON.stringify(body));
      const reply = await response.json();
      if (!response.ok) throw Object.assign(new Error(reply.error.message), reply.error, { status: response.status });
      return reply;
    },
  };
  return browser;
}

/** The plainest client: it numbers its entries, and keeps what it pulls in memory. It is a `Workshop`. */
export async function deviceOf(browser, id = nanoid()) {
  /** A test on a fast machine can pass the limit on requests. */
  const call = (name, body, tries = 20) =>
    browser
      .call(name, body)
      .catch((error) =>
        error.code === "too-frequent" && tries > 0
          ? sleep(100).then(() => call(name, body, tries - 1))
          : Promise.reject(error),
      );
  const device = {
    id,
    browser,
    rows: new Map(),
    async enrol() {
      Object.assign(device, await call("enrol", { device: id }), { checkpoint: null });
      device.rows.clear();
      return device;
    },
    entry: (fields) => ({ n: device.next++, id: newId(), ...fields }),
    push: async (...entries) => (await call("push", { epoch: device.epoch, device: id, entries })).receipts,
    async send(name, args) {
      const [receipt] = await device.push(device.entry({ name, args }));
      if (!receipt.ok) throw Object.assign(new Error(receipt.message), { code: receipt.code });
      return receipt.result;
    },
    async page(limit) {
      const page = await call("pull", {
        epoch: device.epoch,
        device: id,
        checkpoint: device.checkpoint,
        limit,
      });
      for (const { table, id: key, record } of page.rows) {
        const rows = device.rows.get(table) ?? device.rows.set(table, new Map()).get(table);
        if (record) rows.set(key, JSON.stringify(record));
        else rows.delete(key);
      }
      Object.assign(device, { checkpoint: page.checkpoint, stamp: page.stamp });
      return page;
    },
    async pull(limit) {
      while ((await device.page(limit)).more);
    },
    read: (query) => device.pull().then(() => query(storeIn(device.rows))),
  };
  return device.enrol();
}
