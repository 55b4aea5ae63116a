import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Lot } from "../../../workshop/records";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { describeStock } from "../../parts/drawing/describe";
import { describePick } from "../../parts/paper/steps";

/** The bars to fetch. Without `onMissing` they are on the saw already. */
export function Fetch({ sheet, onMissing }: { sheet: BundleSheet; onMissing?: (lot: Lot) => void }): ReactNode {
  const format = useFormat();
  const { bundle, picks } = sheet;
  return (
    <section className="card stack saw-fetch" aria-label={t("Fetch")}>
      <h2>{t("{count, plural, one {Fetch # bar} other {Fetch and strap # bars}}", { count: bundle.bars.length })}</h2>
      {picks.map(({ lot, count }) => (
        <div key={lot.id} className="saw-line">
          <div>
            <strong className="saw-big">
              {format.number(count)} × {describeStock(lot, format)}
            </strong>
            <p className="saw-place">{describePick(sheet, lot, format)}</p>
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
    </section>
  );
}
