import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Uniform in [0, 1). */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // The first outputs of neighbouring seeds are alike.
  for (let skipped = 0; skipped < 16; skipped++) generator.next();
  return () => (generator.next() >>> 0) / 2 ** 32;
}

/** A whole number from 0 to `limit` - 1. */
export const below = (random: Random, limit: number): number => Math.floor(random() * limit);

export function shuffle<T>(random: Random, items: T[]): T[] {
  for (let at = items.length - 1; at > 0; at--) {
    const other = below(random, at + 1);
    [items[at], items[other]] = [items[other]!, items[at]!];
  }
  return items;
}
