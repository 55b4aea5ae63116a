import { mkdirSync, writeFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import { dstvPart, pdfOf, tablePage } from "../src/files/testing/samples";
import { expect, expectAccessible, paste, offlineTest, test } from "./fixtures";
import { button } from "./steps/workshop";

offlineTest("part files, a PDF and an old workbook are one order, offline", async ({ page, context }, info) => {
  const folder = info.outputPath("hall");
  mkdirSync(`${folder}/revised`, { recursive: true });
  const rows = (mark: string) => [
    ["Mark", "Profile", "Length", "Qty"],
    [mark, "IPE 80", "900", "2"],
  ];
  const files = {
    "B7.nc1": dstvPart(),
    "revised/B7.nc1": dstvPart({ quantity: 5, angles: [30, 30, 0, 0] }),
    "p1.nc1": dstvPart({ mark: "p1", profile: "PL10*90", code: "B" }),
    "plan.dxf": "0",
    "rails.pdf": pdfOf([tablePage(rows("R1"))]),
    "posts.xls": write(utils.book_new(utils.aoa_to_sheet(rows("S1"))), { bookType: "biff8", type: "buffer" }),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(`${folder}/${name}`, content);
  await page.goto("#/quotes");
  await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
  await context.setOffline(true);
  await button(page, "From a list…").click();
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Choose a folder…").click()]);
  await picker.setFiles(folder);

  await expect(page.getByRole("group", { name: "Question" })).toContainText("A revision, or more pieces?");
  await expect(page.getByRole("table", { name: "Files left out" })).toContainText(/plan.dxfA drawing.*a plate/);
  await expect(button(page, "Quote 4 lines")).toBeDisabled();
  await expectAccessible(page);
  await button(page, "A revision: keep those in hall/revised/").click();
  await expect(page.getByRole("table", { name: "Rows taken" })).toContainText(/S1.*R1.*30° parallelogram/);
  await button(page, "Quote 3 lines").click();
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("unsigned angles are asked about, and a customer's name for a product is remembered", async ({ page }) => {
  const pasteList = async (text: string) => {
    await page.goto("#/quotes");
    await page.getByRole("heading", { level: 1, name: "Quotes" }).click();
    await paste(page, text);
  };
  const take = async () => {
    await button(page, "Quote 1 line").click();
    await expect(page).toHaveURL(/quotes\/./);
  };
  await pasteList("4 x 1530 SHS 40x40x3 S355J2H 45°/45°");
  await expect(button(page, "Quote 1 line")).toBeDisabled();
  await button(page, "Parallel: a parallelogram, as in a brace").click();
  await expect(page.getByRole("table", { name: "Rows taken" })).toContainText("45° parallelogram");
  await take();

  const theirs = "Profile,Grade,Length,Qty\nRHS40*3,S355,900,2";
  await pasteList(theirs);
  await expect(button(page, "Quote 1 line")).toBeDisabled();
  await page.getByLabel("“RHS 40x3 S355” is").selectOption("SHS 40x40x3 S355J2H");
  await expectAccessible(page);
  await take();
  await page.reload();
  await pasteList(theirs);
  await expect(page.getByLabel("“RHS 40x3 S355” is, as last time")).toHaveValue("SHS 40x40x3 S355J2H");
});
