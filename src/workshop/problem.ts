// Between the workshop's records and the model: lines and lots become a job, and patterns become bundles.
import { checkPatterns } from "../model/check";
import type { Job, StockRow } from "../model/job";
import { parseJob } from "../model/job-file";
import { barCount, patternKey, sawnOf, type Pattern, type Plan } from "../model/plan";
import { sumBy } from "../model/sum";
import { groupBy, newBundle, shapeOf } from "./cutting";
import type { Context } from "./ids";
import type { Bundle, Cutting, Line, QuotePart } from "./records";
import { Refusal } from "./refusal";
import { addLot, arrivesBy, barsByLot, book, type Books, type LotLevel } from "./stock";

export interface SolveRequest {
  seconds: number;
  start?: Pattern[];
  pinned?: Pattern[];
  onPlan?: (plan: Plan) => void;
}

/** To stop a search, bind a signal in: `(job, request) => solveInWorkers(job, { ...request, signal })`. */
export type Solver = (job: Job, request: SolveRequest) => Promise<Plan>;

/** Where the bars of a stock row come from. */
export interface Source {
  kind: "stock" | "spare" | "buy";
  arrives: string | null;
  /** In the order that they are taken. Spares and bars to buy have stand-in ids until an order books them in. */
  lots: { id: string; free: number }[];
}

export interface Problem {
  /** Equal pieces share a row, and so do equal bars, so that they can be bundled. */
  job: Job;
  lines: Line[];
  /** One for each stock row. */
  sources: Source[];
}

export interface Supply {
  lots: readonly LotLevel[];
  spares?: QuotePart["spares"];
  tradeLengths?: readonly number[];
}

const SPARE = "spare:";
const BUY = "buy:";
/** Per millimetre bought: far above any waste, so that stock is used first and as little as possible is bought. */
const BUY_SURCHARGE = 10;

export function problemOf(name: string, model: Pick<Job, "saw" | "costs">, lines: Line[], supply: Supply): Problem {
  const wanted = lines.filter((line) => line.quantity > 0);
  const dues = wanted.map((line) => line.due).sort();
  // Bars are alike if they come in time for the same orders.
  const missed = (lot: LotLevel): number => dues.filter((due) => !arrivesBy(lot, due)).length;
  const usable = supply.lots
    .filter((lot) => lot.free > 0 && missed(lot) < dues.length)
    .sort((a, b) => Number(a.toBuy) - Number(b.toBuy) || (a.arrives ?? "").localeCompare(b.arrives ?? ""));
  const rows: [StockRow, Source][] = [];
  for (const lots of groupBy(usable, (lot) => [lot.length, lot.offcut, missed(lot)].join()).values()) {
    const { length, offcut, arrives } = lots.at(-1)!;
    rows.push([
      { length, offcut, quantity: sumBy(lots, (lot) => lot.free), surcharge: 0 },
      { kind: "stock", arrives, lots: lots.map(({ id, free }) => ({ id, free })) },
    ]);
  }
  rows.sort(([a], [b]) => b.length - a.length);
  for (const spares of groupBy(supply.spares ?? [], ({ length, offcut }) => `${length}:${offcut}`).values()) {
    const { length, offcut } = spares[0]!;
    const free = sumBy(spares, (spare) => spare.count);
    rows.push([
      { length, offcut, quantity: free, surcharge: 0 },
      { kind: "spare", arrives: null, lots: [{ id: `${SPARE}${length}:${offcut}`, free }] },
    ]);
  }
  for (const length of new Set(supply.tradeLengths)) {
    rows.push([
      { length, offcut: false, quantity: null, surcharge: BUY_SURCHARGE * length },
      { kind: "buy", arrives: null, lots: [{ id: BUY + length, free: Infinity }] },
    ]);
  }
  const pieces = [...groupBy(wanted, shapeOf).values()].map((equal) => ({
    length: equal[0]!.length,
    tight: equal[0]!.tight,
    quantity: sumBy(equal, (line) => line.quantity),
    mark: [...new Set(equal.map((line) => line.mark).filter(Boolean))].join(", "),
  }));
  const job = parseJob({ name, saw: model.saw, costs: model.costs, stock: rows.map(([row]) => row), pieces });
  return { job, lines, sources: rows.map(([, source]) => source) };
}

/** As many of the cuttings' bundles as the problem still allows, as its patterns. */
export function patternsOf({ job, sources }: Problem, cuttings: readonly Cutting[], onlyPinned = false): Pattern[] {
  const stockRow = new Map(sources.flatMap(({ lots }, row) => lots.map(({ id }) => [id, row] as const)));
  const pieceRow = new Map(job.pieces.map((piece, row) => [shapeOf(piece), row]));
  const barsLeft = job.stock.map((row) => row.quantity ?? Infinity);
  let piecesLeft = job.pieces.map((row) => row.quantity);
  const patterns = new Map<string, Pattern>();
  for (const { lines, bundles } of cuttings) {
    for (const { bars } of bundles.filter(({ pinned }) => pinned || !onlyPinned)) {
      const pieces = bars[0]!.pieces.map((line) => pieceRow.get(shapeOf(lines[line]!)) ?? -1);
      for (const [row, equal] of groupBy(bars, ({ lotId }) => String(stockRow.get(lotId) ?? -1))) {
        const pattern = { stock: Number(row), pieces, bundles: [equal.length] };
        if (checkPatterns(job, [pattern]).length > 0 || barsLeft[pattern.stock]! < equal.length) continue;
        const left = [...piecesLeft];
        for (const piece of pieces) left[piece]! -= equal.length;
        if (left.some((count) => count < 0)) continue;
        piecesLeft = left;
        barsLeft[pattern.stock]! -= equal.length;
        const same = patterns.get(patternKey(pattern));
        if (same) same.bundles.push(equal.length);
        else patterns.set(patternKey(pattern), pattern);
      }
    }
  }
  return [...patterns.values()];
}

