import type { Job } from "../../model/job";
import { costTolerance, type Plan } from "../../model/plan";
import type { Workshop } from "../commands";
import { planningContext } from "../ids";
import { solverOf, type Solving } from "../plans/solving";
import type { Cutting, DayPart, Figures } from "../records";
import { loadPool, openPlan } from "./commands";
import { isNoDearer, searchPool } from "./day-plan";
import { searchInRounds, type Searched } from "./rounds";

const DAY_SECONDS = 6;
/** For products that still improve when the usual time is up. */
const MOST_SECONDS = 40;
/** A search that saves less than this share of a product's cost earns it no more time. */
const WORTHWHILE = 0.0015;

interface Found {
  job: Job;
  plan: Cutting;
  lowerBound: number | null;
}

export interface DayRun extends Solving {
  /** Products to search again. By default, those that are not finished. */
  productIds?: string[];
  /** How many products are searched at once, each on one core. Fewer products share the cores. */
  lanes?: number;
  /** The least time between a product's stored plans while it is searched, where each goes to every device. */
  saveEveryMs?: number;
  /** Called as a product's search starts, with its time limit, and without one as it ends. */
  onSearch?: (productId: string, seconds?: number) => void;
  /** Called with what a search had to do without. */
  onWarning?: (warning: string) => void;
}

const isProved = ({ lowerBound, cost, reason }: Plan): boolean =>
  lowerBound !== null && lowerBound >= cost - costTolerance(cost) && reason !== "no-room-found";

function isWorthwhile(before: Figures, after: Figures): boolean {
  const key = before.cents > 0 ? "cents" : "mm";
  return after.unplaced < before.unplaced || before[key] - after[key] > WORTHWHILE * before[key];
}

async function searchPart(
  workshop: Workshop,
  run: DayRun,
  productId: string,
  turn: { seconds: number; seed: number; cores?: number },
): Promise<Searched> {
  const loaded = await workshop.read(async (store) => {
    const day = await store.openDayPlan();
    const part = day?.parts.find((one) => one.productId === productId);
    return day && part && { part, pool: await loadPool(store, day, productId) };
  });
  if (!loaded) return { proved: false, improved: false };
  const { part, pool } = loaded;
  let best: (Found & { figures: Figures }) | undefined;
  let [saving, queued, savedAt] = [Promise.resolve(true), false, Date.now()];
  const save = async (): Promise<boolean> =>
    best !== undefined &&
    workshop.send("offerDayPlan", { productId, job: best.job, plan: best.plan, lowerBound: best.lowerBound });
  const offer = (plan: Cutting, found: Plan): void => {
    for (const warning of found.warnings ?? []) run.onWarning?.(warning);
    const figures = pool.figures([plan]);
    // A short plan's bound says nothing of plans that place more.
    const lowerBound = found.status === "short" ? null : found.lowerBound;
    if (best && !isNoDearer(figures, best.figures)) best.lowerBound = lowerBound;
    else best = { job: pool.problem.job, plan, figures, lowerBound };
    if (queued || Date.now() - savedAt < (run.saveEveryMs ?? 0)) return;
    [queued, savedAt] = [true, Date.now()];
    // A failure to save shows in the save state, and the last save below throws it.
    saving = saving.then(() => ((queued = false), save())).catch(() => false);
  };
  const { seconds, seed, cores } = turn;
  let proved = false;
  run.onSearch?.(productId, seconds);
  try {
    proved = isProved(
      await searchPool(planningContext(), pool, part.plan, { solve: solverOf(run, cores), seconds, seed, offer }),
    );
  } catch (error) {
    if (!run.signal?.aborted) throw error;
  } finally {
    await saving;
  }
  await save();
  run.onSearch?.(productId);
  return { proved, improved: best !== undefined && isWorthwhile(part.planned, best.figures) };
}

/**
 * Pools each product, storing every better plan as it is found. `seconds` is for the whole run; without it, products
 * that still improve get more than the usual time. Aborting stops it and resolves; calling it again, also after a
 * reload, goes on from the stored plans.
 */
export async function runDayPlan(workshop: Workshop, run: DayRun): Promise<void> {
  const { parts } = await workshop.read(openPlan);
  const began = Date.now();
  const cores = run.lanes ?? 2;
  const wanted = (part: DayPart): boolean => run.productIds?.includes(part.productId) ?? !part.finished;
  // Large products first, so that the lanes end together.
  const waiting = parts.filter(wanted).sort((a, b) => b.quoted.bars - a.quoted.bars);
  await searchInRounds(
    waiting.map((part) => part.productId),
    {
      seconds: run.seconds ?? DAY_SECONDS,
      mostSeconds: run.seconds ?? MOST_SECONDS,
      lanes: cores,
      elapsed: () => (Date.now() - began) / 1000,
      stopped: () => run.signal?.aborted ?? false,
      search: (productId, { seconds, round, lanes }) =>
        searchPart(workshop, run, productId, {
          seconds,
          seed: round,
          cores: lanes > 1 ? Math.floor(cores / lanes) : undefined,
        }),
      finish: (productId) => workshop.send("finishDayPart", { productId }),
    },
  );
}
