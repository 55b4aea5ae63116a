import { scaleBand, scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import type { WeekPlan } from "../../../advice/week/search";
import { t } from "../../../words/t";
import type { WeekBooks } from "../../../workshop/day/week";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";

const [HEIGHT, TOP, BOTTOM, LEFT] = [190, 18, 22, 44];
const WIDEST_BAR = 56;

/** The saw's hours on each day, with every order on its due day and as planned, against the hours that it has. */
export function LoadChart({ week: { dates, days }, plan }: { week: WeekBooks; plan: WeekPlan }): ReactNode {
  const format = useFormat();
  const [ref, width] = useWidth();
  const limit = days[0]!.seconds;
  const x = scaleBand(dates, [LEFT, Math.max(LEFT, width)]);
  const y = scaleLinear([0, Math.max(limit, ...plan.asDue.load, ...plan.best.load)], [HEIGHT - BOTTOM, TOP]);
  const bar = Math.min(WIDEST_BAR, x.bandwidth() / 2.4);
  const hours = (seconds: number): string => format.number(seconds / 3600, 1);
  const nameOf = (date: string): string =>
    new Date(`${date}T12:00`).toLocaleDateString(format.locale, { weekday: "short", day: "numeric" });
  const column = (kind: string, seconds: number, left: number): ReactNode => (
    <g transform={`translate(${left} ${y(seconds)})`}>
      <rect className={kind} width={bar} height={y(0) - y(seconds)} />
      <text x={bar / 2} y={-4} textAnchor="middle">
        {hours(seconds)}
      </text>
    </g>
  );
  const told = dates.map((date, day) =>
    t("{date}: {planned} hours instead of {due}.", {
      date: nameOf(date),
      planned: hours(plan.best.load[day]!),
      due: hours(plan.asDue.load[day]!),
    }),
  );
  return (
    <figure ref={ref} className="load-chart">
      <figcaption className="row small muted">
        {t("Saw hours by day, including released work:")}{" "}
        <span className="row">
          <span className="key due" /> {t("cut on the due date")}
        </span>
        <span className="row">
          <span className="key planned" /> {t("as planned")}
        </span>
      </figcaption>
      <svg width={width} height={HEIGHT} fontSize={12} role="img" aria-label={told.join(" ")}>
        <path className="floor" d={`M${LEFT} ${y(0)}H${width}`} />
        <path className="limit" d={`M${LEFT} ${y(limit)}H${width}`} />
        <text x={LEFT - 6} y={y(limit) + 4} textAnchor="end">
          {hours(limit)} h
        </text>
        {dates.map((date, day) => (
          <g key={date} transform={`translate(${x(date)! + x.bandwidth() / 2})`}>
            {column("due", plan.asDue.load[day]!, -bar - 1)}
            {column(plan.best.load[day]! > limit + 1 ? "over" : "planned", plan.best.load[day]!, 1)}
            <text y={HEIGHT - 5} textAnchor="middle">
              {nameOf(date)}
            </text>
          </g>
        ))}
      </svg>
    </figure>
  );
}
