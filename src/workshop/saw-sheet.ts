// What the operator reads, on the tablet or on paper, and the account of what was sawn.
import type { Job } from "../model/job";
import { layOut } from "../model/layout";
import { exact, roundMm, toMm } from "../model/length";
import { sawnOf, type Pattern } from "../model/plan";
import { sumBy } from "../model/sum";
import { asPlan, isOpen } from "./cutting";
import type { Bundle, Cutting, Entry, Line, Lot, Work } from "./records";
import { barsByLot } from "./stock";

export interface Fetch {
  lot: Lot;
  count: number;
}

/** Which bars to fetch, by location. */
export function pickList(lots: readonly Lot[], bundles: readonly Bundle[]): Fetch[] {
  const bars = barsByLot(bundles);
  return lots
    .filter(({ id }) => bars.has(id))
    .map((lot) => ({ lot, count: bars.get(lot.id)! }))
    .sort((a, b) => a.lot.location.localeCompare(b.lot.location) || b.lot.length - a.lot.length);
}

/** A cutting under its product's name, with the lots that its bars come from. */
export interface Sawable {
  name: string;
  cutting: Cutting;
  lots: readonly Lot[];
}

/** A job's plan, which knows no lots or orders, in the same form. */
export function sawableOf(job: Job, patterns: readonly Pattern[]): Sawable {
  const nowhere = { productId: "", number: "", location: "", heat: "", arrives: null, toBuy: false, count: 0 };
  const lots = job.stock.map(({ length, offcut }, at) => ({ ...nowhere, id: String(at), length, offcut }));
  const noOrder = { note: "", orderId: "", order: "", customer: "", due: "" };
  const lines = job.pieces.map((piece, at) => ({ ...piece, ...noOrder, id: String(at) }));
  const bundles = patterns.flatMap((pattern) => {
    const { id: lotId, length, offcut } = lots[pattern.stock]!;
    const { kept, rest } = sawnOf(job, pattern);
    const bar = { lotId, pieces: pattern.pieces, spoiled: [], keep: kept ? rest : 0, number: "" };
    const blank = { id: "", revision: "", length, offcut, pinned: false, sawnAt: null };
    return pattern.bundles.map((size) => ({ ...blank, bars: Array.from({ length: size }, () => bar) }));
  });
  return { name: job.name, lots, cutting: { saw: job.saw, costs: job.costs, lines, bundles } };
}

export interface Step {
  kind: "trim" | "piece";
  /** The length to set on the stop. For a trim, what comes off before the blade. */
  stop: number;
  /** Where the blade starts, from the end that is sawn first. */
  position: number;
  /** False for a last piece that ends with its bar. */
  cut: boolean;
  /** For a piece: its place in the pattern. */
  place: number | null;
  /** For a piece: what it is on each bar of the bundle. */
  pieces: { line: Line; spoiled: boolean }[];
}

export interface BundleSheet extends ReturnType<typeof asPlan> {
  bundle: Bundle;
  picks: Fetch[];
  steps: Step[];
  /** The rest of each bar as planned. Each bar's `keep` and `number` say what becomes of it. */
  rest: number;
  /** The last cut takes off a raw end. */
  endTrim: boolean;
}

export function bundleSheet(lots: readonly Lot[], cutting: Cutting, bundle: Bundle): BundleSheet {
  const { job, patterns } = asPlan({ ...cutting, bundles: [bundle] });
  const { head, gap, rest, trims } = sawnOf(job, patterns[0]!);
  const steps: Step[] = layOut(job, patterns[0]!).flatMap(({ start, length, place }) => {
    if (place === undefined) return [];
    const pieces = bundle.bars.map((bar) => ({
      line: cutting.lines[bar.pieces[place]!]!,
      spoiled: bar.spoiled.includes(place),
    }));
    const cut = gap > 0 || place < patterns[0]!.pieces.length - 1;
    return { kind: "piece", stop: length, position: roundMm(start + length), cut, place, pieces };
  });
  const stop = roundMm(head - job.saw.kerf);
  if (head > 0) steps.unshift({ kind: "trim", stop, position: stop, cut: true, place: null, pieces: [] });
  return {
    job,
    patterns,
    bundle,
    picks: pickList(lots, [bundle]),
    steps,
    rest,
    endTrim: trims > 0 && job.saw.trim > 0,
  };
}

/** Millimetres. `taken` and `offcuts` are read from the ledger, the rest from the bundles. */
export interface Account {
  taken: number;
  pieces: number;
  spoiled: number;
  /** Kerfs and head trims. */
  loss: number;
  scrap: number;
  offcuts: number;
  /** By how much offcuts were measured shorter than planned; negative if longer. */
  measured: number;
  /** `taken` less all the others: 0 when the ledger and the saw agree. */
  unaccounted: number;
}

/** Sets what a work's sawn bundles gave against what the ledger says that it took and put back. */
export function accountFor(work: Work, lots: readonly Lot[], entries: readonly Entry[]): Account {
  const sawn = work.bundles.filter((bundle) => !isOpen(bundle));
  const { job, patterns } = asPlan({ ...work, bundles: sawn });
  const sums = { pieces: 0, spoiled: 0, loss: 0, scrap: 0, measured: 0, offcuts: 0 };
  sawn.forEach(({ bars }, at) => {
    const { loss, rest } = sawnOf(job, patterns[at]!);
    for (const { pieces, spoiled, keep } of bars) {
      pieces.forEach(
        (line, place) => (sums[spoiled.includes(place) ? "spoiled" : "pieces"] += exact(work.lines[line]!.length)),
      );
      sums.loss += exact(loss);
      sums[keep > 0 ? "measured" : "scrap"] += exact(rest) - exact(keep);
    }
  });
  const lengths = new Map(lots.map((lot) => [lot.id, exact(lot.length)]));
  const booked = entries.filter(({ cause, ref }) => cause === "saw" && ref === work.id);
  const isOwnOffcut = ({ lotId }: { lotId: string }): boolean =>
    work.bundles.some(({ id }) => lotId.startsWith(`${id}.`));
  const lengthOf = ({ lotId, change }: Entry): number => change * (lengths.get(lotId) ?? 0);
  // An offcut that the same work went on to saw was both put back and taken.
  const reused = sumBy(sawn, ({ length, bars }) => exact(length) * bars.filter(isOwnOffcut).length);
  sums.offcuts = sumBy(booked.filter(isOwnOffcut), lengthOf) + reused;
  const taken = sums.offcuts - sumBy(booked, lengthOf);
  return {
    taken: toMm(taken),
    pieces: toMm(sums.pieces),
    spoiled: toMm(sums.spoiled),
    loss: toMm(sums.loss),
    scrap: toMm(sums.scrap),
    offcuts: toMm(sums.offcuts),
    measured: toMm(sums.measured),
    unaccounted: toMm(taken - sumBy(Object.values(sums), (length) => length)),
  };
}
