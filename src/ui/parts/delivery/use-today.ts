import { useSyncExternalStore } from "react";
import { dayOf } from "../../../workshop/ids";

function everyMinute(look: () => void): () => void {
  const timer = setInterval(look, 60_000);
  return () => clearInterval(timer);
}

/** The local day, which turns also on a screen that is left open overnight. */
export const useToday = (): string => useSyncExternalStore(everyMinute, () => dayOf(Date.now()));
