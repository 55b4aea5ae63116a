// Finds columns of low reduced cost. Per bar, that cost is
//   weight * (L + setup / s) + surcharge - barPrice - sum(piecePrice + weight * (length - cut[s] / s)) - end bonus,
// a knapsack for each stock row and bundle size. It is searched depth first under the bounds of a KnapsackTable,
// whose grid is refined whenever the search costs more than the table.
import { sawLoad, type Sawn } from "../../model/bar";
import { bundleCost, cutCost, weightOf } from "../../model/bundles";
import {
  barsPossible,
  columnOf,
  reducedCost,
  worthOfBar,
  type Column,
  type Filling,
  type Prices,
  type Residual,
} from "./column";
import type { Instance } from "./instance";
import { KnapsackTable, type Terms } from "./knapsack";
import { Shortlist } from "./shortlist";

/** Bundle sizes priced together, at the demand of the smallest and the costs per bar of the cheapest. */
interface SizeClass {
  sizes: number[];
  setup: number;
  cut: number;
}

export interface Priced {
  columns: Column[];
  /** For each stock row, a reduced cost per bar that no column is under; null if pricing stopped before knowing. */
  floors: Float64Array | null;
}

const SIZES_PRICED_APART = 12;
const DESCENTS = 12;
const ENTRIES_PER_DESCENT = 20_000;
const REFINE = 2;
/** A step of the search costs about this many table entries. */
const STEP_COST = 12;
const FEWEST_STEPS = 2_000;

function sizeClasses({ job, sizes }: Instance): SizeClass[] {
  const groups: number[][] = [];
  for (const size of sizes) {
    const last = groups.at(-1);
    if (last && sizes.length > SIZES_PRICED_APART && size < 1.5 * last[0]!) last.push(size);
    else groups.push([size]);
  }
  return groups.reverse().map((group) => ({
    sizes: group,
    setup: job.costs.setup / group.at(-1)!,
    cut: group.reduce((least, size) => Math.min(least, cutCost(job.costs, size) / size), Infinity),
  }));
}

export class Pricer {
  private readonly table: KnapsackTable;
  private readonly classes: SizeClass[];
  private readonly terms: Terms;
  // The bar being filled. `base` is its reduced cost when empty; only fillings under `limit` are looked at.
  private readonly path: Filling = { items: [], counts: [] };
  private stock = 0;
  private base = 0;
  private limit = 0;
  private steps = 0;
  private found: (perBar: number, sawn: Sawn) => void = () => {};

  constructor(private readonly instance: Instance) {
    const items = instance.lengths.length;
    this.table = new KnapsackTable(instance);
    this.classes = sizeClasses(instance);
    this.terms = { offcut: false, values: new Float64Array(items), caps: new Int32Array(items), weight: 1, cut: 0 };
  }

  /** Columns under -`tolerance` per bar. Stops once it has `enough`, or when `tired` says so. */
  price(prices: Prices, residual: Residual, tolerance: number, enough: number, tired: () => boolean): Priced {
    for (let patience = 1; ; patience *= 4) {
      const columns: Column[] = [];
      const floors = new Float64Array(residual.held.length).fill(-tolerance);
      const stepsEach = patience * Math.max(FEWEST_STEPS, this.table.size / STEP_COST / residual.held.length);
      let [searched, tables, unfinished] = [0, 0, false];
      for (const { sizes, rows } of this.tables(prices, residual)) {
        if (columns.length >= enough || tired()) return { columns, floors: null };
        tables++;
        for (const stock of rows) {
          let floor = this.open(stock, prices, sizes);
          if (floor >= -tolerance) continue;
          const before = columns.length;
          this.limit = -tolerance;
          this.found = (_, sawn) => {
            const column = this.bestColumn(sawn, residual);
            if (reducedCost(column, prices) < -tolerance * column.size) columns.push(column);
          };
          this.descendFromBestStarts(
            Math.ceil(Math.max(DESCENTS, this.table.size / ENTRIES_PER_DESCENT) / rows.length),
          );
          if (columns.length === before) {
            this.found = (perBar, sawn) => {
              columns[before] = this.bestColumn(sawn, residual);
              this.limit = perBar;
            };
            if (this.search(stepsEach)) floor = this.limit;
            else unfinished = true;
            searched += stepsEach - this.steps;
          }
          floors[stock] = Math.min(floors[stock]!, floor);
        }
      }
      const stuck = unfinished && columns.length === 0;
      const refined = (stuck || searched * STEP_COST > REFINE * tables * this.table.size) && this.table.refine();
      if (!stuck || (!refined && patience > 16)) return { columns, floors };
    }
  }

