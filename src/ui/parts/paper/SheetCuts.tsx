import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import { useFormat, type Format } from "../../kit/common/format";
import { runsOf } from "../drawing/describe";
import { describeEdge, SawSetting } from "./mitre-steps";
import { describeStep } from "./steps";

const MOST_TICKS = 24;

export const ticks = (count: number): ReactNode =>
  Array.from({ length: count > MOST_TICKS ? 1 : count }, (_, at) => <span key={at} className="tick-box" />);

/** Equal for cuts that read the same. */
export const stepKeys = (sheet: BundleSheet, format: Format): string[] =>
  sheet.steps.map((step) => JSON.stringify([step.stop, step.angle, describeStep(sheet, step, format)]));

/** Equal cuts in a row share a line, which keeps a pattern of many short pieces on one page. */
function runsOfSteps(sheet: BundleSheet, format: Format): { first: number; run: Step[] }[] {
  let done = 0;
  return runsOf(stepKeys(sheet, format)).map(({ count }) => {
    const from = done;
    done += count;
    return { first: from + 1, run: sheet.steps.slice(from, done) };
  });
}

/** A bundle's cuts on paper. With mitres, the saw's setting takes the place of the position along the bar. */
export function SheetCuts({ sheet }: { sheet: BundleSheet }): ReactNode {
  const format = useFormat();
  const { job, steps, mitred } = sheet;
  return (
    <table>
      <thead>
        <tr>
          <th style={{ width: mitred ? "7%" : "9%" }}>{t("Cut")}</th>
          {mitred && <th style={{ width: "31%" }}>{t("Saw")}</th>}
          <th className="figure" style={{ width: mitred ? "21%" : "18%" }}>
            {t("Stop at")}
          </th>
          {!mitred && (
            <th className="figure" style={{ width: "25%" }}>
              {t("Position ({unit})", { unit: format.unit })}
            </th>
          )}
          <th>{t("Mark and order")}</th>
          <th className="figure" style={{ width: "12%" }}>
            {t("Cut made")}
          </th>
        </tr>
      </thead>
      <tbody>
        {runsOfSteps(sheet, format).map(({ first, run }) => {
          const step = run[0]!;
          return (
            <tr key={first}>
              <td>{run.length > 1 ? `${first}–${first + run.length - 1}` : first}</td>
              {mitred && (
                <td>
                  <SawSetting step={step} before={steps[first - 2]} />
                </td>
              )}
              <td className="figure">
                {run.length > 1 && `${format.number(run.length)} × `}
                <strong>{step.stop === null ? t("No stop") : format.length(step.stop)}</strong>
                {mitred && step.cut && <p className="small cut-edge">{describeEdge(job, step, format)}</p>}
              </td>
              {!mitred && (
                <td className="positions">
                  {run.length > MOST_TICKS
                    ? `${format.bare(step.position)} … ${format.bare(run.at(-1)!.position)}`
                    : run.map(({ position }) => format.bare(position)).join(" · ")}
                </td>
              )}
              <td>{describeStep(sheet, step, format).join("; ")}</td>
              <td className="positions">{ticks(run.length)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
