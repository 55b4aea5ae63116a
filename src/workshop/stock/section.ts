import { LIMITS, type Section } from "../../model/job";
import { anglesOf, shortEdge } from "../../model/mitre";
import { isMitredIn, planeFor, planeOf } from "../../model/planes";
import { profileOf } from "../../model/section/from-name";
import { turnsFor, type Plane, type Profile, type Shape } from "../../model/section/section";
import { t } from "../../words/t";
import type { Cutting, OwnSection, Product, QuoteLine } from "../records";

type Named = Pick<Product, "name" | "section">;

export interface ProductSection extends Pick<Profile, "depth" | "turns"> {
  shape: Shape | null;
}

/** What the name says, unless the user has overruled it. A section of no known shape, or with a show face, is never turned. */
export function sectionOf({ name, section: own = {} }: Named): ProductSection {
  const named = profileOf(name);
  const shape = own.shape ?? named?.shape ?? null;
  const usual = shape ? turnsFor(shape) : null;
  const turns = (plane: Plane): Section["turns"] =>
    own.showFace ? "none" : (own[`${plane}Turns`] ?? usual?.[plane] ?? "none");
  const depth = (plane: Plane): number | null => own[`${plane}Depth`] ?? named?.depth[plane] ?? null;
  return {
    shape,
    depth: { web: depth("web"), flange: depth("flange") },
    turns: { web: turns("web"), flange: turns("flange") },
  };
}

/** What a product of this name must overrule to have a job's section. A job with no depth says nothing of it. */
export function overruling(name: string, section: Section): OwnSection | undefined {
  const [plane, named] = [planeOf(section), sectionOf({ name })];
  const own = {
    ...(section.depth !== named.depth[plane] && { [`${plane}Depth`]: section.depth }),
    ...(section.turns !== named.turns[plane] && { [`${plane}Turns`]: section.turns }),
  };
  return section.depth > 0 && Object.keys(own).length > 0 ? own : undefined;
}

export const weightByName = (name: string): number | null => profileOf(name)?.kgPerMetre ?? null;

const inPlane = ({ depth, turns }: ProductSection, plane: Plane): Section => ({
  depth: depth[plane] ?? 0,
  turns: turns[plane],
});

/** The product's section in the plane that these lines are planned in. Nothing if none is mitred in it. */
export function geometryOf(product: Named, lines: readonly QuoteLine[]): Pick<Cutting, "section"> {
  const plane = planeFor(lines);
  if (!lines.some((line) => isMitredIn(plane, line))) return {};
  return { section: { ...inPlane(sectionOf(product), plane), ...(plane === "flange" && { plane }) } };
}

/** The first line that cannot be made of this product, as a sentence that names it; null if all can. */
export function faultInLines(product: Named, lines: readonly QuoteLine[]): string | null {
  if (!lines.some((line) => line.angles)) return null;
  const whole = sectionOf(product);
  for (const [at, line] of lines.entries()) {
    const name = `${at + 1}${line.mark && ` (${line.mark})`}`;
    const section = inPlane(whole, planeOf(line));
    if (anglesOf(line).some((angle) => Math.abs(angle) > LIMITS.angle))
      return t("line {line} has an angle over {angle}° off square", { line: name, angle: LIMITS.angle });
    if (shortEdge({ section }, line) < 0) {
      return t(
        "line {line} is too short for its angles: at a depth of {depth, number} mm its short edge would be negative",
        { line: name, depth: section.depth },
      );
    }
  }
  return null;
}
