// Between a problem's patterns, which name rows, and a cutting's bundles, which name lots and lines.
import { isBarred, sawBar } from "../../model/bar";
import { cutCost, splitIntoBundles } from "../../model/bundles";
import { checkPatterns } from "../../model/check";
import type { Job } from "../../model/job";
import { barCount, patternKey, sawnOf, withAngles, type Laid, type Pattern } from "../../model/plan";
import { sayRemark } from "../../model/say-remark";
import { sumBy } from "../../model/sum";
import { t } from "../../words/t";
import { asPlan, groupBy, newBundle, shapeOf, shapesOn } from "./cutting";
import type { Context } from "../ids";
import type { Problem } from "./problem";
import type { Cutting, Line } from "../records";
import { Refusal } from "../refusal";

/** By lot. */
const stockRowsOf = ({ sources }: Problem): Map<string, number> =>
  new Map(sources.flatMap(({ lots }, row) => lots.map(({ id }) => [id, row] as const)));

/** Finds the piece row that a line of some plan belongs to; -1 if there is none. */
function rowFinder({ lines, rows }: Problem): (line: Line) => number {
  const key = (line: Line): string => `${line.orderId} ${shapeOf(line)}`;
  const found = new Map(rows.flatMap((row, at) => row.map((line) => [key(lines[line]!), at] as const)));
  return (line) => found.get(key(line)) ?? -1;
}

/** A bundle's bars as patterns: one, unless its bars differ in their rows. Bars that the job cannot saw are left out. */
function patternsIn(job: Job, bars: Laid[]): Pattern[] {
  const known = bars.filter(({ stock, pieces }) => stock >= 0 && !pieces.includes(-1));
  return [
    ...groupBy(
      known.map((bar) => withAngles(job, bar)),
      patternKey,
    ).values(),
  ].flatMap((equal) => {
    const { stock, pieces, angles } = equal[0]!;
    const sawn = sawBar(job, stock, pieces, angles);
    if (!sawn) return [];
    const holds = cutCost(job.costs, equal.length) < Infinity;
    const bundles = holds ? [equal.length] : splitIntoBundles(job.costs, sawn.cuts, equal.length);
    const pattern = { stock, pieces: [...pieces], ...(angles && { angles }), bundles };
    return checkPatterns(job, [pattern]).length > 0 ? [] : pattern;
  });
}

/** As many of the cuttings' bundles as the problem still allows, as its patterns. */
export function patternsOf(problem: Problem, cuttings: readonly Cutting[], onlyPinned = false): Pattern[] {
  const { job } = problem;
  const stockRow = stockRowsOf(problem);
  const pieceRow = rowFinder(problem);
  const barsLeft = job.stock.map((row) => row.quantity ?? Infinity);
  let piecesLeft = job.pieces.map((row) => row.quantity);
  const patterns = new Map<string, Pattern>();
  for (const { lines, bundles } of cuttings) {
    const rows = lines.map(pieceRow);
    for (const { bars, angles } of bundles.filter(({ pinned }) => pinned || !onlyPinned)) {
      const laid = bars.map(({ lotId, pieces }) => ({
        stock: stockRow.get(lotId) ?? -1,
        pieces: pieces.map((line) => rows[line]!),
        angles,
      }));
      for (const pattern of patternsIn(job, laid)) {
        const count = barCount(pattern);
        const left = [...piecesLeft];
        for (const piece of pattern.pieces) left[piece]! -= count;
        if (barsLeft[pattern.stock]! < count || left.some((pieces) => pieces < 0)) continue;
        piecesLeft = left;
        barsLeft[pattern.stock]! -= count;
        const same = patterns.get(patternKey(pattern));
        if (same) same.bundles.push(...pattern.bundles);
        else patterns.set(patternKey(pattern), pattern);
      }
    }
  }
  return [...patterns.values()];
}

/**
 * Takes patterns, from the solver or made by hand, as a problem's plan: gives each bar a lot and each piece a line.
 * Bars that are here get the pieces that are due first.
 */
