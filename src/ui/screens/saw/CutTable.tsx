import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { Swatch } from "../../parts/drawing/Legend";
import { describeEdge, SawSetting } from "../../parts/paper/mitre-steps";
import { describeStep } from "../../parts/paper/steps";

/** A bundle's cuts. With mitres, the saw's setting takes the place of the position along the bar. */
export function CutTable({ sheet, onSpoil }: { sheet: BundleSheet; onSpoil: (step: Step) => void }): ReactNode {
  const format = useFormat();
  const { job, steps, mitred } = sheet;
  return (
    <table className={mitred ? "table saw-mitres" : "table"} aria-label={t("Cuts")}>
      <thead>
        <tr>
          <th>{t("Cut")}</th>
          {mitred && <th>{t("Saw")}</th>}
          <th className="figure">{t("Stop ({unit})", { unit: format.unit })}</th>
          {!mitred && <th className="figure">{t("Position")}</th>}
          <th className="saw-what">{t("Mark and order")}</th>
          <th>
            <span className="unseen">{t("Mishap")}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {steps.map((step, at) => {
          const spoiled = step.pieces.filter((piece) => piece.spoiled).length;
          return (
            <tr key={at} data-kind={step.kind}>
              <td>{at + 1}</td>
              {mitred && (
                <td>
                  <SawSetting step={step} before={steps[at - 1]} />
                </td>
              )}
              <td className="figure">
                {step.kind === "piece" && <Swatch length={step.stop!} />}{" "}
                <strong className="saw-big">{step.stop === null ? t("No stop") : format.bare(step.stop)}</strong>
                {mitred && step.cut && <p className="saw-small">{describeEdge(job, step, format)}</p>}
              </td>
              {!mitred && <td className="figure">{format.bare(step.position)}</td>}
              <td className="saw-what">
                {describeStep(sheet, step, format).map((text, row) => (
                  <p key={row}>{text}</p>
                ))}
                {spoiled > 0 && <span className="badge bad">{t("{spoiled} spoiled", { spoiled })}</span>}
              </td>
              <td className="figure">
                {step.kind === "piece" && (
                  <button
                    type="button"
                    aria-label={t("Spoiled: cut {at}", { at: at + 1 })}
                    onClick={() => onSpoil(step)}
                  >
                    {t("Spoiled")}
                  </button>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
