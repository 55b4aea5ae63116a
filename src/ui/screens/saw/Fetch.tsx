import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Lot } from "../../../workshop/records";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { describeStock } from "../../parts/drawing/describe";
import { CONVENTION, describeLie, describeView, StopSideChoice, useStopSide } from "../../parts/paper/mitre-steps";
import { describePick } from "../../parts/paper/steps";

/** The bars to fetch, and how to lay them. Without `onMissing` they are on the saw already. */
export function Fetch({ sheet, onMissing }: { sheet: BundleSheet; onMissing?: (lot: Lot) => void }): ReactNode {
  const [format, side] = [useFormat(), useStopSide()];
  const { bundle, picks, mitred } = sheet;
  return (
    <section className="card stack saw-fetch" aria-label={t("Fetch")}>
      <h2>{t("{count, plural, one {Fetch # bar} other {Fetch and strap # bars}}", { count: bundle.bars.length })}</h2>
      {picks.map(({ lot, count }) => (
        <div key={lot.id} className="saw-line">
          <div>
            <strong className="saw-big">
              {format.number(count)} × {describeStock(lot, format)}
            </strong>
            <p>{describePick(sheet, lot, format)}</p>
          </div>
          {lot.arrives !== null && <span className="badge warn">{t("still to come")}</span>}
          {onMissing && lot.arrives === null && (
            <button type="button" onClick={() => onMissing(lot)}>
              {t("Missing")}
            </button>
          )}
        </div>
      ))}
      {bundle.offcut && <p className="muted">{t("Start from its sawn end.")}</p>}
      {mitred && (
        <>
          <p className="note warn saw-small">{describeLie(sheet, side, format).join(" ")}</p>
          <details className="saw-small" open={!side}>
            <summary>{describeView(side)}</summary>
            <StopSideChoice />
            <p>{CONVENTION}</p>
          </details>
        </>
      )}
    </section>
  );
}
