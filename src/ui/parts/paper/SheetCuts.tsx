import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { describeEdge, SawSetting } from "./mitre-steps";
import { describeStep, runsOfSteps } from "./steps";

const MOST_TICKS = 24;

export const ticks = (count: number): ReactNode =>
  Array.from({ length: count > MOST_TICKS ? 1 : count }, (_, at) => <span key={at} className="tick-box" />);

/** A bundle's cuts on paper. With mitres, the saw's setting takes the place of the position along the bar. */
export function SheetCuts({ sheet }: { sheet: BundleSheet }): ReactNode {
  const format = useFormat();
  const { job, steps, mitred } = sheet;
  return (
    <table>
      <thead>
        <tr>
          <th style={{ width: mitred ? "7%" : "8%" }}>{t("Cut@@noun")}</th>
          {mitred && <th style={{ width: "31%" }}>{t("Saw angle")}</th>}
          <th className="figure" style={{ width: mitred ? "21%" : "15%" }}>
            {t("Stop at")}
          </th>
          {!mitred && (
            <th className="figure" style={{ width: "15%" }}>
              {t("From head ({unit})", { unit: format.unit })}
            </th>
          )}
          <th>{t("Mark and order")}</th>
          <th className="figure" style={{ width: "10%" }}>
            {t("Done@@ticked off")}
          </th>
        </tr>
      </thead>
      <tbody>
        {runsOfSteps(sheet, format).map(({ from, run }) => {
          const [step, first] = [run[0]!, from + 1];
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
              <td>
                {describeStep(sheet, step, format).map((text, row) => (
                  <p key={row}>{text}</p>
                ))}
              </td>
              <td className="positions">{ticks(run.length)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
