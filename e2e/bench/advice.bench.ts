import { test } from "../fixtures";
import { stopwatch } from "./clock";
import { report } from "./figure";

test("advice on a year of one product", async ({ page }) => {
  await page.goto("#/advice");
  const load = await stopwatch(page, "click");
  await page.getByRole("button", { name: "Load the demonstration workshop" }).click();
  report("Demonstration: loaded", await load([".advice-products a", "IPE 200"]), "s");
  // On new threads, as when the app has just been opened.
  await page.reload();
  const product = page.getByRole("link", { name: /^IPE 200/ });
  await product.waitFor();
  const since = await stopwatch(page, "click");
  const [first] = await Promise.all([since(['table[aria-label="Sets of lengths"]']), product.click()]);
  report("Advice: first shown", first, "s", 5);
  report("Advice: search finished", await since(["output", "The search is"]), "s");
});
