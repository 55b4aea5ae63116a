import { useEffect, useState } from "react";
import { advise, groundFor, type Advice, type Question } from "../../../advice/advise";
import type { Ground } from "../../../advice/search";
import { runnerInWorkers } from "../../../workers/solve-in-workers";
import { isAbort, messageOf } from "../../kit/common/notices";

/** A busy product's later rounds would take minutes, and change little. */
const LIMIT_MS = 60_000;

let last: { key: string; ground: Ground } | undefined;

/** The last history's trials are kept, so that going on after a stop, an adoption or an undo repeats none. */
function keptGround(question: Question): Ground {
  const { history, prices, year } = question;
  const { setup, cut, offcutFixed } = history.costs;
  const dearer = Object.entries(prices).filter(([, factor]) => factor !== 1);
  const key = JSON.stringify([history.days, history.saw, setup, cut, offcutFixed, dearer, year]);
  if (last?.key !== key) last = { key, ground: groundFor(question) };
  return last.ground;
}

interface Search {
  /** The question and turn that it is for. */
  of: string;
  advice?: Advice;
  ended?: boolean;
  error?: string;
}

export interface Advising extends Omit<Search, "of"> {
  /** The advice is that for an earlier question. */
  stale: boolean;
  stop: () => void;
  goOn: () => void;
}

/** Searches in the workers for as long as the question stays the same, and the screen open. */
export function useAdvice(question: Question): Advising {
  const asked = JSON.stringify(question);
  const [turn, setTurn] = useState(0);
  const [stopped, setStopped] = useState("");
  const [search, setSearch] = useState<Search & { answers?: string }>({ of: "" });
  const of = `${turn} ${asked}`;
  const halted = stopped === of;
  // An undo can bring back a question that was stopped, while the advice shown is that for another.
  if (stopped && !halted) setStopped("");

  useEffect(() => {
    if (halted) return undefined;
    const stop = new AbortController();
    const limit = setTimeout(() => setStopped(of), LIMIT_MS);
    async function run(own: Question): Promise<void> {
      for await (const advice of advise(runnerInWorkers(stop.signal), own, keptGround(own))) {
        stop.signal.throwIfAborted();
        // A search that goes on passes through its early rounds again.
        setSearch((now) =>
          now.answers === asked && now.advice!.progress > advice.progress ? now : { of, answers: asked, advice },
        );
      }
      setSearch((now) => ({ ...now, of, ended: true }));
    }
    run(JSON.parse(asked) as Question)
      .catch((error: unknown) => {
        if (!isAbort(error)) setSearch((now) => ({ ...now, of, ended: true, error: messageOf(error) }));
      })
      .finally(() => {
        clearTimeout(limit);
        stop.abort();
      });
    return () => stop.abort();
  }, [asked, of, halted]);

  const current = search.of === of;
  return {
    advice: search.advice,
    stale: search.answers !== asked,
    ended: halted || (current && search.ended),
    error: current ? search.error : undefined,
    stop: () => setStopped(of),
    goOn: () => setTurn(turn + 1),
  };
}
