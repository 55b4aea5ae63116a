import type { ReactNode } from "react";
import { unplacedBy } from "../../../model/plan";
import { sayRemark } from "../../../model/say-remark";
import { summarise } from "../../../model/summary";
import { t } from "../../../words/t";
import type { Quote, QuotePart } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { PlanExport } from "../export/PlanExport";
import { HandButton } from "../hand/HandButton";
import { SteelPriceContext } from "../plan/cost-unit";
import { MitreNotes } from "../plan/MitreNotes";
import { PlanView } from "../plan/PlanView";
import { describeShares } from "../plan/shares";
import { Shortage } from "../plan/Shortage";
import { SourceBadge } from "../plan/SourceBadge";
import { useSteelPrice } from "../plan/use-steel-price";
import { send } from "../records/database";
import { useSolverWarnings } from "../records/solving";
import { usePartPlan } from "./use-part-plan";

export function PartPlan({ quote, part }: { quote: Quote; part: QuotePart }): ReactNode {
  const format = useFormat();
  const price = useSteelPrice(part.productId) ?? null;
  const { job: editable, planning, error, retry } = usePartPlan(quote.id, quote.due, part);
  const warnings = useSolverWarnings((all) => editable && all[editable.job.name]);
  if (error) {
    return (
      <p className="note bad row" role="alert">
        {error}
        <button type="button" className="push" onClick={retry}>
          {t("Try again")}
        </button>
      </p>
    );
  }
  if (part.lines.length === 0)
    return <p className="muted">{t("Type a length and a quantity. The plan appears here.")}</p>;
  if (!editable || !part.plan) return <p className="muted">{t("Planning…")}</p>;
  const { job, patterns, pinned, sources, current } = editable;
  const summary = summarise(job, patterns);
  return (
    <div className={current ? "stack" : "stack stale"} aria-busy={planning}>
      <div className="row">
        <strong>
          {t("{count, plural, one {# bar} other {# bars}}: {shares}", {
            count: summary.bars,
            shares: describeShares(summary, format),
          })}
        </strong>
        <span className="muted">
          {t(
            "{bundles, plural, one {# bundle} other {# bundles}} · {offcuts, plural, one {# offcut} other {# offcuts}} kept",
            { bundles: summary.bundles, offcuts: summary.offcutsMade },
          )}
        </span>
        <span className="row push">
          <SteelPriceContext value={price}>
            <HandButton
              job={job}
              patterns={patterns}
              pinned={pinned}
              sources={sources}
              onApply={(edited) => send("setQuotePatterns", { id: quote.id, productId: part.productId, edited })}
            />
          </SteelPriceContext>
          <PlanExport job={job} patterns={patterns} />
        </span>
      </div>
      {current && <Shortage job={job} plan={{ unplaced: unplacedBy(job, patterns) }} />}
      {warnings && <p className="note">{warnings.map(sayRemark).join(" ")}</p>}
      <MitreNotes job={job} askDepth={t("Enter it under the lines.")} />
      {patterns.length > 0 && (
        <PlanView job={job} patterns={patterns} extra={({ stock }) => <SourceBadge source={sources[stock]!} />} />
      )}
    </div>
  );
}
