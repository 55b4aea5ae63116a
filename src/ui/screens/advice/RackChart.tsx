import { scaleLinear } from "d3-scale";
import { line } from "d3-shape";
import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";
import type { Row } from "./savings";

const HEIGHT = 170;
const EDGE = { left: 40, right: 120, top: 8, bottom: 20 };
const LABEL = 13;

/** The offcuts on the rack through a year, under each rule. `year` is the number of days with orders in one. */
export function RackChart({ rows, year }: { rows: Row[]; year: number }): ReactNode {
  const format = useFormat();
  const [ref, width] = useWidth();
  const right = Math.max(EDGE.left, width - EDGE.right);
  const x = scaleLinear([0, (12 * rows[0]!.rack.length) / year], [EDGE.left, right]);
  const most = Math.max(4, ...rows.flatMap((row) => row.rack));
  const y = scaleLinear([0, most], [HEIGHT - EDGE.bottom, EDGE.top]).nice(4);
  const path = line<number>((_, day) => x((12 * day) / year), y);
  // From the bottom up, each label keeps clear of the one below.
  const labels = new Map<Row, number>();
  let floor = HEIGHT - EDGE.bottom + LABEL;
  for (const row of rows.toSorted((a, b) => a.rack.at(-1)! - b.rack.at(-1)!))
    labels.set(row, (floor = Math.min(floor - LABEL, y(row.rack.at(-1)!))));
  return (
    <figure ref={ref} className="advice-chart">
      <figcaption className="muted small">{t("Offcuts on the rack, month by month, starting empty")}</figcaption>
      <svg
        width={width}
        height={HEIGHT}
        role="img"
        aria-label={t("The growth of the rack under each rule in the table")}
      >
        {y.ticks(4).map((count) => (
          <g key={count} className="tick" transform={`translate(0 ${y(count)})`}>
            <path d={`M${EDGE.left} 0H${right}`} />
            <text x={EDGE.left - 6} y={4} textAnchor="end">
              {format.number(count)}
            </text>
          </g>
        ))}
        {x.ticks(6).map((month) => (
          <text key={month} className="tick" x={x(month)} y={HEIGHT - 4} textAnchor="middle">
            {format.number(month)}
          </text>
        ))}
        {rows.map((row, at) => (
          <g key={row.name} className={`rule rule-${at}`}>
            <path d={path([0, ...row.rack])!} />
            <text x={right + 6} y={Math.max(LABEL, labels.get(row)! + 4)}>
              {row.name}
            </text>
          </g>
        ))}
      </svg>
    </figure>
  );
}
