import type { Runner } from "../advice/trials";
import { unlessCrashed, type Pool } from "./pool";
import type { TaskArgs, TaskName, TaskResult } from "./tasks";

/** How long a task may run on after an abort before its thread is ended. */
const GRACE_MS = 150;

/** Runs a task on the pool's next free thread. Aborting rejects the call at once, with the signal's reason. */
export async function runOnPool<Name extends TaskName>(
  pool: Pool,
  name: Name,
  args: TaskArgs<Name>,
  signal?: AbortSignal,
): Promise<TaskResult<Name>> {
  const thread = await pool.take(signal);
  if (thread && signal?.aborted) pool.giveBack(thread);
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    let held = true;
    function release(sound: boolean): void {
      signal?.removeEventListener("abort", abort);
      if (held) pool[sound ? "giveBack" : "discard"](thread!);
      held = false;
    }
    function abort(): void {
      reject(signal!.reason);
      setTimeout(() => release(false), GRACE_MS);
    }
    signal?.addEventListener("abort", abort);
    unlessCrashed(thread!, thread!.service.task(name, args)).then(
      (result) => {
        release(true);
        resolve(result as TaskResult<Name>);
      },
      (error: unknown) => {
        release(false);
        reject(error);
      },
    );
  });
}

/** Replays on the pool. They queue here, a thread's worth at a time, so that a plan that someone waits for gets its turn. */
export function runnerOn(pool: Pool, signal: AbortSignal): Runner {
  const waiting: (() => void)[] = [];
  let free = pool.size;
  async function run<Name extends TaskName>(name: Name, args: TaskArgs<Name>): Promise<TaskResult<Name>> {
    if (free-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await runOnPool(pool, name, args, signal);
    } finally {
      free++;
      waiting.shift()?.();
    }
  }
  return { costs: (batch) => run("costs", batch), replay: (history, policy) => run("replay", { history, policy }) };
}
