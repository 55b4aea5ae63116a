import { setImmediate } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter";
import type { Highs } from "highs";
import { solverService } from "../workers/solver-service";

let highs: Promise<Highs> | undefined;

const service = solverService({
  now: () => performance.now(),
  pause: () => setImmediate(),
  loadHighs: () => (highs ??= import("highs").then(({ default: load }) => load())),
});

expose(service, nodeEndpoint(parentPort!));
