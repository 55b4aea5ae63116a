import type { ReactNode } from "react";
import type { Plan } from "../../../model/plan";
import { sayRemark } from "../../../model/say-remark";
import { t } from "../../../words/t";
import { useCostUnit } from "./cost-unit";

function Verdict({ plan }: { plan: Plan }): ReactNode {
  const { cost } = useCostUnit();
  if (plan.status === "short") return <span className="badge bad">{t("Short of stock")}</span>;
  if (plan.status === "optimal") {
    return (
      <span className="badge good">
        {plan.pinned ? t("Optimal: no plan with these pins costs less") : t("Optimal: no plan costs less")}
      </span>
    );
  }
  if (plan.lowerBound === null) return <span className="badge">{t("Not proved optimal")}</span>;
  // Rounded up, since it is a promise.
  const gap = cost(Math.ceil(plan.cost - plan.lowerBound));
  return (
    <span className="badge">
      {plan.pinned
        ? t("At most {gap} more could be saved with these pins", { gap })
        : t("At most {gap} more could be saved", { gap })}
    </span>
  );
}

/** What is proved about a plan, and what the search had to do without. */
export function Proof({ plan }: { plan: Plan }): ReactNode {
  return (
    <>
      <Verdict plan={plan} />
      {plan.warnings?.length ? <span className="muted small"> {plan.warnings.map(sayRemark).join(" ")}</span> : null}
    </>
  );
}
