// Improves a wide job part by part. Parts come in several sizes, and a size is chosen the more often the more it has
// lately saved for its effort.
import { sum } from "../../model/sum";
import { below } from "../random";
import { anneal } from "./anneal";
import { reducedCost, type Prices, type Use } from "./column";
import { Cover, exhaust } from "./cover";
import { dive } from "./dive";
import { openMaster } from "./master";
import { choosePart, reworkPart } from "./parts";
import { buildPool, NARROW_ITEMS } from "./pool";
import type { Search } from "./search";

/** In items; a part has up to half as many again. */
const PART_SIZES = [6, 9, 14, 25, 45, 80];
const PART_ROUNDS = 30;
const PART_STEPS = 6;
const PART_COLUMNS = 1_500;
const PART_WORK = 100_000;
const PART_MOVES = 60;
/** The share of the effort that is spread evenly over the sizes. */
const EVEN_SHARE = 0.4;

/** A part's running time grows about so. */
const effortOf = (items: number): number => items ** 1.7;

/** A brief search: the LP, one dive and, if the part is narrow, a small pool. */
async function glance(part: Search): Promise<void> {
  if (part.proved) return;
  const items = part.instance.demand.length;
  const master = openMaster(part);
  const root = await master.relax({
    rounds: Math.max(PART_ROUNDS, items),
    settled: ({ bound }) => (part.raise(bound), part.proved),
  });
  if (!root || (await part.over())) return;
  await dive(part, master, root, Math.max(PART_STEPS, items / 4), Infinity);
  if (items > NARROW_ITEMS || root.bound === -Infinity || (await part.over())) return;
  const pool = buildPool(part, master, root, part.cost, PART_COLUMNS);
  const cover = new Cover(pool);
  exhaust(part, pool, cover, PART_WORK);
  await anneal(part, pool, cover, PART_MOVES);
}

export class Parts {
  /** For each size, the saving per effort, with older parts fading. */
  private readonly sizes: { items: number; yield: number }[];

  constructor(private readonly search: Search) {
    const worthwhile = PART_SIZES.filter((items, at) => at === 0 || items <= search.instance.demand.length / 1.5);
    this.sizes = worthwhile.map((items) => ({ items, yield: 0 }));
  }

  private chooseSize(): { items: number; yield: number } {
    const total = sum(this.sizes.map((size) => size.yield)) || 1;
    const odds = this.sizes.map((size) => (EVEN_SHARE / this.sizes.length + size.yield / total) / effortOf(size.items));
    let drawn = this.search.clock.random() * sum(odds);
    return this.sizes.find((_, at) => (drawn -= odds[at]!) < 0) ?? this.sizes[0]!;
  }

  /** `prices`, where known, tell which bundles are dear. */
  async rework(prices: Prices | undefined, parts: number, seconds = Infinity): Promise<void> {
    const { search } = this;
    const { clock } = search;
    const stopAt = clock.elapsed() + seconds;
    const rating = ({ column }: Use): number => (prices ? reducedCost(column, prices) : column.cost / column.size);
    for (let part = 0; part < parts && clock.elapsed() < stopAt && !(await search.over()); part++) {
      const size = this.chooseSize();
      const before = search.cost;
      const { freed, kept } = choosePart(
        clock.random,
        search.solution,
        size.items + below(clock.random, size.items / 2),
        rating,
      );
      await reworkPart(search, freed, kept, glance);
      const fading = Math.min(0.5, effortOf(size.items) / 1_000);
      size.yield += fading * ((before - search.cost) / effortOf(size.items) - size.yield);
    }
  }
}
