import type { ReactNode } from "react";
import type { Job } from "../../model/job";
import type { Segment } from "../../model/layout";
import type { Format } from "../common/format";
import { INK, KERF, OUTLINE, pieceColour } from "./colours";
import { marksOf, type Frame } from "./marks";
import { textureOf } from "./Textures";

interface BarShapeProps extends Omit<Frame, "fontSize"> {
  job: Job;
  /** From `layOut`. */
  segments: readonly Segment[];
  format: Format;
  /** Kerfs included. The lettering grows with it. */
  height?: number;
}

export const BAR_HEIGHT = 42;
/** How far a kerf stands out above and below the bar. */
export const OVERHANG = 4;

/** One bar as an SVG group that needs no style sheet, for the screen, paper and files alike. */
export function BarShape({ job, segments, scale, width, format, height = BAR_HEIGHT }: BarShapeProps): ReactNode {
  const fontSize = height * 0.28;
  const { blocks, kerfs } = marksOf(job, segments, { scale, width, fontSize }, format);
  const fillOf = ({ kind, piece }: Segment): string =>
    kind === "piece" || kind === "kerf" ? pieceColour(job.pieces[piece!]!) : textureOf(kind);
  return (
    <g fontSize={fontSize} textAnchor="middle">
      {blocks.map(({ segment, x, width: size, lines }) => (
        <g key={segment.start} data-kind={segment.kind} data-length={segment.length}>
          <rect
            x={x}
            y={OVERHANG}
            width={size}
            height={height - 2 * OVERHANG}
            fill={fillOf(segment)}
            stroke={OUTLINE}
            strokeWidth={0.6}
          />
          {segment.piece !== undefined && job.pieces[segment.piece]!.tight && (
            <path d={`M${x} ${OVERHANG}h${Math.min(8, size)}L${x} ${OVERHANG + 8}z`} fill={INK} />
          )}
          {lines.map((line, at) => (
            <text
              key={at}
              x={x + size / 2}
              y={height / 2 + fontSize * (0.36 + 1.15 * (at - (lines.length - 1) / 2))}
              fill={INK}
              fontWeight={at === 0 ? 600 : 400}
              {...(segment.kind !== "piece" && {
                stroke: "#f4f5f7",
                strokeWidth: 3,
                strokeLinejoin: "round",
                paintOrder: "stroke",
              })}
            >
              {line}
            </text>
          ))}
        </g>
      ))}
      <path
        data-kind="kerf"
        d={kerfs.map((kerf) => `M${kerf.x} 0h${kerf.width}v${height}h${-kerf.width}z`).join("")}
        fill={KERF}
      />
    </g>
  );
}
