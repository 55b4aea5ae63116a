import type { Highs } from "highs";
import { checked, checkPatterns } from "../model/check";
import type { Job } from "../model/job";
import { barsOf, planOf, toPatterns, type Pattern, type Plan } from "../model/plan";
import { later } from "../words/later";
import { isNews, mergePlans, unpinned, withBound } from "./merge";
import { methodById } from "./methods";
import { remainderAfter } from "./pins";
import { seededRandom } from "./random";
import type { Lane, Outcome, Run } from "./run";
import { DEFAULT_SETTINGS, type Settings } from "./settings";
import { withoutNesting } from "./square";

export interface SolveOptions {
  /** A method's id; `best` by default. */
  method?: string;
  /** The time limit; may be infinite. */
  seconds: number;
  seed?: number;
  settings?: Partial<Settings>;
  /** The result is no worse than this plan. Ignored if it lacks a pinned bar. */
  start?: Pattern[];
  /** Bars that the result must contain. Its bound is then one on the plans that keep them, and it proves no shortage. */
  pinned?: Pattern[];
  lane?: Lane;
}

/** What the thread that runs a method provides. */
export interface Host {
  /** A clock in milliseconds. */
  now(): number;
  /** Resolves once the thread has taken its waiting messages. */
  pause(): Promise<void>;
  loadHighs(): Promise<Highs>;
}

export interface Listener {
  /** Each better plan or bound, checked. */
  onPlan?: (plan: Plan) => void;
  onProgress?: (share: number) => void;
}

export interface Solving {
  plan: Promise<Plan>;
  /** Passes in a plan that another lane found. */
  offer(plan: Plan): void;
  /** Ends the run as its time limit would, once the method next takes messages. */
  stop(): void;
}

const BREATH_MS = 25;
const PROGRESS_MS = 100;

function refuseFaulty(job: Job, patterns: readonly Pattern[], what: string): void {
  const [fault] = checkPatterns(job, patterns);
  if (fault) throw new Error(`${what}: ${fault}`);
}

/** Runs one method on the calling thread. Every plan that leaves here has passed the check. */
export function solve(job: Job, options: SolveOptions, host: Host, listener: Listener = {}): Solving {
  const { method: id = "best", seed = 1, pinned = [], start, lane = { index: 0, count: 1 } } = options;
  const method = methodById(id);
  refuseFaulty(job, pinned, later("The pinned patterns cannot be used"));
  refuseFaulty(job, start ?? [], later("The starting plan cannot be used"));
  const remainder = remainderAfter(job, pinned);
  const began = host.now();
  let deadline = began + options.seconds * 1000;
  let [lastBreath, lastProgress] = [began, began];
  let cutShort = false;
  /** The best plan for the remainder, and the best for the whole job. They differ only under pins. */
  let inner: Plan | null = null;
  let whole: Plan | null = null;

  const elapsed = (): number => (host.now() - began) / 1000;

  function withPins(plan: Plan): Plan {
    if (pinned.length === 0) return plan;
    const completed = planOf(job, id, toPatterns(job, remainder.complete(plan.patterns.map(barsOf))));
    const bound = (plan.lowerBound ?? -Infinity) + remainder.added;
    return withBound(
      { ...completed, pinned: true, ...(plan.warnings && { warnings: plan.warnings }) },
      bound >= 0 ? bound : null,
    );
  }

  function take(plan: Plan, announce: boolean): void {
    const merged = mergePlans(remainder.job, inner, plan);
    if (!isNews(inner, merged)) return;
    inner = merged;
    whole = checked(job, { ...mergePlans(job, whole, withPins(merged)), seconds: elapsed() });
    if (announce) listener.onPlan?.(whole);
  }

  function report({ bars, lowerBound, stockShort, cutShort: gaveUp = false }: Outcome): void {
    cutShort ||= gaveUp;
    const plan = withBound(planOf(remainder.job, id, toPatterns(remainder.job, bars)), lowerBound ?? null);
    take(stockShort && plan.status === "short" ? { ...plan, reason: "stock" } : plan, true);
  }

  function adopt(plan: Plan): void {
    if (pinned.length === 0) return take(unpinned(plan), false);
    const bars = remainder.reduce(plan.patterns);
    const bound = plan.pinned && plan.lowerBound !== null ? plan.lowerBound - remainder.added : null;
    if (bars) take(withBound(planOf(remainder.job, id, toPatterns(remainder.job, bars)), bound), false);
  }

  const run: Run = {
    settings: { ...DEFAULT_SETTINGS, ...options.settings },
    random: seededRandom(seed + 7919 * lane.index),
    lane,
    elapsed,
    remaining: () => (deadline - host.now()) / 1000,
    expired: () => (cutShort ||= host.now() >= deadline),
    report,
    warn(message) {
      if (inner) take({ ...inner, warnings: [message] }, true);
    },
    progress(share) {
      if (host.now() - lastProgress < PROGRESS_MS) return;
      lastProgress = host.now();
      listener.onProgress?.(share);
    },
    incumbent: () => inner,
    async breathe() {
      if (host.now() - lastBreath < BREATH_MS) return;
      await host.pause();
      lastBreath = host.now();
    },
    loadHighs: () => host.loadHighs(),
  };

  async function finish(): Promise<Plan> {
    if (start) {
      adopt(planOf(job, id, start));
      if (whole) listener.onPlan?.(whole);
    }
    const planner = method.nests ? method.plan : withoutNesting(method.plan);
    report(remainder.job.pieces.length === 0 ? { bars: [], lowerBound: 0 } : await planner(remainder.job, run));
    return { ...whole!, seconds: elapsed(), cutShort };
  }

  return { plan: finish(), offer: adopt, stop: () => void (deadline = -Infinity) };
}
