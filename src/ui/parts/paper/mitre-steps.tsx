// How to saw a bar with mitres, for the work sheet and the saw's screen. The bar is seen from above, and the drawing's
// top edge lies at the fence. Every instruction also holds by the stop and the fence alone, whichever side the stop is on.
import "../drawing/drawing.css";
import type { ReactNode } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Job } from "../../../model/job";
import { toMm } from "../../../model/length";
import { lean } from "../../../model/mitre";
import { t } from "../../../words/t";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import { useFormat, type Format } from "../../kit/common/format";
import { keptLocally } from "../../kit/common/kept-locally";
import { Choice } from "../../kit/controls/Choice";
import { describeAngle } from "../drawing/mitre-text";

const SIDES = { left: t("Stop on the left"), right: t("Stop on the right") };
/** The side of the blade that the length stop is on, as the operator sees it. Null until somebody has said. */
export type Side = keyof typeof SIDES | null;

const useSaw = create<{ stop: Side }>()(persist((): { stop: Side } => ({ stop: null }), keptLocally("saw")));

export const useStopSide = (): Side => useSaw((state) => state.stop);

export function StopSideChoice(): ReactNode {
  const side = useStopSide();
  const choose = (stop: string): void => void useSaw.setState({ stop: stop as Side });
  return <Choice<string> label={t("This saw")} options={SIDES} value={side ?? ""} onChange={choose} />;
}

const VIEWS = {
  left: t("Seen from above, with the stop on the left"),
  right: t("Seen from above, with the stop on the right"),
  unknown: t("Which side is this saw's stop on? It is drawn on the left"),
};

export const describeView = (side: Side): string => VIEWS[side ?? "unknown"];

/**
 * The angle, and where the blade's near end goes: a positive cut meets the front edge further from the stop. Left and
 * right are never guessed, since on the other kind of saw they would spoil the piece.
 */
export function describeSwing(angle: number, side: Side, format: Format): string {
  if (angle === 0) return t("Square@@cut");
  const size = describeAngle(angle, format);
  if (!side) return size;
  return angle > 0 === (side === "left") ? t("{angle} right", { angle: size }) : t("{angle} left", { angle: size });
}

/** What to do with the saw, given the cut before. */
export function describeMove({ angle }: Step, before: Step | undefined): string {
  if (before?.angle === angle) return t("no swing");
  if (angle === 0) return t("set to 0°");
  return angle > 0 ? t("near end away from the stop") : t("near end toward the stop");
}

/** The edge that a stop length is measured on. A scale on the fence reads less, by the cut's lean. */
export function describeEdge(job: Job, { kind, stop, edge, angle }: Step, format: Format): string {
  if (stop === null) return kind === "trim" ? t("just clear the raw end") : t("take off only the wedge");
  if (edge !== "bottom") return edge ? t("on the fence edge") : t("on either edge");
  const atFence = stop - toMm(lean(job, angle));
  return job.section?.depth && atFence > 0
    ? t("on the front edge ({length} at the fence)", { length: format.bare(atFence) })
    : t("on the front edge");
}

/** Feeding from the other side mirrors the cuts, which turning the bar over makes good. */
const FACES = {
  left: t("The edge that the order shows on top goes to the fence, and the face that it shows lies up."),
  right: t("The edge that the order shows on top goes to the fence, and the face that it shows lies down."),
  unknown: t(
    "The edge that the order shows on top goes to the fence, and the face that it shows lies up if the stop is on the left, else down.",
  ),
};

/** How the bars lie on the saw. */
export function describeLie({ job: { section }, bundle, plane }: BundleSheet, side: Side, format: Format): string[] {
  return [
    plane === "flange"
      ? t("Mitres across the flanges: lay the bar with its web upright.")
      : t("Mitres across the web: lay the bar with its web flat."),
    section?.depth
      ? t("It measures {depth} from the fence to the front edge.", { depth: format.length(section.depth) })
      : "",
    section?.turns === "all" ? "" : FACES[side ?? "unknown"],
    t("Do not turn the bar between cuts."),
    bundle.bars.length > 1 ? t("Stack the bars on top of each other, never side by side.") : "",
  ].filter(Boolean);
}

export const CONVENTION = t(
  "Angles are off square; left and right are where the blade's near end goes. The stop touches the bar's foremost point: measure from it to the blade, along the edge named.",
);

/** The saw from above: the fence, the stop, the bar, the blade, and an arrow on the edge to measure along. */
function CutPicture({ step: { angle, edge, stop }, side }: { step: Step; side: Side }): ReactNode {
  const run = Math.sign(angle) * (4 + Math.abs(angle) / 5);
  const [y, x] = edge === "top" ? [12, 46 - run * 0.5] : edge ? [24, 46 + run * 0.5] : [18, 46];
  return (
    <svg className="cut-picture" viewBox="0 0 72 36" aria-hidden>
      <g fill="none" stroke="currentColor" transform={side === "right" ? "matrix(-1 0 0 1 72 0)" : undefined}>
        <path d="M6 8H72V28H6z" fill="currentColor" fillOpacity={0.12} stroke="none" />
        <path d="M0 6H72" strokeWidth={3} strokeOpacity={0.55} />
        {stop !== null && <path d="M4 8V32" strokeWidth={4} />}
        {stop !== null && <path d={`M6 ${y}H${x - 3}m-4 -3l4 3l-4 3`} strokeWidth={1.3} />}
        <path d={`M${46 - run * 1.3} 1L${46 + run * 1.3} 35`} strokeWidth={3} className="blade" />
      </g>
    </svg>
  );
}

/** How to set the saw for a cut, in a picture and in words. */
export function SawSetting({ step, before }: { step: Step; before: Step | undefined }): ReactNode {
  const [format, side] = [useFormat(), useStopSide()];
  if (!step.cut) return null;
  return (
    <div className="cut-setting">
      <CutPicture step={step} side={side} />
      <div>
        <strong>{describeSwing(step.angle, side, format)}</strong>
        <p className="small">{describeMove(step, before)}</p>
      </div>
    </div>
  );
}
