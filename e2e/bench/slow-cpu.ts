import type { Page, Worker } from "@playwright/test";

/** Slows a page `rate` times, until the function that it resolves to is called. */
export type Brake = (page: Page, rate: number) => Promise<() => Promise<unknown>>;

/** The throttling of Chromium's DevTools. */
export const throttle: Brake = async (page, rate) => {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate });
  return () => devTools.send("Emulation.setCPUThrottlingRate", { rate: 1 });
};

const RUN_MS = 2;

/** Suspends this browser's renderers, workers and all, for all but one part in `rate` of the time. Not on Windows. */
export const suspend: Brake = async (page, rate) => {
  const devTools = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await devTools.send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const holdFor = async (signal: "SIGSTOP" | "SIGCONT", ms: number) => {
    const began = performance.now();
    for (const { id } of renderers) process.kill(id, signal);
    await new Promise((resolve) => setTimeout(resolve, ms));
    return performance.now() - began;
  };
  const life = new AbortController();
  const braking = (async () => {
    // A timer that is late is made up for in the next stop.
    for (let owed = 0; !life.signal.aborted;) {
      owed -= await holdFor("SIGSTOP", Math.max(0, owed));
      owed += (rate - 1) * (await holdFor("SIGCONT", RUN_MS));
    }
  })();
  return () => (life.abort(), braking);
};

/** Turns of an idle loop in half a second, which shows how much a brake slows this thread. */
export const paceOf = (thread: Pick<Page | Worker, "evaluate">) =>
  thread.evaluate(() => {
    let turns = 0;
    for (const end = performance.now() + 500; performance.now() < end;) turns++;
    return turns;
  });
