// All of the guide that the first screen loads.
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { FirstStep } from "../../../storage/first-steps";
import { keptLocally } from "../../kit/common/kept-locally";

interface GuideState {
  /** While it is `new`, the books decide whether it is needed. It is `open` by itself, or `asked` for. */
  shown: "new" | "open" | "asked" | "away";
  skipped: FirstStep[];
}

export const useGuide = create<GuideState>()(
  persist((): GuideState => ({ shown: "new", skipped: [] }), keptLocally("guide")),
);

/** Other books have come, so they decide afresh, unless the guide was put away. */
export const reconsiderGuide = (): void =>
  void useGuide.setState(({ shown }) => ({ shown: shown === "away" ? shown : "new" }));
