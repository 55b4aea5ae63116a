import { mkdirSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import type { Driver } from "./driver";

const SIZES = [
  [800, 1280],
  [1024, 768],
] as const;

/** The middle of the first such element that can be pressed, once it is in view and nothing covers it. */
function pointOf({ selector, name }: { selector: string; name: string }) {
  for (const element of (document.querySelector("dialog[open]") ?? document).querySelectorAll<HTMLElement>(selector)) {
    const text = (element.ariaLabel ?? element.innerText).trim();
    if (!new RegExp(name).test(text) || element.matches(":disabled, [aria-disabled=true]")) continue;
    element.scrollIntoView({ block: "center", inline: "center" });
    const { x, y, width, height } = element.getBoundingClientRect();
    const point = { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
    if (!element.contains(document.elementFromPoint(point.x, point.y))) continue;
    const page = Object.assign(globalThis, { pressed: false });
    element.addEventListener("click", () => (page.pressed = true), { once: true });
    return point;
  }
  return null;
}

/** The dates and numbers of quotes and orders that are broken over two lines. */
function brokenTexts() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const broken: string[] = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { 0: text, index } of node.textContent!.matchAll(
      /\b(?:[A-Z]-\d{5}|DEMO-\d+)|^(?:\d\d? \w{3,4}|\w{3} \d\d?,) \d{4}$/g,
    )) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + text.length);
      if (new Set([...range.getClientRects()].filter(({ width }) => width).map(({ top }) => top)).size > 1)
        broken.push(text);
    }
  }
  return broken;
}

/** What a user does, by mouse and keyboard, in any browser. Each step waits until it can be done. */
export function userOf(driver: Driver, browser: string) {
  const text = (selector = "body") =>
    driver.evaluate((wanted) => document.querySelector<HTMLElement>(wanted)?.innerText ?? "", selector);
  const sees = (pattern: RegExp, selector?: string) => expect.poll(() => text(selector)).toMatch(pattern);

  const settle = () =>
    driver.evaluate(() => new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), 200)));

  async function press(name: RegExp, selector = "button, a") {
    // A screen that is still loading moves its controls, so a click can miss.
    async function hit() {
      const point = await driver.evaluate(pointOf, { selector, name: name.source });
      if (!point) return text();
      await driver.click(point.x, point.y);
      await settle();
      return (await driver.evaluate(() => (globalThis as { pressed?: boolean }).pressed)) || text();
    }
    await expect.poll(hit, `${name} can be pressed`).toBe(true);
  }

  return {
    sees,
    press,
    open: async (screen: string) => {
      await press(new RegExp(`^${screen}`), "nav a");
      await expect.poll(() => driver.evaluate(() => document.title)).toBe(`${screen} · sawplan`);
    },
    /** Types a list into the import dialog, and has it read. */
    enter: async (list: string) => {
      await press(/^/, "dialog textarea");
      await driver.type(list);
      await press(/^Read the text/);
    },
    /** On a tablet held either way, nothing is wider than the screen, and no date or number is broken. */
    fits: async (screen: string) => {
      for (const [width, height] of SIZES) {
        await driver.resize(width, height);
        await expect.poll(() => driver.evaluate(() => innerWidth)).toBe(width);
        // Drawings follow their frame's size a moment later.
        await settle();
        if (process.env.SHOTS) {
          mkdirSync(process.env.SHOTS, { recursive: true });
          writeFileSync(`${process.env.SHOTS}/${browser}-${screen}-${width}.png`, await driver.screenshot());
        }
        const overflow = () => document.documentElement.scrollWidth - document.documentElement.clientWidth;
        const found = { overflow: await driver.evaluate(overflow), broken: await driver.evaluate(brokenTexts) };
        expect.soft(found, `${screen} at ${width}`).toEqual({ overflow: 0, broken: [] });
      }
    },
  };
}
