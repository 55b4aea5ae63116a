import { releaseProxy, type ProxyMethods } from "comlink";
import type { Job } from "../model/job";
import type { Plan } from "../model/plan";
import { solve, type Host, type SolveOptions, type Solving } from "../solver/solve";
import { TASKS, type TaskName } from "./tasks";

export type SolverEvent = { plan: Plan } | { progress: number };

/** What a solver thread exposes through Comlink. It runs one job at a time. */
export interface SolverService {
  /** `askedAt`, by `Date.now()`, is when the time limit began. */
  solve(job: Job, options: SolveOptions & { askedAt: number }, notify: (event: SolverEvent) => void): Promise<Plan>;
  offer(plan: Plan): void;
  stop(): void;
  task(name: TaskName, args: unknown): Promise<unknown>;
}

/** A large plan costs the receiving thread real time, so plans that follow each other closely are thinned out. */
const PLAN_INTERVAL_MS = 20;

export function solverService(host: Host): SolverService {
  let solving: Solving | undefined;
  return {
    async solve(job, options, notify) {
      let sentAt = -Infinity;
      let waiting: Plan | undefined;
      const flush = (): void => {
        if (!waiting || host.now() - sentAt < PLAN_INTERVAL_MS + waiting.patterns.length / 5) return;
        notify({ plan: waiting });
        [sentAt, waiting] = [host.now(), undefined];
      };
      const flushing: Host = {
        ...host,
        pause() {
          flush();
          return host.pause();
        },
      };
      // A thread's start counts against the limit, but on a slow device it must leave some time to search.
      const lost = Math.min(Math.max(0, Date.now() - options.askedAt) / 1000, options.seconds / 4);
      solving = solve(job, { ...options, seconds: options.seconds - lost }, flushing, {
        onPlan(plan) {
          waiting = plan;
          flush();
        },
        onProgress(progress) {
          flush();
          notify({ progress });
        },
      });
      // The caller's side of a proxy lives until this side lets go. On the same thread, `notify` is no proxy.
      return solving.plan.finally(() => (notify as Partial<ProxyMethods>)[releaseProxy]?.());
    },
    offer: (plan) => solving?.offer(plan),
    stop: () => solving?.stop(),
    task: async (name, args) => (TASKS[name] as (args: unknown, host: Host) => unknown)(args, host),
  };
}
