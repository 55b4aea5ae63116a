import type { Page } from "@playwright/test";
import { cellOf, expect, expectAccessible, paste, test, typeCells } from "./fixtures";
import { drawn, enterJob, planOn } from "./steps/cut-list";
import * as steps from "./steps/workshop";

const { button, exported, rowsOf, stat } = steps;
const lying = (page: Page) =>
  page.locator("figure.pattern [data-kind=piece]").evaluateAll((all) => all.map((one) => one.dataset.angles).join(" "));

async function openFile(page: Page, job: object) {
  await button(page, "Import pieces…").click();
  await steps.uploadTo(page, "Choose a file…", JSON.stringify(job));
  await button(page, /^Open the job/).click();
}

test("a frame is typed without signs, nested, changed by hand and printed", async ({ page }) => {
  await page.goto("");
  await enterJob(page, "6000", "1530\t4\tF1");
  await page.getByRole("checkbox", { name: "Angles" }).check();
  await cellOf(page, "Pieces", 1, 5).click();
  await paste(page, "30\t30");
  await expect(page.getByText("taken as trapezia")).toBeVisible();
  await button(page, /^Parallel, as/).click();
  await expect.poll(() => lying(page)).toMatch(/^(30,30 ?)+$/);
  await expect(page.getByText("taken as trapezia")).toBeHidden();
  await button(page, "Undo").click();
  await cellOf(page, "Pieces", 1, 5).click();
  await typeCells(page, "45\t80\t");
  await expect(planOn(page)).toContainText(/row 1, right.*at most 75°/);
  await page.keyboard.press("ArrowLeft");
  await typeCells(page, "45\t");
  await expect(planOn(page)).toContainText("Nothing is nested");
  await expect(stat(page, "Bars")).toHaveText("2");
  await page.keyboard.press("Space");
  await expect.poll(() => lying(page)).toMatch(/^(45,45 ?)+$/);
  await cellOf(page, "Pieces", 1, 7).click({ position: { x: 45, y: 12 } });
  await page.getByLabel("Product or job name").fill("SHS 60x60x3");
  await expect(stat(page, "Bars")).toHaveText("1");
  await expect(stat(page, "Pieces")).toHaveText("98%");
  await expectAccessible(page);
  await page.getByLabel("Show face").check();
  await expect(stat(page, "Bars")).toHaveText("2");
  await button(page, "Make a quote…").click();
  await expect(page.getByRole("dialog")).toContainText("This list has a show face");
  await button(page.getByRole("dialog"), "Close").click();
  await page.getByLabel("Show face").uncheck();
  await expect(stat(page, "Bars")).toHaveText("1");

  await button(page, "Change by hand").click();
  const [pieces, said] = [button(page, /^Move 1,530/), page.getByRole("dialog").getByRole("status")];
  const otherWay = page.getByRole("button", { name: /^Lay it as/, pressed: false });
  await pieces.first().click();
  await otherWay.click();
  await expect(said).toContainText(/12.9\smm too short/);
  await button(page, "Put it in the tray").click();
  await pieces.first().click();
  await button(page, "Later").click();
  await expect(said).toContainText("piece 2 of 3");
  await button(page, /^Lay it as 45°\s\\/).click();
  await expectAccessible(page);
  await pieces.nth(1).dragTo(pieces.nth(2));
  await button(page, "Use this plan").click();
  await page.reload();
  await expect.poll(() => lying(page)).toMatch(/^(\S+) \S+ 45,-45$/);

  await button(page, "Replan").click();
  await expect(stat(page, "Cuts")).toHaveText("5");
  expect((await exported(page, "Drawing as SVG")).toString().match(/data-angles="-?45,-?45"/g)).toHaveLength(4);
  expect((await exported(page, "Plan as CSV")).toString()).toMatch(/F1.*45,-45,web/);
  await button(page, "Print").click();
  await button(page, "Work sheet").click();
  const cuts = page.locator(".sheet-pattern tbody tr");
  await expect(cuts).toHaveCount(5);
  const toward = cuts.filter({ hasText: "toward the stop" }).last();
  await expect(toward).not.toContainText(/left|right/);
  await button(page, "Stop on the left").click();
  await expect(toward).toContainText(/45° left.*1,530\smm.*on the fence edge/);
  await button(page, "Stop on the right").click();
  await expect(toward).toContainText(/45° right.*1,530\smm.*on the fence edge/);
  await expectAccessible(page);
});

