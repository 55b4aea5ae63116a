import { useEffect, useRef, useState, type ReactNode } from "react";
import type { ListKind } from "../../files/lines";
import { attempt } from "../common/notices";
import type { Preview } from "./use-reading";

export interface Importing<Kind extends ListKind> extends Preview<Kind> {
  name: string;
  close: () => void;
}

interface TakeProps<Kind extends ListKind> {
  list: Importing<Kind>;
  /** Applies the list whole. If it throws, the reason is shown and the preview stays open. */
  run: () => unknown;
  disabled?: boolean;
  /** Takes the focus as soon as it can be pressed. */
  primary?: boolean;
  children: ReactNode;
}

/** A button that applies a list. It cannot be pressed while a question is open. */
export function Take<Kind extends ListKind>({ list, run, disabled, primary, children }: TakeProps<Kind>): ReactNode {
  const ref = useRef<HTMLButtonElement>(null);
  const [running, setRunning] = useState(false);
  const open = !disabled && list.reading.questions.length === 0 && list.reading.lines.length > 0;
  useEffect(() => {
    if (primary && open && !document.activeElement?.matches("dialog :is(select, input)")) ref.current!.focus();
  }, [primary, open]);

  async function take(): Promise<void> {
    if (running || list.busy) return;
    setRunning(true);
    try {
      await run();
      list.remember();
      list.close();
    } finally {
      setRunning(false);
    }
  }

  return (
    <button
      ref={ref}
      type="button"
      className={primary ? "primary" : undefined}
      disabled={!open}
      aria-disabled={running || list.busy}
      onClick={() => attempt(take)}
    >
      {children}
    </button>
  );
}
