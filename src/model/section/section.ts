import { later } from "../../words/later";
import type { Turns } from "../job";

export const SHAPES = ["i", "channel", "tee", "angle", "box", "tube", "flat", "round", "square", "rebar"] as const;

export type Shape = (typeof SHAPES)[number];

/** A mitre lies across the web, which is a section's height, or across the flanges, which are its width. */
export type Plane = "web" | "flange";

/** What planning and pricing need to know of a product's cross-section. */
export interface Profile {
  shape: Shape;
  /** In millimetres, by the plane of the mitre; null if unknown. */
  depth: Record<Plane, number | null>;
  turns: Record<Plane, Turns>;
  kgPerMetre: number | null;
  /** Where the figures come from; empty if there are none. */
  source: string;
}

/** In English: show them through `said`. */
export const SHAPE_NAMES: Record<Shape, string> = {
  i: later("I or H beam"),
  channel: later("Channel"),
  tee: later("Tee"),
  angle: later("Angle@@section"),
  box: later("Box section"),
  tube: later("Round tube"),
  flat: later("Flat@@section"),
  round: later("Round bar"),
  square: later("Square bar"),
  rebar: later("Rebar"),
};

/** A piece may be turned end for end about each of its section's axes of symmetry. */
export function turnsFor(shape: Shape): Record<Plane, Turns> {
  if (shape === "angle") return { web: "none", flange: "none" };
  if (shape === "channel") return { web: "spin", flange: "flip" };
  if (shape === "tee") return { web: "flip", flange: "spin" };
  return { web: "all", flange: "all" };
}
