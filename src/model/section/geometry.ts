// Sections whose name gives their dimensions. The longer side is the height, however the name orders them.
import { later } from "../../words/later";
import { REBAR } from "./american";
import { fillet, INCH, keyOf, plates, type Figure } from "./figure";
import { rowsOf } from "./series";
import type { Shape } from "./section";
import type { Family, Spelling } from "./spelling";

/** What decides the radii: the steel standards of Europe or America, or none, as on an extrusion. */
export type Make = "cold" | "hot" | "american" | "sharp";

const GEOMETRY = later("geometry");

const sides = (a: number, b: number): [height: number, width: number] => [Math.max(a, b), Math.min(a, b)];

function solid(shape: Shape, height: number, width = height): Figure {
  const isRound = shape === "round" || shape === "rebar";
  const key = keyOf(shape.toUpperCase(), shape === "flat" ? [height, width] : [height]);
  return { shape, key, height, width, area: height * width * (isRound ? Math.PI / 4 : 1), source: GEOMETRY };
}

function tube(diameter: number, wall?: number): Figure | null {
  const outside = { shape: "tube", height: diameter, width: diameter, source: GEOMETRY } as const;
  if (wall === undefined) return { ...outside, key: keyOf("TUBE", [diameter]) };
  if (2 * wall >= diameter) return null;
  return { ...outside, key: keyOf("TUBE", [diameter, wall]), area: Math.PI * wall * (diameter - wall) };
}

/** The outer and the inner corner radius, in walls, and whose they are. */
function cornersOf(make: Make, wall: number): [outer: number, inner: number, source: string] {
  if (make === "sharp") return [0, 0, GEOMETRY];
  if (make === "american") return [2, 1, later("geometry, with a corner radius of two walls")];
  if (make === "hot") return [1.5, 1, later("geometry, with the corner radii of EN 10210-2 (hot finished)")];
  const outer = wall <= 6 ? 2 : wall <= 10 ? 2.5 : 3;
  return [outer, outer - 1, later("geometry, with the corner radii of EN 10219-2 (cold formed)")];
}

function box(make: Make, a: number, b: number, wall?: number): Figure | null {
  const [height, width] = sides(a, b);
  if (wall === undefined) return { shape: "box", key: keyOf("BOX", [height, width]), height, width, source: GEOMETRY };
  if (2 * wall >= width) return null;
  const [outer, inner, source] = cornersOf(make, wall);
  const area = 2 * wall * (height + width - 2 * wall) - 4 * (fillet(outer * wall) - fillet(inner * wall));
  return { shape: "box", key: keyOf("BOX", [height, width, wall]), height, width, area, source };
}

/** EN 10056-1: the root radius of an equal angle, for legs up to each length. The toes have half of it. */
// prettier-ignore
const ROOT_RADII = [[25, 3.5], [35, 5], [40, 6], [50, 7], [60, 8], [75, 9], [80, 10], [90, 11], [100, 12], [120, 13],
  [130, 14], [140, 15], [150, 16], [160, 17], [Infinity, 18]] as const;

function angle(make: Make, a: number, b: number, thickness?: number): Figure | null {
  const [height, width] = sides(a, b);
  const legs = { shape: "angle", height, width, source: GEOMETRY } as const;
  if (thickness === undefined) return { ...legs, key: keyOf("ANGLE", [height, width]) };
  if (thickness >= width) return null;
  const sharp = { ...legs, key: keyOf("ANGLE", [height, width, thickness]), area: thickness * (a + b - thickness) };
  if (make === "sharp" || make === "american") return sharp;
  const [, root] = ROOT_RADII.find(([leg]) => (a + b) / 2 <= leg)!;
  const area = sharp.area + fillet(root) - 2 * fillet(root / 2);
  return { ...sharp, area, source: later("geometry, with the radii of EN 10056-1") };
}

/** An I or a channel named by its plates. Their radii are not in the name. */
function flanged(shape: "i" | "channel", numbers: number[]): Figure | null {
  const [height = 0, width = 0, web = 0, flange = web] = numbers;
  if (numbers.length < 3 || 2 * flange >= height || web >= width) return null;
  const key = keyOf(shape.toUpperCase(), [height, width, web, flange]);
  return {
    shape,
    key,
    height,
    width,
    area: plates(height, width, web, flange),
    source: later("geometry, without radii"),
  };
}

