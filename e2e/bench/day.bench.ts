import { expect, test } from "../fixtures";
import { secondsFrom } from "./clock";
import { report } from "./figure";

test("a day of 100 orders", async ({ page }) => {
  await page.goto("#/day");
  await page.getByRole("button", { name: "Load the demonstration workshop" }).click();
  const pool = page.getByRole("button", { name: "Pool 100 orders" });
  await pool.waitFor({ timeout: 120_000 });
  report(
    "Day plan: 100 orders pooled",
    await secondsFrom(page, "click", () => pool.click(), ["output", "Planned"]),
    "s",
    10,
  );

  await expect(page.getByRole("table", { name: "Products" })).not.toContainText(/without a bar|unfinished|waiting/);
  await expect(page.getByRole("region", { name: "Saving" })).toContainText(/Money saved[^\d-]*[1-9]/);
  await page.getByRole("button", { name: "Release to the saw" }).click();
  await expect(page.getByText("No orders wait to be planned")).toBeVisible();
});
