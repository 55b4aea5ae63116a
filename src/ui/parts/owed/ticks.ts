// How far each bundle has been ticked off at this device's saw. It is the operator's bookmark, and no part of the books.
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { BundleRef } from "../../../workshop/saw/commands";
import { keptLocally } from "../../kit/common/kept-locally";

export interface Ticked extends BundleRef {
  /** So many cuts are made, from the first. */
  done: number;
  /** It was finished here. Its ticks are kept for an undo. */
  finished?: boolean;
}

const REMEMBERED = 200;
const stored = keptLocally<{ ticked: Ticked[] }>("ticks");

export const useTicks = create<{ ticked: Ticked[] }>()(persist(() => ({ ticked: [] as Ticked[] }), stored));

addEventListener("storage", ({ key }) => key === stored.name && void useTicks.persist.rehydrate());

export function tick({ workId, bundleId }: BundleRef, done: number, finished = false): void {
  const others = useTicks.getState().ticked.filter((one) => one.bundleId !== bundleId);
  useTicks.setState({
    ticked: (done > 0 ? [...others, { workId, bundleId, done, finished }] : others).slice(-REMEMBERED),
  });
}
