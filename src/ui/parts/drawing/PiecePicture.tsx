import type { ReactNode } from "react";
import type { Angles } from "../../../model/job";

const [WIDTH, HEIGHT] = [44, 14];

/** Even a slight angle shows, and even a steep one leaves a short edge. */
const runOf = (angle: number): number => (angle === 0 ? 0 : 4 + Math.abs(angle) / 6);

/** Its corners, clockwise from the top left. */
export function outlineOf([head, tail]: Angles): [x: number, y: number][] {
  const [left, right] = [runOf(head), WIDTH - runOf(tail)];
  return [
    [head < 0 ? left : 0, 0],
    [tail > 0 ? right : WIDTH, 0],
    [tail < 0 ? right : WIDTH, HEIGHT],
    [head > 0 ? left : 0, HEIGHT],
  ];
}

/** The shape of a piece, not to scale. It is as large as the text around it, and needs no style sheet. */
export function PiecePicture({ angles }: { angles: Angles }): ReactNode {
  return (
    <svg
      className="piece-picture"
      viewBox={`-1 -1 ${WIDTH + 2} ${HEIGHT + 2}`}
      width="3.1em"
      height="1.1em"
      aria-hidden
    >
      <path
        d={`M${outlineOf(angles).join("L")}z`}
        fill="currentColor"
        fillOpacity={0.15}
        stroke="currentColor"
        strokeLinejoin="round"
      />
    </svg>
  );
}
