import { useEffect, useEffectEvent, useState } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Amendment } from "../../../workshop/quotes/amend/amendment";
import { wantedOf } from "../../../workshop/quotes/versions";
import { previewAmendment, type Preview } from "../../../workshop/quotes/amend/preview";
import type { Quote } from "../../../workshop/records";
import { keptLocally } from "../../kit/common/kept-locally";
import { messageOf } from "../../kit/common/notices";
import { typedOf, type Typed } from "../quote/use-lines";
import { workshop } from "../records/database";
import { IN_WORKERS } from "../records/solving";

export type Begun = Pick<Amendment, "over" | "due" | "unitPrices"> & { typed: Typed[] };

/** By order: an amendment that is not confirmed. It stays in this browser, and the books know nothing of it. */
export const useBegun = create<Record<string, Begun | undefined>>()(
  persist(() => ({}), keptLocally("unfinished-amendments")),
);

export const setBegun = (orderId: string, begun: Begun | undefined): void =>
  void useBegun.setState({ [orderId]: begun });

export const beginAmending = (order: Quote): void =>
  setBegun(order.id, { over: order.amended?.times ?? 0, due: order.due, typed: typedOf({ parts: wantedOf(order) }) });

/** Keystrokes closer together than this start no search. */
const PAUSE_MS = 150;

export interface Previewing {
  /** The last that was worked out. */
  preview?: Preview;
  refusal?: string;
  /** They are of the amendment as it is now. */
  current: boolean;
  again: () => void;
}

/** Works the amendment out again whenever it or `basis` changes. */
export function usePreview(amendment: Amendment, basis: unknown): Previewing {
  const [turn, setTurn] = useState(0);
  const key = JSON.stringify([amendment, basis, turn]);
  const [last, setLast] = useState<{ key: string; preview?: Preview; refusal?: string }>({ key: "" });
  const work = useEffectEvent((signal: AbortSignal) =>
    previewAmendment(workshop, amendment, { ...IN_WORKERS, signal }),
  );
  useEffect(() => {
    const life = new AbortController();
    const timer = setTimeout(() => {
      work(life.signal).then(
        (preview) => life.signal.aborted || setLast({ key, preview }),
        (cause: unknown) => life.signal.aborted || setLast({ key, refusal: messageOf(cause) }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      life.abort();
    };
  }, [key]);
  return { ...last, current: last.key === key, again: () => setTurn(turn + 1) };
}
