import { wrap } from "comlink";
import type { Job } from "../model/job";
import type { Plan } from "../model/plan";
import { Pool, type Thread } from "./pool";
import type { SolverService } from "./solver-service";
import { solveOnPool, type TeamOptions } from "./team";

function spawn(): Thread {
  const worker = new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" });
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      reject(new Error(`The solver stopped unexpectedly: ${event.message || "its worker could not be started"}`));
    });
  });
  return { service: wrap<SolverService>(worker), crashed, terminate: () => worker.terminate() };
}

/** At least two, so that a long search leaves room for a quick one. */
const pool = new Pool(spawn, Math.max(2, navigator.hardwareConcurrency || 2));

/** Solves a job in the page's shared pool of Web Workers, queueing while all are busy. */
export const solveInWorkers = (job: Job, options: TeamOptions): Promise<Plan> => solveOnPool(pool, job, options);
