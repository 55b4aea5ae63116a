// A piece's angles in words, for screens, papers and labels.
import type { Angles, Mitre, Turns } from "../../../model/job";
import { anglesOf, isMitred } from "../../../model/mitre";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";

export type { Mitre };

const COMPOUND = t("compound mitre: sawn square at its overall length");

export const describeAngle = (angle: number, format: Format): string => `${format.number(Math.abs(angle))}°`;

/** The sign that looks like the cut, the bar's head being on the left. */
const strokeOf = (angle: number): string => (angle > 0 ? "\\" : angle < 0 ? "/" : "|");

export const describeEnds = ([head, tail]: Angles, format: Format): string =>
  [describeAngle(head, format), strokeOf(head), strokeOf(tail), describeAngle(tail, format)].join("\u00A0");

/** "45° \ / 45° trapezium, across the flanges"; empty for a square piece. The strokes lean as the ends do. */
export function describeAngles(mitre: Mitre, format: Format): string {
  if (mitre.compound) return COMPOUND;
  if (!isMitred(mitre)) return "";
  const [head, tail] = anglesOf(mitre);
  const shape = head === tail ? t("parallelogram") : head * tail < 0 ? t("trapezium") : "";
  const angles = `${describeEnds([head, tail], format)} ${shape}`.trimEnd();
  return mitre.plane ? t("{angles}, across the flanges", { angles }) : angles;
}

/** For a piece that leaves the saw square. */
export function describeLater(mitre: Mitre, format: Format): string {
  if (mitre.compound) return COMPOUND;
  const angles = describeAngles(mitre, format);
  return mitre.plane
    ? t("mitre afterwards: {angles}", { angles })
    : t("mitre afterwards: {angles}, across the web", { angles });
}

export const TURN_NAMES: Record<Turns, string> = {
  none: t("Not at all"),
  spin: t("End for end, same face up"),
  flip: t("End for end, same edge at the fence"),
  all: t("Any way"),
};
