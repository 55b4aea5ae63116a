// The pool's cheapest columns as an integer programme for HiGHS. Its cuts and branching lift the bound past the LP's:
// a better plan either lies within these columns, or uses one left out and pays that column's reduced cost.
import type { Highs } from "highs";
import { barsPossible, columnKey, consume, wholeOf, type Column, type Solution } from "./column";
import { matrixOf } from "./highs-lp";
import { entryOf, stockRowsOf } from "./master";
import type { Pool } from "./pool";
import type { Search } from "./search";

/** HiGHS's bound is trusted to this share of the cost; its tolerances are a hundred times finer. */
const DOUBT = 1e-5;

/** Rounds HiGHS's values, and drops them unless they then meet the demand exactly. */
function solutionOf(search: Search, columns: Column[], values: Float64Array): Solution | null {
  const uses = columns
    .map((column, at) => ({ column, times: Math.round(values[at]!) }))
    .filter(({ times }) => times > 0);
  const left = wholeOf(search.instance);
  for (const { column, times } of uses) consume(left, column, times);
  return left.demand.every((quantity) => quantity === 0) && left.held.every((bars) => bars >= 0) ? uses : null;
}

/** Each run is longer than the last and takes more columns, up to a most that bounds the memory of HiGHS's tree. */
const FIRST_SECONDS = 0.45;
const MOST_SECONDS = 120;
/** The columns of a run of one second. */
export const MIP_COLUMNS = 2_500;

interface Attempt {
  mostColumns: number;
  seconds: number;
  seed: number;
}

/** The runs of HiGHS in one search, which must have a whole plan. */
export class Mips {
  private runs = 0;
  /** How many columns of a pool are known to hold no better plan. */
  private readonly ruledOut = new WeakMap<Pool, number>();

  constructor(private readonly search: Search) {}

  /** True once the whole pool is ruled out. */
  run(highs: Highs, pool: Pool): boolean {
    const seed = this.runs++;
    const seconds = Math.min(FIRST_SECONDS * 3 ** seed, MOST_SECONDS, 0.6 * this.search.clock.remaining());
    const mostColumns = Math.min(pool.columns.length, Math.floor(MIP_COLUMNS * Math.max(0.25, Math.sqrt(seconds))));
    if (mostColumns <= (this.ruledOut.get(pool) ?? -1)) return false;
    if (!solveMip(highs, this.search, pool, { mostColumns, seconds, seed })) return false;
    this.ruledOut.set(pool, mostColumns);
    return mostColumns === pool.columns.length;
  }
}

/** True if HiGHS got to the end. */
function solveMip(highs: Highs, search: Search, pool: Pool, { mostColumns, seconds, seed }: Attempt): boolean {
  const { instance, clock } = search;
  const floor = pool.floorOf(instance);
  const reach = Math.min(pool.reach, pool.reduced[mostColumns] ?? Infinity);
  const chosen = pool.columns.slice(0, mostColumns).filter((_, at) => floor + pool.reduced[at]! < search.target);
  const columns = [
    ...new Map(
      [...chosen, ...search.solution.map(({ column }) => column)].map((column) => [columnKey(column), column]),
    ).values(),
  ];
  const start = new Map<string, number>();
  for (const { column, times } of search.solution)
    start.set(columnKey(column), (start.get(columnKey(column)) ?? 0) + times);

  const { rowOf, rows } = stockRowsOf(instance);
  const limited = instance.held.filter((bars) => bars < Infinity);
  const entries = columns.map((column) => {
    const entry = entryOf(column, rowOf);
    return { ...entry, values: entry.values.map((value) => value * column.size) };
  });
  const model = {
    numCols: columns.length,
    numRows: rows,
    colCost: columns.map((column) => column.cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map((column) => Math.floor(barsPossible(instance, column.stock, column) / column.size)),
    rowLower: [...instance.demand, ...limited.map(() => 0)],
    rowUpper: [...instance.demand, ...limited],
    matrix: matrixOf(entries, rows),
    integrality: columns.map(() => highs.constants.variableType.integer),
  };
  const take = (values: Float64Array | undefined): Solution | null => {
    const solution = values ? solutionOf(search, columns, values) : null;
    if (solution) search.offer(solution);
    return solution;
  };
  const raise = (bound: number): void => search.raise(Math.min(bound, floor + reach));
  const stopAt = clock.elapsed() + seconds;

  return highs.withModel(model, (mip) => {
    mip.options.set({
      output_flag: false,
      presolve: "off",
      random_seed: seed,
      mip_rel_gap: 0,
      mip_abs_gap: search.cost - search.target,
      time_limit: Math.max(0.01, seconds),
    });
    mip.setSolution({ colValue: columns.map((column) => start.get(columnKey(column)) ?? 0) });
    mip.run({
      [highs.constants.callbackType.mipImprovingSolution]: ({ data }) => void take(data.mip_solution),
      [highs.constants.callbackType.mipInterrupt](event) {
        raise((event.data.mip_dual_bound ?? 0) - DOUBT * search.cost - search.tolerance);
        clock.exchange();
        if (search.proved || clock.elapsed() >= stopAt) event.interrupt();
      },
    });
    if (mip.getModelStatus() !== highs.constants.modelStatus.optimal || !take(mip.getSolution().colValue)) return false;
    raise(search.cost);
    return true;
  });
}
