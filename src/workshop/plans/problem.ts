// From the workshop's records to the model: lines and lots become a job.
import type { Job, PieceRow, StockRow } from "../../model/job";
import { parseJob } from "../../model/job-file";
import type { Pattern, Plan } from "../../model/plan";
import { pieceIn } from "../../model/planes";
import type { Plane } from "../../model/section/section";
import { sumBy } from "../../model/sum";
import { groupBy, sawnPlane, shapeOf } from "./cutting";
import type { Context } from "../ids";
import type { Bundle, Cutting, Line, QuotePart } from "../records";
import { addLot, barsByLot, book, isOpenTo, type Books, type LotLevel } from "../stock/stock";

export interface SolveRequest {
  seconds: number;
  seed?: number;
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

/** What a plan is made for, besides its lines and stock. */
export type Model = Pick<Cutting, "saw" | "costs" | "section">;

export interface Problem {
  /** Equal pieces share a row, and so do equal bars, so that they can be bundled. Only `barred` parts them. */
  job: Job;
  lines: Line[];
  /** For each piece row, its lines, as indexes. */
  rows: number[][];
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

/** The lines of one order, which share their due day and barred lots. */
const orderKey = ({ due, barredLots }: Line): string => [due, barredLots].join();

/** The lots that some line may use, in groups of equal bars that are closed to the same lines. Longest first. */
function groupLots(lots: readonly LotLevel[], lines: readonly Line[]): LotLevel[][] {
  const orders = [...groupBy(lines, orderKey).values()].map((own) =>
    own.reduce((a, b) => (b.length < a.length ? b : a)),
  );
  const usable = lots
    .filter((lot) => lot.free > 0 && orders.some((line) => isOpenTo(lot, line)))
    .sort((a, b) => Number(a.toBuy) - Number(b.toBuy) || (a.arrives ?? "").localeCompare(b.arrives ?? ""));
  const closedTo = (lot: LotLevel): boolean[] => orders.map((shortest) => isKeptOff(lot, shortest));
  return [...groupBy(usable, (lot) => [lot.length, lot.offcut, closedTo(lot)].join()).values()].sort(
    (a, b) => b[0]!.length - a[0]!.length,
  );
}

/** A bar that is too short for a piece need not be barred, and so parts no rows. */
const isKeptOff = (lot: LotLevel, line: Line): boolean => line.length <= lot.length && !isOpenTo(lot, line);

function rowOf(plane: Plane, equal: Line[], barred: number[]): PieceRow {
  const mark = [...new Set(equal.map((line) => line.mark).filter(Boolean))].join(", ");
  const quantity = sumBy(equal, (line) => line.quantity);
  return { ...pieceIn(plane, equal[0]!), quantity, mark, ...(barred.length > 0 && { barred }) };
}

function piecesOf(
  plane: Plane,
  lines: Line[],
  barredFor: (line: Line) => number[],
): { rows: number[][]; pieces: PieceRow[] } {
  const wanted = [...lines.keys()].filter((at) => lines[at]!.quantity > 0);
  const rows = [...groupBy(wanted, (at) => `${shapeOf(lines[at]!)} ${barredFor(lines[at]!).join()}`).values()];
  return {
    rows,
    pieces: rows.map((row) =>
      rowOf(
        plane,
        row.map((at) => lines[at]!),
        barredFor(lines[row[0]!]!),
      ),
    ),
  };
}

export function problemOf(name: string, { saw, costs, section }: Model, lines: Line[], supply: Supply): Problem {
  const groups = groupLots(
    supply.lots,
    lines.filter((line) => line.quantity > 0),
  );
  const rows = groups.map((lots): [StockRow, Source] => {
    const { length, offcut, arrives } = lots.at(-1)!;
    return [
      { length, offcut, quantity: sumBy(lots, (lot) => lot.free), surcharge: 0 },
      { kind: "stock", arrives, lots: lots.map(({ id, free }) => ({ id, free })) },
    ];
  });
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
  const barredFor = (line: Line): number[] => [...groups.keys()].filter((row) => isKeptOff(groups[row]![0]!, line));
  const { pieces, rows: lineRows } = piecesOf(sawnPlane({ section }), lines, barredFor);
  const job = parseJob({ name, saw, costs, stock: rows.map(([row]) => row), pieces, ...(section && { section }) });
  return { job, lines, rows: lineRows, sources: rows.map(([, source]) => source) };
}

/** The problem with one row for equal pieces, whatever is barred to them. Only for showing a plan. */
export function unbarred(problem: Problem): Problem {
  const { rows, pieces } = piecesOf(sawnPlane(problem.job), problem.lines, () => []);
  return { ...problem, rows, job: { ...problem.job, pieces } };
}

/** The bars that a plan needs bought. */
export function barsToBuy({ bundles }: Pick<Cutting, "bundles">): { length: number; count: number }[] {
  const bought = [...barsByLot(bundles)].filter(([lotId]) => lotId.startsWith(BUY));
  return bought.map(([lotId, count]) => ({ length: Number(lotId.slice(BUY.length)), count }));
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
