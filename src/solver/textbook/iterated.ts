// Iterated Lowest Fit Decreasing (II.3.1.1.12): open as many bars as the order's length needs, and give each piece,
// longest first, to the one with the most room. If one finds none, start again with one bar more.
import { roomiest } from "./choices";
import { decreasing } from "./fit";
import { newPacking, openBar, place, settled, textbook, type Packing } from "./packing";

function openLongestWhile(packing: Packing, wanted: (bars: number, length: number) => boolean): void {
  const { bench, held, bars } = packing;
  let length = 0;
  for (const stock of bench.longestBarsFirst) {
    while (held[stock]! > 0 && bars.length < bench.pieceCount && wanted(bars.length, length)) {
      openBar(packing, stock);
      length += bench.barLengths[stock]!;
    }
  }
}

export const iteratedLowestFit = textbook((start, keep) => {
  const { bench } = start;
  openLongestWhile(start, (_, length) => length < bench.orderLength);
  const fewest = start.bars.length;
  for (let packing = start, allowed = fewest; ;) {
    // A failed round runs on into further bars, so that there is a whole plan if time runs out.
    for (const take of decreasing(bench)) place(packing, take, roomiest);
    const plan = settled(packing);
    if (packing.bars.length <= allowed) return plan;
    keep(plan);
    bench.run.progress((allowed - fewest) / (packing.bars.length - fewest));
    allowed++;
    packing = newPacking(bench);
    openLongestWhile(packing, (bars) => bars < allowed);
  }
});
