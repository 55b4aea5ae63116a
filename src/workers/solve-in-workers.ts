import type { Runner } from "../advice/trials";
import type { Job } from "../model/job";
import type { Plan } from "../model/plan";
import { sayRemark } from "../model/say-remark";
import { runnerOn, runOnPool } from "./run-task";
import type { TaskArgs, TaskName, TaskResult } from "./tasks";
import { solveOnPool, type TeamOptions } from "./team";
import { webPool } from "./web-pool";

const pool = webPool(() => new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" }));

/** The threads speak English. */
function translated(error: unknown): never {
  if (error instanceof Error && !(error instanceof DOMException)) error.message = sayRemark(error.message);
  throw error;
}

/** Solves a job in the page's shared pool of Web Workers, queueing while all are busy. */
export const solveInWorkers = (job: Job, options: TeamOptions): Promise<Plan> =>
  solveOnPool(pool, job, options).catch(translated);

/** Runs a task in the same pool. */
export const runInWorkers = <Name extends TaskName>(
  name: Name,
  args: TaskArgs<Name>,
  signal?: AbortSignal,
): Promise<TaskResult<Name>> => runOnPool(pool, name, args, signal);

export const runnerInWorkers = (signal: AbortSignal): Runner => runnerOn(pool, signal);
