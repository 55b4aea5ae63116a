import { expose } from "comlink";
import type { Highs } from "highs";
import wasmUrl from "highs/runtime?url";
import { solverService } from "./solver-service";

let highs: Promise<Highs> | undefined;

async function fetchHighs(): Promise<Highs> {
  try {
    const { default: load } = await import("highs");
    return await load({ locateFile: () => wasmUrl });
  } catch (error) {
    highs = undefined;
    throw new Error(`The optimiser could not be loaded: ${String(error)}`, { cause: error });
  }
}

/** A message to ourselves: a timer would be slowed to 4 ms. */
const pause = (): Promise<void> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });

expose(solverService({ now: () => performance.now(), pause, loadHighs: () => (highs ??= fetchHighs()) }));
