import { firstFit } from "../best/first-fit";
import { arrange } from "../best/instance";
import { Search } from "../best/search";

const stopped = {
  elapsed: () => 0,
  remaining: () => Infinity,
  expired: () => false,
  exchange() {},
  async breathe() {},
};

/** A search at its first plan, on a clock that never runs out. */
export function searchOf(job) {
  const instance = arrange(job);
  return new Search(instance, stopped, firstFit(instance, instance));
}
