import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "../fixtures";
import { englishOn, LOCALES, sayIn } from "../steps/language";
import { button } from "../steps/workshop";
import { report } from "./figure";

const SIZES = [
  { width: 390, height: 844 },
  { width: 800, height: 1280 },
  { width: 1024, height: 768 },
  { width: 1366, height: 768 },
];

const SCREENS = ["", "compare", "quotes", "orders", "day", "saw", "stock", "settings", "buying", "customers"].concat([
  "advice",
  "report",
  "history",
]);

/** Runs in the page: sideways scrolling, and the headings and buttons whose text is cut. */
function cutText() {
  const isCut = (element: Element) => element.clientWidth > 1 && element.scrollWidth > element.clientWidth + 1;
  const named = [...document.querySelectorAll("th, [role=columnheader], [role=columnheader] *, button, h1, h2")];
  return [
    ...(isCut(document.documentElement) ? ["the page scrolls sideways"] : []),
    ...named.filter(isCut).map((element) => `cut: ${element.textContent}`),
  ];
}

async function faultsOn(page: Page, language: keyof typeof LOCALES, name: string) {
  await expect(page.getByRole("main").getByRole("heading").first()).toBeAttached();
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0, { timeout: 60_000 });
  const faults = [];
  for (const size of SIZES) {
    await page.setViewportSize(size);
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    faults.push(...(await page.evaluate(cutText)).map((fault) => `at ${size.width}, ${fault}`));
    if (process.env.SHOTS)
      await page.screenshot({ path: `${process.env.SHOTS}/${language}-${name}-${size.width}.png` });
  }
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
  faults.push(...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `axe ${id}: ${html}`)));
  faults.push(...(await englishOn(page, language)).map((text) => `English: ${text}`));
  return faults.map((fault) => `${name}: ${fault}`);
}

for (const language of ["en", "fr", "de"] as const) {
  test.describe(language, () => {
    test.use({ locale: LOCALES[language], serviceWorkers: "block" });

    test("every screen, empty and at work", async ({ page }) => {
      const say = sayIn(language);
      const faults: string[] = [];
      let views = 0;
      async function look(name: string) {
        faults.push(...(await faultsOn(page, language, name)));
        views++;
      }
      async function tour(state: string) {
        for (const screen of SCREENS) {
          await page.goto(`#/${screen}`);
          await look(`${screen || "job"}-${state}`);
        }
      }
      const firstLink = () => page.locator("main tbody a, main a.saw-work").first().click();

      await tour("empty");
      await page.goto("#/quotes");
      await button(page, say("Load the demonstration workshop")).first().click();
      await expect(page.locator("tbody tr").first()).toBeVisible({ timeout: 120_000 });
      await page.goto("#/day");
      await page.locator("main button.primary").first().click();
      await button(page, say("Stop")).waitFor();
      await expect(page.getByText(say("Planned"), { exact: true })).toBeVisible({ timeout: 120_000 });
      await look("day-planned");
      await button(page, say("Release to the saw")).click();
      await page.getByRole("region", { name: say("Released"), exact: true }).waitFor();
      await tour("busy");
      for (const screen of ["quotes", "orders", "customers", "saw"]) {
        await page.goto(`#/${screen}`);
        await firstLink();
        await look(`${screen}-one`);
      }
      await page.keyboard.press("Control+k");
      await page.getByRole("dialog").getByRole("combobox").fill("1");
      await expect(page.getByRole("dialog").getByRole("option").first()).toBeVisible();
      await look("find");

      expect(faults).toEqual([]);
      report(`In ${LOCALES[language]}: views with no axe finding, cut heading or stray English`, views, "views");
    });
  });
}
