import { useState, type ReactNode } from "react";
import { attempt } from "../common/notices";

interface ActionProps {
  /** If it fails, a notice says why. */
  run: () => unknown;
  className?: string;
  /** Its words while it runs. */
  busy?: string;
  label?: string;
  disabled?: boolean;
  children: ReactNode;
}

/** A button whose work takes a while. It ignores presses meanwhile, and keeps the focus. */
export function Action({ run, className, busy, label, disabled, children }: ActionProps): ReactNode {
  const [running, setRunning] = useState(false);

  async function press(): Promise<void> {
    setRunning(true);
    try {
      await run();
    } finally {
      setRunning(false);
    }
  }

  return (
    <button
      type="button"
      className={className}
      disabled={disabled}
      aria-label={label}
      aria-disabled={running}
      onClick={() => running || attempt(press)}
    >
      {(running && busy) || children}
    </button>
  );
}
