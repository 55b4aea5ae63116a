import { leftAfter, outcomeOf, piecesIn, pricerFor, type Batch } from "../bar/batch";
import { benchFor, inTime, unhurried } from "../bar/bench";
import { byWaste, byYield } from "../bar/criteria";
import { fillByFfd } from "../bar/ffd";
import { finishQuickly } from "../bar/quick-finish";
import { barStepFor } from "../bar/steps";
import type { Outcome, Planner } from "../run";
import { build, type Builder } from "./build";
import { globalMoves, localMoves } from "./bundled";
import { withExactFinish, withLongerOffcuts } from "./finishing";
import { bestOverOrders, ONE_ORDER, type Orders, type Watcher } from "./orders";

/** One of the twelve combinations of V.2.8. */
export interface Recipe {
  bundling: "greedy" | "local" | "global";
  step: "ffd" | "tree";
  criterion: "waste" | "yield";
}

/** Global bundles plan the job anew for every size at every move, so each of those plans tries few orders. */
const NESTED_ORDERS: Orders = { allUpTo: 4, otherwise: 24 };

function construct(builder: Builder, bundling: Recipe["bundling"], watcher: Watcher): readonly Batch[] {
  const { job, run } = builder.bench;
  const left = leftAfter(job, []);
  const orderMatters = builder.fillBar === fillByFfd;
  if (bundling === "greedy") {
    const orders = orderMatters ? { allUpTo: 7, otherwise: run.settings.randomOrders } : ONE_ORDER;
    return bestOverOrders(builder, left, orders, watcher);
  }
  const moves =
    bundling === "local" ? localMoves(builder) : globalMoves(builder, orderMatters ? NESTED_ORDERS : ONE_ORDER);
  return build(builder, left, moves, watcher.onMove);
}

export function construction(recipe: Recipe): Planner {
  return (job, run) => {
    const bench = benchFor(job, run);
    const builder: Builder = {
      bench,
      fillBar: barStepFor(run.settings, recipe.step),
      criterion: recipe.criterion === "yield" ? byYield : byWaste,
      price: pricerFor(bench),
    };
    // The move may raise the cost, and the run keeps the cheapest plan that it hears of: so every plan gets it,
    // even after the limit.
    const shown = (batches: readonly Batch[]): Outcome =>
      outcomeOf(run.settings.longerOffcuts ? withLongerOffcuts(unhurried(bench), batches) : batches);

    const searchesOrders = recipe.bundling === "greedy" && builder.fillBar === fillByFfd;
    let latest: readonly Batch[] = [];
    const watcher: Watcher = {
      onMove(made) {
        latest = made;
        bench.spend(made.length);
        if (!searchesOrders) run.progress(piecesIn(made) / bench.pieceCount);
      },
      onBetter(batches) {
        latest = batches;
        if (searchesOrders) run.report(shown(batches));
      },
      onProgress: (share) => run.progress(share),
    };
    const plan = inTime(() => construct(builder, recipe.bundling, watcher));
    if (!plan) return shown(finishQuickly(bench, latest));
    return shown((run.settings.exactFinish && inTime(() => withExactFinish(builder, plan))) || plan);
  };
}
