import type { Highs } from "highs";
import type { Host } from "../solver/solve";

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

/** A Web Worker as a host. `locate` gives the address of HiGHS's WebAssembly, when that is first needed. */
export function webHost(locate: () => string | Promise<string>): Host {
  let highs: Promise<Highs> | undefined;
  async function fetchHighs(): Promise<Highs> {
    try {
      const [{ default: load }, url] = await Promise.all([import("highs"), locate()]);
      return await load({ locateFile: () => url });
    } catch (error) {
      highs = undefined;
      throw new Error(`The optimiser could not be loaded: ${String(error)}`, { cause: error });
    }
  }
  return { now: () => performance.now(), pause, loadHighs: () => (highs ??= fetchHighs()) };
}
