import { test as base, type Page } from "@playwright/test";
import { cellOf, expect, expectAccessible } from "./fixtures";
import { linkFor, makeAccount, PASSWORD, serveShared, standing } from "./steps/shared";
import * as steps from "./steps/workshop";

const { button, open, region, rowsOf } = steps;

const test = base.extend<{ shop: Awaited<ReturnType<typeof serveShared>> }>({
  shop: async ({ browser }, provide) => {
    const shop = await serveShared(browser);
    await provide(shop);
    await shop.close();
  },
});

test("two agents sell from one stock, and a tablet saws it offline", async ({ shop }) => {
  test.setTimeout(240_000);
  const [owner, one, two] = [await shop.device(), await shop.device(), await shop.device()];
  const tablet = await shop.device({ serviceWorkers: "allow", hasTouch: true, viewport: { width: 800, height: 1280 } });

  await test.step("people join by their links", async () => {
    await owner.route("**/api/ticket", (route) => route.abort(), { times: 1 });
    await owner.goto(shop.ownerLink);
    await button(owner, "Try again").click();
    await makeAccount(owner, shop.ownerLink, "Owner");
    await expect(region(owner, "Move to the server")).toBeVisible();
    await steps.stockUp(owner);
    await owner.goto("#/people");
    for (const [page, name] of [
      [one, "Agent One"],
      [two, "Agent Two"],
    ] as const) {
      await makeAccount(page, await linkFor(owner, name, "agent"), name);
      await button(owner, "Done").click();
    }
    await tablet.goto(await linkFor(owner, "Saw 1", "tablet"));
    await button(tablet, "Use this tablet at the saw").tap();
    await button(owner, "Done").click();
    await expect(rowsOf(owner, "Tablets")).toHaveCount(1);
    await expectAccessible(owner);
    await expect(tablet.getByRole("navigation").getByRole("link")).toHaveText(["Saw"]);
    await expect(one.getByRole("navigation").getByRole("link", { name: "Day plan" })).toHaveCount(0);
  });

  await test.step("both want the last bar, and one of them is offline meanwhile", async () => {
    await steps.quote(one, "Example One", "HEA 160 S355J2\n2 x 5000 A");
    await steps.quote(two, "Example Two", "HEA 160 S355J2\n1 x 9000 B");
    const shared = two.url();
    // The badge may still say "Synced" while the last change is being stored.
    await expect(async () => {
      await two.context().setOffline(false);
      await expect(standing(two)).toHaveText("Synced");
      await two.context().setOffline(true);
      await expect(standing(two)).toContainText("Offline");
      expect(await standing(two).textContent()).toBe("Offline");
    }).toPass({ timeout: 60_000 });
    await two.getByLabel("Their reference").fill("Hall");
    await button(two, "Accept as an order").click();
    await expect(two.getByText("This needs the server")).toBeVisible();
    await steps.accept(one);
    await one.goto(shared);
    await one.getByLabel("Their reference").fill("Shed");
    await one.keyboard.press("Tab");
    await open(owner, "Quotes");
    await expect(rowsOf(owner, "All").filter({ hasText: "Shed" })).toHaveCount(1);
    await two.context().setOffline(false);
    for (const page of [one, two])
      await expect(page.getByRole("alert", { name: "Changed by two people" })).toContainText("“Hall” replaced “Shed”");
    await expect(region(two, "Shortage")).toContainText("To buy");
    await cellOf(two, "HEA 160 S355J2", 1, 1).click();
    await two.keyboard.type("1500\n");
    await expect(cellOf(one, "HEA 160 S355J2", 1, 1)).toHaveText(/1,?500/);
  });

  await test.step("a cursor stays with its line while a colleague adds and removes others", async () => {
    const cell = (page: Page, row: number) => cellOf(page, "HEA 160 S355J2", row, 1);
    await cell(one, 2).click();
    await two.keyboard.type("700\n");
    await expect(cell(one, 2)).toHaveText("700");
    await one.keyboard.type("12");
    await expect(cell(two, 3)).toHaveText("12");
    await button(two, "Remove row 1").click();
    await expect(cell(one, 1)).toHaveText("700");
    await one.keyboard.type("34\n");
    await expect(cell(two, 2)).toHaveText(/1,?234/);
    await expect(cell(two, 1)).toHaveText("700");
  });

  await test.step("the tablet starts and saws with the server down", async () => {
    await steps.poolAll(owner);
    await steps.release(owner);
    await tablet.getByRole("link", { name: /HEA 160/ }).tap();
    await expect(tablet.getByText("Ready offline", { exact: true })).toBeVisible();
    await shop.stop();
    await tablet.reload();
    await button(tablet, /^Finish bundle/).tap();
    await expect(standing(tablet)).toHaveText("Offline · 1 unsent step");
    await shop.start();
    await expect(standing(tablet)).toHaveText("Synced");
    await owner.goto("#/history");
    await expect(rowsOf(owner, "History").first()).toContainText(/Saw 1.*Sawed a bundle.*Example One.*HEA 160/);
    expect((await tablet.goto("api/health"))!.headers()["content-type"]).toContain("json");
  });

  await test.step("an agent signs out and in", async () => {
    await button(one, /Agent One/).click();
    await button(one, "Sign out").click();
    await one.getByLabel("E-mail").fill("agent.one@example.com");
    await one.getByLabel("Password").fill(PASSWORD);
    await one.keyboard.press("Enter");
    await open(one, "Quotes");
    await expect(rowsOf(one, "All")).toHaveCount(2);
  });
});