  /**
   * The columns of reduced cost up to `most`, cheapest first. If there are over `count`, the cheapest of them;
   * `reach` is then lower, and no column under it is missing. It is 0 if `steps` did not suffice.
   */
  list(
    prices: Prices,
    residual: Residual,
    most: number,
    count: number,
    steps: number,
  ): { columns: Column[]; reach: number } {
    const listed = new Shortlist(count, most);
    let whole = true;
    let tablesLeft = this.classes.length * new Set(this.instance.job.stock.map((row) => row.offcut)).size;
    let stepsLeft = steps;
    for (const { sizes, rows } of this.tables(prices, residual)) {
      const perBarLimit = (): number => listed.reach / (listed.reach < 0 ? sizes.sizes.at(-1)! : sizes.sizes[0]!);
      this.found = (_, sawn) => {
        const { stock, path } = this;
        const bars = barsPossible(residual, stock, path);
        const worth = worthOfBar(stock, path, prices);
        for (const size of sizes.sizes) {
          if (size > bars || (this.steps -= 3) <= 0) break;
          const cost = bundleCost(this.instance.job, stock, sawn, size);
          listed.add(cost - size * worth, cost, stock, size, path);
        }
        this.limit = perBarLimit();
      };
      rows.forEach((stock, at) => {
        this.open(stock, prices, sizes);
        this.limit = perBarLimit();
        // A share of the steps, so that running out does not leave whole stock rows and sizes without columns.
        const share = stepsLeft / Math.min(4, tablesLeft * (rows.length - at));
        whole = this.search(share) && whole;
        stepsLeft -= share - Math.max(0, this.steps);
      });
      tablesLeft--;
    }
    return { columns: listed.columns(), reach: whole ? listed.reach : 0 };
  }

  /** Fills the table for each size class and kind of bar in turn, and yields the stock rows that it serves. */
  private *tables(prices: Prices, { demand, held }: Residual): Generator<{ sizes: SizeClass; rows: number[] }> {
    const { job, lengths } = this.instance;
    const { terms } = this;
    for (const sizes of this.classes) {
      const least = sizes.sizes[0]!;
      if (!demand.some((quantity) => quantity >= least)) continue;
      for (const offcut of [false, true]) {
        const rows = [...held.keys()].filter((stock) => held[stock]! >= least && job.stock[stock]!.offcut === offcut);
        if (rows.length === 0) continue;
        const room = Math.max(...rows.map((stock) => this.table.roomOf(stock)));
        terms.offcut = offcut;
        terms.weight = weightOf(job, rows[0]!);
        terms.cut = terms.weight * sizes.cut;
        for (let item = 0; item < lengths.length; item++) {
          terms.values[item] = prices.piece[item]! + terms.weight * job.pieces[item]!.length - terms.cut;
          terms.caps[item] = Math.min(demand[item]! / least, room / this.table.widths[item]!);
        }
        this.table.fill(terms);
        yield { sizes, rows };
      }
    }
  }

  /** Starts on an empty bar, and returns the table's bound on its reduced cost. */
  private open(stock: number, prices: Prices, sizes: SizeClass): number {
    const { length, surcharge } = this.instance.job.stock[stock]!;
    this.stock = stock;
    this.base = this.terms.weight * (length + sizes.setup) + surcharge - prices.bar[stock]!;
    return this.base - this.table.bound(0, false, 0, this.table.roomOf(stock));
  }

  private bestColumn(sawn: Sawn, residual: Residual): Column {
    const filling = { items: this.path.items.slice(), counts: this.path.counts.slice() };
    const bars = barsPossible(residual, this.stock, filling);
    const perBar = (size: number): number => bundleCost(this.instance.job, this.stock, sawn, size) / size;
    const sizes = this.instance.job.costs.cut ? this.instance.sizes : [Math.min(bars, this.instance.sizes.length)];
    const size = sizes.reduce((best, other) => (other <= bars && perBar(other) < perBar(best) ? other : best));
    return columnOf(this.instance, this.stock, filling, sawn, size);
  }

