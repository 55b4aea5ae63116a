import type { Locator, Page } from "@playwright/test";
import { expect, paste, test } from "../fixtures";
import { button, PRICES, priced, region, STOCK } from "../steps/workshop";
import { report } from "./figure";

const MOST_TABS = 150;

/** Runs in the page: what answers to a pointer, by React's record of it, and has no stop for the keyboard in or around it. */
function pointerOnly() {
  const STOP = "a[href], button, input, select, textarea, summary, dialog, [tabindex], [role=listbox], [role=grid]";
  const answers = (element: Element) =>
    Object.entries(element).some(
      ([key, props]) => key.startsWith("__reactProps") && (props.onClick || props.onDoubleClick || props.onPointerDown),
    );
  const all = [...document.body.querySelectorAll("*")].filter(answers);
  if (all.length === 0) throw new Error("React's record of handlers is not found");
  return all
    .filter((element) => !element.closest(`:is(${STOP}):not(main)`) && !element.querySelector(STOP))
    .map((element) => element.outerHTML.slice(0, 120));
}

function keyboardOn(page: Page) {
  const tabs: number[] = [];
  async function reach(target: Locator) {
    await expect(target).toBeEnabled();
    expect(await page.evaluate(pointerOnly)).toEqual([]);
    for (let count = 0; count < MOST_TABS; count++) {
      const way = await target.evaluate((element) => {
        const focus = document.activeElement!;
        if (element === focus) return null;
        return element.compareDocumentPosition(focus) & Node.DOCUMENT_POSITION_FOLLOWING ? "Shift+Tab" : "Tab";
      });
      if (!way) return void tabs.push(count);
      await page.keyboard.press(way);
    }
    throw new Error(`Tab does not reach ${String(target)}`);
  }
  async function press(target: Locator | string | RegExp) {
    await reach(typeof target === "string" || target instanceof RegExp ? button(page, target).first() : target);
    await page.keyboard.press("Enter");
  }
  async function open(screen: string) {
    const [bar, name] = [page.getByRole("navigation"), { name: screen, exact: true }];
    if (await bar.getByRole("link", name).count()) await press(bar.getByRole("link", name));
    else {
      await press(bar.locator("[popovertarget]"));
      await press(bar.locator(".menu").getByRole("button", name));
    }
    await expect(page).toHaveTitle(`${screen} · sawplan`);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
  }
  return { tabs, reach, press, open };
}

test("from an empty workshop to a delivery note, by keyboard alone", async ({ page }) => {
  const { tabs, reach, press, open } = keyboardOn(page);
  await page.goto("");
  await expect(page.locator("figure.pattern").first()).toBeVisible();
  await open("Stock");
  await press("Import prices…");
  await reach(page.getByRole("dialog").getByRole("textbox"));
  await paste(page, PRICES);
  await press("Take 3 rows");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await paste(page, STOCK);
  await press(/^Add \d+ rows? to stock/);
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await open("Quotes");
  await paste(page, "IPE 200 S235JR\n2 x 2900 B1\n2 x 2500 B2");
  await press(/^Quote \d+ lines?/);
  await reach(page.getByLabel("Customer", { exact: true }));
  await page.keyboard.type("Example Frames");
  await page.keyboard.press("Tab");
  expect(await priced(page)).toBeGreaterThan(0);
  await press("Accept as an order");
  await expect(page.getByRole("heading", { name: /^Order / })).toBeVisible();

  await open("Day plan");
  await press(/^Pool \d+ orders?/);
  await expect(page.getByText("Planned", { exact: true })).toBeVisible();
  await press("Release to the saw");
  await expect(region(page, "Released")).toBeVisible();

  await open("Saw");
  await press(page.getByRole("link", { name: /^IPE 200 S235JR/ }).first());
  const bundles = Number(/of (\d+)/.exec(await page.getByText(/^Bundle 1 of/).innerText())![1]);
  for (let at = 1; at <= bundles; at++) {
    await expect(page.getByText(`Bundle ${at} of ${bundles}`).first()).toBeVisible();
    await press(/^Finish bundle/);
  }

  await open("Orders");
  await press(page.getByRole("link", { name: "Q-00001" }).first());
  await press("Deliver…");
  await press("Make the delivery note");
  await expect(page.getByRole("article")).toContainText(/D-00001[^]*B1[^]*H-4471/);
  await page.keyboard.press("Escape");

  for (const screen of ["Compare", "Buying", "Customers", "Advice", "Report", "History", "Settings"])
    await open(screen);
  const saved = page.waitForEvent("download");
  await press("Download a backup");
  await saved;
  report("By keyboard alone: the most presses of Tab between two steps", Math.max(...tabs), "×");
});
