import { expect, expectAccessible, offlineTest as test, paste } from "./fixtures";
import { englishOn, sayIn } from "./steps/language";

test.use({ locale: "fr-BE" });

test("the language follows the browser, is loaded alone, and works offline", async ({ page, context }) => {
  const catalogs = () =>
    page.evaluate(() =>
      performance.getEntriesByType("resource").flatMap(({ name }) => /(\w+)-[\w-]{8}\.json$/.exec(name)?.[1] ?? []),
    );
  await page.goto("");
  await expect(page).toHaveTitle("Liste de débit · sawplan");
  await expect(page.locator("figure.pattern").first()).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
  expect(await catalogs()).toEqual(["fr"]);
  expect(await englishOn(page, "fr")).toEqual([]);
  await expectAccessible(page);

  const say = sayIn("fr");
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  await page.reload();
  await context.setOffline(true);
  await page.getByRole("button", { name: say("Display") }).click();
  await page.getByLabel(say("Language")).selectOption("de");
  await expect(page).toHaveTitle("Zuschnittliste · sawplan");
  expect(await catalogs()).toEqual(["de"]);

  // The importer's messages are made in a worker.
  await page.goto("#/quotes");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Angebote");
  await paste(page, "Profil;Länge;Anzahl\nIPE 200;2400;2\nIPE 200;-5;1");
  await expect(page.getByRole("dialog")).toContainText("negativ ");
  expect(await englishOn(page, "de")).toEqual([]);
});
