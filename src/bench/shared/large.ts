// Large books.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "@playwright/test";
import { findChromium } from "../../../e2e/chromium";
import { figure, percentile, secondsSince, times, type Case } from "./case";
import { lightClient } from "./clients";
import { openSite, type Site } from "./site";
import { BAR, order, release, type Sender } from "./trade";
import { booksOfYears, decadeOf, yearOf } from "./years";

/** So that it is no part of what is timed. */
async function dailyBackup({ server }: Site): Promise<void> {
  while (!server.output().includes("daily backup")) await sleep(100);
  if (server.output().includes("failed")) throw new Error(server.output());
}

/** A script for the page: the products of its lots in stock, and how many more lots it has in crates. */
const STOCK = `new Promise((resolve) => (indexedDB.open("sawplan-shared").onsuccess = ({ target }) => {
  const reading = target.result.transaction(["lots", "crates"]);
  const [lots, crates] = ["lots", "crates"].map((table) => reading.objectStore(table).getAll());
  const inStock = (some) => some.filter((lot) => lot.count > 0);
  reading.oncomplete = () => resolve([
    inStock(lots.result).map((lot) => lot.productId),
    inStock(crates.result.flatMap((crate) => crate.lots)).length,
  ]);
}))`;

export const join: Case = async (setting) => {
  const { say, check, after } = setting;
  const year = yearOf(setting);
  const site = await openSite(setting, await booksOfYears(setting, 1));
  await dailyBackup(site);
  const { url, cookie } = await site.add("agent");
  const browser = await chromium.launch({ executablePath: await findChromium() });
  after(() => browser.close());
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], locale: "en-GB" });
  const [name, value] = cookie.split("=") as [string, string];
  await context.addCookies([{ name, value, url }]);
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  const { productId, length } = year.lots.findLast(({ count, offcut }) => count > 0 && offcut)!;
  const product = year.products.find(({ id }) => id === productId)!;

  const start = performance.now();
  await page.goto(`${url}#/quotes`);
  await page.getByRole("heading", { level: 1, name: "Quotes" }).waitFor();
  const ready = secondsSince(start);
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    `Product;Length;Quantity\n${product.name};${Math.floor(length / 2)};1`,
  );
  await page.keyboard.press("ControlOrMeta+v");
  await page.getByRole("button", { name: /^Quote \d+ line/ }).click();
  const total = page
    .locator('[aria-busy="false"] dl.stats > div:has(> dt:text-is("Total")) > dd')
    .filter({ hasText: /[1-9]/ });
  await total.first().waitFor();
  const priced = secondsSince(start);
  const inStock = year.lots.filter(({ count }) => count > 0);
  say(`${figure(year.quotes.length)} orders and ${figure(inStock.length)} lots in stock, in Chromium`);
  say(`it can quote after ${figure(ready, 1)} s, and has priced a pasted list after ${figure(priced, 1)} s`);
  const [stored, crated] = await page.evaluate<[string[], number]>(STOCK);
  const wanted = inStock.filter((lot) => lot.productId === productId).length;
  check(stored.filter((id) => id === productId).length === wanted, "it quoted without all the product's stock");
  check(stored.length + crated === inStock.length, "it did not get all the stock");
};

/** Linux knows a process's peak. Elsewhere this is what it has now. */
function megabytesOf({
  server: {
    process: { pid },
  },
}: Site): number {
  const status = `/proc/${pid}/status`;
  const kilobytes = existsSync(status)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))![1]
    : execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" });
  return (Number(kilobytes) * 1024) / 1e6;
}

export const decade: Case = async (setting) => {
  const { say, sized, check } = setting;
  const year = yearOf(setting);
  const folders = await decadeOf(setting);
  const sites = await Promise.all(folders.map((data) => openSite(setting, data)));
  await Promise.all(sites.map(dailyBackup));
  const clients = await Promise.all(sites.map((site) => lightClient(setting, site.owner)));
  const waits = sites.map((): number[] => []);

  // The two take turns, so that whatever else the machine does slows both.
  for (const product of times(sized(100, 10), (at) => year.products[at]!)) {
    for (const [at, client] of clients.entries()) {
      const timed: Sender = {
        send(name, args) {
          const [sent, sending] = [performance.now(), client.send(name, args)];
          sending.then(
            () => waits[at]!.push(performance.now() - sent),
            () => undefined,
          );
          return sending;
        },
      };
      const lot = await timed.send("addStock", { productId: product.id, fields: { length: BAR, count: 3 } });
      await release(timed, [await order(timed, { product, lot }, 3, year.settings)]);
      await timed.send("updateLot", { lotId: lot.id, fields: { location: "Rack 1" } });
    }
  }
  const both = (share: number): string => waits.map((list) => figure(percentile(list, share), 1)).join(" and ");
  say(`a command on one year and on ten: ${both(0.5)} ms at the median, ${both(0.95)} ms at the 95th percentile`);

  const lots = new Set<string>();
  for (let history = 0, more = true; more && history < 50;) {
    const page = await clients[1]!.page(2000);
    if (history === 0) for (const { table, id } of page.rows) if (table === "lots") lots.add(id);
    [history, more] = [history + Number(page.current), page.more];
  }
  check(
    year.lots.every(({ id, count }) => count === 0 || lots.has(id)),
    "a new device did not get all the stock first",
  );
  say(
    `the server's memory, through its daily backup and a device's first pages: ${sites.map((site) => figure(megabytesOf(site))).join(" and ")} MB`,
  );
};
