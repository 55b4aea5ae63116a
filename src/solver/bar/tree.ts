import type { BarStep } from "./fill";
import { leastWaste } from "./walk";

/** Limited tree search (IV.3.3): depth first, until a load leaves less than δ of the bar. */
export const fillByTree: BarStep = (bench, stock, candidates) =>
  leastWaste(bench, stock, candidates, {
    enough: (bench.barLengths[stock]! * bench.run.settings.goodEnoughRest) / 100,
  });