test("a list of another product does not keep the depth that was typed for the last", async ({ page }) => {
  await page.goto("");
  const pieces = [{ length: 900, quantity: 1, angles: [45, 45] }];
  await openFile(page, { name: "Rail", stock: [{ length: 6000 }], pieces, section: { depth: 200, turns: "all" } });
  await button(page, "Import pieces…").click();
  await page.getByRole("dialog").getByRole("textbox").fill("L50x50x5\n4 x 1530 45°/45° trapezium");
  await button(page, "Read the text").click();
  await button(page, /^Replace the pieces/).click();
  await expect.poll(() => lying(page)).toMatch(/^(45,-45 ?)+$/);
  await expect(stat(page, "Bars")).toHaveText("2");
  await expect(planOn(page)).toContainText("It matters which way round this section lies");
});

test("barred stock and the grip survive editing, and the hand editor keeps to them", async ({ page }) => {
  await page.goto("");
  const stock = [{ length: 900 }, { length: 2100 }, { length: 3000 }];
  await openFile(page, { stock, pieces: [{ length: 2000, quantity: 1, barred: [1] }], saw: { grip: 80 } });
  await button(page.getByRole("grid", { name: "Stock" }), "Remove row 1").click();
  await expect(planOn(page)).toHaveAttribute("aria-busy", "false");
  await expect.poll(() => drawn(page)).toEqual(["1 × 3,000 mm: 2000"]);
  await expect(page.getByLabel("Grip (mm)")).toHaveValue("80");
  await expect(page.locator("figure [data-kind=grip]")).toBeVisible();
  const saved = JSON.parse((await exported(page, "Job file")).toString());
  expect(saved).toMatchObject({ stock: stock.slice(1), pieces: [{ barred: [0] }], saw: { grip: 80 } });
  await button(page, "Change by hand").click();
  await page.getByLabel("Stock bar").selectOption({ index: 0 });
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("barred from these bars");
});

test("a mitred order is sawn on a tablet's screen, and a spoiled piece is planned again", async ({ page }) => {
  await steps.stockUp(page);
  await steps.open(page, "Cut list");
  const pieces = [
    { length: 1400, quantity: 2, mark: "F1", angles: [45, -30] },
    { length: 500, quantity: 1, mark: "K", later: { compound: true } },
  ];
  const section = { depth: 40, turns: "all", plane: "flange" };
  await openFile(page, { name: "SHS 40x40x3 S235JR", stock: [{ length: 6000 }], pieces, section });
  const list = (await exported(page, "Pieces as CSV")).toString();
  await button(page, "Import pieces…").click();
  await page.getByRole("dialog").getByRole("textbox").fill(list);
  await button(page, "Read the text").click();
  await button(page, /^Replace the pieces/).click();
  await expect(planOn(page)).toHaveAttribute("aria-busy", "false");
  expect(JSON.parse((await exported(page, "Job file")).toString())).toMatchObject({ pieces, section });
  await button(page, "Make a quote…").click();
  await expect(page.getByRole("option", { name: /^SHS 40/ })).toBeVisible();
  await page.keyboard.press("Enter");
  await page.getByLabel("Customer", { exact: true }).fill("Example One");
  await page.keyboard.press("Tab");
  await steps.priced(page);
  await steps.accept(page);
  await steps.poolAll(page);
  await steps.release(page);
  await page.setViewportSize({ width: 800, height: 1280 });
  await steps.open(page, "Saw");
  await page.getByRole("link", { name: /SHS 40/ }).click();
  await expect(steps.region(page, "Laying the bars")).toContainText("across the flanges");
  await expect(rowsOf(page, "Cuts").filter({ hasText: "compound mitre" })).toContainText(/Square.*500/);
  await button(page, "Stop on the right").click();
  const frames = rowsOf(page, "Cuts").filter({ hasText: "F1" });
  await expect(frames).toHaveText(Array(2).fill(/(45|30)° (left|right).*1,400on the (fence|front) edge/));
  await expect(button(frames.first(), /^Spoiled/)).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  await button(frames.first(), /^Spoiled/).click();
  await button(page.getByRole("dialog"), /^1,400/).click();
  await expect(page.getByText(/^Bundle 1 of 2/)).toBeVisible();
  await button(page, "Finish bundle 1").click();
  await expect(frames).toHaveCount(1);
  await expect(button(page, "Finish bundle 2")).toBeEnabled();
  await button(page, "Finish bundle 2").click();
  await expect(stat(page, "Not accounted for")).toHaveText(/^0\smm/);
});
