import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Browser, BrowserContextOptions, Page } from "@playwright/test";
import { expect, watch } from "../fixtures";
import { BUILT_APP } from "../server";
import { button } from "./workshop";

export const PASSWORD = "a long enough password";

/** Runs `sawplan serve` until it has printed a line with a link that matches. */
async function serve(data: string, port: string, wanted: RegExp) {
  const command = [join(BUILT_APP, "../cli/sawplan.js"), "serve", "--data", data, "--port", port];
  const child = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(child, "exit");
  for await (const line of createInterface(child.stdout)) {
    const [link] = wanted.exec(line) ?? [];
    if (link) return (child.stdout.resume(), { link, close: () => (child.kill(), ended) });
  }
  throw new Error("The server did not start");
}

/** A shared workshop's server with the built app, and a way to open it in profiles of their own. */
export async function serveShared(browser: Browser) {
  const data = mkdtempSync(join(tmpdir(), "sawplan-shared-"));
  let running = await serve(data, "0", /http\S+#\S+/);
  const { href: url, port } = new URL("/", running.link);
  const devices: { page: Page; problems: string[] }[] = [];
  return {
    url,
    ownerLink: running.link,
    async device(options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ baseURL: url, ...options });
      devices.push({ problems: watch(context, url), page: await context.newPage() });
      return devices.at(-1)!.page;
    },
    stop: () => running.close(),
    start: async () => void (running = await serve(data, port, /http\S+/)),
    async close() {
      for (const { page } of devices) await page.context().close();
      await running.close();
      rmSync(data, { recursive: true });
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
