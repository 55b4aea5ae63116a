import { useState, type ReactNode } from "react";
import { layOut } from "../../../model/layout";
import type { WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import { isOpen } from "../../../workshop/plans/cutting";
import type { Bundle } from "../../../workshop/records";
import { bundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";
import { BarShape } from "../../parts/drawing/BarShape";
import { describeStock } from "../../parts/drawing/describe";
import { scaleFor } from "../../parts/drawing/scale";
import { CONVENTION, describeLie, describeView, StopSideChoice, useStopSide } from "../../parts/paper/mitre-steps";
import { describePlace, describeScrap } from "../../parts/paper/steps";
import { CutTable } from "./CutTable";
import { MeasureDialog, MissingDialog, SpoilDialog } from "./Mishaps";

const BAR_HEIGHT = 72;

/** One bundle from start to end: what to fetch, each cut, and what becomes of the rest. */
export function BundleView({ view: { work, lots }, bundle }: { view: WorkView; bundle: Bundle }): ReactNode {
  const format = useFormat();
  const [ref, width] = useWidth();
  const [dialog, open] = useState<ReactNode>(null);
  const sheet = bundleSheet(lots, work, bundle);
  const { job, patterns, picks, mitred } = sheet;
  const side = useStopSide();
  const { bars } = bundle;
  // Scrap is the same on every bar, and is said once.
  const scrapped = bars.findIndex(({ keep }) => keep === 0);
  const rests = [...bars.entries()].filter(([bar, { keep }]) => keep > 0 || bar === scrapped);
  const about = { of: { workId: work.id, bundleId: bundle.id }, onClose: () => open(null) };
  return (
    <div className={mitred ? "saw-bundle mitred" : "saw-bundle"}>
      <figure ref={ref} className="saw-drawing" aria-label={t("Drawing")}>
        <svg width={width} height={BAR_HEIGHT} aria-hidden>
          <BarShape
            job={job}
            segments={layOut(job, patterns[0]!)}
            scale={scaleFor(bundle.length, width)}
            width={width}
            format={format}
            height={BAR_HEIGHT}
            mirrored={mitred && side === "right"}
          />
        </svg>
      </figure>
      <section className="card stack saw-fetch" aria-label={t("Fetch")}>
        <h2>
          {bars.length > 1
            ? t("Fetch and strap {count, plural, one {# bar} other {# bars}}", { count: bars.length })
            : t("Fetch 1 bar")}{" "}
          {!isOpen(bundle) && <span className="badge good">{t("sawn")}</span>}
        </h2>
        {picks.map(({ lot, count }) => (
          <div key={lot.id} className="saw-line">
            <div>
              <strong className="saw-big">
                {format.number(count)} × {describeStock(lot, format)}
              </strong>
              <p>{describePlace(lot, format)}</p>
            </div>
            {lot.arrives !== null && <span className="badge warn">{t("still to come")}</span>}
            {isOpen(bundle) && lot.arrives === null && (
              <button
                type="button"
                onClick={() =>
                  open(<MissingDialog {...about} lot={lot} bar={bars.findLastIndex(({ lotId }) => lotId === lot.id)} />)
                }
              >
                {t("Missing")}
              </button>
            )}
          </div>
        ))}
        {bundle.offcut && <p className="muted">{t("Start from its sawn end.")}</p>}
        {mitred && (
          <>
            <p className="note warn">{describeLie(sheet, side, format).join(" ")}</p>
            <details className="saw-small" open={!side}>
              <summary>{describeView(side)}</summary>
              <p>{CONVENTION}</p>
              <StopSideChoice />
            </details>
          </>
        )}
      </section>
      <section className="card saw-cuts">
        <CutTable sheet={sheet} onSpoil={(step) => open(<SpoilDialog {...about} step={step} />)} />
      </section>
      <section className="card stack saw-rest" aria-label={t("Rest")}>
        {rests.map(([bar, { keep, number }]) => (
          <div key={bar} className="saw-line">
            <div>
              {keep > 0 ? (
                <>
                  <p>{t("Keep as offcut, {keep}", { keep: format.length(keep) })}</p>
                  <strong className="saw-big saw-keep">{number}</strong>
                </>
              ) : (
                <strong>{describeScrap(sheet, format)}</strong>
              )}
            </div>
            <button type="button" onClick={() => open(<MeasureDialog {...about} bar={bar} length={keep} />)}>
              {t("Measure")}
            </button>
          </div>
        ))}
      </section>
      {dialog}
    </div>
  );
}