export function cuttingOf(context: Context, problem: Problem, patterns: Pattern[], pinned: Pattern[] = []): Cutting {
  const { job, lines, sources } = problem;
  const [fault] = checkPatterns(job, patterns);
  if (fault) throw new Refusal(`${t("{what}: {why}", { what: job.name, why: sayRemark(fault) })}.`);
  const left = lines.map((line) => line.quantity);
  const byDue = problem.rows.map((row) => row.toSorted((a, b) => lines[a]!.due.localeCompare(lines[b]!.due)));
  const lots = sources.map((source) => source.lots.map((lot) => ({ ...lot })));
  const keyOf = (pattern: Pattern): string => patternKey(withAngles(job, pattern));
  const pins = new Map([...groupBy(pinned, keyOf)].map(([key, equal]) => [key, sumBy(equal, barCount)]));
  const bundles = patterns.flatMap((pattern) => {
    const { kept, rest } = sawnOf(job, pattern);
    const takeLine = (piece: number): number => {
      const waiting = byDue[piece]!.filter((line) => left[line]! > 0);
      const line = waiting.at(sources[pattern.stock]!.arrives === null ? 0 : -1)!;
      left[line]!--;
      return line;
    };
    return pattern.bundles.map((size) => {
      const bars = Array.from({ length: size }, () => {
        const lot = lots[pattern.stock]!.find(({ free }) => free > 0)!;
        lot.free--;
        return { lotId: lot.id, pieces: pattern.pieces.map(takeLine), spoiled: [], keep: kept ? rest : 0, number: "" };
      });
      const pinsLeft = pins.get(keyOf(pattern)) ?? 0;
      pins.set(keyOf(pattern), pinsLeft - size);
      const { angles } = withAngles(job, pattern);
      return { ...newBundle(context, job.stock[pattern.stock]!, bars, angles), pinned: pinsLeft > 0 };
    });
  });
  const { saw, costs, section } = job;
  return { saw, costs, ...(section && { section }), lines, bundles };
}

/** Whether the problem still offers every bar that the cutting takes, to the pieces on it. */
export function isCovered(problem: Problem, { lines, bundles }: Cutting): boolean {
  const offered = new Map(problem.sources.flatMap(({ lots }, row) => lots.map(({ id, free }) => [id, { free, row }])));
  const rows = lines.map(rowFinder(problem));
  return bundles
    .flatMap(({ bars, length, offcut }) => bars.map((bar) => ({ ...bar, length, offcut })))
    .every(({ lotId, pieces, length, offcut }) => {
      const lot = offered.get(lotId);
      return (
        lot !== undefined &&
        lot.free-- > 0 &&
        problem.job.stock[lot.row]!.length === length &&
        problem.job.stock[lot.row]!.offcut === offcut &&
        pieces.every((line) => rows[line]! >= 0 && !isBarred(problem.job, lot.row, rows[line]!))
      );
    });
}

/** Straps bars together that are cut alike, and were apart only because their pieces are barred from different lots. */
export function restrapped(context: Context, problem: Problem, cutting: Cutting): Cutting {
  const { job, patterns } = asPlan(cutting);
  const stockRow = stockRowsOf(problem);
  const alike = groupBy(cutting.bundles.entries(), ([, { id, pinned, bars, angles }]) =>
    pinned ? id : [stockRow.get(bars[0]!.lotId), shapesOn(cutting, bars[0]!), angles].join(";"),
  );
  const bundles = [...alike.values()].flatMap((equal) => {
    const [at, first] = equal[0]!;
    if (equal.length === 1) return first;
    const bars = equal.flatMap(([, bundle]) => bundle.bars);
    const sizes = splitIntoBundles(job.costs, sawnOf(job, patterns[at]!).cuts, bars.length);
    return sizes.map((size) => newBundle(context, first, bars.splice(0, size), first.angles));
  });
  return { ...cutting, bundles };
}
