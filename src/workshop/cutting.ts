import { sawBar, sawingOrder } from "../model/bar";
import { splitIntoBundles } from "../model/bundles";
import type { Job } from "../model/job";
import type { Pattern } from "../model/plan";
import type { Context } from "./ids";
import type { Bar, Bundle, Cutting, Line, Work } from "./records";

export const isOpen = (bundle: Bundle): boolean => bundle.sawnAt === null;

/** A cutting in the model's terms, to draw or sum up: a piece row for each line, and a stock row and pattern for each bundle. */
export function asPlan({ saw, costs, lines, bundles }: Cutting): { job: Job; patterns: Pattern[] } {
  const stock = bundles.map(({ length, offcut, bars }) => ({ length, offcut, quantity: bars.length, surcharge: 0 }));
  const pieces = lines.map(({ length, quantity, tight, mark }) => ({ length, quantity, tight, mark }));
  return {
    job: { name: "", stock, pieces, saw, costs },
    patterns: bundles.map(({ bars }, at) => ({ stock: at, pieces: bars[0]!.pieces, bundles: [bars.length] })),
  };
}

/** The same, with bundles that are cut alike as one pattern. */
export function drawable(cutting: Cutting): { job: Job; patterns: Pattern[] } {
  const { job, patterns } = asPlan(cutting);
  const alike = groupBy(patterns, ({ stock, pieces }) =>
    [job.stock[stock]!.length, job.stock[stock]!.offcut, pieces].join(),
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
): Bundle {
  const id = context.newId();
  return { id, revision: id, length, offcut, bars, pinned: false, sawnAt: null };
}

/** Equal for pieces that the saw cannot tell apart. */
export const shapeOf = ({ length, tight }: Pick<Line, "length" | "tight">): string => `${length}${tight ? "t" : ""}`;

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Straps a bundle's bars anew after some bars or pieces were taken out. A bar that is empty or no longer fits is left out. */
export function rebundle(context: Context, cutting: Cutting, bundle: Bundle, bars: Bar[]): Bundle[] {
  const { job } = asPlan({ ...cutting, bundles: [bundle] });
  const ordered = bars.flatMap((bar) => {
    const sawn = sawBar(job, 0, bar.pieces);
    if (!sawn) return [];
    if (bundle.bars.includes(bar)) return [bar];
    return [{ ...bar, pieces: sawingOrder(job, 0, bar.pieces), spoiled: [], keep: sawn.kept ? sawn.rest : 0 }];
  });
  const groups = groupBy(ordered, (bar) => bar.pieces.map((line) => shapeOf(cutting.lines[line]!)).join());
  return [...groups.values()].flatMap((equal) =>
    splitIntoBundles(job.costs, sawBar(job, 0, equal[0]!.pieces)!.cuts, equal.length).map((size) =>
      newBundle(context, bundle, equal.splice(0, size)),
    ),
  );
}

/** Gives a number to each offcut to come that has none. */
export const numbered = (context: Context, bundle: Bundle): Bundle => ({
  ...bundle,
  bars: bundle.bars.map((bar) => (bar.keep > 0 && !bar.number ? { ...bar, number: context.newOffcutNumber() } : bar)),
});

/** Whether the bundles name only the cutting's lines, and fit their bars. For data from outside. */
export function isSound(cutting: Cutting): boolean {
  const { job } = asPlan(cutting);
  const shapes = (bar: Bar): string => bar.pieces.map((line) => shapeOf(cutting.lines[line]!)).join();
  return cutting.bundles.every(
    ({ bars }, at) =>
      bars.every((bar) => bar.pieces.every((line) => line < cutting.lines.length)) &&
      bars.every(
        (bar) => shapes(bar) === shapes(bars[0]!) && bar.spoiled.every((place) => place < bar.pieces.length),
      ) &&
      sawBar(job, at, bars[0]!.pieces) !== null,
  );
}
