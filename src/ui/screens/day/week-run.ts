// The week's search. It lives outside the screen, so that its result is still there after a look at an order.
import { create } from "zustand";
import type { WeekPlan } from "../../../advice/week/search";
import { getDayPlan } from "../../../storage/day-plans";
import { t } from "../../../words/t";
import { firstDayOf, searchWeek, type WeekBooks, type WeekCut } from "../../../workshop/day/week";
import { attempt, notify } from "../../kit/common/notices";
import { ask, send } from "../../parts/records/database";
import { IN_WORKERS } from "../../parts/records/solving";
import { startRun, stopRun } from "./run";

interface WeekRun {
  /** The books that were searched, and the same as text, to tell when they have changed. */
  week?: WeekBooks;
  of?: string;
  plan?: WeekPlan<WeekCut>;
  /** Null while no search runs. */
  life: AbortController | null;
  began: number;
}

export const useWeek = create<WeekRun>(() => ({ life: null, began: 0 }));

export const stopWeek = (): void => useWeek.getState().life?.abort();

export function startWeek(week: WeekBooks): void {
  stopWeek();
  const life = new AbortController();
  const set = (change: Partial<WeekRun>): void => useWeek.setState((now) => (now.life === life ? change : now));
  useWeek.setState({ week, of: JSON.stringify(week), plan: undefined, life, began: Date.now() });
  const lanes = Math.max(2, navigator.hardwareConcurrency || 2);
  attempt(() =>
    searchWeek(week, { ...IN_WORKERS, lanes, signal: life.signal, onPlan: (plan) => set({ plan }) }).finally(() => {
      life.abort();
      set({ life: null });
    }),
  );
}

/** Makes the first day's orders the day plan, starting from the plans that the week was costed with. */
export async function adoptWeek(week: WeekBooks, plan: WeekPlan<WeekCut>): Promise<void> {
  stopWeek();
  await stopRun();
  const before = await ask(getDayPlan);
  const { id } = await send("chooseOrders", firstDayOf(week, plan));
  await startRun();
  async function undo(): Promise<void> {
    await stopRun();
    if ((await ask(getDayPlan))?.id !== id) throw new Error(t("That day plan has been released or discarded since."));
    if (!before) return send("discardDayPlan", {});
    await send("chooseOrders", { orderIds: before.orderIds, cutOn: before.cutOn ?? null, plans: before.parts });
    await startRun();
  }
  notify(t("The day plan now holds the orders of the week's first day."), { label: t("Undo"), run: undo });
}
