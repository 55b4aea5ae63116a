// The day plan's search. It lives outside the screen, so that it goes on while another is open.
import { create } from "zustand";
import { runDayPlan, type DayRun } from "../../../workshop/day/search";
import { attempt } from "../../kit/common/notices";
import { send, workshop } from "../../parts/records/database";
import { IN_WORKERS } from "../../parts/records/solving";
import { isShared } from "../../parts/sharing/sharing";

/** For a planner who asks for more. */
export const LONG_SECONDS = 300;

interface Run {
  /** Null while no search runs. */
  life: AbortController | null;
  /** By product, while it is being searched. */
  searching: Record<string, { began: number; seconds: number } | undefined>;
  /** What the last search had to do without. */
  warning?: string;
}

export const useRun = create<Run>(() => ({ life: null, searching: {} }));

let ended: Promise<unknown> = Promise.resolve();

/** Resolves once the best plans so far are stored. */
export function stopRun(): Promise<unknown> {
  useRun.getState().life?.abort();
  return ended;
}

export async function startRun(run: Pick<DayRun, "productIds" | "seconds"> = {}): Promise<void> {
  await stopRun();
  const life = new AbortController();
  const mark = (productId: string, seconds?: number): void =>
    useRun.setState(({ searching }) => ({
      searching: { ...searching, [productId]: seconds === undefined ? undefined : { began: Date.now(), seconds } },
    }));
  const warn = (warning: string): void => useRun.setState({ warning });
  useRun.setState({ life, warning: undefined });
  const lanes = Math.max(2, navigator.hardwareConcurrency || 2);
  const running = runDayPlan(workshop, {
    ...IN_WORKERS,
    ...run,
    lanes,
    saveEveryMs: isShared() ? 1500 : 0,
    signal: life.signal,
    onSearch: mark,
    onWarning: warn,
  }).finally(() => {
    life.abort();
    useRun.setState({ life: null, searching: {} });
  });
  ended = running.catch(() => undefined);
  attempt(() => running);
}

/** Makes these the day plan's orders, and searches the products that this changes. */
export async function poolOrders(orderIds: string[]): Promise<void> {
  await stopRun();
  await send("chooseOrders", { orderIds });
  await startRun();
}
