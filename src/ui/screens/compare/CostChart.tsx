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
const ROW = 34;
/** A name stands above its bar, where it has the whole width. */
const NAME = 16;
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

  const right = max(results, ({ plan }) => textWidth(cost(plan.cost), FONT_SIZE)) ?? 0;
  const [low = 0, high = 0] = extent([0, 1, ...layers.flat(2)]);
  const x = scaleLinear([low, high], [0, Math.max(0, width - right - 8)]);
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
            <text y={12}>
              {shortened(name, width / 0.85, FONT_SIZE)}
              <title>{name}</title>
            </text>
            {layers.map(({ key, [at]: span }) => (
              <rect
                key={key}
                x={x(span![0])}
                y={NAME}
                width={x(span![1]) - x(span![0])}
                height={ROW - NAME - 4}
                fill={COLOURS[key]}
                className="part"
              >
                <title>{`${COST_PARTS[key]}: ${cost(span!.data.summary.parts[key])}`}</title>
              </rect>
            ))}
            {low < 0 && <path className="total" d={`M${x(plan.cost)} ${NAME - 2}V${ROW - 2}`} />}
            <text x={width} y={NAME + 11} textAnchor="end">
              {cost(plan.cost)}
            </text>
          </g>
        ))}
        {bound !== null && (
          <g className="bound" transform={`translate(${x(bound)})`}>
            {results.map(({ name }, at) => (
              <path key={name} d={`M0 ${TOP + at * ROW + NAME - 2}v${ROW - NAME}`} />
            ))}
            <text y={11} textAnchor={x(bound) < width / 4 ? "start" : "middle"}>
              {t("bound {bound}", { bound: cost(bound) })}
            </text>
          </g>
        )}
      </svg>
      {low < 0 && (
        <p className="muted small">
          {t(
            "The stock preference favours using offcuts, and is no real cost. The stroke on each bar marks the total.",
          )}
        </p>
      )}
    </figure>
  );
}