/** Makers differ on whether the stem or the flange comes first, so only an equal tee has a known depth. */
function tee(a: number, b: number, thickness: number): Figure | null {
  if (thickness >= Math.min(a, b)) return null;
  const figure = { shape: "tee", key: keyOf("TEE", [a, b, thickness]), area: thickness * (a + b - thickness) } as const;
  return { ...figure, ...(a === b && { height: a, width: b }), source: later("geometry, without radii") };
}

/** Numbers that no mill makes in millimetres. */
function mustBeInches(family: Family, numbers: readonly number[]): boolean {
  const [largest, least] = [Math.max(...numbers), Math.min(...numbers)];
  if (family === "HSS") return largest <= 34 && least <= 1;
  if (family === "angle" && largest <= 8) return true;
  return numbers.length > 1 && ((largest <= 12 && least < 0.5) || (largest <= 6 && least < 1));
}

const REBAR_SIZES = [6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40, 50];
/** A smaller bar with no unit may as well be in inches. */
const THINNEST_BAR = 4;

function fromOne(family: Family, size: number, make: Make): Figure | null {
  if (family === "H") return REBAR_SIZES.includes(size) ? solid("rebar", size) : null;
  if (size < THINNEST_BAR && make !== "american") return null;
  if (family === "round" || family === "square" || family === "rebar") return solid(family, size);
  if (family === "squareBox") return box(make, size, size);
  if (family === "roundTube") return tube(size);
  // One number may be a nominal bore.
  return family === "tube" || family === "pipe" ? { shape: "tube", key: keyOf("PIPE", [size]) } : null;
}

function fromTwo(family: Family, a: number, b: number, make: Make): Figure | null {
  /** Whether the second number is a wall or a thickness, rather than a side. */
  const isWall = b < 10 ? b <= a / 4 : b <= 20 && b <= a / 10;
  switch (family) {
    case "flat":
      return a === b ? solid("square", a) : solid("flat", ...sides(a, b));
    case "square":
      return a === b ? solid("square", a) : null;
    case "squareBox":
      return a === b ? box(make, a, a) : box(make, a, a, b);
    case "box":
      return isWall ? box(make, a, a, b) : box(make, a, b);
    case "tube":
      return isWall ? tube(a, b) : a === b ? box(make, a, b) : null;
    case "pipe":
      return make === "american" ? { shape: "tube", key: keyOf("PIPE", [a, b]) } : tube(a, b);
    case "round":
    case "roundTube":
    case "HSS":
      return tube(a, b);
    case "angle":
      return b <= a / 5 ? angle(make, a, a, b) : angle(make, a, b);
    case "tee":
      return b <= a / 5 ? tee(a, a, b) : null;
    default:
      return null;
  }
}

function fromThree(family: Family, [a = 0, b = 0, c = 0]: number[], make: Make): Figure | null {
  if (["squareBox", "box", "tube", "square", "HSS"].includes(family)) return box(make, a, b, c);
  if (family === "angle") return angle(make, a, b, c);
  return family === "tee" ? tee(a, b, c) : null;
}

export function measuredFigure({ family, numbers, inches, numbered }: Spelling, made: Make): Figure | null {
  if (numbers.includes(0) || numbers.length > 4) return null;
  if (numbered) {
    const row = family === "rebar" ? rowsOf(REBAR).find(([number]) => number === numbers.join()) : undefined;
    return row ? { ...solid("rebar", row[1][0] * INCH), source: "ASTM A615" } : null;
  }
  const inInches = inches || mustBeInches(family, numbers);
  const mm = numbers.map((number) => (inInches ? number * INCH : number));
  const make = made !== "sharp" && (inInches || family === "HSS") ? "american" : made;
  if (mm.length === 1) return fromOne(family, mm[0]!, make);
  if (family === "U") return flanged("channel", mm);
  if (family === "H") return mm.length === 4 ? flanged("i", mm) : null;
  if (mm.length === 2) return fromTwo(family, mm[0]!, mm[1]!, make);
  return mm.length === 3 ? fromThree(family, mm, make) : null;
}
