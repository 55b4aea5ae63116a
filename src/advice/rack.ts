import type { StockRow } from "../model/job";

/** The stock of a replay, as a job's rows: the trade lengths, without limit, and then the offcuts, shortest first. */
export class Rack {
  readonly rows: StockRow[];
  /** The row of the shortest offcut. */
  readonly first: number;
  count = 0;
  length = 0;
  /** For each offcut that was taken, the days that it had lain. */
  readonly waits: number[] = [];
  /** By length, the days on which its offcuts were racked. The oldest goes first. */
  private readonly racked = new Map<number, number[]>();

  constructor(tradeLengths: readonly number[]) {
    this.rows = tradeLengths.map((length) => ({ length, quantity: null, offcut: false, surcharge: 0 }));
    this.first = this.rows.length;
  }

  /** The row of the shortest offcut that is at least this long, or the end of the rows. */
  atLeast(length: number): number {
    let [low, high] = [this.first, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rows[middle]!.length >= length) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Racks offcuts, or with a negative count takes them. The rows behind them may move. */
  add(length: number, count: number, day = 0): void {
    const at = this.atLeast(length);
    if (this.rows[at]?.length !== length) this.rows.splice(at, 0, { length, quantity: 0, offcut: true, surcharge: 0 });
    if ((this.rows[at]!.quantity! += count) === 0) this.rows.splice(at, 1);
    const days = this.racked.get(length) ?? this.racked.set(length, []).get(length)!;
    for (let copy = 0; copy < count; copy++) days.push(day);
    for (const since of days.splice(0, -count)) this.waits.push(day - since);
    this.count += count;
    this.length += count * length;
  }
}
