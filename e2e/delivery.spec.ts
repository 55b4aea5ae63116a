import { readFileSync } from "node:fs";
import { readSheet } from "read-excel-file/node";
import { extractText } from "unpdf";
// For what it adds to Node, which PDF.js needs.
import "../src/files/open/pdf";
import { expect, expectAccessible, offlineTest as test } from "./fixtures";
import * as steps from "./steps/workshop";

const { button, rowsOf, stat } = steps;
const CUSTOMER = "Łódź Ворота";

test("a delivery note is saved as a PDF offline, traced, exported and voided", async ({ page, context, server }) => {
  await steps.stockUp(page, "Product;Length;Quantity;Heat\nIPE 200 S235JR;6000;1;7/A%1\nIPE 200 S235JR;6100;1;B2");
  const total = await steps.quote(page, CUSTOMER, "IPE 200 S235JR\n4 x 2900 A1");
  await steps.accept(page);
  const order = page.url();
  await steps.poolAll(page);
  await steps.release(page);
  await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
  server.stop();
  await context.setOffline(true);

  await steps.open(page, "Settings");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Add a logo…").click()]);
  await chooser.setFiles("public/icon-512.png");
  await expect(page.getByAltText("Your logo")).toHaveJSProperty("naturalHeight", 240);

  await page.goto(order);
  await page.getByRole("link", { name: "Open it at the saw" }).click();
  for (const bundle of [1, 2]) await button(page, `Finish bundle ${bundle}`).click();
  await expect(button(page, /^Back to all work/)).toBeVisible();
  await page.goto(order);
  await button(page, "Deliver…").click();
  const date = page.getByLabel("Date", { exact: true });
  const today = await date.inputValue();
  await date.fill("2020-01-01");
  await expect(page.getByText("1 Jan 2020 is not in this month")).toBeVisible();
  await date.fill(today);
  await expect(page.getByText("not in this month")).toBeHidden();
  await page.getByLabel("Pieces of A1, heat B2").fill("0");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("article").getByRole("row", { name: /^A1/ })).toHaveText(
    /7\/A%1.*2,900\smm\s2\s129.9\skg/,
  );
  await expectAccessible(page);
  const [saved] = await Promise.all([page.waitForEvent("download"), button(page, "Save as PDF").click()]);
  expect(saved.suggestedFilename()).toBe(`Delivery note D-00001 ${CUSTOMER}.pdf`);
  const bytes = readFileSync(await saved.path());
  expect(bytes.toString("latin1")).toContain("/Subtype /Image");
  expect((await extractText(new Uint8Array(bytes))).text).toEqual([
    expect.stringMatching(/Łódź Ворота[^]*Page 1 of 1/),
  ]);
  expect((await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  await button(page, "Back").click();
  await expect(stat(page, "Delivered")).toHaveText("2");

  await page.keyboard.press("ControlOrMeta+k");
  await page.getByLabel("Name or number").fill("d1");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Delivery note D-00001");
  await page.getByRole("link", { name: "7/A%1" }).click();
  await expect(rowsOf(page, "Who got it")).toHaveText([/Łódź Ворота.*D-00001.*2 pieces/]);
  await page.goBack();
  await button(page, "Void…").click();
  await button(page, "Void the note").click();
  await expect(page.getByText("It was voided on")).toBeVisible();
  await page.goto("#/orders/notes");
  await expect(rowsOf(page, "Delivery notes")).toHaveCount(1);
  const csv = (await steps.exported(page, "Delivered lines as CSV", "Export for the accounts")).toString();
  expect(csv).toMatch(/A1,2900,2,129.92,7\/A%1,([\d.]+),,EUR\s+.*reversal.*A1,2900,-2,-129.92,7\/A%1,-\1,/);
  const [headings, ...rows] = await readSheet(
    await steps.exported(page, "Delivered lines as .xlsx", "Export for the accounts"),
  );
  const column = (heading: string) => rows.map((row) => row[headings!.indexOf(heading)]);
  expect(column("Date")).toEqual([expect.any(Date), expect.any(Date)]);
  expect(column("Customer")).toEqual([CUSTOMER, CUSTOMER]);
  expect(column("Quantity")).toEqual([2, -2]);
  expect(column("Net")).toEqual([total / 2, -total / 2]);
});
