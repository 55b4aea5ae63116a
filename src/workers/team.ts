import { proxy } from "comlink";
import type { Job } from "../model/job";
import type { Plan } from "../model/plan";
import { isNews, mergePlans } from "../solver/merge";
import type { Lane } from "../solver/run";
import type { Listener, SolveOptions } from "../solver/solve";
import { unlessCrashed, type Pool, type Thread } from "./pool";
import type { SolverEvent } from "./solver-service";

export interface TeamOptions extends Omit<SolveOptions, "lane">, Listener {
  /** Aborting rejects the call with the signal's reason at once, and no plan is delivered after that. */
  signal?: AbortSignal;
  /** The most threads that `best` may use; by default every free one. Other methods use one. */
  cores?: number;
  /** Called when the job leaves the queue and its clock starts. */
  onStart?: () => void;
}

/** Most small jobs are proved before a second thread could help. */
const HELP_AFTER_MS = 120;
const SMALL_ROWS = 12;
/** How long a thread may take to wind up before it is ended. */
const STOP_GRACE_MS = 150;
/** How far past the time limit a thread that has delivered a plan may run before that plan is returned. */
const OVERRUN_MS = 400;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Solves a job on the pool's threads. For `best`, further threads join as lanes that pass each other their plans;
 * the first lane to finish ends the run.
 */
export async function solveOnPool(pool: Pool, job: Job, teamOptions: TeamOptions): Promise<Plan> {
  const { signal, cores = pool.size, onStart, onPlan, onProgress, ...options } = teamOptions;
  const leader = await pool.take(signal);
  if (leader && signal?.aborted) pool.giveBack(leader);
  signal?.throwIfAborted();
  onStart?.();

  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const count = (options.method ?? "best") === "best" ? Math.min(cores, pool.size) : 1;
  const running = new Set<Thread>();
  const timers: ReturnType<typeof setTimeout>[] = [];
  let best: Plan | null = null;
  let over = false;

  return new Promise<Plan>((resolve, reject) => {
    function end(settle: () => void): void {
      if (over) return;
      over = true;
      timers.forEach(clearTimeout);
      signal?.removeEventListener("abort", abort);
      for (const thread of running) {
        void thread.service.stop();
        setTimeout(() => running.delete(thread) && pool.discard(thread), STOP_GRACE_MS);
      }
      settle();
    }
    const abort = (): void => end(() => reject(signal?.reason));
    const deliver = (plan: Plan, cutShort: boolean): void =>
      end(() => resolve({ ...plan, seconds: seconds(), cutShort: cutShort && plan.status !== "optimal" }));

    function hear(source: Thread, event: SolverEvent): void {
      if (over) return;
      if ("progress" in event) return source === leader ? onProgress?.(event.progress) : undefined;
      const merged = mergePlans(job, best, event.plan);
      if (!isNews(best, merged)) return;
      best = { ...merged, seconds: seconds() };
      for (const thread of running) if (thread !== source) void thread.service.offer(best);
      onPlan?.(best);
    }

    function launch(thread: Thread, lane: Lane): void {
      running.add(thread);
      const share = { ...options, lane, seconds: options.seconds - seconds(), start: best?.patterns ?? options.start };
      const notify = proxy((event: SolverEvent) => hear(thread, event));
      unlessCrashed(thread, thread.service.solve(job, { ...share, askedAt: Date.now() }, notify)).then(
        (plan) => {
          if (running.delete(thread)) pool.giveBack(thread);
          if (!over) deliver(mergePlans(job, best, plan), plan.cutShort);
        },
        (error: unknown) => {
          if (running.delete(thread)) pool.discard(thread);
          end(() => reject(error));
        },
      );
    }

    function callHelp(): void {
      for (let index = 1; index < count; index++) {
        const thread = pool.tryTake();
        if (thread) launch(thread, { index, count });
      }
    }

    signal?.addEventListener("abort", abort);
    launch(leader!, { index: 0, count });
    if (count > 1) timers.push(setTimeout(callHelp, job.pieces.length > SMALL_ROWS ? 0 : HELP_AFTER_MS));
    const limit = options.seconds * 1000 + OVERRUN_MS;
    if (limit < LONGEST_TIMER_MS) timers.push(setTimeout(() => best && deliver(best, true), limit));
  });
}
