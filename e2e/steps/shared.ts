import type { Browser, BrowserContextOptions, Page } from "@playwright/test";
import { startServer } from "../../src/server/server";
import { emptyPlace } from "../../src/server/testing/place";
import { expect, watch } from "../fixtures";
import { BUILT_APP } from "../server";
import { button } from "./workshop";

export const PASSWORD = "a long enough password";

/** A shared workshop's server with the built app, and a way to open it in profiles of their own. */
export async function serveShared(browser: Browser) {
  const { place, drop } = await emptyPlace();
  const start = (port: number) => startServer({ place, host: "127.0.0.1", port, app: BUILT_APP, log() {} });
  let running = await start(0);
  const url = `http://127.0.0.1:${running.port}/`;
  const devices: { page: Page; problems: string[] }[] = [];
  return {
    url,
    ownerLink: url + new URL(running.ownerLink!).hash,
    async device(options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ baseURL: url, ...options });
      devices.push({ problems: watch(context, url), page: await context.newPage() });
      return devices.at(-1)!.page;
    },
    stop: () => running.close(),
    start: async () => void (running = await start(running.port)),
    async close() {
      for (const { page } of devices) await page.context().close();
      await running.close().finally(drop);
      // The browser itself logs each request that is refused or cannot be made.
      const problems = devices.flatMap((device) => device.problems);
      expect(problems.filter((text) => !text.startsWith("Failed to load resource"))).toEqual([]);
    },
  };
}

export const standing = (page: Page) => page.getByRole("banner").locator("output.badge").first();

export async function makeAccount(page: Page, link: string, name: string) {
  await page.goto(link);
  await page.getByLabel("Your name").fill(name);
  await page.getByLabel("E-mail").fill(`${name.replace(" ", ".").toLowerCase()}@example.com`);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Make my account").click();
  await expect(standing(page)).toHaveText("In step");
}

/** On the People screen. It leaves the link's dialog open. */
export async function linkFor(owner: Page, name: string, as: "agent" | "tablet") {
  await button(owner, as === "agent" ? "Invite someone…" : "Pair a tablet…").click();
  await owner.getByLabel("Name").fill(name);
  await owner.keyboard.press("Enter");
  return owner.getByLabel("Link", { exact: true }).inputValue();
}
