import type { Bench } from "./bench";
import type { Candidates, Fill } from "./fill";
import { leastWaste, normalFirst } from "./walk";

/** Explicit enumeration (V.3.5.2), exact. Equal pieces are not told apart, so each combination is met once. */
export const fillByEnumeration = (bench: Bench, stock: number, candidates: Candidates, count?: number): Fill | null =>
  leastWaste(bench, stock, normalFirst(bench, candidates), { count });
