import { useMemo, type ReactNode } from "react";
import type { Job } from "../../../model/job";
import type { Pattern } from "../../../model/plan";
import { sum } from "../../../model/sum";
import { summarise } from "../../../model/summary";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Stat } from "../../kit/controls/Stat";
import { describeStock } from "../drawing/describe";
import { COST_PARTS, partsIn } from "./cost-parts";
import { useCostUnit } from "./cost-unit";
import { sharesShown } from "./shares";

const LENGTHS_NAMED = 6;

/** A plan's headline figures, the bars it takes, what becomes of their steel, and its cost. */
export function PlanSummary({ job, patterns }: { job: Job; patterns: readonly Pattern[] }): ReactNode {
  const format = useFormat();
  const summary = useMemo(() => summarise(job, patterns), [job, patterns]);
  const { parts } = summary;
  const { cost, split, note } = useCostUnit();
  const shares = sharesShown(summary, format);
  const bars = summary.barsByStock
    .map(({ stock, count }) => ({ ...job.stock[stock]!, count }))
    .sort((a, b) => b.length - a.length)
    .map((row) => `${format.number(row.count)} × ${describeStock(row, format)}`);
  const causes = partsIn([summary]);
  const costs = split(causes.map((part) => parts[part])).map((amount, at) => `${COST_PARTS[causes[at]!]} ${amount}`);
  return (
    <>
      <dl className="stats">
        <Stat name={t("Bars")} value={format.number(summary.bars)} detail={format.length(summary.stockLength)} />
        <Stat name={t("Pieces")} value={shares.pieces} detail={format.length(summary.pieceLength)} />
        <Stat name={t("Offcuts")} value={shares.offcuts} detail={format.length(summary.offcutLengthMade)} />
        <Stat name={t("Scrap")} value={shares.scrap} detail={format.length(parts.scrap)} />
        <Stat
          name={t("Offcuts made")}
          value={format.number(summary.offcutsMade)}
          detail={t("{count, plural, other {# used}}@@offcuts", { count: summary.offcutsUsed })}
        />
        <Stat name={t("Bundles")} value={format.number(summary.bundles)} />
        <Stat name={t("Cuts")} value={format.number(summary.cuts)} />
        <Stat name={t("Waste and sawing")} value={cost(sum(Object.values(parts)))} />
      </dl>
      <div className="small">
        {bars.length > LENGTHS_NAMED ? (
          <details>
            <summary>{t("Bars from {count} stock rows", { count: bars.length })}</summary>
            {bars.join(" · ")}
          </details>
        ) : (
          <p>
            <strong>{t("Bars:")}</strong> {bars.join(" · ") || "–"}
          </p>
        )}
        {costs.length > 1 && (
          <p>
            <strong>{t("Waste and sawing:")}</strong> {costs.join(" · ")}
          </p>
        )}
        {note && <p className="muted">{note}</p>}
      </div>
    </>
  );
}
