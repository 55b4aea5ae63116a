import { addTo, copiesThatFit, emptyLoad, fillOf, type BarStep, type Take } from "./fill";

/** Revised FFD (IV.3.2.4): of each piece row in turn, as many as fit. It never runs out of time. */
export const fillByFfd: BarStep = (bench, stock, { order, available }) => {
  const load = emptyLoad();
  const takes: Take[] = [];
  const { lengths } = bench;
  let free = bench.barLengths[stock]!;
  for (const piece of order) {
    if (lengths[piece]! > free) continue;
    const copies = copiesThatFit(bench, stock, load, piece, available[piece]!);
    if (copies === 0) continue;
    addTo(bench, load, piece, copies);
    free -= copies * lengths[piece]!;
    takes.push({ piece, copies });
  }
  return fillOf(bench, stock, takes);
};
