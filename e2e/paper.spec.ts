import { expect, expectAccessible, test } from "./fixtures";
import { enterJob, planOn } from "./steps/cut-list";
import * as steps from "./steps/workshop";

const { button } = steps;
/** What the margins leave of the height of Letter, the shorter paper, in pixels. */
const PAGE_HEIGHT = ((279.4 - 24) / 25.4) * 96;

test("released work prints as a work sheet and as labels", async ({ page }) => {
  await steps.stockUp(page);
  await steps.quote(page, "Example One", "IPE 200 S235JR\n2 x 3500 A1 tight\n1 x 2000 B1");
  await steps.accept(page);
  await steps.poolAll(page);
  await steps.release(page);
  await button(page, "Print").click();
  await button(page, "Work sheet").click();
  const paper = page.locator(".paper");
  await expect(paper.getByRole("table").first()).toContainText(/2 × 6,000\smm.*Rack A.*H-4471/);
  await expect(paper.locator(".sheet-pattern")).toHaveCount(2);
  await expect(paper).toContainText("Trim the raw end");
  const [number] = /[A-Z]{5}\d+/.exec(await paper.getByText("Keep as offcut").innerText())!;
  await expectAccessible(page);

  await page.keyboard.press("Escape");
  await button(page, "Print").click();
  await button(page, "Labels").click();
  await expect(page.locator(".label:has(svg)")).toHaveCount(4);
  await expect(page.locator(".label", { hasText: "A1" })).toHaveCount(2);
  await expectAccessible(page);
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.getByText("Offcuts only").click();
  await expect(page.locator(".label")).toHaveText([new RegExp(number)]);
});

test("only the paper prints, and a pattern of many pieces fits on one page", async ({ page }) => {
  await page.goto("");
  const pieces = Array.from({ length: 24 }, (_, at) => `${60 + at * 3}\t5\tM${at}`);
  await enterJob(page, "12000", pieces.join("\n"));
  await expect(planOn(page).locator("[data-length='129']").first()).toBeAttached();
  await button(page, "Print").click();
  await button(page, "Work sheet").click();
  await expect(page.locator(".sheet-pattern").first()).toHaveCSS("break-inside", "avoid");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(":is(button, nav):visible")).toHaveCount(0);
  for (const pattern of await page.locator(".sheet-pattern").all()) {
    expect((await pattern.boundingBox())!.height).toBeLessThan(PAGE_HEIGHT);
  }
});
