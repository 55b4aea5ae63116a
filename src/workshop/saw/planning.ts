import { t } from "../../words/t";
import { sum } from "../../model/sum";
import { loadBooks } from "../books";
import type { Workshop } from "../commands";
import { planningContext } from "../ids";
import { owedBy } from "../plans/cutting";
import { QUICK_SECONDS, solverOf, type Solving } from "../plans/solving";
import { planFromStockFirst } from "../quotes/quote";
import { found } from "../refusal";
import { refuseOnTablet } from "../stock/stock";
import { one } from "../store";
import { naming } from "./change";
import { workIn } from "./commands";
import { bundlesToRedo, owedProblem } from "./saw-actions";

export interface Replanning extends Solving {
  /** Also plan afresh all that is not yet cut, unless it waits for a delivery that comes in time. */
  all?: boolean;
  /** Bundles that stay as they are, as someone has begun to saw them. */
  keep?: readonly string[];
  /** In the office: use deliveries to come, and trade lengths where stock is short. */
  buy?: boolean;
}

/** Plans what a work owes from free stock. Returns how many pieces are still without a bar. */
export async function replanWork(workshop: Workshop, workId: string, replanning: Replanning): Promise<number> {
  const { all = false, buy = false, keep = [], seconds = QUICK_SECONDS } = replanning;
  if (all) await workshop.send("stopBundles", { workId });
  const books = await workshop.read(async (store) => {
    const { productId } = found(await one(store, "works", workId), t("That work"));
    return loadBooks(store, productId, { workIds: [workId] });
  });
  const work = workIn(books, workId);
  if (buy || work.releasedAt === null) refuseOnTablet(books);
  const dropped = all ? bundlesToRedo(books, work).filter(({ id }) => !keep.includes(id)) : [];
  const problem = owedProblem(books, work, dropped, buy);
  const start = { ...work, bundles: dropped.map((bundle) => ({ ...bundle, pinned: false })) };
  const plan = await planFromStockFirst(planningContext(), problem, start, solverOf(replanning), seconds);
  await workshop.send("replanWork", { workId, remove: dropped.map(naming), bundles: plan.bundles });
  return sum(owedBy(plan));
}
