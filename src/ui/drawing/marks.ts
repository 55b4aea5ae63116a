// From a bar's segments to what is drawn, in pixels.
import type { Job } from "../../model/job";
import type { Segment } from "../../model/layout";
import type { Format } from "../common/format";

export interface Block {
  segment: Segment;
  x: number;
  width: number;
  /** Up to two lines, each known to fit the block. */
  lines: string[];
}

export interface Marks {
  blocks: Block[];
  kerfs: { x: number; width: number }[];
}

export interface Frame {
  /** Millimetres to pixels. */
  scale: (mm: number) => number;
  /** What lies outside 0 to `width` is left out. */
  width: number;
  fontSize: number;
}

const THINNEST = 1.5;
const PADDING = 4;

/** An upper estimate for the usual sans-serif faces, which needs no browser. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const sign of text)
    ems += /[\s.,'/]/.test(sign) ? 0.36 : /[\d"a-ln-vx-z-]/.test(sign) ? 0.68 : /[A-LN-VX-Z]/.test(sign) ? 0.82 : 1.1;
  return ems * fontSize;
}

export function shortened(text: string, room: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= room) return text;
  const signs = Array.from(text).slice(0, Math.ceil(room / (0.36 * fontSize)));
  while (signs.length > 0 && textWidth(`${signs.join("")}…`, fontSize) > room) signs.pop();
  return signs.length > 2 ? `${signs.join("")}…` : "";
}

/** A length is shown whole or not at all, since a part of one is another length. */
function linesOf(job: Job, segment: Segment, room: number, fontSize: number, format: Format): string[] {
  const length = format.bare(segment.length);
  if (textWidth(length, fontSize) > room) return [];
  if (segment.piece === undefined) return textWidth(segment.kind, fontSize) > room ? [length] : [length, segment.kind];
  return [length, shortened(job.pieces[segment.piece]!.mark, room, fontSize)].filter(Boolean);
}

export function marksOf(job: Job, segments: readonly Segment[], frame: Frame, format: Format): Marks {
  const marks: Marks = { blocks: [], kerfs: [] };
  for (const segment of segments) {
    const [from, to] = [frame.scale(segment.start), frame.scale(segment.start + segment.length)];
    if (to < 0 || from > frame.width) continue;
    if (segment.kind === "kerf") {
      const width = Math.max(THINNEST, to - from);
      const x = (from + to - width) / 2;
      if (x - (marks.kerfs.at(-1)?.x ?? -Infinity) >= 2 * THINNEST) marks.kerfs.push({ x, width });
      continue;
    }
    const x = Math.max(0, from);
    const width = Math.min(frame.width, to) - x;
    const last = marks.blocks.at(-1);
    // Pieces too small to tell apart share a block, which bounds the size of the drawing.
    if (last?.segment.kind === segment.kind && last.width < 2 * THINNEST && width < 2 * THINNEST) {
      last.width = x + width - last.x;
    } else {
      marks.blocks.push({ segment, x, width, lines: linesOf(job, segment, width - PADDING, frame.fontSize, format) });
    }
  }
  return marks;
}