/**
 * Gives each bar a lot and each piece a line; null if some piece would come too late. Bars that arrive last are
 * served first, with the pieces that are due last, which finds a way whenever there is one.
 */
export function allot(context: Context, problem: Problem, patterns: Pattern[], pinned: Pattern[] = []): Cutting | null {
  const { job, lines, sources } = problem;
  const [fault] = checkPatterns(job, patterns);
  if (fault) throw new Refusal(`${job.name}: ${fault}.`);
  const left = lines.map((line) => line.quantity);
  const byDue = [...lines.keys()].sort((a, b) => lines[a]!.due.localeCompare(lines[b]!.due));
  const linesOf = groupBy(byDue, (line) => shapeOf(lines[line]!));
  const lots = sources.map((source) => source.lots.map((lot) => ({ ...lot })));
  const pins = new Map([...groupBy(pinned, patternKey)].map(([key, equal]) => [key, sumBy(equal, barCount)]));
  const arrival = ({ stock }: Pattern): string => sources[stock]!.arrives ?? "";
  const made = new Map<Pattern, Bundle[]>();
  const own = patterns.map((pattern) => ({ ...pattern }));
  for (const pattern of own.toSorted((a, b) => arrival(b).localeCompare(arrival(a)))) {
    const source = sources[pattern.stock]!;
    const { kept, rest } = sawnOf(job, pattern);
    const takeLine = (piece: number): number => {
      const waiting = linesOf.get(shapeOf(job.pieces[piece]!))!.filter((line) => left[line]! > 0);
      const line = waiting.at(source.arrives === null ? 0 : -1)!;
      left[line]!--;
      return line;
    };
    const bundles = pattern.bundles.map((size) => {
      const bars = Array.from({ length: size }, () => {
        const lot = lots[pattern.stock]!.find(({ free }) => free > 0)!;
        lot.free--;
        return { lotId: lot.id, pieces: pattern.pieces.map(takeLine), spoiled: [], keep: kept ? rest : 0, number: "" };
      });
      const pinsLeft = pins.get(patternKey(pattern)) ?? 0;
      pins.set(patternKey(pattern), pinsLeft - size);
      return { ...newBundle(context, job.stock[pattern.stock]!, bars), pinned: pinsLeft > 0 };
    });
    const pieces = bundles.flatMap(({ bars }) => bars.flatMap((bar) => bar.pieces));
    if (pieces.some((line) => !arrivesBy(source, lines[line]!.due))) return null;
    made.set(pattern, bundles);
  }
  return { saw: job.saw, costs: job.costs, lines, bundles: own.flatMap((pattern) => made.get(pattern)!) };
}

/** Takes patterns, from the solver or made by hand, as a problem's plan. Refuses any that cannot be sawn in time. */
export function cuttingOf(context: Context, problem: Problem, patterns: Pattern[], pinned: Pattern[] = []): Cutting {
  const cutting = allot(context, problem, patterns, pinned);
  if (!cutting) throw new Refusal(`${problem.job.name}: a piece lies on a bar that arrives after its order is due.`);
  return cutting;
}

/** The bars that a plan needs bought. */
export function barsToBuy({ bundles }: Cutting): { length: number; count: number }[] {
  const bought = [...barsByLot(bundles)].filter(([lotId]) => lotId.startsWith(BUY));
  return bought.map(([lotId, count]) => ({ length: Number(lotId.slice(BUY.length)), count }));
}

/** Whether the problem still offers every bar that the cutting takes, in time. */
export function isCovered({ sources }: Problem, { lines, bundles }: Cutting): boolean {
  const offered = new Map(sources.flatMap(({ lots, arrives }) => lots.map(({ id, free }) => [id, { free, arrives }])));
  return bundles
    .flatMap((bundle) => bundle.bars)
    .every(({ lotId, pieces }) => {
      const lot = offered.get(lotId);
      return lot !== undefined && lot.free-- > 0 && pieces.every((line) => arrivesBy(lot, lines[line]!.due));
    });
}

/** Books in the spares and the bars to buy that these bundles take, and points the bundles at the new lots. */
export function bookStandIns(context: Context, books: Books, bundles: Bundle[], due: string, ref: string): Bundle[] {
  const lotIds = new Map<string, string>();
  for (const [standIn, count] of barsByLot(bundles)) {
    const toBuy = standIn.startsWith(BUY);
    if (!toBuy && !standIn.startsWith(SPARE)) continue;
    const { length, offcut } = bundles.find(({ bars }) => bars.some(({ lotId }) => lotId === standIn))!;
    const number = offcut ? context.newOffcutNumber() : "";
    const lot = addLot(books, { id: context.newId(), length, offcut, number, toBuy, arrives: toBuy ? due : null });
    book(context, books, lot, count, { cause: toBuy ? "purchase" : "spare", ref });
    lotIds.set(standIn, lot.id);
  }
  return bundles.map((bundle) => ({
    ...bundle,
    bars: bundle.bars.map((bar) => ({ ...bar, lotId: lotIds.get(bar.lotId) ?? bar.lotId })),
  }));
}
