import { useEffect, useRef, useState } from "react";
import { reportMonths } from "../../../storage/report";
import type { Month } from "../../../workshop/report/tally";
import { ask } from "../../parts/records/database";

interface Months {
  /** Newest first. */
  months: Month[];
  /** The books have no earlier month. */
  whole: boolean;
}

/** Reads the latest months, and shows each as it comes. They stay as they were read. */
export function useMonths(wanted: number): Months & { loading: boolean } {
  const [read, setRead] = useState<Months>({ months: [], whole: false });
  const [fault, setFault] = useState<{ error: unknown }>();
  const reader = useRef<{ months: ReturnType<typeof reportMonths>; asked: number }>(null);
  const count = read.months.length;
  const loading = !read.whole && count < wanted;
  useEffect(() => {
    reader.current ??= { months: ask(reportMonths), asked: 0 };
    if (!loading || reader.current.asked > count) return;
    reader.current.asked++;
    reader.current.months.next().then(
      ({ value }) => value && setRead(({ months }) => ({ months: [...months, value], whole: value.last })),
      (error: unknown) => setFault({ error }),
    );
  }, [loading, count]);
  if (fault) throw fault.error;
  return { ...read, loading };
}
