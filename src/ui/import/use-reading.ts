import { useEffect, useState } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { ListKind } from "../../files/lines";
import { choose, toRemember, type Choices, type Reading, type Remembered } from "../../files/read/reading";
import { openList, type OpenList } from "../../workers/files-client";
import { useFormat } from "../common/format";
import { keptLocally } from "../common/kept-locally";
import { isAbort, messageOf } from "../common/notices";

/** The user's corrections, by header. Kept in the browser between visits, so it is a released format. */
const useMemory = create<Record<string, Remembered>>()(persist(() => ({}), keptLocally("headers")));

export interface Preview<Kind extends ListKind> {
  file: OpenList;
  sheet: number;
  reading: Reading<Kind>;
  choices: Choices;
  /** The reading is not yet that of the latest correction. */
  busy: boolean;
  /** Corrections to an earlier list with this header were used. */
  remembered: boolean;
  setSheet: (sheet: number) => void;
  correct: (choices: Choices) => void;
  /** Drops the corrections, the remembered ones too. */
  startOver: () => void;
  remember: () => void;
}

/** Reads a file or text in a worker, and again after each correction. Null until the first reading. */
export function useReading<Kind extends ListKind>(
  input: Blob | string,
  kind: Kind,
): Preview<Kind> | { error: string } | null {
  const { unit } = useFormat();
  const memory = useMemory();
  const [asked, ask] = useState<{ file: OpenList; sheet: number; choices: Choices } | null>(null);
  const [read, setRead] = useState<{ of: object; reading: Reading<Kind> } | { error: string } | null>(null);
  const fail = (error: unknown): void => (isAbort(error) ? undefined : setRead({ error: messageOf(error) }));

  useEffect(() => {
    const life = new AbortController();
    openList(input, kind, life.signal).then((file) => ask({ file, sheet: file.likely[0] ?? 0, choices: {} }), fail);
    return () => life.abort();
  }, [input, kind]);
  useEffect(() => {
    asked?.file
      .read(asked.sheet, kind, { unit, choices: asked.choices, memory })
      .then((reading) => setRead({ of: asked, reading }), fail);
  }, [asked, kind, unit, memory]);

  if (read && "error" in read) return read;
  if (!asked || !read) return null;
  const { signature } = read.reading;
  const known = signature === null ? undefined : memory[signature];
  return {
    ...asked,
    reading: read.reading,
    busy: read.of !== asked,
    remembered: known !== undefined,
    setSheet: (sheet) => ask({ ...asked, sheet, choices: {} }),
    correct: (more) => ask({ ...asked, choices: choose(asked.choices, more) }),
    startOver() {
      useMemory.setState(Object.fromEntries(Object.entries(memory).filter(([key]) => key !== signature)), true);
      ask({ ...asked, choices: {} });
    },
    remember() {
      const { roles = {}, unit: chosen, decimal, dateOrder } = asked.choices;
      const corrected = Object.keys(roles).length > 0 || (chosen ?? decimal ?? dateOrder) !== undefined;
      if (signature !== null && corrected) useMemory.setState({ [signature]: toRemember(asked.choices, known) });
    },
  };
}
