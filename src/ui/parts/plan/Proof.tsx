import type { ReactNode } from "react";
import type { Plan } from "../../../model/plan";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";

function Verdict({ plan }: { plan: Plan }): ReactNode {
  const format = useFormat();
  if (plan.status === "short") return <span className="badge bad">{t("Short of stock")}</span>;
  const terms = plan.pinned ? " with these pins" : "";
  if (plan.status === "optimal")
    return <span className="badge good">{t("Optimal: no plan{terms} costs less", { terms })}</span>;
  if (plan.lowerBound === null) return <span className="badge">{t("Not proved optimal")}</span>;
  // Rounded up, since it is a promise.
  const gap = Math.ceil(plan.cost - plan.lowerBound);
  return (
    <span className="badge">{t("At most {gap} more could be saved{terms}", { gap: format.total(gap), terms })}</span>
  );
}

/** What is proved about a plan, and what the search had to do without. */
export function Proof({ plan }: { plan: Plan }): ReactNode {
  return (
    <>
      <Verdict plan={plan} />
      {plan.warnings?.length ? <span className="muted small"> {plan.warnings.join(" ")}</span> : null}
    </>
  );
}
