import { lazy, Suspense, useMemo, type ReactNode } from "react";
import { checkPatterns } from "../../../model/check";
import type { Job } from "../../../model/job";
import { planOf, type Pattern, type Plan } from "../../../model/plan";
import { said, t } from "../../../words/t";
import { Empty } from "../../kit/controls/Empty";
import { Faults } from "../../kit/controls/Faults";
import { PlanExport } from "../../parts/export/PlanExport";
import { HandButton } from "../../parts/hand/HandButton";
import { PrintMenu } from "../../parts/paper/PrintMenu";
import { MitreNotes } from "../../parts/plan/MitreNotes";
import { PlanSummary } from "../../parts/plan/PlanSummary";
import { PlanView } from "../../parts/plan/PlanView";
import { Proof } from "../../parts/plan/Proof";
import { Shortage } from "../../parts/plan/Shortage";
import type { Read } from "../../parts/job/draft";
import { pointAt } from "./pointed";
import { choosePlan, type Chosen } from "../../parts/job/store";
import { useSearch, type Search } from "./use-search";

const SearchCurve = lazy(() => import("./SearchCurve").then((module) => ({ default: module.SearchCurve })));

const BY_HAND = "changed by hand";

const describeOrigin = ({ origin }: Chosen): string =>
  origin === BY_HAND
    ? t("Plan changed by hand")
    : t("Plan from {method}", { method: said(origin.replace(/^from /, "")) });

const isProved = (plan: Plan): boolean => plan.lowerBound !== null && plan.lowerBound >= plan.cost;

function SearchControls({ search }: { search: Search }): ReactNode {
  const { running, steps, found, fresh } = search;
  const open = fresh && found && !isProved(found.plan);
  return (
    <div className="row push">
      {running && <span className="muted">{t("Searching…")}</span>}
      {open && (!running || steps) && (
        <button type="button" onClick={running ? search.stop : search.keepSearching}>
          {running ? t("Stop") : t("Keep searching")}
        </button>
      )}
    </div>
  );
}

const planChosen = (job: Job | null, chosen: Chosen | null): { job: Job; plan: Plan } | null =>
  job && chosen && checkPatterns(job, chosen.patterns).length === 0
    ? { job, plan: planOf(job, "chosen", chosen.patterns) }
    : null;

function PlanActions({ job, patterns, pinned }: { job: Job; patterns: Pattern[]; pinned: Pattern[] }): ReactNode {
  return (
    <div className="row">
      <HandButton
        job={job}
        patterns={patterns}
        pinned={pinned}
        onApply={(plan) => choosePlan({ patterns: plan.patterns, pinned: plan.pinned, origin: BY_HAND })}
      />
      <PrintMenu work={async () => [(await import("../../../workshop/saw/saw-sheet")).sawableOf(job, patterns)]} />
      <PlanExport job={job} patterns={patterns} />
    </div>
  );
}

interface JobPlanProps {
  name: string;
  read: Read;
  chosen: Chosen | null;
}

/** The job's plan: the one that the user chose, or else the solver's, which follows every edit. */
export function JobPlan({ name, read: { job, faults }, chosen }: JobPlanProps): ReactNode {
  const whole = job && job.pieces.length > 0 && job.stock.length > 0 ? job : null;
  const own = useMemo(() => planChosen(whole, chosen), [whole, chosen]);
  const search = useSearch(own ? null : whole);
  const shown = own ?? search.found;

  if (job && !whole) {
    const hint =
      job.stock.length === 0
        ? t(
            "Type the length of your bars under Stock, then the lengths to cut under Pieces. You can also paste them from a spreadsheet.",
          )
        : t("Type the lengths to cut under Pieces, or paste them from a spreadsheet.");
    return (
      <section className="card" aria-label={t("Plan")}>
        <Empty title={t("The plan will appear here")} hint={hint} />
      </section>
    );
  }
  const stale = !own && !search.fresh;
  return (
    <section className="card stack" aria-label={t("Plan")} aria-busy={search.running}>
      <Faults title={t("Correct this to get a plan")} faults={faults} />
      {search.error && (
        <div className="note bad row" role="alert">
          {search.error}
          <button type="button" className="push" onClick={search.retry}>
            {t("Try again")}
          </button>
        </div>
      )}
      {!shown && search.running && <p className="muted">{t("Planning…")}</p>}
      {shown && (
        <div className={stale ? "stack stale" : "stack"} inert={stale}>
          <div className="row job-status">
            <h2>{t("Plan")}</h2>
            <output>
              {own ? <span className="badge">{describeOrigin(chosen!)}</span> : <Proof plan={shown.plan} />}
            </output>
            {own ? (
              <button type="button" className="push" onClick={() => choosePlan(null)}>
                {t("Replan")}
              </button>
            ) : (
              <SearchControls search={search} />
            )}
            <PlanActions
              job={{ ...shown.job, name }}
              patterns={shown.plan.patterns}
              pinned={(own && chosen?.pinned) ?? []}
            />
          </div>
          <Suspense>{search.steps && <SearchCurve steps={search.steps} running={search.running} />}</Suspense>
          <MitreNotes job={shown.job} askDepth={t("Enter it under the pieces, or name the section.")} />
          <Shortage job={shown.job} plan={shown.plan} />
          <PlanSummary job={shown.job} patterns={shown.plan.patterns} />
          <PlanView job={shown.job} patterns={shown.plan.patterns} onPoint={pointAt} />
        </div>
      )}
    </section>
  );
}
