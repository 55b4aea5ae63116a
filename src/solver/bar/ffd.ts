import { addTo, copiesThatFit, emptyLoad, fillOf, type BarStep, type Take } from "./fill";

/** Revised FFD (IV.3.2.4): of each piece row in turn, as many as fit. It never runs out of time. */
export const fillByFfd: BarStep = (bench, stock, { order, available }) => {
  const load = emptyLoad();
  const takes: Take[] = [];
  for (const piece of order) {
    const copies = copiesThatFit(bench, stock, load, piece, available[piece]!);
    if (copies === 0) continue;
    addTo(bench, load, piece, copies);
    takes.push({ piece, copies });
  }
  return fillOf(bench, stock, takes);
};
