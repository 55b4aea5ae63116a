import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import writeXlsxFile from "write-excel-file/node";
import { cellOf, expect, expectAccessible, paste, test } from "./fixtures";
import { drawn, enterJob, planOn } from "./steps/cut-list";
import { button, exported } from "./steps/workshop";

/** Each row of a table, as its filled cells with a bar between them. */
const rowsOf = (page: Page, name: string) =>
  page
    .getByRole("table", { name })
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].flatMap((cell) => cell.textContent.replace(/\s/g, " ") || []).join(" | ")),
    );
const expectRows = (page: Page, table: string, rows: string[]) => expect.poll(() => rowsOf(page, table)).toEqual(rows);

async function drop(page: Page, content: string | Buffer, name = "list") {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const carried = new DataTransfer();
      carried.items.add(new File([new Uint8Array(file.bytes)], file.name));
      return carried;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.getByRole("heading", { level: 1 }).dispatchEvent("drop", { dataTransfer });
}

test("a picked workbook offers its sheets, lists what it leaves out, and can be undone", async ({ page }) => {
  const heading = ["Profile", "Length (m)", "Qty", "Mark"];
  const buffer = await writeXlsxFile([
    { sheet: "Cover", data: [["Hall 3"]] },
    { sheet: "Beams", data: [heading, ["IPE 200", 5.2, 4, "B1"]] },
    {
      sheet: "Posts",
      data: [["Hall 3"], heading, ["hea160", 3.1, 2, "P1"], ["HEA 160", "tbd", 1, "P2"], ["Total", 6.2, 3]],
    },
  ]).toBuffer();
  await page.goto("");
  await button(page, "Import pieces…").click();
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Choose a file…").click()]);
  await picker.setFiles({ name: "hall.xlsx", mimeType: "", buffer });
  await expectRows(page, "Rows taken", ["2 | IPE 200 | 5,200 mm | 4 | normal | B1"]);
  await expect(page.getByRole("dialog")).toContainText("2 sheets hold such a list");

  await page.getByLabel("Sheet").selectOption("Posts");
  await expectRows(page, "Rows left out", [
    "1 | Hall 3Retype | Above the header",
    "4 | HEA 160 tbd 1 P2Retype | “tbd” is not a length",
    "5 | Total 6.2 3Retype | A total",
  ]);
  await button(page, "Retype row 4").click();
  await expect(page.getByLabel("Cell A4")).toBeFocused();
  await expectAccessible(page);
  await page.getByLabel("Cell B4").fill("0.9");
  await page.keyboard.press("Enter");
  await button(page, "Replace the pieces with 2 rows").click();
  await expect(cellOf(page, "Pieces", 2, 1)).toHaveText("900");
  await expect(page.getByLabel("Product or job name")).toHaveValue("HEA 160");
  await button(page, "Undo").click();
  await expect(cellOf(page, "Pieces", 1, 3)).toHaveText("B1");
});

test("a question names its cell and blocks the import; corrections hold for the same header", async ({ page }) => {
  await page.goto("");
  await drop(page, "%PDF-1.7", "order.pdf");
  await expect(page.getByRole("dialog").getByRole("alert").first()).toContainText("order.pdf: The PDF cannot be read");
  await drop(page, "Qty;Length;Zone\n4;1.250;North\n2;900;South");
  await expect(page.getByRole("group", { name: "Question" })).toContainText(
    "Cell B2 (row 2): is “1.250” 1.25 or 1250?",
  );
  await expect(button(page, /^Replace the pieces/)).toBeDisabled();
  await expect(button(page, "Add to the pieces")).toBeDisabled();
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  await button(page, /^1250/).click();
  await page.getByLabel("C: Zone").selectOption("Mark");
  await expect(page.getByRole("table", { name: "Rows taken" })).toContainText("North");
  await button(page, "Replace the pieces with 2 rows").click();
  await expect(cellOf(page, "Pieces", 1, 1)).toHaveText("1,250");

  await page.reload();
  await page.getByRole("heading", { level: 1 }).click();
  await paste(page, "QTY\tlength\tzone\n3\t2.750\tEast");
  await expectRows(page, "Rows taken", ["2 | 2,750 mm | 3 | normal | East"]);
  await button(page, "Reset the corrections").click();
  await expect(page.getByRole("group", { name: "Question" })).toContainText("Cell B2");
});

