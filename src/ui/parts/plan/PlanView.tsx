import { lazy, Suspense, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { Choice } from "../../kit/controls/Choice";
import { Legend } from "../drawing/Legend";
import { PlanDrawing, type PlanDrawingProps } from "../drawing/PlanDrawing";

// It brings the table library with it.
const PlanTable = lazy(() => import("./PlanTable").then((module) => ({ default: module.PlanTable })));

const VIEWS = { drawing: t("Drawing"), table: t("Table") };

/** A plan as a drawing or a table. `actions` are further buttons for its tool bar. */
export function PlanView({ actions, ...drawing }: PlanDrawingProps & { actions?: ReactNode }): ReactNode {
  const [view, setView] = useState<keyof typeof VIEWS>("drawing");
  return (
    <div className="stack">
      <div className="row">
        <Choice label={t("Show the plan as")} options={VIEWS} value={view} onChange={setView} />
        {view === "drawing" && <Legend job={drawing.job} />}
        <div className="row push">{actions}</div>
      </div>
      {view === "drawing" ? (
        <PlanDrawing {...drawing} />
      ) : (
        <Suspense>
          <PlanTable job={drawing.job} patterns={drawing.patterns} />
        </Suspense>
      )}
    </div>
  );
}
