import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { isOpen } from "../../../workshop/plans/cutting";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { describeEdge, SawSetting } from "../../parts/paper/mitre-steps";
import { Shares } from "./Shares";

/** A figure is about this many times as tall as it is wide. */
const SLENDER = 1.5;

/** The cut that is to be made now, to be read from the far end of the saw. */
export function NextCut({ sheet, done }: { sheet: BundleSheet; done: number }): ReactNode {
  const format = useFormat();
  const { job, steps, mitred, bundle } = sheet;
  const [step, before] = [steps[done], steps[done - 1]];
  if (!step) {
    return (
      <section className="card saw-next over" aria-label={t("Next cut")} aria-live="polite">
        <h2 className="saw-big">{isOpen(bundle) ? t("All cuts are made") : t("This bundle is sawn")}</h2>
        {isOpen(bundle) && <p>{t("Mark any offcuts, then finish the bundle.")}</p>}
      </section>
    );
  }
  const stop = step.stop === null ? t("No stop") : format.bare(step.stop);
  return (
    <section className="card saw-next" aria-label={t("Next cut")} aria-live="polite" aria-atomic>
      <div className="row">
        <h2>{t("Cut {number} of {count}", { number: done + 1, count: steps.length })}</h2>
        {step.stop !== null && (
          <span className="push">
            {before?.stop === step.stop
              ? t("Same stop ({unit})", { unit: format.unit })
              : t("Set the stop ({unit})", { unit: format.unit })}
          </span>
        )}
      </div>
      <p className="saw-stop" style={{ fontSize: `min(var(--stop), ${(100 * SLENDER) / stop.length}cqi)` }}>
        {stop}
      </p>
      {mitred && step.cut && (
        <>
          <p>{describeEdge(job, step, format)}</p>
          <SawSetting step={step} before={before} />
        </>
      )}
      {!mitred && step.cut && done > 0 && (
        <p className="saw-small saw-position muted">
          {t("{length} from the bar's head", { length: format.length(step.position) })}
        </p>
      )}
      <Shares sheet={sheet} step={step} />
    </section>
  );
}
