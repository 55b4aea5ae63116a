// Times are taken inside the page, so that they hold none of Playwright's own waiting.
import type { Page } from "@playwright/test";

/** An element to wait for: a CSS selector, and text that it must hold. */
export type Sight = [selector: string, text?: string];

const PATIENCE_MS = 240_000;

/** Seconds from the start of the navigation until the first frame with all these sights has been rendered. */
export const secondsUntil = (page: Page, ...sights: Sight[]) =>
  page.evaluate(
    async ({ wanted, patience }) => {
      const isShown = ([selector, text = ""]: Sight) =>
        [...document.querySelectorAll(selector)].some((element) => element.textContent.includes(text));
      const deadline = performance.now() + patience;
      do {
        if ((await new Promise(requestAnimationFrame)) > deadline) throw new Error(`Never shown: ${wanted.join("; ")}`);
      } while (!wanted.every(isShown));
      await new Promise((rendered) => setTimeout(rendered));
      return performance.now() / 1000;
    },
    { wanted: sights, patience: PATIENCE_MS },
  );

/** Starts at the next event of a type. Reading it waits until some sights are rendered, and gives the seconds. */
export async function stopwatch(page: Page, type: string) {
  const event = await page.evaluateHandle((name) => {
    const heard = { at: NaN };
    addEventListener(name, ({ timeStamp }) => (heard.at = timeStamp / 1000), { capture: true, once: true });
    return heard;
  }, type);
  return async (...sights: Sight[]) => {
    const seconds = (await secondsUntil(page, ...sights)) - (await event.jsonValue()).at;
    if (!(seconds > 0)) throw new Error(`Shown before the ${type}: ${sights.join("; ")}`);
    return seconds;
  };
}

/** Seconds from the first event of a type that `act` causes until these sights are rendered. */
export async function secondsFrom(page: Page, type: string, act: () => Promise<unknown>, ...sights: Sight[]) {
  const since = await stopwatch(page, type);
  const [seconds] = await Promise.all([since(...sights), act()]);
  return seconds;
}
