import { expect, expectAccessible, paste, test } from "./fixtures";
import { button, region, rowsOf } from "./steps/workshop";

/** Two pieces that just fill 7 m, on each of the last days. */
function pastOrders(days: number) {
  const dayOf = (ago: number) => new Date(Date.now() - (ago + 2) * 86_400_000).toISOString().slice(0, 10);
  return [
    "Date;Product;Length;Quantity",
    ...Array.from({ length: days }, (_, ago) => `${dayOf(ago)};IPE 200 S235JR;3490;2`),
  ];
}

test("imports past orders, advises a length, adopts it and undoes that", async ({ page }) => {
  async function importDays(days: number) {
    await button(page, "Import past orders…").click();
    await page.getByRole("dialog").getByRole("textbox").focus();
    await paste(page, pastOrders(days).join("\n"));
    await button(page, `Add ${days} rows to the history`).click();
  }
  await page.goto("#/advice");
  await importDays(10);
  await expect(region(page, "History")).toContainText("too little history for advice");
  await expect(region(page, "Trade lengths")).toHaveCount(0);
  await importDays(60);
  await expect(region(page, "History")).toContainText("120 pieces ordered on 60 days");

  const lengths = region(page, "Trade lengths");
  await lengths.getByLabel("Lengths on offer").fill("6000; 7000; 12000");
  await page.keyboard.press("Enter");
  await expect(lengths).toContainText(/Stock .*7,000\smm/, { timeout: 30_000 });
  // Unless the search has ended by now. An undo must not bring its stop back, with the adopted lengths still shown.
  await button(page, "Stop").evaluateAll((found: HTMLElement[]) => found[0]?.click());
  await expect(region(page, "Offcuts").getByRole("img")).toBeVisible();
  await expectAccessible(page);

  const today = rowsOf(page, "Sets of lengths").first();
  await button(lengths, "Adopt Option 1").click();
  await expect(today).toContainText("7,000");
  await button(page, "Undo").click();
  await expect(today).toContainText(/6,000 \+ 12,000\smm/);
  await page.getByRole("link", { name: "View stock" }).click();
  await expect(page.getByText("No bars yet")).toBeVisible();
  await region(page, "Bars").getByRole("link", { name: "Advice" }).click();
  await expect(lengths).toBeVisible();
});
