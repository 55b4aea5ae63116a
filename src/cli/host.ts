import { setImmediate } from "node:timers/promises";
import type { Highs } from "highs";
import type { Host } from "../solver/solve";

let highs: Promise<Highs> | undefined;

export const nodeHost: Host = {
  now: () => performance.now(),
  pause: () => setImmediate(),
  loadHighs: () => (highs ??= import("highs").then(({ default: load }) => load())),
};
