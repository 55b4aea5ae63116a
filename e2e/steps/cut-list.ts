import type { Page } from "@playwright/test";
import { cellOf, paste } from "../fixtures";

export const planOn = (page: Page) => page.getByRole("region", { name: "Plan", exact: true });

/** Replaces the job on the Cut list screen by pasting blocks of cells. */
export async function enterJob(page: Page, stock: string, pieces: string, kerf = "3") {
  await page.getByRole("button", { name: "Clear" }).click();
  await page.getByLabel("Kerf (mm)").fill(kerf);
  await cellOf(page, "Stock", 1, 1).click();
  await paste(page, stock);
  await cellOf(page, "Pieces", 1, 1).click();
  await paste(page, pieces);
}

/** Each drawn pattern, as its caption and the lengths of its pieces. */
export const drawn = (page: Page) =>
  page.locator("figure.pattern").evaluateAll((figures) =>
    figures.map((figure) => {
      const pieces = [...figure.querySelectorAll("[data-kind=piece]")].map((piece) =>
        piece.getAttribute("data-length"),
      );
      return `${figure.querySelector("strong")!.textContent.replace(/\s/g, " ")}: ${pieces.join(" ")}`;
    }),
  );

/** A job that no quick look can prove: many lengths, with set-up costs. */
export async function enterHardJob(page: Page) {
  const pieces = Array.from(
    { length: 60 },
    (_, at) => `${500 + ((at * at * 37 + at * 211) % 4100)}\t${20 + (at % 17)}`,
  );
  await enterJob(page, "12000\n9050\n6100", pieces.join("\n"));
  await page.getByText("Costs and bundles").click();
  await page.getByLabel("Set-up of a bundle").fill("900");
}

/** Sets the unit or the colours in the top bar's menu. */
export async function display(page: Page, name: string, label: string) {
  await page.getByRole("button", { name: "Display" }).click();
  await page.getByLabel(name).selectOption({ label });
  await page.keyboard.press("Escape");
}
