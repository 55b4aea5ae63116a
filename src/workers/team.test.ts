import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { parseJob } from "../model/job-file";
import { planOf } from "../model/plan";
import { host } from "../solver/testing/solve";
import { Pool } from "./pool";
import { solverService } from "./solver-service";
import { solveOnPool } from "./team";

const job = parseJob({ stock: [{ length: 1000 }], pieces: [{ length: 400, quantity: 2 }] });
const dear = planOf(job, "best", [{ stock: 0, pieces: [0], bundles: [1, 1] }]);
const cheap = planOf(job, "best", [{ stock: 0, pieces: [0, 0], bundles: [1] }]);

/** A pool of threads that do nothing until the test makes one `send`, `finish`, `fail` or `crash`. */
function puppets(size) {
  const threads = [];
  const pool = new Pool(() => {
    const thread = { terminate: vi.fn() };
    thread.crashed = new Promise((_, reject) => (thread.crash = reject));
    const solve = (_, options, send) =>
      new Promise((finish, fail) => Object.assign(thread, { options, send, finish, fail }));
    thread.service = { solve, offer: vi.fn(), stop: vi.fn() };
    threads.push(thread);
    return thread;
  }, size);

  /** Starts a solve, and keeps its plans and its end: the plan or the error. */
  async function start(options = {}) {
    const life = new AbortController();
    const run = { plans: [], end: undefined, abort: () => life.abort("edited") };
    const keep = (end) => (run.end = end);
    const onPlan = (plan) => run.plans.push(plan);
    solveOnPool(pool, job, { seconds: 10, signal: life.signal, onPlan, ...options }).then(keep, keep);
    await pass(0);
    return run;
  }
  return { threads, start };
}
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

it("solves a job through the service that threads expose", async () => {
  const pool = new Pool(() => ({ service: solverService(host), crashed: new Promise(() => {}) }), 1);
  const onPlan = vi.fn();
  expect(await solveOnPool(pool, job, { seconds: 30, onPlan })).toMatchObject({ status: "optimal", cost: 200 });
  expect(onPlan).toHaveBeenCalledWith(expect.objectContaining({ cost: 200 }));
});

describe("with scripted threads", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it("delivers nothing after an abort, and keeps a thread that winds up", async () => {
    const { threads, start } = puppets(1);
    const onProgress = vi.fn();
    const run = await start({ onProgress });
    threads[0].send({ plan: dear });
    run.abort();
    threads[0].send({ plan: cheap });
    threads[0].send({ progress: 0.5 });
    threads[0].finish(cheap);
    await pass(1000);
    expect(run).toMatchObject({ end: "edited", plans: [{ cost: dear.cost }] });
    expect(onProgress).not.toHaveBeenCalled();
    expect(threads[0].service.stop).toHaveBeenCalled();
    expect(threads[0].terminate).not.toHaveBeenCalled();
    await start();
    expect(threads).toHaveLength(1);
  });

  it("ends a thread that ignores an abort, and keeps its plans from the next solve", async () => {
    const { threads, start } = puppets(1);
    (await start()).abort();
    const next = await start();
    await pass(150);
    expect(threads[0].terminate).toHaveBeenCalled();
    threads[0].send({ plan: cheap });
    threads[0].finish(cheap);
    threads[1].finish(dear);
    await pass(0);
    expect(next).toMatchObject({ end: { cost: dear.cost }, plans: [] });
  });

  it.each(["crash", "fail"])("rejects on a thread's %s, and solves the next job on a new one", async (how) => {
    const { threads, start } = puppets(1);
    const [run, next] = [await start(), await start()];
    threads[0][how](new Error("out of memory"));
    await pass(0);
    expect(run.end).toEqual(new Error("out of memory"));
    expect(threads[0].terminate).toHaveBeenCalled();
    threads[1].finish(cheap);
    await pass(0);
    expect(next.end).toMatchObject({ cost: cheap.cost });
  });

  it("does not reuse a thread that died while idle", async () => {
    const { threads, start } = puppets(1);
    await start();
    threads[0].finish(cheap);
    await pass(0);
    threads[0].crash(new Error("gone"));
    await pass(0);
    expect((await start()).end).toBeUndefined();
    expect(threads).toHaveLength(2);
  });

  it("queues in order, drops a job aborted in the queue, and counts no waiting as solving", async () => {
    const { threads, start } = puppets(1);
    const onStart = vi.fn();
    await start();
    const dropped = await start({ onStart });
    const third = await start({ seed: 3 });
    dropped.abort();
    await pass(3000);
    threads[0].finish(cheap);
    await pass(500);
    expect(threads[0].options).toMatchObject({ seed: 3, seconds: 10 });
    threads[0].finish(cheap);
    await pass(0);
    expect([dropped.end, third.end.seconds]).toEqual(["edited", 0.5]);
    expect(onStart).not.toHaveBeenCalled();
  });

  it("calls in help after a while, passes plans between lanes and returns the best of all", async () => {
    const { threads, start } = puppets(3);
    const run = await start({ cores: 2 });
    threads[0].send({ plan: dear });
    await pass(100);
    expect(threads).toHaveLength(1);
    await pass(100);
    expect(threads).toHaveLength(2);
    expect(threads[1].options).toMatchObject({ lane: { index: 1, count: 2 }, start: dear.patterns });
    threads[1].send({ plan: cheap });
    expect(threads[0].service.offer).toHaveBeenCalledWith(expect.objectContaining({ cost: cheap.cost }));
    threads[0].finish({ ...dear, lowerBound: cheap.cost, cutShort: true });
    await pass(0);
    expect(run.end).toMatchObject({ status: "optimal", patterns: cheap.patterns, cutShort: false });
    expect(threads[1].service.stop).toHaveBeenCalled();
  });

  it("gives other methods one thread, and returns the last plan of one that overruns", async () => {
    const { threads, start } = puppets(2);
    const run = await start({ method: "dp4", seconds: 1 });
    threads[0].send({ plan: dear });
    await pass(1400);
    expect(run.end).toMatchObject({ cost: dear.cost, cutShort: true });
    expect(threads).toHaveLength(1);
  });

  it("lets a run with no time limit go on", async () => {
    const { threads, start } = puppets(1);
    const run = await start({ seconds: Infinity });
    threads[0].send({ plan: dear });
    await pass(1e10);
    expect(run.end).toBeUndefined();
  });
});
