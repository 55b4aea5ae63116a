import { LIMITS } from "../../sync/protocol";
import { later, said } from "../../words/t";
import { Fault } from "../fault";

interface Allowance {
  /** Refuses if `who` has used it up. */
  spend(who: string): void;
  refund(who: string): void;
}

/** So many in each period, counted by this process. */
function allowance(most: number, periodMs: number, message: string): Allowance {
  const spent = new Map<string, number>();
  let since = 0;
  return {
    spend(who) {
      if (Math.abs(Date.now() - since) >= periodMs) {
        spent.clear();
        since = Date.now();
      }
      const count = spent.get(who) ?? 0;
      if (count >= most) throw new Fault("too-frequent", said(message));
      spent.set(who, count + 1);
    },
    refund: (who) => void spent.set(who, Math.max(0, (spent.get(who) ?? 0) - 1)),
  };
}

export interface Limits {
  request(who: string): void;
  /** A guess counts from the start, so that many at once get no further, and is given back if it was right. */
  guess<T>(who: string[], attempt: () => Promise<T>): Promise<T>;
}

export function newLimits(): Limits {
  const requests = allowance(
    LIMITS.requestsPerSecond,
    1000,
    later("This device is sending too many requests. Wait a moment."),
  );
  const guesses = allowance(LIMITS.failuresPerMinute, 60_000, later("Too many failed attempts. Wait a minute."));
  return {
    request: (who) => requests.spend(who),
    async guess(who, attempt) {
      for (const one of who) guesses.spend(one);
      const result = await attempt();
      for (const one of who) guesses.refund(one);
      return result;
    },
  };
}
