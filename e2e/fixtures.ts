import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type BrowserContext, type Page } from "@playwright/test";
import { serveApp } from "./server";

export { expect };

/** Collects what must never happen in a profile: an error in the console, or a request to another origin. */
export function watch(context: BrowserContext, url: string) {
  const problems: string[] = [];
  context.on("weberror", (error) => problems.push(error.error().stack ?? error.error().message));
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on(
    "request",
    (request) => new URL(request.url()).origin !== new URL(url).origin && problems.push(request.url()),
  );
  return problems;
}

/** Each test has its own server and profile. Open a screen with `page.goto("#/stock")`. */
export const test = base.extend<{ server: Awaited<ReturnType<typeof serveApp>>; problems: string[] }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, provide) => {
    const server = await serveApp();
    await provide(server);
    server.stop();
  },
  baseURL: ({ server }, provide) => provide(server.url),
  problems: [
    async ({ context, server }, provide) => {
      const problems = watch(context, server.url);
      await provide(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],
});

/** For a test that goes offline: the app may start its service worker. */
export const offlineTest = test.extend({ serviceWorkers: "allow" });

/** Pastes text at the focus, through the real clipboard. */
export async function paste(page: Page, text: string) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

/** A cell of a spreadsheet grid; both count from 1. */
export const cellOf = (page: Page, grid: string, row: number, column: number) =>
  page
    .getByRole("grid", { name: grid })
    .locator(`[aria-rowindex="${row + 1}"]`)
    .getByRole("gridcell")
    .nth(column - 1);

let shots = 0;

/** No axe finding and no sideways scrolling, in light and in dark. SHOTS names a folder for pictures. */
export async function expectAccessible(page: Page) {
  const name = `${test.info().title.replace(/\W+/g, "-").slice(0, 24)}-${++shots}`;
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}-${colorScheme}.png` });
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ preload: false });
    const { violations } = await (colorScheme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${colorScheme} ${id}: ${node.html}`))).toEqual(
      [],
    );
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)).toBe(
    0,
  );
}

/** Types at the focus, pressing Tab for each tab and Enter for each line end. */
export async function typeCells(page: Page, text: string) {
  for (const part of text.split(/(\t)/)) await (part === "\t" ? page.keyboard.press("Tab") : page.keyboard.type(part));
}
