import { cellOf, expect, expectAccessible, offlineTest, paste, test, typeCells } from "./fixtures";
import { drawn, enterHardJob, enterJob, planOn } from "./steps/cut-list";

test.beforeEach(({ page }) => page.goto(""));

offlineTest("draws a pasted list, and solves again with no network", async ({ page, context, server }) => {
  await enterJob(page, "6500", "3958\t2\r\n1258\t2\r\n", "20");
  await expect.poll(() => drawn(page)).toEqual(["2 × 6,500 mm: 3958 1258"]);
  await expect(planOn(page)).toContainText("Optimal");
  await expect(planOn(page)).toContainText("2,568 mm");

  await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
  server.stop();
  await context.setOffline(true);
  await page.reload();
  await expect.poll(() => drawn(page)).toEqual(["2 × 6,500 mm: 3958 1258"]);
  await enterJob(page, "4470", "1490\t11\n1500\t32\n1480\t38", "0");
  await expect(planOn(page)).toContainText(/Optimal.*9,000\smm/);

  const wasm = await page.evaluate(async () => {
    const [name] = await caches.keys();
    const request = (await (await caches.open(name!)).keys()).find(({ url }) => url.includes(".wasm"))!;
    return WebAssembly.validate(await (await fetch(request.url.split("?")[0]!)).arrayBuffer());
  });
  expect(wasm).toBe(true);
});

test("opens on a solved example, which clears and comes back", async ({ page }) => {
  await expect(planOn(page)).toContainText("Waste and sawing");
  await page.getByText("Costs and bundles").click();
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  await page.getByRole("button", { name: "Clear" }).click();
  await expect(planOn(page)).toContainText("The plan will appear here");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(cellOf(page, "Pieces", 1, 3)).toHaveText("B1");
});

