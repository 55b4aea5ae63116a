import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import type { Outcome } from "../../../advice/advise";
import { t } from "../../../words/t";
import { useWidth } from "../../kit/common/use-width";
import type { Row } from "./savings";

const ROW = 22;
const [LEFT, RIGHT] = [170, 80];

interface Props {
  rows: Row[];
  advised: Outcome | undefined;
  money: (mm: number) => string;
}

/** What a year costs under each choice, beyond the pieces' own steel. */
export function CostBars({ rows, advised, money }: Props): ReactNode {
  const [ref, width] = useWidth();
  const [low = 0, high = 1] = extent([0, 1, ...rows.map((row) => row.cost)]);
  const x = scaleLinear([low, high], [LEFT, Math.max(LEFT, width - RIGHT)]);
  return (
    <figure ref={ref} className="advice-chart">
      <figcaption className="muted small">{t("Yearly cost of waste, sawing and length surcharges")}</figcaption>
      <svg
        width={width}
        height={rows.length * ROW}
        role="img"
        aria-label={t("The yearly cost of each option in the table")}
      >
        {rows.map(({ name, cost, policy }, at) => (
          <g key={name} transform={`translate(0 ${at * ROW})`}>
            <text x={LEFT - 8} y={15} textAnchor="end">
              {name}
            </text>
            <rect
              className={policy === advised?.policy ? "advised" : undefined}
              x={x(Math.min(0, cost))}
              y={4}
              width={Math.abs(x(cost) - x(0))}
              height={ROW - 7}
            />
            <text x={x(Math.max(0, cost)) + 6} y={15}>
              {money(cost)}
            </text>
          </g>
        ))}
      </svg>
    </figure>
  );
}
