import { isMisordered, sawBar, sawingOrder } from "../../model/bar";
import { splitIntoBundles } from "../../model/bundles";
import type { Job } from "../../model/job";
import { isTight, sameAngles, shortEdge, turnsOf } from "../../model/mitre";
import { sawnOf, withAngles, type Laid, type Pattern } from "../../model/plan";
import { mitreKeys, pieceIn, planeOf } from "../../model/planes";
import type { Plane } from "../../model/section/section";
import { steelIn } from "../../model/summary";
import type { Context } from "../ids";
import type { Bar, Bundle, Cutting, Line, QuoteLine, Work } from "../records";

export const isOpen = (bundle: Bundle): boolean => bundle.sawnAt === null;

/** How many places of each bar are known to be cut. A spoiled piece has been, and so have those before it. */
export const placesCut = ({ cut = 0, bars }: Bundle): number =>
  Math.max(cut, ...bars.flatMap(({ spoiled }) => spoiled.map((place) => place + 1)));

/** It is not finished, but its bars are no longer whole. */
export const isBegun = (bundle: Bundle): boolean => isOpen(bundle) && placesCut(bundle) > 0;

export const isUncut = (bundle: Bundle): boolean => isOpen(bundle) && !isBegun(bundle);

/** The plane of a cutting's slanted cuts, or a job's. */
export const sawnPlane = ({ section }: Pick<Cutting, "section">): Plane => planeOf(section ?? {});

/** A cutting in the model's terms, to draw or sum up: a piece row for each line, and a stock row and pattern for each bundle. */
export function asPlan(cutting: Cutting): { job: Job; patterns: Pattern[] } {
  const { saw, costs, section, lines, bundles } = cutting;
  const stock = bundles.map(({ length, offcut, bars }) => ({ length, offcut, quantity: bars.length, surcharge: 0 }));
  const pieces = lines.map((line) => pieceIn(sawnPlane(cutting), line));
  return {
    job: { name: "", stock, pieces, saw, costs, ...(section && { section }) },
    patterns: bundles.map(({ bars, angles }, at) => ({
      stock: at,
      pieces: bars[0]!.pieces,
      ...(angles && { angles }),
      bundles: [bars.length],
    })),
  };
}

/** The same, with bundles that are cut alike as one pattern. */
export function drawable(cutting: Cutting): { job: Job; patterns: Pattern[] } {
  const { job, patterns } = asPlan(cutting);
  const alike = groupBy(patterns, ({ stock, pieces, angles }) =>
    [job.stock[stock]!.length, job.stock[stock]!.offcut, pieces, angles].join(";"),
  );
  return {
    job,
    patterns: [...alike.values()].map((same) => ({ ...same[0]!, bundles: same.flatMap((one) => one.bundles) })),
  };
}

/** How many good pieces of each line these bundles give. */
export function piecesFrom(lines: readonly Line[], bundles: readonly Bundle[]): number[] {
  const made = lines.map(() => 0);
  for (const { pieces, spoiled } of bundles.flatMap((bundle) => bundle.bars)) {
    pieces.forEach((line, place) => (made[line]! += spoiled.includes(place) ? 0 : 1));
  }
  return made;
}

/** For each line, the pieces that no bundle gives, sawn or not. Negative where there are too many. */
export function owedBy({ lines, bundles }: Cutting): number[] {
  return piecesFrom(lines, bundles).map((made, at) => lines[at]!.quantity - made);
}

export const needsPlanning = (cutting: Cutting): boolean => owedBy(cutting).some((owed) => owed > 0);

export type WorkState = "reserved" | "released" | "closed";

export function stateOf(work: Work): WorkState {
  if (!work.bundles.some(isOpen) && !needsPlanning(work)) return "closed";
  return work.releasedAt === null ? "reserved" : "released";
}

export function newBundle(
  context: Context,
  { length, offcut }: Pick<Bundle, "length" | "offcut">,
  bars: Bar[],
  angles?: Bundle["angles"],
): Bundle {
  const id = context.newId();
  return { id, revision: id, length, offcut, bars, ...(angles && { angles }), pinned: false, sawnAt: null };
}

/** Equal for pieces that the saw cannot tell apart. */
export function shapeOf(line: Omit<QuoteLine, "id" | "quantity" | "mark" | "note">): string {
  const { angles, plane, compound } = mitreKeys(line);
  if (compound) return `${line.length}c`;
  return angles ? `${line.length}@${angles.join("/")}${plane ?? ""}` : `${line.length}${line.tight ? "t" : ""}`;
}

export const shapesOn = ({ lines }: Pick<Cutting, "lines">, { pieces }: Bar): string =>
  pieces.map((line) => shapeOf(lines[line]!)).join();

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The pieces that stay on a bar, in an order that can be sawn. Mitred ones keep their order, and how they lie. */
function closedUp(job: Job, { pieces, angles }: Laid, places: number[]): Laid {
  const laid = (order: number[]): Laid =>
    withAngles(job, {
      stock: 0,
      pieces: order.map((place) => pieces[place]!),
      ...(angles && { angles: order.map((place) => angles[place]!) }),
    });
  const same = laid(places);
  if (!same.angles) return { stock: 0, pieces: sawingOrder(job, 0, same.pieces) };
  const sawn = sawBar(job, 0, same.pieces, same.angles);
  if (sawn && !isMisordered(job, 0, same.pieces, sawn)) return same;
  const normal = places.filter((place) => !isTight(job.pieces[pieces[place]!]!));
  const leading = normal.splice(0, job.stock[0]!.offcut ? 0 : 1);
  return laid([...leading, ...places.filter((place) => isTight(job.pieces[pieces[place]!]!)), ...normal]);
}