test("is typed as a spreadsheet is", async ({ page }) => {
  const { keyboard } = page;
  await page.getByRole("button", { name: "Clear" }).click();
  await cellOf(page, "Stock", 1, 1).click();
  await keyboard.type("6 m\n");
  await keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Import pieces…" })).toBeFocused();
  await keyboard.press("Tab");
  await expect(page.getByLabel("Length, row 1 of Pieces")).toBeFocused();
  await typeCells(page, "2400\t2\tA\t \n1100\n");
  await expect.poll(() => drawn(page)).toEqual(["1 × 6,000 mm: 2400 2400 1100"]);

  await keyboard.press("ArrowUp");
  await keyboard.type("1300");
  await keyboard.press("Escape");
  await expect(page.getByLabel("Length, row 2 of Pieces")).toHaveValue("1100");
  await keyboard.press("F2");
  await keyboard.press("End");
  await keyboard.type(".5\n");
  await expect(cellOf(page, "Pieces", 2, 1)).toHaveText("1,100.5");
  await keyboard.press("ControlOrMeta+z");
  await expect(cellOf(page, "Pieces", 2, 1)).toHaveText("1,100");
  await keyboard.press("ControlOrMeta+y");
  await expect(cellOf(page, "Pieces", 2, 1)).toHaveText("1,100.5");

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await keyboard.press("ControlOrMeta+a");
  await keyboard.press("ControlOrMeta+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("2400\t2\tA\tyes\n1100.5\t\t\t");
  await cellOf(page, "Pieces", 1, 2).click();
  await keyboard.press("ControlOrMeta+Delete");
  await expect.poll(() => drawn(page)).toEqual(["1 × 6,000 mm: 1100.5"]);
});

test("names bad input and keeps what was typed, through a reload too", async ({ page }) => {
  const faults = page.getByRole("region", { name: "Faults" });
  await cellOf(page, "Pieces", 1, 1).click();
  await typeCells(page, "-5\t2.5\nlong\n0\n");
  await page.reload();
  await expect(faults.getByRole("listitem")).toHaveText([
    "Pieces, row 1, length: A length cannot be negative",
    "Pieces, row 1, quantity: “2.5” is not a whole number",
    /^Pieces, row 2, length: “long” is not a length/,
    "Pieces, row 3, length: A length must be above 0",
  ]);
  await expect(cellOf(page, "Pieces", 2, 1)).toHaveText("long");
  await expect(cellOf(page, "Pieces", 2, 1)).toHaveAttribute("aria-invalid", "true");

  await enterJob(page, "6000", "1000");
  await page.getByLabel("End trim").fill("2");
  await expect(faults).toContainText("End trim must be 0 or at least the kerf");
  await cellOf(page, "Pieces", 1, 1).click();
  await paste(page, "100\t1\n".repeat(5001));
  await expect(page.getByRole("alert").filter({ hasText: "5001 rows" })).toContainText("the limit is 5000");
});

test("says which pieces are missing and why", async ({ page }) => {
  await enterJob(page, "6000\t1", "7000\t1\tlong\n4000\t2");
  await expect(page.getByRole("region", { name: "Shortage" }).getByRole("listitem")).toHaveText([
    "1 × 7,000 mm long: longer than every bar",
    "1 × 4,000 mm: the stock runs out",
  ]);
});

test("gives a segment's details, lights its row, zooms, and reads as a table", async ({ page }) => {
  await enterJob(page, "6000", "4000\t1\t<b>x</b>\n30\t1", "0.1");
  await expect.poll(() => drawn(page)).toEqual(["1 × 6,000 mm: 4000 30"]);
  const bar = page.getByRole("slider");
  await bar.hover();
  await expect(page.getByRole("tooltip")).toHaveText("Piece 4,000 mm <b>x</b>, from 0 to 4,000 mm");
  await page.mouse.move(0, 0);
  await bar.focus();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tooltip")).toContainText("Saw kerf 0.1 mm");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("grid", { name: "Pieces" }).locator(".lit")).toHaveAttribute("aria-rowindex", "3");
  await expect(bar.locator("[data-length='30']")).toHaveText("");
  await page.keyboard.type("+++");
  await expect(bar.locator("[data-length='30']")).toHaveText("30");

  await page.getByRole("button", { name: "Table" }).click();
  await expect(page.getByRole("table", { name: "Patterns" })).toContainText("1 × 4,000 mm <b>x</b>, 1 × 30 mm");
  await expectAccessible(page);
});

test("keeps searching until it is stopped, and an edit ends the search", async ({ page }) => {
  await enterHardJob(page);
  await page.getByRole("button", { name: "Keep searching" }).click();
  await expect(page.getByRole("figure", { name: "Cost and proved bound" })).toContainText(/cost [\d,]+\smm.*bound/);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(planOn(page)).toContainText("more could be saved");
  await page.getByRole("button", { name: "Keep searching" }).click();
  await expect(page.getByRole("button", { name: "Stop" })).toBeVisible();

  await enterJob(page, "6000", "2500\t2");
  await expect(planOn(page)).toContainText("Optimal");
  await expect(planOn(page)).toHaveAttribute("aria-busy", "false");
  expect(await drawn(page)).toEqual(["1 × 6,000 mm: 2500 2500"]);
});

test("a crashed worker gives a message and a retry", async ({ page }) => {
  await enterHardJob(page);
  await page.getByRole("button", { name: "Keep searching" }).click();
  await expect(page.getByRole("figure", { name: "Cost and proved bound" })).toBeVisible();
  await Promise.any(page.workers().map((worker) => worker.evaluate(() => reportError(new Error("out of memory")))));
  await expect(page.getByRole("alert")).toContainText("The solver stopped unexpectedly");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("button", { name: "Keep searching" })).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("opens the job and preferences that version 1 kept in the browser", async ({ page }) => {
  const draft = {
    name: "Rails",
    stock: [{ length: 6096, quantity: 2, offcut: true }],
    pieces: [{ length: 1524, quantity: 3, mark: "R", tight: true }],
    parameters: { kerf: 3.175 },
    cut: [{ size: 1, cost: 5 }],
  };
  const chosen = { patterns: [{ stock: 0, pieces: [0, 0], bundles: [1] }], pinned: [], origin: "changed by hand" };
  await page.evaluate(
    (state) => {
      localStorage.setItem("sawplan-job", JSON.stringify({ state, version: 1 }));
      localStorage.setItem("sawplan-preferences", '{"state":{"unit":"ft-in","theme":"dark"},"version":1}');
    },
    { draft, chosen, example: false },
  );
  await page.reload();
  await expect.poll(() => drawn(page)).toEqual([`1 × 20' 0" offcut: 1524 1524`]);
  await expect(page.getByLabel("Product or job name")).toHaveValue("Rails");
});

test("no heading is cut, a cut cell can be read, and the focus outlives its button", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("");
  await page.getByLabel("Angles, for mitred pieces").check();
  const isCut = (cells: Element[]) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length;
  expect(await page.getByRole("columnheader").evaluateAll(isCut)).toBe(0);
  const mark = "Stair tower, second landing, left stringer";
  await cellOf(page, "Pieces", 1, 3).click();
  await paste(page, mark);
  await expect(page.getByRole("paragraph").getByText(mark)).toBeVisible();

  await paste(page, "1\t2\t3\t4\t5\t6\t7\t8");
  await page.getByRole("button", { name: "Dismiss" }).press("Enter");
  await expect(page.getByLabel("Mark, row 1 of Pieces")).toBeFocused();
  // With nothing more to undo, the button is disabled.
  await page.getByRole("button", { name: "Undo" }).press("Enter");
  await expect(page.getByRole("group", { name: "History" })).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Redo" })).toBeFocused();
});
