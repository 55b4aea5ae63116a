import type { Page } from "@playwright/test";
import { cellOf, expect, paste, test } from "./fixtures";
import { display, drawn, enterJob, planOn } from "./steps/cut-list";
import { quote, exported, stockUp } from "./steps/workshop";

const savedText = async (page: Page, item: string) => (await exported(page, item)).toString();

test("the display unit shows in cells, drawing and export, and changes no stored length", async ({ page }) => {
  await page.goto("");
  await enterJob(page, "20'", `7' 10 1/2"\t1\n1.0001 m\t1`);
  await expect.poll(() => drawn(page)).toEqual(["1 × 6,096 mm: 2400.3 1000.1"]);
  const job = await savedText(page, "Job file");

  for (const [unit, shown, bar, written] of [
    ["m", "2.4003", "6.096 m", /Length \(m\).*,2\.4003,.*,1\.0001,/s],
    ["inches", "94 1/2", `240"`, /Length \(in\).*,94\.5,.*,1000\.1 mm,/s],
    ["ft & in", `7' 10 1/2"`, `20' 0"`, /Length \(ft-in\).*,"7' 10 1\/2""",.*,1000\.1 mm,/s],
  ] as const) {
    await display(page, "Unit of length", unit);
    await expect(cellOf(page, "Pieces", 1, 1)).toContainText(shown);
    await expect.poll(() => drawn(page)).toEqual([`1 × ${bar}: 2400.3 1000.1`]);
    await expect(planOn(page).locator("[data-length='2400.3']")).toContainText(shown);
    expect(await savedText(page, "Pieces as CSV")).toMatch(written);
    // Opening a cell that the unit can only round, and leaving it, must not store the rounding.
    await cellOf(page, "Pieces", 2, 1).dblclick();
    await page.keyboard.press("Enter");
  }
  await page.reload();
  expect(await savedText(page, "Job file")).toBe(job);
});

test("with feet and inches, prices and weights are by the pound and the foot", async ({ page }) => {
  await page.goto("#/stock");
  await display(page, "Unit of length", "ft & in");
  await page.getByRole("button", { name: "Import prices…" }).click();
  await paste(page, "Shape,Price per lb,lb/ft\nW12x26,0.62,26");
  await expect(page.getByRole("table", { name: "Rows taken" })).toContainText(/0\.62 per lb\s*26\slb\/ft/);
  await page.getByRole("button", { name: "Take 1 row" }).click();
  await page.getByRole("link", { name: "W 12x26" }).click();
  await expect(page.getByLabel("Price per lb")).toHaveValue("0.62");
  await display(page, "Unit of length", "mm");
  await expect(page.getByLabel("Weight")).toHaveValue(/^38\.69/);
});

test.describe("in a German browser, with English chosen", () => {
  test.use({ locale: "de-DE" });
  test.beforeEach(({ page }) =>
    page.addInitScript(() =>
      localStorage.setItem("sawplan-preferences", JSON.stringify({ state: { language: "en" }, version: 1 })),
    ),
  );

  test("figures are typed, shown and exported with a decimal comma", async ({ page }) => {
    await page.goto("");
    await enterJob(page, "6 m", "1750,5\t2\n1,25 m\t1");
    await expect.poll(() => drawn(page)).toEqual(["1 × 6.000 mm: 1750.5 1750.5 1250"]);
    await cellOf(page, "Pieces", 2, 1).click();
    await expect(cellOf(page, "Pieces", 1, 1)).toHaveText("1.750,5");
    const csv = await savedText(page, "Pieces as CSV");
    expect(csv).toContain(";1750,5;2;normal;");
    await page.getByRole("button", { name: "Import pieces…" }).click();
    await paste(page, csv);
    await expect(page.getByRole("table", { name: "Rows taken" })).toContainText(/1\.750,5\smm.*1\.250\smm/);
  });

  test("dates and money are German", async ({ page }) => {
    await page.goto("#/stock");
    await page.getByRole("button", { name: "Import stock…" }).click();
    await paste(page, "Profil;Länge;Anzahl;Liefertermin\nIPE 200;6000;4;2099-04-03");
    await expect(page.getByRole("table", { name: "Rows taken" })).toContainText("03.04.2099");
    await page.keyboard.press("Escape");
    await stockUp(page);
    await quote(page, "Example One", "IPE 200 S235JR\n1 x 6000");
    await expect(page.getByRole("main")).toContainText(/120,00\s€/);
  });
});

test("a chosen language keeps the job, fits the top bar on one line, and takes English cells", async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.goto("");
  await page.getByLabel("Product or job name").fill("SHS 40x40x3");
  await page.getByRole("button", { name: "Display" }).click();
  await page.getByLabel("Language").selectOption("de");
  await expect(page.getByLabel("Artikel oder Name")).toHaveValue("SHS 40x40x3");
  expect((await page.getByRole("banner").boundingBox())!.height).toBeLessThan(50);

  await page.getByLabel("Winkel, für Teile mit Gehrung").check();
  await cellOf(page, "Teile", 1, 1).click();
  await paste(page, "900\t1\tA\tyes\t45\t45\tparallelogram\tflanges\n800\t1\tB\tja\t45\t45\tTrapez\tFlansche");
  await cellOf(page, "Teile", 3, 1).click();
  const rows = page.getByRole("grid", { name: "Teile" }).getByRole("row");
  await expect(rows.nth(1)).toContainText(/ja4545Parallelogramm.*Flansche/);
  await expect(rows.nth(2)).toContainText(/ja4545Trapez.*Flansche/);
  await expect(page.locator("[aria-invalid=true]")).toHaveCount(0);
});
