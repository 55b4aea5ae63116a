// From a bar's segments to what is drawn, in pixels.
import type { Job } from "../../../model/job";
import type { Line, Segment } from "../../../model/layout";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";
import { describeAngle } from "./mitre-text";
import { drawnEnds } from "./slants";

export interface Block {
  segment: Segment;
  x: number;
  width: number;
  /** Up to two lines, each known to fit the block. */
  lines: string[];
  /** On a bar with mitres: its two ends. `x` and `width` then speak of what lies clear between them. */
  ends?: [Line, Line];
  /** The angles to write at a piece's two ends, where there is room. */
  angles?: [string, string];
}

export interface Marks {
  blocks: Block[];
  /** `run`: how much further right a kerf meets the bottom edge than the top. */
  kerfs: { x: number; width: number; run?: number }[];
}

export interface Frame {
  /** Millimetres to pixels. */
  scale: (mm: number) => number;
  /** What lies outside 0 to `width` is left out. */
  width: number;
  fontSize: number;
}

const KINDS: Partial<Record<Segment["kind"], string>> = { trim: t("trim"), scrap: t("scrap"), offcut: t("offcut") };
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
  const kind = KINDS[segment.kind];
  if (segment.piece === undefined) return kind && textWidth(kind, fontSize) <= room ? [length, kind] : [length];
  return [length, shortened(job.pieces[segment.piece]!.mark, room, fontSize)].filter(Boolean);
}

function mitredMarks(job: Job, segments: readonly Segment[], frame: Frame, format: Format): Marks {
  const marks: Marks = { blocks: [], kerfs: [] };
  const { fontSize } = frame;
  const lines = drawnEnds(segments, frame.scale, fontSize);
  const addKerf = ({ top, bottom }: Line, span: number): void => {
    const width = Math.max(THINNEST, span);
    marks.kerfs.push({ x: top + (span - width) / 2, width, run: bottom - top });
  };
  segments.forEach((segment, at) => {
    const [from, to] = [lines[at]!, lines[at + 1]!];
    if (Math.max(to.top, to.bottom) < 0 || Math.min(from.top, from.bottom) > frame.width) return;
    if (segment.kind === "kerf") return addKerf(from, to.top - from.top);
    if (segment.kind === "wedge" && at > 0) addKerf(from, 0);
    if (segment.kind === "wedge" ? at < segments.length - 1 : segment.kind === "trim" && at === 0) addKerf(to, 0);
    const x = Math.max(0, from.top, from.bottom);
    const width = Math.max(0, Math.min(frame.width, to.top, to.bottom) - x);
    const texts = segment.kind === "wedge" ? [] : linesOf(job, segment, width - PADDING, fontSize, format);
    const block: Block = { segment, x, width, lines: texts, ends: [from, to] };
    const [head = "", tail = ""] = segment.angles?.map((angle) => (angle ? describeAngle(angle, format) : "")) ?? [];
    const widest = (all: string[]): number => Math.max(0, ...all.map((text) => textWidth(text, fontSize)));
    const whole = from.top >= 0 && to.top <= frame.width;
    if (whole && texts.length > 0 && widest(texts) + 1.7 * widest([head, tail]) < width) block.angles = [head, tail];
    marks.blocks.push(block);
  });
  return marks;
}

export function marksOf(job: Job, segments: readonly Segment[], frame: Frame, format: Format): Marks {
  // More pieces than pixels could show no slant.
  if (segments[0]?.ends && segments.length < frame.width) return mitredMarks(job, segments, frame, format);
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
