import "./hand.css";
import { useMemo, useState, type ReactNode } from "react";
import type { Job } from "../../../model/job";
import { planCost, type Pattern } from "../../../model/plan";
import { t } from "../../../words/t";
import type { Source } from "../../../workshop/plans/problem";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { useWidth } from "../../kit/common/use-width";
import { Dialog } from "../../kit/controls/Dialog";
import { UndoButtons } from "../../kit/controls/UndoButtons";
import { longestBar, scaleFor } from "../drawing/scale";
import { useCostUnit } from "../plan/cost-unit";
import { PlanSummary } from "../plan/PlanSummary";
import { Proof } from "../plan/Proof";
import { HandBar } from "./HandBar";
import { Tray } from "./Tray";
import { useHand } from "./use-hand";

export interface HandPlan {
  patterns: Pattern[];
  pinned: Pattern[];
}

export interface HandJob extends HandPlan {
  job: Job;
  /** Where each stock row's bars come from. */
  sources?: Source[];
}

interface HandEditorProps extends HandJob {
  /** If it throws, the reason is shown and the editor stays open. */
  onApply: (plan: HandPlan) => unknown;
  onClose: () => void;
}

const BARS_AT_ONCE = 40;
const UNSAVED = t("The plan has changes. Press “Use this plan” to keep them, or “Cancel” to drop them.");

export default function HandEditor({ job, sources, onApply, onClose, ...first }: HandEditorProps): ReactNode {
  const format = useFormat();
  const { cost } = useCostUnit();
  const hand = useHand(job, first);
  const { groups, plan, message } = hand;
  const [ref, width] = useWidth();
  const [shown, setShown] = useState(BARS_AT_ONCE);
  const scale = useMemo(() => scaleFor(longestBar(job, plan.patterns), width), [job, plan, width]);
  const change = planCost(job, plan.patterns) - planCost(job, first.patterns);
  // A stray Escape must not throw changes away.
  const close = (): void => (hand.history.past.length > 0 ? hand.warn(UNSAVED) : onClose());
  return (
    <Dialog
      title={job.name ? t("Change the plan by hand: {name}", { name: job.name }) : t("Change the plan by hand")}
      wide
      onClose={close}
    >
      <div className="hand-top stack">
        <div className="row">
          <UndoButtons history={hand.history} onChange={hand.setHistory} />
          <button type="button" aria-disabled={hand.searching} onClick={() => attempt(hand.planTheRest)}>
            {hand.searching ? t("Planning…") : t("Replan the unpinned")}
          </button>
          {Math.abs(change) > 0.01 && (
            <span className={change > 0 ? "badge warn" : "badge good"}>
              {change > 0
                ? t("Costs {cost} more", { cost: cost(change) })
                : t("Costs {cost} less", { cost: cost(-change) })}
            </span>
          )}
          {hand.searched && <Proof plan={hand.searched} />}
          <button type="button" className="push" onClick={onClose}>
            {t("Cancel@@drop the changes")}
          </button>
          <button
            type="button"
            className="primary"
            onClick={() =>
              attempt(async () => {
                await onApply(plan);
                onClose();
              })
            }
          >
            {t("Use this plan")}
          </button>
        </div>
        <output className={message.failed ? "note bad" : "note"}>{message.text}</output>
        <Tray job={job} sources={sources} hand={hand} />
      </div>
      <PlanSummary job={job} patterns={plan.patterns} />
      <div ref={ref}>
        {width > 0 &&
          groups.slice(0, shown).map((_, at) => (
            <HandBar
              key={at}
              job={job}
              sources={sources}
              hand={hand}
              at={at}

              scale={scale}
              width={width}
            />
          ))}
      </div>
      {groups.length > shown && (
        <button type="button" onClick={() => setShown(shown + BARS_AT_ONCE)}>
          {t("Show more ({count} left)", { count: format.number(groups.length - shown) })}
        </button>
      )}
    </Dialog>
  );
}
