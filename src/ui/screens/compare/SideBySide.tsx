import { max } from "d3-array";
import { memo, type ReactNode } from "react";
import type { Job } from "../../../model/job";
import { t } from "../../../words/t";
import { Legend } from "../../parts/drawing/Legend";
import { PlanDrawing } from "../../parts/drawing/PlanDrawing";
import { longestBar } from "../../parts/drawing/scale";
import { useCostUnit } from "../../parts/plan/cost-unit";
import { Shortage } from "../../parts/plan/Shortage";
import { likenessIn, type Result } from "./results";

const MARKS = {
  same: null,
  count: <span className="badge">{t("other count or bundles")}</span>,
  differs: <span className="badge warn">{t("differs")}</span>,
};

/** Plans in equal columns on one scale, with the patterns marked that the others do not share. */
export const SideBySide = memo(function SideBySide({
  job,
  results,
}: {
  job: Job;
  results: readonly Result[];
}): ReactNode {
  const { cost } = useCostUnit();
  const longest = max(results, ({ plan }) => longestBar(job, plan.patterns));
  if (results.length === 0) return null;
  return (
    <section className="card stack" aria-label={t("Plans side by side")}>
      <div className="row">
        <h2>{t("Side by side")}</h2>
        <Legend job={job} />
      </div>
      <div className="side-by-side">
        {results.map(({ name, plan }) => {
          const likeness = likenessIn(results.filter((other) => other.name !== name).map((other) => other.plan));
          return (
            <section key={name} className="stack" aria-label={t("Plan of {name}", { name })}>
              <h3>
                {name} <span className="muted">{cost(plan.cost)}</span>
              </h3>
              <Shortage job={job} plan={plan} />
              <PlanDrawing
                job={job}
                patterns={plan.patterns}
                longest={longest}
                extra={(pattern) => MARKS[likeness(pattern)]}
              />
            </section>
          );
        })}
      </div>
    </section>
  );
});
