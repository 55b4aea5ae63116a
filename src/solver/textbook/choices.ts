// Which open bar each rule of II.3.1.1 gives a piece to.
import { below } from "../random";
import type { Choice, OpenBar, Packing } from "./packing";

/** The place of the bar with the most room (or with `sign` -1, the least), the oldest on a tie. */
function extreme(fitting: readonly OpenBar[], { bench }: Packing, sign: 1 | -1, except = -1): number {
  bench.spend(fitting.length);
  let best = -1;
  for (let at = 0; at < fitting.length; at++) {
    if (at !== except && (best < 0 || sign * fitting[at]!.room > sign * fitting[best]!.room)) best = at;
  }
  return best;
}

function firstOfLatest(fitting: readonly OpenBar[], { bars }: Packing, latest: number): number {
  let at = fitting.length;
  while (at > 0 && fitting[at - 1]!.number >= bars.length - latest) at--;
  return at < fitting.length ? at : -1;
}

export const next: Choice = (fitting, packing) => firstOfLatest(fitting, packing, 1);

export const nextK: Choice = (fitting, packing) =>
  firstOfLatest(fitting, packing, packing.bench.run.settings.recentBars);

export const first: Choice = () => 0;

export const tightest: Choice = (fitting, packing) => extreme(fitting, packing, -1);

export const roomiest: Choice = (fitting, packing) => extreme(fitting, packing, 1);

export const secondRoomiest: Choice = (fitting, packing) =>
  fitting.length === 1 ? 0 : extreme(fitting, packing, 1, roomiest(fitting, packing));

export const any: Choice = (fitting, { bench }) => below(bench.run.random, fitting.length);

export const anyButRoomiest: Choice = (fitting, packing) => {
  if (fitting.length === 1) return 0;
  const at = below(packing.bench.run.random, fitting.length - 1);
  return at < roomiest(fitting, packing) ? at : at + 1;
};
