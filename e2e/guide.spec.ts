import { expect, expectAccessible, test } from "./fixtures";
import { planOn } from "./steps/cut-list";
import { button, downloadFrom, loadDemo, open, uploadTo } from "./steps/workshop";

test("the first steps lead through Settings, tick themselves off, and keep away from the cut list", async ({
  page,
}) => {
  const guide = page.getByRole("complementary", { name: "First steps" });
  await page.goto("#/quotes");
  await guide.getByRole("link", { name: "Next: Your company" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Northgate Steel");
  await guide.getByRole("link", { name: "Your saw", exact: true }).click();
  await expect(guide.getByRole("link", { name: "Your company (done)" })).toBeVisible();
  await guide.getByRole("button", { name: "Skip this step" }).click();
  await expect(guide.getByRole("link", { name: "Next: Margin and tax" })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Cut list" }).click();
  await expect(planOn(page)).toBeVisible();
  await expect(guide).toHaveCount(0);
  await page.goBack();
  await guide.getByRole("button", { name: "Put the first steps away" }).press("Enter");
  await expect(page.getByRole("main")).toBeFocused();
  await page.reload();
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Northgate Steel");
  await expect(guide).toHaveCount(0);
  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("button", { name: "First steps" }).click();
  await expect(guide.getByRole("link", { name: "Your company (done)" })).toBeVisible();
});

test("the first steps keep away from the demonstration, also out of a backup", async ({ page }) => {
  const guide = page.getByRole("complementary", { name: "First steps" });
  await loadDemo(page);
  await expect(guide).toHaveCount(0);
  await open(page, "Settings");
  const backup = await downloadFrom(page, "Download a backup");
  await button(page, "Remove the demonstration workshop").click();
  await expect(guide).toBeVisible();
  await uploadTo(page, "Restore a backup…", backup);
  await button(page, "Replace everything").click();
  await expect(page.getByText("The backup is restored.")).toBeVisible({ timeout: 60_000 });
  await expect(guide).toHaveCount(0);
  await button(page, "More").click();
  await button(page, "First steps").click();
  await expect(guide).toBeVisible();
});
