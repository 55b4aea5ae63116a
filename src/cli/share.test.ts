// Runs the built command line, so it needs `npm run build` first.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { browserAt, deviceOf } from "../server/testing/device";
import { emptyPlace } from "../server/testing/place";
import { BIN, flagsOf, serve } from "../server/testing/process";
import { plannedDraft, stockedProduct } from "../server/testing/shop";
import { all } from "../workshop/store";

const RELEASED = "src/storage/testing/version-1/backup.json";
const onPostgres = Boolean(process.env.SAWPLAN_TEST_POSTGRES);
const sawplan = (...args) => spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", timeout: 50_000 });

async function newFlags() {
  const { place, drop } = await emptyPlace();
  onTestFinished(drop);
  return flagsOf(place);
}

async function started(...args) {
  const server = await serve(...args);
  onTestFinished(() => server.stop("SIGKILL"));
  return server;
}

async function ownerOf({ address, token }) {
  const browser = browserAt(address);
  await browser.call("join", { token, name: "Owner", email: "owner@example.com", password: "a long enough password" });
  return browser;
}

it("restores and backs up with no account, serves the books, lets a locked-out owner in, and stops on a signal", async () => {
  const flags = await newFlags();
  expect(sawplan("restore", RELEASED, ...flags).status).toBe(0);
  expect(sawplan("restore", RELEASED, ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--replace"),
  });
  const { quotes } = JSON.parse(readFileSync(RELEASED, "utf8")).data;
  expect(JSON.parse(sawplan("backup", ...flags).stdout).data.quotes).toMatchObject(quotes);

  const server = await started(flags);
  const device = await deviceOf(await ownerOf(server));
  expect(await device.read((store) => all(store, "quotes"))).toMatchObject(quotes);
  const [, token] = /#\/join\/(\S+)/.exec(sawplan("owner", "owner@example.com", ...flags).stdout);
  const browser = browserAt(server.address);
  expect((await browser.call("join", { token, password: "another long password" })).me.role).toBe("owner");
  await browser.fetch("api/changes");
  expect(await server.stop()).toBe(0);
  expect(server.output()).toMatch(/The books are in .*Stopping on SIGTERM.*Stopped/s);
});

it.skipIf(onPostgres || process.platform !== "linux")(
  "says when the disk is full, reads on, and loses nothing",
  async () => {
    const flags = await newFlags();
    const full = await started(flags, 0, ["sh", "-c", 'trap "" XFSZ; ulimit -f 2000; exec "$@"', "sh"]);
    const device = await deviceOf(await ownerOf(full));
    const large = () => device.entry({ name: "createQuote", args: { fields: { note: "x".repeat(200_000) } } });
    let [entry, stored, fault] = [null, -1, null];
    for (; !fault && stored < 30; stored++) await device.push((entry = large())).catch((error) => (fault = error));
    expect(fault).toMatchObject({ status: 507, code: "disk-full", message: expect.stringContaining("disk is full") });
    expect(await device.read((store) => store.ids("quotes"))).toHaveLength(stored);
    await full.stop();
    device.browser.address = (await started(flags)).address;
    expect(await device.push(entry)).toMatchObject([{ ok: true }]);
    expect(await device.read((store) => store.ids("quotes"))).toHaveLength(stored + 1);
  },
);

it.runIf(onPostgres)("serves one workshop from two processes, which sell no bar twice and skip no row", async () => {
  const flags = await newFlags();
  const servers = await Promise.all([started(flags), started(flags)]);
  const owner = await ownerOf(servers[0]);
  await expect(ownerOf(servers[1])).rejects.toMatchObject({ code: "bad-ticket" });
  const other = browserAt(servers[1].address);
  await other.call("sign-in", { email: "owner@example.com", password: "a long enough password" });
  const devices = await Promise.all([owner, other, owner, other].map((browser) => deviceOf(browser)));
  const [watcher, stream] = [await deviceOf(other), (await other.fetch("api/changes")).body.getReader()];
  await stream.read();
  await stockedProduct(devices[0], 1);
  expect((await stream.read()).done).toBe(false);

  let isRacing = true;
  const watching = (async () => {
    while (isRacing) await watcher.page(7).then(() => new Promise((resolve) => setTimeout(resolve, 15)));
  })();
  for (let round = 0; round < 20; round++) {
    const productId = await stockedProduct(devices[round % 4], 1, `HEA ${100 + 20 * round}`);
    const drafts = await Promise.all(devices.map((device) => plannedDraft(device, productId)));
    const results = await Promise.all(devices.map((device, at) => device.send("acceptQuote", { id: drafts[at] })));
    expect(results.filter(({ ok }) => ok)).toHaveLength(1);
    const twice = {
      epoch: watcher.epoch,
      device: devices[0].id,
      entries: [devices[0].entry({ name: "createQuote", args: {} })],
    };
    const [first, second] = await Promise.all([owner.call("push", twice), other.call("push", twice)]);
    expect(second).toEqual(first);
  }
  isRacing = false;
  await watching;
  const { data } = await owner.call("backup");
  expect(data.quotes).toHaveLength(100);
  for (const table of ["products", "lots", "ledger", "quotes", "works", "commands"])
    expect(await watcher.read((store) => all(store, table))).toEqual(data[table]);
});
