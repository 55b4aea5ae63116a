import { extent, max } from "d3-array";
import { scaleLinear } from "d3-scale";
import { stack, stackOffsetDiverging } from "d3-shape";
import type { ReactNode } from "react";
import type { CostParts } from "../../../model/summary";
import { t } from "../../../words/t";
import { useWidth } from "../../kit/common/use-width";
import { shortened, textWidth } from "../../parts/drawing/marks";
import { COST_PARTS, partsIn } from "../../parts/plan/cost-parts";
import { useCostUnit } from "../../parts/plan/cost-unit";
import type { Comparison, Result } from "./results";

const COLOURS: Record<keyof CostParts, string> = {
  scrap: "#8a929e",
  offcuts: "#56b275",
  setup: "#4a86d9",
  cutting: "#e5a03c",
  steering: "#b084d6",
};
const ROW = 24;
const TOP = 20;
const FONT_SIZE = 12;

/** Each method's cost stacked by cause, against the proved bound. A part that lowers the cost lies left of zero. */
export function CostChart({ results, bound }: Comparison): ReactNode {
  const { cost } = useCostUnit();
  const [ref, width] = useWidth();
  const parts = partsIn(results.map((row) => row.summary));
  const layers = stack<Result, keyof CostParts>()
    .keys(parts)
    .value((row, part) => row.summary.parts[part])
    .offset(stackOffsetDiverging)(results);
  const left = Math.min(width * 0.42, 8 + (max(results, ({ name }) => textWidth(name, FONT_SIZE) * 0.8) ?? 0));
  const right = max(results, ({ plan }) => textWidth(cost(plan.cost), FONT_SIZE)) ?? 0;
  const [low = 0, high = 0] = extent([0, 1, ...layers.flat(2)]);
  const x = scaleLinear([low, high], [left, Math.max(left, width - right)]);
  const height = TOP + results.length * ROW;
  return (
    <figure ref={ref} className="chart stack">
      <figcaption>
        <h2>{t("Cost by cause")}</h2>
        <ul className="legend small">
          {parts.map((part) => (
            <li key={part}>
              <span className="swatch" style={{ background: COLOURS[part] }} /> {COST_PARTS[part]}
            </li>
          ))}
        </ul>
      </figcaption>
      <svg
        width={width}
        height={height}
        fontSize={FONT_SIZE}
        role="img"
        aria-label={t("The costs of the table, as stacked bars")}
      >
        {results.map(({ name, plan }, at) => (
          <g key={name} transform={`translate(0 ${TOP + at * ROW})`}>
            <text x={left - 6} y={15} textAnchor="end">
              {shortened(name, left / 0.8, FONT_SIZE)}
              <title>{name}</title>
            </text>
            {layers.map(({ key, [at]: span }) => (
              <rect
                key={key}
                x={x(span![0])}
                y={2}
                width={x(span![1]) - x(span![0])}
                height={ROW - 6}
                fill={COLOURS[key]}
                className="part"
              >
                <title>{`${COST_PARTS[key]}: ${cost(span!.data.summary.parts[key])}`}</title>
              </rect>
            ))}
            {low < 0 && <path className="total" d={`M${x(plan.cost)} 0v${ROW - 2}`} />}
            <text x={width} y={15} textAnchor="end">
              {cost(plan.cost)}
            </text>
          </g>
        ))}
        {bound !== null && (
          <g className="bound" transform={`translate(${x(bound)})`}>
            <path d={`M0 ${TOP - 5}V${height}`} />
            <text y={11} textAnchor="middle">
              {t("bound {bound}", { bound: cost(bound) })}
            </text>
          </g>
        )}
      </svg>
      {low < 0 && (
        <p className="muted small">
          {t("The preference for offcuts lowers the cost. The stroke on each bar marks the total.")}
        </p>
      )}
    </figure>
  );
}
