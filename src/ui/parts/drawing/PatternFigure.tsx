import "./drawing.css";
import { least } from "d3-array";
import type { ScaleLinear } from "d3-scale";
import { useMemo, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import type { Job } from "../../../model/job";
import { layOut, type Segment } from "../../../model/layout";
import { barCount, sawnOf, type Pattern } from "../../../model/plan";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { BAR_HEIGHT, BarShape } from "./BarShape";
import { describeBars, describeBundles, describeRest, describeSegment } from "./describe";
import { Ruler, RULER_HEIGHT } from "./Ruler";
import { useZoom } from "./use-zoom";

/** The rows of the job that a segment comes from. */
export interface Pointed {
  stock: number;
  piece?: number;
}

interface PatternFigureProps {
  job: Job;
  pattern: Pattern;
  number: number;
  /** Shared by the bars that are seen together. */
  scale: ScaleLinear<number, number>;
  width: number;
  onPoint?: (pointed: Pointed | null) => void;
  /** More for the caption: a badge, or buttons. */
  children?: ReactNode;
}

const ZOOM_STEP = 2.5;
/** A kerf or a sliver is picked from this many pixels away. */
const REACH = 3;
const middleOf = ({ start, length }: Segment): number => start + length / 2;

/** Equal bars drawn once, under a caption. Pointer, finger and arrow keys pick a segment; the bar zooms. */
export function PatternFigure({
  job,
  pattern,
  number,
  scale,
  width,
  onPoint,
  children,
}: PatternFigureProps): ReactNode {
  const format = useFormat();
  const svg = useRef<SVGSVGElement>(null);
  const segments = useMemo(() => layOut(job, pattern), [job, pattern]);
  const zoom = useZoom(svg, width, scale(job.stock[pattern.stock]!.length));
  const zoomed = (zoom.transform?.k ?? 1) > 1;
  const x = useMemo(() => zoom.transform?.rescaleX(scale) ?? scale, [zoom.transform, scale]);
  const [at, setAt] = useState(-1);
  const picked = segments[at];
  const bars = describeBars(job, pattern, format);

  function pick(index: number): void {
    if (index === at) return;
    setAt(index);
    onPoint?.(index < 0 ? null : { stock: pattern.stock, piece: segments[index]!.piece });
  }

  function point(event: PointerEvent): void {
    const px = event.clientX - svg.current!.getBoundingClientRect().left;
    const near = segments.filter(({ start, length }) => x(start) - REACH <= px && px <= x(start + length) + REACH);
    pick(segments.indexOf(least(near, (segment) => Math.abs(x(middleOf(segment)) - px))!));
  }

  function press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const last = segments.length - 1;
    const next = { ArrowLeft: Math.max(0, at - 1), ArrowRight: Math.min(last, at + 1), Home: 0, End: last }[event.key];
    const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP }[event.key];
    if (next !== undefined) {
      pick(next);
      zoom.centre(scale(middleOf(segments[next]!)));
    } else if (factor) zoom.by(factor, picked && scale(middleOf(picked)));
    else if (event.key === "0") zoom.reset();
    else return;
    event.preventDefault();
  }

  const shape = useMemo(
    () => <BarShape job={job} segments={segments} scale={x} width={width} format={format} />,
    [job, segments, x, width, format],
  );
  const along = picked ? Math.min(1, Math.max(0, x(middleOf(picked)) / width)) * 100 : 0;
  return (
    <figure className="pattern" aria-label={t("Pattern {number}: {bars}", { number, bars })}>
      <figcaption className="row">
        <span className="pattern-number">{number}</span>
        <strong>{bars}</strong>
        {barCount(pattern) > 1 && <span>{describeBundles(pattern, format)}</span>}
        <span className="muted">{describeRest(sawnOf(job, pattern), format)}</span>
        {children}
        <span className="push screen-only">
          {zoomed && (
            <button type="button" className="quiet" tabIndex={-1} onClick={zoom.reset}>
              {t("Whole bar")}
            </button>
          )}
          <button
            type="button"
            className="quiet"
            tabIndex={-1}
            title={t("Also + on the bar, or Ctrl and the wheel")}
            onClick={() => zoom.by(ZOOM_STEP)}
          >
            {t("Zoom")}
          </button>
        </span>
      </figcaption>
      <div
        className="pattern-bar"
        role="slider"
        tabIndex={0}
        aria-label={t("Along the bar of pattern {number}", { number })}
        aria-valuemin={1}
        aria-valuemax={segments.length}
        aria-valuenow={Math.max(0, at) + 1}
        aria-valuetext={describeSegment(job, picked ?? segments[0]!, format)}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={(event) => event.pointerType === "mouse" && pick(-1)}
        onFocus={() => pick(Math.max(0, at))}
        onBlur={() => pick(-1)}
        onKeyDown={press}
      >
        <svg
          ref={svg}
          width={width}
          height={BAR_HEIGHT + (zoomed ? RULER_HEIGHT : 0)}
          className={zoomed ? "zoomed" : undefined}
          aria-hidden
        >
          {shape}
          {picked && (
            <rect
              className="picked"
              x={x(picked.start)}
              y={1}
              width={Math.max(2, x(picked.start + picked.length) - x(picked.start))}
              height={BAR_HEIGHT - 2}
            />
          )}
          {zoomed && (
            <g transform={`translate(0 ${BAR_HEIGHT})`}>
              <Ruler scale={x} width={width} format={format} />
            </g>
          )}
        </svg>
        {picked && (
          <div className="tip" role="tooltip" style={{ left: `${along}%`, translate: `-${along}%` }}>
            {describeSegment(job, picked, format)}
          </div>
        )}
      </div>
    </figure>
  );
}
