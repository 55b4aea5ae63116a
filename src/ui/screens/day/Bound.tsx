import type { ReactNode } from "react";
import { costTolerance, planOf } from "../../../model/plan";
import type { DayJob } from "../../../storage/day-plans";
import { t } from "../../../words/t";
import { Action } from "../../kit/controls/Action";
import { Proof } from "../../parts/plan/Proof";
import { LONG_SECONDS, startRun, useRun } from "./run";

/** What is proved about a product's pooled plan and on what terms, and the way to search on. */
export function Bound({ productId, dayJob }: { productId: string; dayJob: DayJob }): ReactNode {
  const running = useRun((run) => run.life !== null);
  const { job, patterns, pinned, shown, lowerBound } = dayJob;
  const plan = planOf(job, "", patterns);
  const whole = plan.status !== "short";
  const optimal = whole && lowerBound !== null && lowerBound >= plan.cost - costTolerance(plan.cost);
  const parted = whole && lowerBound !== null && shown.job.pieces.length < job.pieces.length;
  const status = optimal ? "optimal" : "feasible";
  return (
    <div className="row">
      {whole && <Proof plan={{ ...plan, lowerBound, status, ...(pinned.length > 0 && { pinned: true }) }} />}
      {parted && <span className="muted small">{t("Bundling orders that may not share a lot could save more.")}</span>}
      {!running && !optimal && (
        <Action run={() => startRun({ productIds: [productId], seconds: LONG_SECONDS })}>
          {t("Search longer for this product")}
        </Action>
      )}
    </div>
  );
}
