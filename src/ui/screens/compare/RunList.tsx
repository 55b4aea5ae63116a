import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { isUnderWay, type MethodRun } from "./runs";

/** The runs that have no plan to show: under way, with a stop button each, or ended, with the reason. */
export function RunList({ runs }: { runs: readonly MethodRun[] }): ReactNode {
  const listed = runs.filter((run) => !run.plan);
  if (listed.length === 0) return null;
  return (
    <ul className="runs" aria-label={t("Runs without a result")}>
      {listed.map((run) => (
        <li key={run.name} className="row">
          <strong>{run.name}</strong>
          {run.state === "waiting" && <span className="muted">{t("waiting for a free core")}</span>}
          {run.state === "running" && (
            <progress aria-label={t("Progress of {name}", { name: run.name })} value={run.progress || undefined} />
          )}
          {run.state === "stopped" && <span className="muted">{t("stopped before its first plan")}</span>}
          {run.reason && <span className={run.state === "failed" ? "fault" : "muted"}>{run.reason}</span>}
          {isUnderWay(run) && (
            <button type="button" className="push" aria-label={t("Stop {name}", { name: run.name })} onClick={run.stop}>
              {t("Stop")}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
