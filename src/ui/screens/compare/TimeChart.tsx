import { extent, max } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";
import { textWidth } from "../../parts/drawing/marks";
import { useCostUnit } from "../../parts/plan/cost-unit";
import type { Comparison } from "./results";

const HEIGHT = 230;
const FONT_SIZE = 11;
/** The clock's own grain. */
const SHORTEST = 0.001;

interface Label {
  x: number;
  y: number;
  width: number;
}

const overlap = (a: Label, b: Label): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < FONT_SIZE + 1;

/** Cost against time, on a logarithmic axis. A point is named where its name has room, and always on pointing at it. */
export function TimeChart({ results, bound }: Comparison): ReactNode {
  const format = useFormat();
  const { cost, perMm } = useCostUnit();
  const [ref, width] = useWidth();
  const timeOf = (seconds: number): number => Math.max(SHORTEST, seconds);
  const [quickest = SHORTEST, slowest = 1] = extent(results, ({ plan }) => timeOf(plan.seconds));
  const [low = 0, high = 0] = extent([...results.map(({ plan }) => plan.cost), bound ?? NaN]);
  const pad = Math.max(1, (high - low) * 0.08);
  const y = scaleLinear([Math.max(0, low - pad), high + pad], [HEIGHT - 24, 6]);
  const ticks = scaleLinear(
    y.domain().map((mm) => mm * perMm),
    [0, 1],
  )
    .ticks(4)
    .map((tick) => tick / perMm);
  const left = max(ticks, (tick) => textWidth(cost(tick), FONT_SIZE)) ?? 0;
  const x = scaleLog([quickest * 0.9, slowest * 1.1], [left + 8, Math.max(left + 8, width - 16)]).nice();
  const decades = x.ticks().filter((tick) => Number.isInteger(Number(Math.log10(tick).toFixed(6))));

  const dots = results.map(({ name, plan }) => ({ name, plan, x: x(timeOf(plan.seconds)), y: y(plan.cost) }));
  const taken: Label[] = dots.map((dot) => ({ x: dot.x - 4, y: dot.y, width: 8 }));
  const labels = dots.map((dot) => {
    const size = textWidth(dot.name, FONT_SIZE) * 0.85;
    const spot = [0, -13, 13]
      .flatMap((dy) => [dot.x + 7, dot.x - 7 - size].map((at) => ({ x: at, y: dot.y + dy, width: size })))
      .find(
        (label) =>
          label.x > left &&
          label.x + size < width &&
          label.y > 4 &&
          label.y < HEIGHT - 26 &&
          !taken.some((other) => overlap(label, other)),
      );
    if (spot) taken.push(spot);
    return spot;
  });

  return (
    <figure ref={ref} className="chart stack">
      <figcaption>
        <h2>{t("Cost against time")}</h2>
        <p className="muted small">{t("Lower is cheaper, and further left is quicker.")}</p>
      </figcaption>
      <svg
        width={width}
        height={HEIGHT}
        fontSize={FONT_SIZE}
        role="img"
        aria-label={t("The costs of the table, against their times")}
      >
        <g className="axis">
          {ticks.map((tick) => (
            <g key={tick} transform={`translate(${left} ${y(tick)})`}>
              <path d={`M4 0H${width - left}`} />
              <text y={4} textAnchor="end">
                {cost(tick)}
              </text>
            </g>
          ))}
          {decades.map((tick) => (
            <g key={tick} transform={`translate(${x(tick)})`}>
              <path d={`M0 0V${HEIGHT - 20}`} />
              <text y={HEIGHT - 6} textAnchor="middle">
                {format.number(tick, 3)} s
              </text>
            </g>
          ))}
        </g>
        {bound !== null && (
          <g className="bound">
            <path d={`M${left + 4} ${y(bound)}H${width}`} />
          </g>
        )}
        {dots.map((dot, at) => {
          const label = labels[at];
          const leftwards = label !== undefined && label.x < dot.x;
          return (
            <g key={dot.name}>
              <circle cx={dot.x} cy={dot.y} r={4.5}>
                <title>{`${dot.name}: ${cost(dot.plan.cost)}, ${format.number(dot.plan.seconds, 3)} s`}</title>
              </circle>
              {label && (
                <text
                  x={label.x + (leftwards ? label.width : 0)}
                  y={label.y + 4}
                  textAnchor={leftwards ? "end" : "start"}
                  className="name"
                >
                  {dot.name}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </figure>
  );
}
