import type { Job } from "../model/job";
import type { Plan } from "../model/plan";

/** One row of a table. */
export interface Contender {
  name: string;
  /** Null if it has no plan when the time is up. */
  solve(job: Job, seconds: number): Promise<Plan | null>;
}