/**
 * Straps a bundle's bars anew, with only the pieces that stay. A bar that loses any also loses its spoiled ones, and
 * is left out if it is empty or no longer fits.
 */
export function rebundle(
  context: Context,
  cutting: Cutting,
  bundle: Bundle,
  stays: (bar: number, place: number) => boolean,
): Bundle[] {
  const { job } = asPlan({ ...cutting, bundles: [bundle] });
  const left = bundle.bars.flatMap((bar, at) => {
    const whole = { stock: 0, pieces: bar.pieces, angles: bundle.angles };
    const places = [...bar.pieces.keys()].filter((place) => stays(at, place));
    const isWhole = places.length === bar.pieces.length;
    const { pieces, angles } = isWhole
      ? whole
      : closedUp(
          job,
          whole,
          places.filter((place) => !bar.spoiled.includes(place)),
        );
    const sawn = sawBar(job, 0, pieces, angles);
    if (!sawn) return [];
    const keep = sawn.kept ? sawn.rest : 0;
    return { bar: isWhole ? bar : { ...bar, pieces: [...pieces], spoiled: [], keep }, angles, cuts: sawn.cuts };
  });
  const groups = groupBy(left, ({ bar, angles }) => [shapesOn(cutting, bar), angles].join(";"));
  return [...groups.values()].flatMap((equal) => {
    const [{ angles, cuts }, bars] = [equal[0]!, equal.map(({ bar }) => bar)];
    return splitIntoBundles(job.costs, cuts, bars.length).map((size) =>
      newBundle(context, bundle, bars.splice(0, size), angles),
    );
  });
}

/** Gives a number to each offcut to come that has none. */
export const numbered = (context: Context, bundle: Bundle): Bundle => ({
  ...bundle,
  bars: bundle.bars.map((bar) => (bar.keep > 0 && !bar.number ? { ...bar, number: context.newOffcutNumber() } : bar)),
});

/** Whether the bundles name only the cutting's lines, turn them only as the section allows, and fit their bars. */
export function isSound(cutting: Cutting): boolean {
  const { job } = asPlan(cutting);
  const canLie = ({ bars, angles }: Bundle): boolean =>
    !angles ||
    (angles.length === bars[0]!.pieces.length &&
      bars[0]!.pieces.every((line, place) =>
        turnsOf(job, job.pieces[line]!).some((way) => sameAngles(way, angles[place]!)),
      ));
  const isWhole = (bundle: Bundle, at: number): boolean => {
    const { bars, angles } = bundle;
    return (
      bars.every((bar) => bar.pieces.every((line) => line < cutting.lines.length)) &&
      bars.every(
        (bar) =>
          shapesOn(cutting, bar) === shapesOn(cutting, bars[0]!) &&
          bar.spoiled.every((place) => place < bar.pieces.length),
      ) &&
      canLie(bundle) &&
      sawBar(job, at, bars[0]!.pieces, angles) !== null
    );
  };
  return job.pieces.every((row) => shortEdge(job, row) >= 0) && cutting.bundles.every(isWhole);
}

/** An unsawn cutting under another saw and section in the same plane: the bundles that still hold, with their new rests. */
export function refitted<T extends Cutting>(cutting: T, { saw, section }: Pick<Cutting, "saw" | "section">): T {
  if (JSON.stringify([saw, section]) === JSON.stringify([cutting.saw, cutting.section])) return cutting;
  return withRests({ ...cutting, saw, ...(section && { section }) });
}

/** Only the bundles that fit their bars, with their rests worked out anew. */
export function withRests<T extends Cutting>(cutting: T): T {
  const { job, patterns } = asPlan(cutting);
  const bundles = cutting.bundles.flatMap((bundle, at) => {
    if (!isSound({ ...cutting, bundles: [bundle] })) return [];
    const sawn = sawnOf(job, patterns[at]!);
    if (isMisordered(job, at, patterns[at]!.pieces, sawn)) return [];
    const keep = sawn.kept ? sawn.rest : 0;
    return { ...bundle, bars: bundle.bars.map((bar) => ({ ...bar, keep, number: keep > 0 ? bar.number : "" })) };
  });
  return { ...cutting, bundles };
}

/** A bundle whose rests were worked out anew, except those that someone had measured while it was `was` of the cutting. */
export function keepingMeasured(cutting: Cutting, was: Bundle, bundle: Bundle): Bundle {
  const planned = withRests({ ...cutting, bundles: [was] }).bundles[0]?.bars[0]!.keep;
  const bars = bundle.bars.map((bar, at) => {
    const { keep, number } = was.bars[at]!;
    return planned === undefined || keep === planned ? bar : { ...bar, keep, number };
  });
  return { ...bundle, bars };
}

/** The steel in one piece of a line, as a length: its mitres' wedges are no part of it. */
export const steelOf = (cutting: Pick<Cutting, "section">, line: QuoteLine): number =>
  steelIn(cutting, pieceIn(sawnPlane(cutting), line));
