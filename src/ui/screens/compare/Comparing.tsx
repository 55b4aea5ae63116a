import { useMemo, useState, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Job } from "../../../model/job";
import { hasMitres } from "../../../model/mitre";
import { t } from "../../../words/t";
import { Empty } from "../../kit/controls/Empty";
import { CostChart } from "./CostChart";
import { MethodPicker } from "./MethodPicker";
import { compare, type Result } from "./results";
import { ResultTable } from "./ResultTable";
import { RunList } from "./RunList";
import { clearRuns, isUnderWay, keyOf, runMethods, useRuns, useSetup } from "./runs";
import { SideBySide } from "./SideBySide";
import { TimeChart } from "./TimeChart";

/** The methods at work on one job, and what they made of it. */
export function Comparing({ job, onAdopt }: { job: Job; onAdopt: (result: Result) => void }): ReactNode {
  const key = useMemo(() => keyOf(job), [job]);
  const runs = useRuns(useShallow((state) => (state.of === key ? state.runs : [])));
  const ended = useRuns(useShallow((state) => (state.of === key ? state.runs.filter((run) => run.plan) : [])));
  const count = useSetup((setup) => setup.methods.length);
  const { results, bound } = useMemo(() => compare(job, ended), [job, ended]);
  const comparable = results.filter((result) => result.overBest !== undefined);
  const [ticked, setTicked] = useState<string[] | null>(null);
  // Until the user ticks some: the best plan, and the next that costs more.
  const shown = useMemo(() => {
    const second = results.find((result) => result.overBest !== 0) ?? results[1];
    return results.filter((result, at) => (ticked ? ticked.includes(result.name) : at === 0 || result === second));
  }, [results, ticked]);
  const mitred = hasMitres(job);
  const underWay = runs.filter(isUnderWay);

  return (
    <>
      <div className="split compare">
        <MethodPicker />
        <section className="card stack" aria-label={t("Comparison")} aria-busy={underWay.length > 0}>
          <div className="row">
            <button
              type="button"
              className="primary"
              disabled={count === 0}
              onClick={() => runMethods(job, useSetup.getState())}
            >
              {t("Run {count, plural, one {# method} other {# methods}}", { count })}
            </button>
            <output className="muted">
              {underWay.length > 0 && t("{left} of {all} to go", { left: underWay.length, all: runs.length })}
            </output>
            {runs.length > 0 && (
              <button
                type="button"
                className="push"
                onClick={underWay.length > 0 ? () => underWay.toReversed().forEach((run) => run.stop()) : clearRuns}
              >
                {underWay.length > 0 ? t("Stop all") : t("Clear results")}
              </button>
            )}
          </div>
          {mitred && (
            <p className="note">
              {t(
                "This job has mitres, and only Best nests them. The other methods give each piece its overall length, as it was ordered, and prove nothing.",
              )}
            </p>
          )}
          {runs.length === 0 && (
            <Empty
              title={t("No results yet")}
              hint={t(
                "Run the usual set, or choose your own methods. Each gets the same job, one core and the same time.",
              )}
            />
          )}
          <RunList runs={runs} />
          {results.length > 0 && (
            <>
              <ResultTable
                results={results}
                runs={ended}
                mitred={mitred}
                shown={shown.map(({ name }) => name)}
                onShow={setTicked}
                onAdopt={onAdopt}
              />
              <div className="charts">
                <CostChart results={comparable} bound={bound} />
                <TimeChart results={comparable} bound={bound} />
              </div>
            </>
          )}
        </section>
      </div>
      <SideBySide job={job} results={shown} />
    </>
  );
}
