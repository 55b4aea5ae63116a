import { expect, expectAccessible, test } from "./fixtures";
import { booksOf, button, loadDemo, numberIn, rowsOf } from "./steps/workshop";

const total = (items: number[]) => items.reduce((sum, item) => sum + item, 0);

test("the owner's report adds up, and agrees with a count of the backup", async ({ page }) => {
  await loadDemo(page);
  const { products, lots, works, quotes } = await booksOf(page);
  const here = lots.filter((lot) => lot.arrives === null);
  // In metres, by the saw's bundles, the orders' own lines and the rack. The report has what was bought from the ledger.
  const metres = (id: string) => {
    const sawn = works
      .filter((work) => work.productId === id)
      .flatMap((work) => work.bundles.filter((bundle) => bundle.sawnAt !== null));
    const used = total(sawn.flatMap(({ length, bars }) => bars.map(({ keep }) => length - keep)));
    const parts = quotes.filter((quote) => quote.status === "done").flatMap((quote) => quote.parts);
    const sold = total(
      parts
        .filter((part) => part.productId === id)
        .flatMap((part) => part.lines.map((line) => line.length * line.quantity)),
    );
    const left = total(here.filter((lot) => lot.productId === id).map((lot) => lot.length * lot.count));
    return [0, used + left, 0, sold, used - sold, left].map((mm) => mm / 1000);
  };

  await page.goto("#/report");
  const rows = rowsOf(page, "Steel");
  await expect(rows).toHaveCount(6);
  await expectAccessible(page);
  for (const [unit, step, perMetre] of [
    ["kg", 1, (product) => product.kgPerM],
    ["EUR", 0.01, (product) => product.kgPerM * product.price.amount],
  ] as const) {
    await button(page, unit).click();
    const [sums, ...months] = await Promise.all(
      (await rows.all()).map(async (row) => Promise.all((await row.locator("td").all()).slice(1, 7).map(numberIn))),
    );
    for (const [opening, bought, corrected, sold, scrapped, closing] of [sums, ...months])
      expect(opening + bought + corrected - sold - scrapped).toBeCloseTo(closing, 3);
    for (const [column, shown] of sums.entries()) {
      const counted = total(products.map((product) => metres(product.id)[column] * perMetre(product)));
      // Each product's month is rounded.
      expect(Math.abs(shown - counted)).toBeLessThanOrEqual((step * products.length * months.length) / 2);
      if (column > 0 && column < 5) expect(total(months.map((month) => month[column]))).toBeCloseTo(shown, 3);
    }
  }

  await rows.last().getByRole("link").click();
  await expect(rows).toHaveCount(1 + products.length);
  await rows.getByRole("link", { name: /IPE 200/ }).click();
  await expect(page.getByRole("heading", { name: /^Report: IPE 200/ })).toBeVisible();
});
