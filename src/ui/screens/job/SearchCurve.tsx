import { scaleLinear } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { useEffect, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";
import type { Step } from "./use-search";

const HEIGHT = 110;
const MARGIN = { top: 10, right: 170, bottom: 20, left: 4 };
const TICK_MS = 500;

/** Cost coming down and the proved bound going up, over the time of a search. */
export function SearchCurve({ steps, running }: { steps: Step[]; running: boolean }): ReactNode {
  const format = useFormat();
  const [ref, width] = useWidth();
  const [clock, setClock] = useState(0);
  useEffect(() => {
    if (!running) return undefined;
    const began = performance.now();
    const timer = setInterval(() => setClock((performance.now() - began) / 1000), TICK_MS);
    return () => clearInterval(timer);
  }, [running]);

  const last = steps.at(-1);
  if (!last) return null;
  const points = [...steps, { ...last, seconds: Math.max(clock, last.seconds) }];
  const values = points.flatMap(({ cost, bound }) => (bound === null ? [cost] : [cost, bound]));
  const x = scaleLinear([0, Math.max(1, points.at(-1)!.seconds)], [MARGIN.left, width - MARGIN.right]);
  const y = scaleLinear([Math.min(...values), Math.max(...values)], [HEIGHT - MARGIN.bottom - 6, MARGIN.top]);
  const path = (of: (step: Step) => number | null): string | undefined =>
    line<Step>(
      (step) => x(step.seconds),
      (step) => y(of(step)!),
    )
      .defined((step) => of(step) !== null)
      .curve(curveStepAfter)(points) ?? undefined;
  const costAt = Math.min(y(last.cost), HEIGHT - MARGIN.bottom - 20);
  const labelX = width - MARGIN.right + 8;
  return (
    <figure ref={ref} className="curve" aria-label={t("Cost and proved bound over time")}>
      <svg width={width} height={HEIGHT}>
        {x.ticks(Math.max(2, width / 160)).map((tick) => (
          <g key={tick} transform={`translate(${x(tick)})`} className="curve-tick">
            <path d={`M0 0V${HEIGHT - MARGIN.bottom}`} />
            <text y={HEIGHT - 5}>{format.number(tick)} s</text>
          </g>
        ))}
        <g className="curve-cost">
          <path d={path((step) => step.cost)} />
          <text x={labelX} y={costAt + 4}>
            {t("cost {cost}", { cost: format.total(last.cost) })}
          </text>
        </g>
        {last.bound !== null && (
          <g className="curve-bound">
            <path d={path((step) => step.bound)} />
            <text x={labelX} y={Math.max(y(last.bound), costAt + 14) + 4}>
              {t("bound {bound}", { bound: format.total(last.bound) })}
            </text>
          </g>
        )}
      </svg>
    </figure>
  );
}