  /** Prices the path by the model's own rules. */
  private look(worth: number, count: number, normal: number, total: number): void {
    const { job } = this.instance;
    const sawn = sawLoad(job, this.stock, { count, normal, total });
    if (!sawn) return;
    const bonus = job.stock[this.stock]!.length - total / 1e6 - sawn.waste;
    const perBar = this.base - worth - this.terms.weight * bonus + this.terms.cut * (sawn.cuts - count);
    if (perBar < this.limit) this.found(perBar, sawn);
  }

  /** False if the steps ran out. */
  private search(steps: number): boolean {
    this.steps = steps;
    this.extend(0, this.table.roomOf(this.stock), 0, 0, 0, 0);
    return this.steps > 0;
  }

  private extend(first: number, room: number, worth: number, count: number, normal: number, total: number): void {
    const { table, path } = this;
    const { lengths, normals } = this.instance;
    const { values, caps } = this.terms;
    for (let item = first; item < lengths.length && this.steps > 0; item++) {
      const width = table.widths[item]!;
      if (width > room || caps[item] === 0) continue;
      const tight = item >= normals;
      this.steps--;
      if (this.base - worth - table.bound(item, tight, normal, room) >= this.limit) return;
      for (let taken = Math.min(caps[item]!, Math.floor(room / width)); taken > 0 && this.steps > 0; taken--) {
        const left = room - taken * width;
        const gained = worth + taken * values[item]!;
        const normalNow = tight ? normal : normal + taken;
        if (taken > 1) this.steps--;
        if (this.base - gained - table.bound(item + 1, tight, normalNow, left) >= this.limit) continue;
        path.items.push(item);
        path.counts.push(taken);
        this.look(gained, count + taken, normalNow, total + taken * lengths[item]!);
        this.extend(item + 1, left, gained, count + taken, normalNow, total + taken * lengths[item]!);
        path.items.pop();
        path.counts.pop();
      }
    }
  }

  /** The next pieces, from `first` on, that the table rates highest, best first. */
  private bestMoves(
    first: number,
    room: number,
    normal: number,
    wanted: number,
  ): { item: number; taken: number; rating: number }[] {
    const { table } = this;
    const { values, caps } = this.terms;
    const moves: { item: number; taken: number; rating: number }[] = [];
    for (let item = first; item < caps.length; item++) {
      const width = table.widths[item]!;
      if (width > room || caps[item] === 0) continue;
      const tight = item >= this.instance.normals;
      const toBeat = moves[wanted - 1]?.rating ?? -Infinity;
      if (table.bound(item, tight, normal, room) <= toBeat) break;
      let [best, rating] = [0, toBeat];
      for (let taken = Math.min(caps[item]!, Math.floor(room / width)); taken > 0; taken--) {
        const worth =
          taken * values[item]! + table.bound(item + 1, tight, tight ? normal : normal + taken, room - taken * width);
        if (worth > rating) [best, rating] = [taken, worth];
      }
      if (best === 0) continue;
      moves[Math.min(moves.length, wanted - 1)] = { item, taken: best, rating };
      moves.sort((a, b) => b.rating - a.rating);
    }
    return moves;
  }

  /** Follows the table greedily from several first items, for a spread of good columns at little cost. */
  private descendFromBestStarts(starts: number): void {
    const { lengths, normals } = this.instance;
    for (const start of this.bestMoves(0, this.table.roomOf(this.stock), 0, starts)) {
      let [room, worth, count, normal, total] = [this.table.roomOf(this.stock), 0, 0, 0, 0];
      let move: typeof start | undefined = start;
      while (move && this.base - worth - move.rating < this.limit) {
        const { item, taken }: typeof start = move;
        this.path.items.push(item);
        this.path.counts.push(taken);
        room -= taken * this.table.widths[item]!;
        worth += taken * this.terms.values[item]!;
        count += taken;
        normal += item < normals ? taken : 0;
        total += taken * lengths[item]!;
        this.look(worth, count, normal, total);
        [move] = this.bestMoves(item + 1, room, normal, 1);
      }
      this.path.items.length = this.path.counts.length = 0;
    }
  }
}