test("stock and prices come in, and exported stock comes back unchanged after an undo", async ({ page }) => {
  await page.goto("#/stock");
  await button(page, "Import prices…").click();
  await paste(page, "Artikel;Güte;kg/m;Preis €/t\nIPE200;S235;22,4;1.150,00");
  await button(page, "Take 1 row").click();
  await page.getByRole("link", { name: "IPE 200 S235" }).click();
  await expect(page.getByLabel("Price per kg")).toHaveValue("1.15");
  await expect(page.getByLabel("Weight")).toHaveValue("22.4");

  await drop(
    page,
    "Profil;Longueur;Qté;Chute;Casier;Coulée;Livraison\n" +
      "ipe 200 S235;12 m;4;non;=A1;007;25/04/2099\nIPE200 s235;3400,5;1;oui;<b>;;",
  );
  await expect(page.getByRole("table", { name: "Rows taken" })).toContainText("25 Apr 2099");
  await expectAccessible(page);
  await button(page, "Add 2 rows to stock").click();
  await expect(page.getByRole("table", { name: "Lots" })).toContainText("=A1");
  const csv = await exported(page, "Stock as CSV");
  expect(csv.toString().trim().split("\r\n").toSorted()).toEqual([
    "IPE 200 S235,12000,4,no,'=A1,'007,2099-04-25,",
    expect.stringMatching(/^IPE 200 S235,3400\.5,1,yes,<b>,,,[A-Z0-9]+$/),
    "Product,Length (mm),Quantity,Offcut,Location,Heat,Arrives,Offcut number",
  ]);
  for (const file of [await exported(page, "Stock as .xlsx"), csv]) {
    await button(page, "Undo").last().click();
    await expect(page.getByText("No bars yet")).toBeVisible();
    await drop(page, file);
    await button(page, "Add 2 rows to stock").click();
    await expect(page.getByRole("table", { name: "Lots" })).toContainText("=A1");
    expect((await exported(page, "Stock as CSV")).toString().split("\r\n").toSorted()).toEqual(
      csv.toString().split("\r\n").toSorted(),
    );
  }
});

test("the lines of one quote and of several import again unchanged", async ({ page }) => {
  async function quote(list: string | Buffer, lines: string) {
    await page.goto("#/quotes");
    await button(page, "From a list…").click();
    await drop(page, list);
    await button(page, `Quote ${lines}`).click();
    await expect(page.getByRole("grid").first()).toBeVisible();
  }
  const [header, first, second] = [
    "Product,Length (mm),Quantity,Tolerance,Mark,Note",
    "IPE 200,1750.5,6,tight,'=A1,<b>",
    "HEA 160,900,2,normal,Total,cancelled holes",
  ];
  await quote(`${header}\n${first}`, "1 line");
  await expect(page.getByRole("grid")).toContainText("=A1");
  await page.getByLabel("Customer", { exact: true }).fill("Total Stainless");
  await page.keyboard.press("Tab");
  await quote(`${header}\n${second}`, "1 line");
  expect((await exported(page, "Lines as CSV", "More")).toString()).toBe(`\uFEFF${header}\r\n${second}\r\n`);
  await drop(page, "3 x 700 UPN 100");
  await button(page, "Quote 1 line").click();
  await expect(page.getByRole("grid")).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(page.getByRole("grid")).toHaveCount(1);

  await page.goto("#/quotes");
  await expect(page.getByRole("table")).toContainText("Total Stainless");
  const [csv, xlsx] = [await exported(page, "Lines as CSV"), await exported(page, "Lines as .xlsx")];
  expect(csv.toString()).toContain(`${header},Order,Customer`);
  for (const file of [csv, xlsx]) {
    await quote(file, "2 lines");
    expect((await exported(page, "Lines as CSV", "More")).toString()).toBe(
      `\uFEFF${header}\r\n${second}\r\n${first}\r\n`,
    );
  }
});

test("marks stay text in the page and in every export, and a job file opens unchanged", async ({ page }) => {
  await page.goto("");
  await enterJob(page, "6000\t3", "3000\t1\t=A1\n2500.25\t1\t<b>\tyes");
  await expect.poll(() => drawn(page)).toEqual(["1 × 6,000 mm: 3000 2500.25"]);
  await expect(planOn(page)).toContainText("<b>");
  await expect(page.locator("main b")).toHaveCount(0);

  const svg = await page.evaluate(
    (text) => {
      const file = new DOMParser().parseFromString(text, "image/svg+xml");
      const words = [...file.querySelectorAll("text")].map((each) => each.textContent).join();
      return { words, strays: file.querySelectorAll("b, parsererror").length };
    },
    (await exported(page, "Drawing as SVG")).toString(),
  );
  expect(svg).toEqual({ words: expect.stringMatching(/=A1.*<b>/), strays: 0 });
  expect((await exported(page, "Plan as CSV")).toString()).toMatch(/,'=A1,3000,.*,<b>,2500.25,/s);
  const parts = Object.values(unzipSync(await exported(page, "Plan as .xlsx")));
  const xml = parts.map((part) => strFromU8(part)).join();
  expect(xml).toMatch(/>=A1<\/t>.*>&lt;b&gt;<\/t>/s);
  expect(xml).not.toMatch(/<f[ >]/);

  const job = await exported(page, "Job file");
  await button(page, "Clear").click();
  await drop(page, job);
  await button(page, "Open the job, with its stock and costs").click();
  await expect(cellOf(page, "Pieces", 1, 3)).toHaveText("=A1");
  expect((await exported(page, "Job file")).toString()).toBe(job.toString());
});

test.describe(() => {
  test.use({ locale: "de-DE" });

  test("the worker that reads a list asks in the page's language", async ({ page }) => {
    await page.goto("#/quotes");
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await paste(page, "Profil;Länge;Menge;Toleranz\nIPE 200;2400;8;Klasse B");
    await expect(page.getByRole("dialog")).toContainText("Zelle D2 (Zeile 2): Was bedeutet „Klasse B“ als Toleranz?");
    await button(page, "Eng").click();
    await expect(page.getByRole("dialog")).toContainText("1 Zeile übernommen");
  });
});
