import { candidatesOf, Commitments, shortOfWhole } from "./commitments";
import type { Master, Relaxation } from "./master";
import type { Search } from "./search";

const ROUNDS_PER_STEP = 6;

/** One dive to the bottom in about `steps` steps, committing to more at once if `seconds` would not suffice. */
export async function dive(
  search: Search,
  master: Master,
  root: Relaxation,
  steps: number,
  seconds: number,
): Promise<void> {
  const committed = new Commitments(search, master);
  const began = search.clock.elapsed();
  let relaxation: Relaxation | null = root;
  for (let step = 0; relaxation; step++) {
    committed.offerRounded(relaxation);
    const candidates = candidatesOf(search, relaxation, shortOfWhole);
    if (candidates.length === 0 || (await search.over())) break;
    const spent = search.clock.elapsed() - began;
    const affordable = step > 0 && spent > 0 ? ((seconds - spent) * step) / spent : Infinity;
    const batch = Math.ceil(candidates.length / Math.max(2, Math.min(steps, affordable / 2)));
    for (const { column, times } of candidates.slice(0, batch)) committed.add(column, times);
    relaxation = committed.done ? null : await master.relax({ rounds: ROUNDS_PER_STEP });
  }
  committed.offerRounded(null);
  committed.release(() => true);
}
