import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { pdfSheet } from "../../src/files/open/pdf";
import { rowText } from "../../src/files/sheet";
import { serveApp } from "../server";
import { PRICES, STOCK } from "../steps/workshop";
import type { Driver } from "./driver";
import { startFirefox } from "./firefox";
import { userOf } from "./user";
import { startWebKit } from "./webkit";

type User = ReturnType<typeof userOf>;
type Watched = typeof globalThis & { faults: string[]; saved?: Blob };

/** Until the next load, keeps the page's faults and the last file that it saves. */
function watch(saves: boolean) {
  const page = Object.assign(globalThis, { faults: [] }) as Watched;
  addEventListener("error", ({ message }) => page.faults.push(message));
  addEventListener("unhandledrejection", ({ reason }) => page.faults.push(String(reason)));
  console.error = (...words) => page.faults.push(words.join(" "));
  if (saves) return;
  // This browser would wait for an answer to its own dialog.
  const blobs = new Map<string, Blob>();
  const address = URL.createObjectURL.bind(URL);
  URL.createObjectURL = (blob: Blob) => [...blobs.set(address(blob), blob).keys()].at(-1)!;
  HTMLAnchorElement.prototype.click = function () {
    page.saved = blobs.get(this.href);
  };
}

async function savedPdf(driver: Driver): Promise<string> {
  const { downloads } = driver;
  const name = downloads && existsSync(downloads) && readdirSync(downloads).find((file) => file.endsWith(".pdf"));
  const bytes = name
    ? readFileSync(join(downloads, name))
    : await driver.evaluate(async () =>
        Array.from(new Uint8Array((await (globalThis as Watched).saved?.arrayBuffer()) ?? [])),
      );
  return (await pdfSheet(Uint8Array.from(bytes))).rows.map(rowText).join("\n");
}

async function stockUp({ open, press, enter, sees, fits }: User) {
  await open("Stock");
  await press(/^Import prices/);
  await enter(PRICES);
  await press(/^Take 3 rows/);
  await press(/^Import stock/);
  await enter(STOCK);
  await press(/^Add 3 rows to stock/);
  await sees(/^$/, "dialog[open]");
  await sees(/IPE 200 S235JR/, "main");
  await fits("stock");
}

async function quote({ open, press, enter, sees, fits }: User, driver: Driver) {
  await open("Quotes");
  await press(/^From a list/);
  await enter("IPE 200 S235JR\n2 x 5900 B1\n1 x 5800 B2");
  await press(/^Quote 2 lines/);
  await press(/^Customer$/, "label");
  await driver.type("Example Frames\n");
  // Each piece takes a bar, which is paid for whole: 120 a piece.
  await sees(/Total\s+\D*360\.0\d/);
  await fits("quote");
  await press(/^Issue and print/);
  await sees(/Valid until/, "article");
  await press(/^Save as PDF/);
  await expect(async () => expect(await savedPdf(driver)).toMatch(/Q-00001[^]*B1/)).toPass({ timeout: 30_000 });
  await press(/^Back$/);
  await open("Quotes");
  await sees(/Q-00001/, "main table");
  await fits("quotes");
  await press(/^Q-00001/);
  await press(/^Accept as an order/);
  await sees(/^Order /, "h1");
  await open("Orders");
  await sees(/Q-00001/, "main table");
  await fits("orders");
}

async function plan({ open, press, sees, fits }: User) {
  await open("Day plan");
  await press(/^Pool 1 order/);
  await sees(/^Planned$/m);
  await fits("day");
  await press(/^Release to the saw/);
  await sees(/^Released/m);
}

for (const [browser, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  const test = base.extend<{ driver: Driver; server: Awaited<ReturnType<typeof serveApp>> }>({
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    server: async ({}, provide) => {
      const server = await serveApp();
      await provide(server);
      server.stop();
    },
    driver: async ({ server }, provide) => {
      const folder = mkdtempSync(join(tmpdir(), "sawplan-browser-"));
      let driver: Driver | undefined;
      try {
        driver = await start(folder);
        await driver.resize(1024, 768);
        await driver.goto(server.url);
        await provide(driver);
      } finally {
        await driver?.close();
        rmSync(folder, { recursive: true, maxRetries: 5 });
      }
    },
  });

  test(`${browser} quotes, plans and saws, and keeps its place through a reload offline`, async ({
    driver,
    server,
  }) => {
    const user = userOf(driver, browser);
    const { open, press, sees, fits } = user;
    const expectNoFault = async () => expect(await driver.evaluate(() => (globalThis as Watched).faults)).toEqual([]);
    await driver.evaluate(watch, driver.downloads !== undefined);
    await test.step("stock", () => stockUp(user));
    await test.step("quote", () => quote(user, driver));
    await test.step("plan", () => plan(user));

    await open("Saw");
    await press(/^IPE 200 S235JR/);
    await sees(/Bundle 1 of 2/);
    await fits("saw");
    await press(/^Finish bundle 1/);
    await sees(/Bundle 2 of 2/);
    await sees(/Ready offline/);
    await expectNoFault();

    server.stop();
    await driver.reload();
    await driver.evaluate(watch, true);
    await sees(/Bundle 2 of 2/);
    await press(/^Finish bundle 2/);
    await press(/^Back to all/);
    await open("Stock");
    await press(/^IPE 200 S235JR/);
    await sees(/6,000\s(?:mm\s+)?7\b/, "main");
    await expectNoFault();
  });

  test(`${browser} shows a busy workshop's lists on a tablet`, async ({ driver }) => {
    const { open, press, sees, fits } = userOf(driver, browser);
    await open("Quotes");
    await press(/^Load the demonstration workshop/);
    await sees(/DEMO-\d+/, "main table");
    for (const screen of ["Quotes", "Orders", "Day plan", "Stock"]) {
      await open(screen);
      await sees(/DEMO-\d+|IPE/, "main");
      await fits(`demo-${screen.replace(" ", "-")}`);
    }
  });
}
