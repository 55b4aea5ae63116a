import type { Remote } from "comlink";
import type { SolverService } from "./solver-service";

/** A running solver thread: a Web Worker in the browser, a worker thread on Node. */
export interface Thread {
  service: Remote<SolverService> | SolverService;
  /** Rejects when the thread dies. */
  crashed: Promise<never>;
  terminate(): void;
}

const calls = new WeakMap<Thread, Set<(error: unknown) => void>>();

/** A call's result, unless the thread dies first. A race with `crashed` would keep every result for the thread's life. */
export function unlessCrashed<T>(thread: Thread, call: Promise<T>): Promise<T> {
  const waiting = calls.get(thread) ?? new Set();
  if (!calls.has(thread)) thread.crashed.catch((error: unknown) => waiting.forEach((reject) => reject(error)));
  calls.set(thread, waiting);
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    void call.then(resolve, reject).finally(() => waiting.delete(reject));
  });
}

/** Keeps up to `size` threads alive, so that a solve finds its code compiled and its WebAssembly loaded. */
export class Pool {
  private readonly idle: Thread[] = [];
  private readonly queue: ((thread: Thread) => void)[] = [];
  private busy = 0;

  constructor(
    private readonly spawn: () => Thread,
    readonly size: number,
  ) {}

  /** A thread if one is free now. */
  tryTake(): Thread | null {
    if (this.busy >= this.size) return null;
    const thread = this.idle.pop() ?? this.start();
    this.busy++;
    return thread;
  }

  /** The next free thread; null if the signal aborts first. */
  take(signal?: AbortSignal): Promise<Thread | null> {
    if (signal?.aborted) return Promise.resolve(null);
    const free = this.tryTake();
    if (free) return Promise.resolve(free);
    return new Promise((resolve) => {
      const leave = (): void => {
        this.queue.splice(this.queue.indexOf(serve), 1);
        resolve(null);
      };
      const serve = (thread: Thread): void => {
        signal?.removeEventListener("abort", leave);
        resolve(thread);
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.queue.push(serve);
    });
  }

  giveBack(thread: Thread): void {
    this.idle.push(thread);
    this.vacate();
  }

  /** Ends a thread that crashed or does not answer. */
  discard(thread: Thread): void {
    thread.terminate();
    this.vacate();
  }

  private start(): Thread {
    const thread = this.spawn();
    thread.crashed.catch(() => {
      if (this.idle.includes(thread)) this.idle.splice(this.idle.indexOf(thread), 1);
    });
    return thread;
  }

  private vacate(): void {
    this.busy--;
    this.queue.shift()?.(this.tryTake()!);
  }
}
