import type { Page } from "@playwright/test";
import { max } from "d3-array";

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds by the clock, and of the thread's CPU time. */
  dur?: number;
  tdur?: number;
}

const MARK = "page-thread";

/** The milliseconds of the longest task on the page's thread during `act`. A trace shows those under 50 ms too. */
export async function longestTask(page: Page, act: () => Promise<void>) {
  const browser = page.context().browser()!;
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await page.evaluate((name) => void performance.mark(name), MARK);
  await act();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const thread = events.find(({ name }) => name === MARK)!;
  const tasks = events.filter(
    ({ name, pid, tid }) => name.endsWith("RunTask") && pid === thread.pid && tid === thread.tid,
  );
  if (tasks.length === 0) throw new Error("The trace holds no task of the page");
  return { clock: max(tasks, ({ dur }) => dur)! / 1000, cpu: max(tasks, ({ tdur }) => tdur)! / 1000 };
}
