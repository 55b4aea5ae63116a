import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import type { ReactNode } from "react";
import type { Reorder } from "../../../advice/reorder/reorder";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";

const [HEIGHT, TOP, BOTTOM, LEFT] = [160, 8, 20, 36];

/** The bars on the rack, day by day, under both rules. Below 0, orders wait for them. */
export function ReorderChart({ length, advice: { advised, today } }: { length: number; advice: Reorder }): ReactNode {
  const format = useFormat();
  const [ref, width] = useWidth();
  const days = advised.levels.length;
  const [low = 0, high = 1] = extent([0, 1, ...advised.levels, ...today.levels]);
  const x = scaleLinear([0, days - 1], [LEFT, Math.max(LEFT, width - 2)]);
  const y = scaleLinear([low, high], [HEIGHT - BOTTOM, TOP]);
  const path = line<number>((_, day) => x(day), y).curve(curveStepAfter);
  const means = t("On average {advised} bars as advised, and {today} under today's rule", {
    advised: format.number(advised.meanBars, 0),
    today: format.number(today.meanBars, 0),
  });
  return (
    <figure ref={ref} className="reorder-chart">
      <figcaption className="row small muted">
        {t("Bars of {length} on the rack:", { length: format.length(length) })}{" "}
        <span className="row">
          <span className="key advised" /> {t("Advised")}
        </span>
        <span className="row">
          <span className="key today" /> {t("Today")}
        </span>
      </figcaption>
      <svg width={width} height={HEIGHT} fontSize={12} role="img" aria-label={means}>
        {y
          .ticks(4)
          .filter(Number.isInteger)
          .map((bars) => (
            <g key={bars} transform={`translate(0 ${y(bars)})`}>
              <path className={bars === 0 ? "empty-rack" : "rule"} d={`M${LEFT} 0H${width}`} />
              <text x={LEFT - 6} y={4} textAnchor="end">
                {format.number(bars)}
              </text>
            </g>
          ))}
        <path className="today" d={path(today.levels)!} />
        <path className="advised" d={path(advised.levels)!} />
        <text x={LEFT} y={HEIGHT - 3}>
          {t("day {number}", { number: 1 })}
        </text>
        <text x={width} y={HEIGHT - 3} textAnchor="end">
          {t("day {number}", { number: format.number(days) })}
        </text>
      </svg>
    </figure>
  );
}
