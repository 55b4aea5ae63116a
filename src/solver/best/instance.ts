import { bundleSizes, cutCost, weightOf } from "../../model/bundles";
import type { Job, PieceRow } from "../../model/job";
import { exact, gcd, roundMm, toMm } from "../../model/length";
import type { Bars } from "../../model/plan";
import { sum, sumBy } from "../../model/sum";

/** A job arranged for the search. Its pieces are called items: the normal ones first, each kind longest first. */
export interface Instance {
  job: Job;
  /** The caller's piece rows behind each item. */
  sources: { row: number; quantity: number }[][];
  normals: number;
  /** In exact millionths. */
  lengths: number[];
  demand: number[];
  /** Bars in each stock row; infinite where the job cannot run out of them. */
  held: number[];
  pieces: number;
  /** The bundle sizes worth trying, ascending. */
  sizes: number[];
  /** No whole plan costs more. */
  ceiling: number;
  /** The cost of leaving a millimetre unplaced: so high that placing more comes before sawing cheaply. */
  penalty: number;
  /** Every whole plan costs `offset` plus a multiple of `step`; a step of 0 where nothing such is known. */
  lattice: { offset: number; step: number };
}

/** Above this a penalised cost would have no digits left for the cost itself. */
const PRECISE_UP_TO = 1e11;

/** Whether no bundle is cheaper than its bars sawn one by one. */
function bundlesSaveNothing({ costs }: Job): boolean {
  const single = cutCost(costs, 1);
  const larger = bundleSizes(costs)?.slice(1);
  if (!larger) return costs.setup === 0;
  return larger.every((size) => costs.setup === 0 && cutCost(costs, size) >= size * single);
}

/** Rows of one length merge only where bundles do not matter, as the bars of a bundle must name the same rows. */
function itemsOf(job: Job, merge: boolean): { item: PieceRow; rows: number[] }[] {
  const longest = job.stock.reduce((most, row) => Math.max(most, row.length), 0);
  const tolerant = job.saw.trim === 0 && job.saw.freeKerfs === 0;
  const items = new Map<string, { item: PieceRow; rows: number[] }>();
  job.pieces.forEach((piece, row) => {
    if (piece.length > longest) return;
    const tight = piece.tight && !tolerant;
    const key = merge ? `${piece.length} ${tight}` : String(row);
    const entry = items.get(key) ?? { item: { ...piece, tight, quantity: 0 }, rows: [] };
    entry.item.quantity += piece.quantity;
    entry.rows.push(row);
    items.set(key, entry);
  });
  return [...items.values()].sort((a, b) => +a.item.tight - +b.item.tight || b.item.length - a.item.length);
}

/** With no rest kept and no discount, a plan costs its bars, set-ups and cuts, less the pieces' length. */
function latticeOf(job: Job, sizes: number[], total: number): Instance["lattice"] {
  const { minOffcut, setup } = job.costs;
  const keeps = minOffcut !== null && job.stock.some((row) => row.length > minOffcut);
  const single = sizes.length === 1;
  const amounts = [
    ...job.stock.map((row) => row.length + row.surcharge + (single ? setup : 0)),
    ...(single ? [] : [setup]),
    ...(job.costs.cut ? sizes.map((size) => cutCost(job.costs, size)) : []),
  ];
  const regular =
    !keeps &&
    job.stock.every((_, stock) => weightOf(job, stock) === 1) &&
    amounts.every((amount) => Math.abs(roundMm(amount) - amount) <= 1e-15 * amount);
  return { offset: -total, step: regular ? toMm(amounts.map(exact).reduce(gcd, 0)) : 0 };
}

export function arrange(original: Job): Instance {
  const linear = bundlesSaveNothing(original);
  const items = itemsOf(original, linear);
  const job = { ...original, pieces: items.map(({ item }) => item) };
  const lengths = job.pieces.map((item) => exact(item.length));
  const demand = job.pieces.map((item) => item.quantity);
  const pieces = sum(demand);
  const total = sumBy(job.pieces, (item) => item.length * item.quantity);
  const held = job.stock.map(({ quantity }) => (quantity === null || quantity >= pieces ? Infinity : quantity));
  const largest = linear ? 1 : demand.reduce((most, quantity) => Math.max(most, quantity), 1);
  const sizes =
    bundleSizes(job.costs)?.filter((size) => size <= largest) ?? Array.from({ length: largest }, (_, at) => at + 1);

  const dearestCut = job.costs.cut ? Math.max(...Object.values(job.costs.cut)) : 0;
  const dearestBar = job.stock.reduce((most, row) => Math.max(most, row.length + row.surcharge), 0);
  const ceiling = Math.min(pieces, sum(held)) * (dearestBar + job.costs.setup + dearestCut) + pieces * dearestCut + 1;
  const shortest = toMm(Math.min(...lengths));
  const lexicographic = Math.min((2 * ceiling) / toMm(lengths.reduce(gcd, 0)), PRECISE_UP_TO / total);
  return {
    job,
    sources: items.map(({ rows }) => rows.map((row) => ({ row, quantity: original.pieces[row]!.quantity }))),
    normals: job.pieces.filter((item) => !item.tight).length,
    lengths,
    demand,
    held,
    pieces,
    sizes,
    ceiling,
    penalty: Math.max(lexicographic, (4 * ceiling) / shortest),
    lattice: latticeOf(job, sizes, total),
  };
}

/** Bars of items as bars of the caller's rows. Equal bars part where a row of a merged item runs out. */
export function toCallersRows({ sources }: Instance, bars: readonly Bars[]): Bars[] {
  const queues = sources.map((rows) => rows.map((source) => ({ ...source })).reverse());
  const result: Bars[] = [];
  for (const group of bars) {
    for (let left = group.count; left > 0;) {
      const uses = new Map<{ quantity: number }, number>();
      const pieces = group.pieces.map((item) => {
        const queue = queues[item]!;
        while (queue.at(-1)!.quantity === 0) queue.pop();
        const source = queue.at(-1)!;
        source.quantity--;
        uses.set(source, (uses.get(source) ?? 0) + 1);
        return source.row;
      });
      let repeats = left - 1;
      for (const [source, used] of uses) repeats = Math.min(repeats, Math.floor(source.quantity / used));
      for (const [source, used] of uses) source.quantity -= repeats * used;
      result.push({ stock: group.stock, pieces, count: repeats + 1 });
      left -= repeats + 1;
    }
  }
  return result;
}

export function toItems({ sources }: Instance, bars: readonly Bars[]): Bars[] {
  const itemOf = new Map(sources.flatMap((rows, item) => rows.map(({ row }) => [row, item] as const)));
  return bars.map((group) => ({ ...group, pieces: group.pieces.map((row) => itemOf.get(row)!) }));
}
