import type { Job } from "./job";
import { exact, toMm } from "./length";
import { sawnOf, type Bars } from "./plan";

export type SegmentKind = "piece" | "kerf" | "trim" | "scrap" | "offcut";

/** A stretch of a bar, in millimetres from the end that is sawn first. A free kerf has length 0. */
export interface Segment {
  kind: SegmentKind;
  start: number;
  length: number;
  /** For a piece: its row in the job. */
  piece?: number;
  /** For a piece: its place in the pattern. */
  place?: number;
}

/** A pattern's bar from left to right. The segments add up to the bar's length. */
export function layOut(job: Job, pattern: Pick<Bars, "stock" | "pieces">): Segment[] {
  const sawn = sawnOf(job, pattern);
  const freeKerfs = pattern.pieces.length - 1 - sawn.kerfs;
  const segments: Segment[] = [];
  let position = 0;
  const add = (kind: SegmentKind, length: number, which?: Pick<Segment, "piece" | "place">): void => {
    segments.push({ kind, start: toMm(position), length, ...which });
    position += exact(length);
  };

  if (sawn.head > 0) add("trim", sawn.head);
  pattern.pieces.forEach((piece, place) => {
    if (place > 0) add("kerf", place <= freeKerfs ? 0 : job.saw.kerf);
    add("piece", job.pieces[piece]!.length, { piece, place });
  });
  if (sawn.gap > 0) add("kerf", Math.min(sawn.gap, job.saw.kerf));
  const trimmed = sawn.trims > 0 && job.saw.trim > 0;
  if (sawn.rest > 0) add(sawn.kept ? "offcut" : trimmed ? "trim" : "scrap", sawn.rest);
  return segments;
}
