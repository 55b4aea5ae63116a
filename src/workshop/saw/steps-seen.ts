// Which of a report's steps the office has yet to take in.
import type { Identity } from "../store";
import { isTakenIn } from "./handover";
import type { Action } from "./records";

const IDS_KEPT = 500;

interface StepsSeen {
  /** The cursors, which rise as steps are taken. */
  seen: Identity["seen"];
  unnamed: () => Pick<Identity, "unnamed">;
  /** Also notes the step as taken. */
  isNew: (action: Action) => boolean;
}

/**
 * A step of version 1 names no device, and a tablet that was set up from another's backup shares its cursor. So the
 * latest such steps are known by their ids, and only older ones by the cursor.
 */
export function stepsSeen(identity: Identity, tablet: string): StepsSeen {
  const seen = { ...identity.seen };
  let { upTo, steps } = identity.unnamed?.[tablet] ?? { upTo: seen[tablet] ?? 0, steps: [] };
  return {
    seen,
    unnamed: () => (steps.length > 0 ? { unnamed: { ...identity.unnamed, [tablet]: { upTo, steps } } } : {}),
    isNew(action) {
      const { id, at, by } = action;
      if (isTakenIn({ ...seen, [tablet]: upTo }, tablet, action) || steps.some((step) => step.id === id)) return false;
      seen[by ?? tablet] = Math.max(seen[by ?? tablet] ?? 0, at);
      if (by !== undefined) return true;
      steps = [...steps, { id, at }].sort((a, b) => a.at - b.at);
      if (steps.length > IDS_KEPT) upTo = steps.shift()!.at;
      return true;
    },
  };
}
