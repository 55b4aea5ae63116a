import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter";
import { Pool, type Thread } from "../workers/pool";
import type { SolverService } from "../workers/solver-service";

/** One solver thread a core, each running the script at `entry`. */
export function threadPool(entry: URL): Pool {
  function spawn(): Thread {
    const worker = new Worker(entry);
    const crashed = new Promise<never>((_, reject) => worker.once("error", reject));
    return { service: wrap<SolverService>(nodeEndpoint(worker)), crashed, terminate: () => void worker.terminate() };
  }
  return new Pool(spawn, availableParallelism());
}
