import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { Job } from "../../../model/job";
import { layOut } from "../../../model/layout";
import { sawnOf, type Pattern } from "../../../model/plan";
import { summarise } from "../../../model/summary";
import type { Format } from "../../kit/common/format";
import { BAR_HEIGHT, BarShape } from "../drawing/BarShape";
import { INK } from "../drawing/colours";
import { describeBars, describeBundles, describePieces, describeRest } from "../drawing/describe";
import { Ruler, RULER_HEIGHT } from "../drawing/Ruler";
import { longestBar, scaleFor } from "../drawing/scale";
import { Textures } from "../drawing/Textures";
import { describeShares } from "../plan/shares";

const [WIDTH, MARGIN, TOP, ROW] = [1200, 16, 44, BAR_HEIGHT + 30];
// oxlint-disable-next-line no-control-regex -- XML cannot hold these
const NOT_XML = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/g;

/** A plan's drawing as a file that stands alone. */
export function drawingFile(job: Job, patterns: readonly Pattern[], format: Format): Blob {
  const scale = scaleFor(longestBar(job, patterns), WIDTH);
  const [width, height] = [WIDTH + 2 * MARGIN, TOP + RULER_HEIGHT + patterns.length * ROW + MARGIN];
  const holder = document.createElement("div");
  const root = createRoot(holder);
  flushSync(() =>
    root.render(
      <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`} fontFamily="sans-serif" color={INK}>
        <Textures />
        <rect width={width} height={height} fill="#fff" />
        <text x={MARGIN} y={28} fontSize={18} fontWeight={600}>
          {job.name}
        </text>
        <text x={MARGIN + WIDTH} y={28} fontSize={13} textAnchor="end">
          {describeShares(summarise(job, patterns), format)}
        </text>
        <g transform={`translate(${MARGIN} ${TOP})`}>
          <Ruler scale={scale} width={WIDTH} format={format} />
          {patterns.map((pattern, at) => (
            <g key={at} transform={`translate(0 ${RULER_HEIGHT + (at + 1) * ROW - BAR_HEIGHT})`}>
              <title>{describePieces(job, pattern, format)}</title>
              <text y={-6} fontSize={13}>
                {at + 1}. {describeBars(job, pattern, format)} · {describeBundles(pattern, format)} ·{" "}
                {describeRest(sawnOf(job, pattern), format)}
              </text>
              <BarShape job={job} segments={layOut(job, pattern)} scale={scale} width={WIDTH} format={format} />
            </g>
          ))}
        </g>
      </svg>,
    ),
  );
  const text = new XMLSerializer().serializeToString(holder.firstChild!);
  root.unmount();
  return new Blob([text.replace(NOT_XML, "\uFFFD")], { type: "image/svg+xml" });
}
