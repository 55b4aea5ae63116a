import { useEffect, useRef, type ReactNode } from "react";
import { t } from "../../../words/t";
import { isOpen } from "../../../workshop/plans/cutting";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { Swatch } from "../../parts/drawing/Legend";
import { describeEdge, describeSwing, useStopSide } from "../../parts/paper/mitre-steps";
import { runsOfSteps, sharesOf } from "../../parts/paper/steps";
import { Shares } from "./Shares";

interface CutTableProps {
  sheet: BundleSheet;
  /** So many cuts are made. */
  done: number;
  onTick: (done: number) => void;
  onSpoil: (step: Step) => void;
}

/** A bundle's cuts. They are made in order, so ticking one ticks those before it, and unticking it those after. */
export function CutTable({ sheet, done, onTick, onSpoil }: CutTableProps): ReactNode {
  const [format, side] = [useFormat(), useStopSide()];
  const { job, mitred, bundle } = sheet;
  const isPooled = sheet.steps.some((step) => sharesOf(sheet, step, format).length > 1);
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    if (done > 0) body.current!.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [done]);
  return (
    <table className="table" aria-label={t("Cuts")}>
      <thead>
        <tr>
          <th>{t("Cut@@noun")}</th>
          {mitred && <th>{t("Saw angle")}</th>}
          <th className="figure">{t("Stop ({unit})", { unit: format.unit })}</th>
          <th className="saw-what">{isPooled ? t("Bar, mark and order") : t("Mark and order")}</th>
          <th>
            <span className="unseen">{t("Spoiled")}</span>
          </th>
        </tr>
      </thead>
      <tbody ref={body}>
        {runsOfSteps(sheet, format).map(({ from, run }) => {
          const [step, to] = [run[0]!, from + run.length];
          const made = Math.min(Math.max(0, done - from), run.length);
          const numbers = run.length > 1 ? `${from + 1}–${to}` : String(to);
          const spoiled = step.pieces.filter((piece) => piece.spoiled).length;
          // Of equal cuts, the one that was made last.
          const latest = Math.max(0, made - 1);
          return (
            <tr
              key={from}
              className={done >= to ? "made" : undefined}
              aria-current={from <= done && done < to ? "step" : undefined}
            >
              <td>
                <label className="saw-tick">
                  <input
                    type="checkbox"
                    aria-label={t("Cut {numbers} is made", { numbers })}
                    checked={done >= to}
                    disabled={!isOpen(bundle)}
                    onChange={({ target }) => onTick(target.checked ? to : from)}
                  />
                  {numbers}
                </label>
              </td>
              {mitred && <td className="saw-swing">{step.cut && describeSwing(step.angle, side, format)}</td>}
              <td className="figure">
                {run.length > 1 && `${made > 0 && done < to ? `${made}/` : ""}${run.length} × `}
                {step.kind === "piece" && <Swatch length={step.stop!} />}{" "}
                <strong className="saw-big">{step.stop === null ? t("No stop") : format.bare(step.stop)}</strong>
                {mitred && step.cut && <p className="saw-edge">{describeEdge(job, step, format)}</p>}
              </td>
              <td className="saw-what">
                <Shares sheet={sheet} step={step} brief />
                {spoiled > 0 && (
                  <span className="badge bad">
                    {t("{count, plural, one {# spoiled} other {# spoiled}}", { count: spoiled * run.length })}
                  </span>
                )}
              </td>
              <td className="figure">
                {step.kind === "piece" && (
                  <button
                    type="button"
                    aria-label={t("Spoiled: cut {number}", { number: from + latest + 1 })}
                    onClick={() => onSpoil(run[latest]!)}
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
