import loadHighs from "highs";
import { solve } from "../solve";

let highs;
export const host = {
  now: () => performance.now(),
  pause: () => new Promise<void>((resolve) => setImmediate(resolve)),
  loadHighs: () => (highs ??= loadHighs()),
};

/** Solves on the test's own thread, with time enough that a small job runs to its end. */
export const solveHere = (job, options = {}) => solve(job, { seconds: 30, ...options }, host).plan;
