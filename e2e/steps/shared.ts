import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "@playwright/test";
import { serve } from "../../src/server/testing/process";
import { expect, watch } from "../fixtures";
import { button } from "./workshop";

export const PASSWORD = "a long enough password";

/** A shared workshop's server with the built app, and a way to open it in profiles of their own. */
export async function serveShared(browser: Browser) {
  const data = mkdtempSync(join(tmpdir(), "sawplan-shared-"));
  let running = await serve(["--data", data]);
  const { address: url, port, token } = running;
  const devices: { page: Page; problems: string[] }[] = [];
  return {
    url,
    ownerLink: `${url}#/join/${token}`,
    async device(options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ baseURL: url, ...options });
      devices.push({ problems: watch(context, url), page: await context.newPage() });
      return devices.at(-1)!.page;
    },
    stop: () => running.stop(),
    start: async () => void (running = await serve(["--data", data], port)),
    async close() {
      for (const { page } of devices) await page.context().close();
      await running.stop();
      rmSync(data, { recursive: true });
      // The browser itself logs each request that is refused or cannot be made.
      const problems = devices.flatMap((device) => device.problems);
      expect(problems.filter((text) => !text.startsWith("Failed to load resource"))).toEqual([]);
    },
  };
}

export const standing = (page: Page) => page.getByRole("banner").locator("output.sync");

export async function makeAccount(page: Page, link: string, name: string) {
  await page.goto(link);
  await page.getByLabel("Your name").fill(name);
  await page.getByLabel("E-mail").fill(`${name.replace(" ", ".").toLowerCase()}@example.com`);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create my account").click();
  await expect(standing(page)).toHaveText("Synced");
}

/** On the People screen. It leaves the link's dialog open. */
export async function linkFor(owner: Page, name: string, as: "agent" | "tablet") {
  await button(owner, as === "agent" ? "Invite someone…" : "Pair a tablet…").click();
  await owner.getByLabel("Name").fill(name);
  await owner.keyboard.press("Enter");
  return owner.getByLabel("Link", { exact: true }).inputValue();
}
