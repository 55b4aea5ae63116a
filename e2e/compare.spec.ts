import { expect, expectAccessible, test } from "./fixtures";
import { drawn, enterHardJob, planOn } from "./steps/cut-list";
import { button, uploadTo } from "./steps/workshop";

test("compares methods on an example of the thesis, and adopts a result", async ({ page }) => {
  await page.goto("#/compare");
  await page.getByRole("button", { name: "Thesis examples" }).click();
  await page.getByRole("button", { name: "The greedy trap" }).click();
  await page.getByRole("button", { name: "Run 7 methods" }).click();
  const rows = page.getByRole("table", { name: "Results" }).locator("tbody tr");
  await expect(rows).toHaveCount(7);
  await expect(rows.first()).toContainText(/Best.*optimalAdopt200/);
  await expect(rows.filter({ hasText: "Bar by bar" })).toContainText("1,200+500%+500%");
  await expect(page.getByRole("img", { name: "stacked bars" })).toContainText("bound 200 mm");
  await expect(page.getByRole("img", { name: "against their times" }).locator("circle")).toHaveCount(7);
  await expect(page.getByRole("region", { name: "Plans side by side" }).getByText("differs")).toHaveCount(3);
  await expectAccessible(page);

  await button(page, "Cost by cause").click();
  await expect(page.getByRole("columnheader", { name: "Scrap" })).toBeVisible();
  await button(page, "Bars and cuts").click();

  await page.getByText("Settings of the chosen methods").click();
  await page.getByLabel("Exact finish").check();
  await page.getByRole("button", { name: "Run 7 methods" }).click();
  await expect(rows.filter({ hasText: "FFD, by waste (exact finish)" })).toContainText(/\)Adopt200/);
  await expect(rows).toHaveCount(10);
  const cost = page.getByRole("button", { name: /^Cost( ▲)?$/ });
  await cost.click();
  await cost.click();
  await expect(rows.first()).toContainText("1,200");

  const adopt = button(page, "Adopt Bar by bar, FFD, by waste");
  for (const width of [390, 1024, 1366]) {
    await page.setViewportSize({ width, height: 768 });
    expect(await adopt.evaluate((one) => one.getBoundingClientRect().right)).toBeLessThan(width - 20);
  }
  await adopt.click();
  await expect(planOn(page)).toContainText("Plan from Bar by bar, FFD, by waste");
  expect(await drawn(page)).toEqual(["1 × 6,100 mm: 5000", "1 × 5,100 mm: 5000"]);
  await page.getByRole("button", { name: "Replan" }).click();
  await expect.poll(() => drawn(page)).toEqual(["1 × 10,200 mm: 5000 5000"]);
});

test("stops a run with its best plan so far, and says why a method declines", async ({ page }) => {
  await page.goto("");
  await enterHardJob(page);
  await page.getByRole("link", { name: "Compare" }).click();
  await page.getByRole("button", { name: "None" }).click();
  await page.getByRole("checkbox", { name: /^Best Searches/ }).check();
  await page.getByText("Dynamic programmes").first().click();
  await page.getByLabel("Exact programme").check();
  await page.getByLabel("Time for each").fill("600");
  await page.getByRole("button", { name: "Run 2 methods" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Exact programme" })).toContainText("too large");
  await expect(page.getByRole("progressbar")).toHaveAttribute("value", /0\.\d/);
  await page.getByRole("button", { name: "Stop Best" }).click();
  await expect(page.getByRole("table", { name: "Results" })).toContainText(/Best.*stopped/);
});

test("says that a method does not nest mitres", async ({ page }) => {
  const pieces = [{ length: 1530, quantity: 4, angles: [45, -45] }];
  const job = { stock: [{ length: 6000 }], pieces, saw: { kerf: 3 }, section: { depth: 60, turns: "all" } };
  await page.goto("");
  await button(page, "Import pieces…").click();
  await uploadTo(page, "Choose a file…", JSON.stringify(job));
  await button(page, /^Open the job/).click();
  await page.getByRole("link", { name: "Compare" }).click();
  await expect(page.getByText("only Best nests them")).toBeVisible();
  await button(page, "Run 7 methods").click();
  await expect(page.getByRole("table", { name: "Results" }).getByText("does not nest")).toHaveCount(6);
});
