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

const LENGTHS_NAMED = 6;

/** A plan's headline figures, the bars it takes, and its cost in scrap. */
export function PlanSummary({ job, patterns }: { job: Job; patterns: readonly Pattern[] }): ReactNode {
  const format = useFormat();
  const summary = useMemo(() => summarise(job, patterns), [job, patterns]);
  const { parts } = summary;
  const bars = summary.barsByStock
    .map(({ stock, count }) => ({ ...job.stock[stock]!, count }))
    .sort((a, b) => b.length - a.length)
    .map((row) => `${format.number(row.count)} × ${describeStock(row, format)}`);
  const costs = partsIn([summary]).map((part) => `${COST_PARTS[part].toLowerCase()} ${format.total(parts[part])}`);
  return (
    <>
      <dl className="stats">
        <Stat name={t("Bars")} value={format.number(summary.bars)} />
        <Stat name={t("Yield")} value={format.percent(summary.yield)} />
        <Stat name={t("Scrap and kerfs")} value={format.total(parts.scrap)} />
        <Stat
          name={t("Offcuts made")}
          value={
            format.number(summary.offcutsMade) +
            (summary.offcutsMade > 0 ? ` (${format.total(summary.offcutLengthMade)})` : "")
          }
        />
        <Stat name={t("Offcuts used")} value={format.number(summary.offcutsUsed)} />
        <Stat name={t("Bundles")} value={format.number(summary.bundles)} />
        <Stat name={t("Cuts")} value={format.number(summary.cuts)} />
        <Stat name={t("Cost, as scrap")} value={format.total(sum(Object.values(parts)))} />
      </dl>
      <div className="small">
        {bars.length > LENGTHS_NAMED ? (
          <details>
            <summary>{t("Bars from {count} stock rows", { count: bars.length })}</summary>
            {bars.join(" · ")}
          </details>
        ) : (
          <p>
            <strong>{t("Bars:")}</strong> {bars.join(" · ") || "none"}
          </p>
        )}
        {costs.length > 1 && (
          <p>
            <strong>{t("Cost:")}</strong> {costs.join(" · ")}
          </p>
        )}
      </div>
    </>
  );
}
